package org.refmeter.sim.radio;

import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspStatus;

/**
 * A simulated NCP as a sleepy end device, with the frames that its parent, the hub, holds for it.
 * It hears nothing unless it polls.
 */
final class SimulatedChild implements Task {
  private static final int CAPACITY = 16;

  /** The length of each unit of a poll's interval. */
  private static final int[] UNIT_MILLIS = {0, 1, 256, 65_536};

  /** A simulated clock moves this much at a time, so shorter intervals lie within one tick. */
  private static final long TICK_MILLIS = 1000;

  private static final int NEVER_TOLD = Integer.MAX_VALUE;

  private final SimulatedStack stack;
  private final Air air;
  private final AirFrame[] held = new AirFrame[CAPACITY];
  private int count;
  private long heldKey;
  private long keyHeldUntil = Long.MIN_VALUE;

  /** Its own interval, if it polls whatever its host says. */
  private long habit;

  private long interval;
  private long pollAt = NEVER;
  private int failureLimit = NEVER_TOLD;
  private int failures;
  private long heardAt = Long.MIN_VALUE;

  SimulatedChild(SimulatedStack stack, Air air) {
    this.stack = stack;
    this.air = air;
    for (int i = 0; i < CAPACITY; i++) {
      held[i] = new AirFrame();
    }
  }

  boolean sleeps() {
    return habit != 0 || stack.network.attachment.sleepy;
  }

  void pollByItself(long millis) {
    habit = millis;
    restart();
  }

  void restart() {
    interval = habit;
    pollAt = habit == 0 ? NEVER : air.now() + habit;
    failureLimit = NEVER_TOLD;
  }

  void adopted() {
    heardAt = air.now();
    count = 0;
    air.hub().bands.adopted(stack);
  }

  /** A parent that has been off begins each child's time again. */
  boolean hasParent() {
    SimulatedStack hub = air.hub();
    Attachment own = stack.network.attachment;
    return sleeps()
        && stack.up
        && hub.up
        && own.trustCentre == hub.eui
        && own.extendedPan == hub.network.attachment.extendedPan
        && air.now() < Math.max(heardAt, hub.network.upSince) + hub.settings.childTimeoutMillis();
  }

  /** The parent has little room, and drops what does not fit. */
  void hold(AirFrame frame) {
    dropStale();
    if (count < CAPACITY && hasParent()) {
      held[count].set(frame);
      held[count++].dueAt = air.now() + Ezsp.HOLDING_MILLIS;
    }
  }

  void holdNetworkKey(long key) {
    heldKey = key;
    keyHeldUntil = air.now() + Ezsp.HOLDING_MILLIS;
  }

  boolean command(int id, LeReader in) {
    if (id != Ezsp.POLL_FOR_DATA) {
      return false;
    }
    int length = in.u16();
    int unit = in.u8();
    int limit = in.u8();
    boolean valid = in.ok() && unit < UNIT_MILLIS.length && length <= Short.MAX_VALUE && sleeps();
    stack.host.respond(
        !valid ? EzspStatus.INVALID_CALL : stack.up ? EzspStatus.SUCCESS : EzspStatus.NOT_JOINED);
    if (valid && stack.up) {
      interval = (long) length * UNIT_MILLIS[unit];
      failureLimit = limit;
      failures = 0;
      pollAt = air.now();
    }
    return true;
  }

  @Override
  public boolean step(long nowMillis) {
    if (!stack.up || stack.keys.isComputing()) {
      return false;
    }
    if (nowMillis >= pollAt) {
      pollAt = interval == 0 ? NEVER : Math.max(pollAt, nowMillis - TICK_MILLIS) + interval;
    } else if (count == 0 || !isEager() || !isHeard()) {
      return false;
    }
    poll();
    return true;
  }

  @Override
  public long wakeAt(long nowMillis) {
    return stack.up && !stack.keys.isComputing() ? pollAt : NEVER;
  }

  /** True if it would poll again before the clock next moves. */
  private boolean isEager() {
    return habit == 0 ? interval > 0 && interval < TICK_MILLIS : stack.awaitsAcknowledgement();
  }

  private boolean isHeard() {
    return hasParent() && !air.isJammed() && stack.bands.isLinked();
  }

  private void poll() {
    dropStale();
    boolean heard = isHeard();
    boolean hasData = heard && count > 0;
    failures = heard ? 0 : failures + 1;
    if (failureLimit == 0 || failures >= failureLimit) {
      failures = 0;
      EzspStatus status =
          hasData ? EzspStatus.SUCCESS : heard ? EzspStatus.NO_DATA : EzspStatus.PARENT_SILENT;
      stack.host.send(stack.host.callback(Ezsp.POLL_COMPLETE_HANDLER, status));
    }
    // A frame says whether another waits, and each is asked for.
    for (int i = 0; i < (hasData ? count : 1); i++) {
      air.poll(stack);
      if (hasData) {
        air.carry(held[i]);
      }
    }
    if (heard) {
      count = 0;
      heardAt = air.now();
      takeNetworkKey();
    }
  }

  /** It hears no broadcast, so it turns to the new key when it finds its parent using that. */
  private void takeNetworkKey() {
    Attachment own = stack.network.attachment;
    own.nextNetworkKey = air.now() < keyHeldUntil ? heldKey : own.nextNetworkKey;
    keyHeldUntil = Long.MIN_VALUE;
    if (own.nextNetworkKey == air.hub().network.attachment.networkKey) {
      stack.network.switchKey();
    }
  }

  private void dropStale() {
    while (count > 0 && held[0].dueAt <= air.now()) {
      AirFrame stale = held[0];
      System.arraycopy(held, 1, held, 0, --count);
      held[count] = stale;
    }
  }
}
