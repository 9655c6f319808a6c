package org.refmeter.bench.lab;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.core.gbcs.usecase.UseCase;

/** The head end's originator counters and top-up numbers, which must rise. */
public final class Counters {
  private final LongSupplier floor;
  private long command;
  private long topUp;
  private boolean knowsTopUps;

  private Counters(LongSupplier floor, long topUp) {
    this.floor = floor;
    this.topUp = topUp;
  }

  /** For a new meter that nobody else talks to: the same in every run. */
  public static Counters fromOne() {
    return new Counters(() -> 0, 0);
  }

  /** Time always rises, so no counter need be kept, and programs can take turns on one meter. */
  public static Counters fromTheClock() {
    return new Counters(
        () -> ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()), Utc.of(Instant.now()) - 1);
  }

  /** A new meter's keypad takes only codes with low numbers. */
  public Counters withTopUpsFromOne() {
    return withTopUpsFrom(1);
  }

  public Counters withTopUpsFrom(long first) {
    Counters counters = new Counters(floor, first - 1);
    counters.command = command;
    counters.knowsTopUps = true;
    return counters;
  }

  /** For a device whose counters are known. The first is unsigned. */
  public static Counters from(long first) {
    Counters counters = new Counters(() -> 0, fromTheClock().topUp);
    counters.command = first - 1;
    return counters;
  }

  boolean knowsTopUps() {
    return knowsTopUps;
  }

  /** The number for a command with this message code. */
  public long next(int messageCode) {
    return Product.useCase(messageCode).filter(useCase -> useCase.is(UseCase.TOP_UP)).isPresent()
        ? nextTopUp()
        : nextCommand();
  }

  /** Its low half is never zero (GBCS 4.3.1.2). */
  private long nextCommand() {
    long least = floor.getAsLong();
    command = Long.compareUnsigned(command + 1, least) < 0 ? least : command + 1;
    return (int) command == 0 ? ++command : command;
  }

  /** A command or a code that cannot be made uses up no top-up number. */
  <T> T unlessItFails(Supplier<T> making) {
    long before = topUp;
    try {
      return making.get();
    } catch (UserError mistake) {
      topUp = before;
      throw mistake;
    }
  }

  long nextTopUp() {
    return ++topUp;
  }
}
