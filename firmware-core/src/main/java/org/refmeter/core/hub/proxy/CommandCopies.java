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
 * taps off. One that has had no response in six hours is dropped, with 0x819E (GBCS 10.3.4.2).
 */
public final class CommandCopies implements Task {
  public static final int CAPACITY = 16;

  private static final int PATIENCE_SECONDS = 6 * 3600;
  private static final long ANSWERED = 0;

  private final DeviceClock clock;
  private final Events events;

  /** A length, in two bytes, and the command. */
  private final Ring copies;

  /** For each, in steady seconds. */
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
    if (copies.size() == CAPACITY) {
      dropOldest();
    }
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
      dropOldest();
    }
    return isDue;
  }

  @Override
  public long wakeAt(long nowMillis) {
    if (copies.size() == 0) {
      return NEVER;
    }
    long deadline = deadlines.i64(placeOf(copies.first()));
    return deadline == ANSWERED
        ? nowMillis
        : clock.millisAt(clock.now() + deadline - clock.steadySeconds());
  }

  private void dropOldest() {
    if (deadlines.i64(placeOf(copies.first())) != ANSWERED) {
      events.raise(ProxyEvent.TAP_OFF_FAILED);
    }
    copies.removeFirst();
  }

  private static int placeOf(long number) {
    return 8 * (int) (number % CAPACITY);
  }
}
