package org.refmeter.core.hub.proxy;

import org.refmeter.core.gbcs.blocks.Address;
import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.hub.HubRegion;
import org.refmeter.core.hub.ProxyEvent;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.store.Store;

/**
 * The commands that the gas meter has fetched and not yet answered, of the kinds that the proxy
 * taps off. One that has had no response in six hours raises 0x819E (GBCS 10.3.4.2). It is kept all
 * the same, because a meter that lost its hub sends the response when the hub is back.
 */
public final class CommandCopies implements Task {
  public static final int CAPACITY = 16;

  private static final int PATIENCE_SECONDS = 6 * 3600;
  private static final long ANSWERED = 0;
  private static final long OVERDUE = -1;

  private final DeviceClock clock;
  private final Events events;

  /** A length, in two bytes, and the command. */
  private final Ring copies;

  /** For each, a time in steady seconds, or else how it ended. */
  private final Region deadlines;

  private final Address address = new Address();
  private final ByteView entry = new ByteView();

  CommandCopies(Store store, DeviceClock clock, Events events) {
    this.clock = clock;
    this.events = events;
    copies = store.ring(HubRegion.TAPPED, 2 + Block.MAX_FRAME, CAPACITY);
    deadlines = store.region(HubRegion.TAPPED + 1, 8 * CAPACITY);
  }

  public void keep(ByteView command) {
    lapse(placeOf(copies.end())); // That of the oldest, if the ring is full.
    deadlines.putI64(placeOf(copies.end()), clock.startSpan() + PATIENCE_SECONDS);
    copies.begin().u16(command.length()).bytes(command);
    copies.append();
  }

  /**
   * Points the view at the latest command that has this response, and forgets it. False if none
   * has.
   */
  public boolean take(Header response, ByteView command) {
    for (long number = copies.end() - 1; number >= copies.first(); number--) {
      if (deadlines.i64(placeOf(number)) != ANSWERED
          && copies.read(number, entry)
          && address.read(command.set(entry.array(), entry.offset() + 2, entry.u16(0)))
          && response.isResponseTo(address.header)) {
        deadlines.putI64(placeOf(number), ANSWERED);
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean step(long nowMillis) {
    boolean isDue = nowMillis >= wakeAt(nowMillis);
    if (isDue) {
      lapse(placeOf(oldestAwaited()));
    }
    return isDue;
  }

  @Override
  public long wakeAt(long nowMillis) {
    long number = oldestAwaited();
    return number == copies.end()
        ? NEVER
        : clock.millisAt(clock.now() + deadlines.i64(placeOf(number)) - clock.steadySeconds());
  }

  private long oldestAwaited() {
    long number = copies.first();
    while (number < copies.end() && deadlines.i64(placeOf(number)) <= ANSWERED) {
      number++;
    }
    return number;
  }

  private void lapse(int place) {
    if (deadlines.i64(place) > ANSWERED) {
      deadlines.putI64(place, OVERDUE);
      events.raise(ProxyEvent.TAP_OFF_FAILED);
    }
  }

  private static int placeOf(long number) {
    return 8 * (int) (number % CAPACITY);
  }
}
