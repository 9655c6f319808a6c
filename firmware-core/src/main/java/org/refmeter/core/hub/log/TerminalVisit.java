package org.refmeter.core.hub.log;

import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.loop.Task;

/**
 * When a hand-held terminal may come, and how long it stays (GBCS 10.5.3). Nothing here is stored,
 * since a visit ends with the power.
 */
public final class TerminalVisit implements Task {
  public static final int PAIRING_SECONDS = 3600;
  public static final int STAY_SECONDS = 0xFFFF;

  private static final long NOBODY = 0;

  private final ChfDeviceLog log;

  /** The Inter-PAN Link Key, and then its hash, as the log keeps them. */
  private final ByteWriter keys = new ByteWriter(HistoricLog.KEYS_SIZE);

  private final ByteView view = new ByteView();
  private long paired = NOBODY;
  private long dismissed = NOBODY;
  private boolean isAsking;
  private long pairingEndsAt = NEVER;
  private long stayEndsAt = NEVER;
  private long now;

  TerminalVisit(ChfDeviceLog log) {
    this.log = log;
  }

  /** The terminal's place in the log, or {@link Roster#NOT_FOUND}. */
  public int slot() {
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      if (log.type(slot) == HanDeviceType.HHT) {
        return slot;
      }
    }
    return Roster.NOT_FOUND;
  }

  public boolean allowsInterPan() {
    return now < pairingEndsAt;
  }

  /** A device that is in the log already is no terminal, and must not lose its key to one. */
  public boolean mayPair(long id) {
    return allowsInterPan() && slot() == Roster.NOT_FOUND && log.slotOf(id) == Roster.NOT_FOUND;
  }

  /** Key establishment over inter-PAN has succeeded. Only the latest is kept. */
  public void keyAgreed(long id, ByteView key, ByteView hash) {
    paired = id;
    dismissed = id == dismissed ? NOBODY : dismissed;
    keys.reset().bytes(key).bytes(hash);
  }

  public boolean hasKeyFor(long id) {
    return id != NOBODY && id == paired;
  }

  /** Whether the command that the hub has in hand came over inter-PAN. */
  public void setAsking(boolean asking) {
    isAsking = asking;
  }

  public boolean isAsking() {
    return isAsking;
  }

  /** The terminal's own CCS01. Returns its slot, or {@link Roster#NOT_FOUND}. */
  public int admit(long id) {
    if (!hasKeyFor(id) || !mayPair(id)) {
      return Roster.NOT_FOUND;
    }
    stayEndsAt = now + 1000L * STAY_SECONDS;
    return log.addTerminal(id, keys.written(view));
  }

  /** Removes the terminal, if there is one. To come back, it must agree a new key. */
  public void end() {
    if (slot() != Roster.NOT_FOUND) {
      log.remove(slot());
    }
  }

  /** Whether this is the terminal that was removed last, and has not begun to pair again. */
  public boolean wasDismissed(long id) {
    return id == dismissed;
  }

  void removed(long id) {
    dismissed = id;
    paired = NOBODY;
    stayEndsAt = NEVER;
  }

  @Override
  public boolean step(long nowMillis) {
    now = nowMillis;
    boolean isPowerOn = pairingEndsAt == NEVER;
    if (isPowerOn) {
      pairingEndsAt = now + 1000L * PAIRING_SECONDS;
    }
    if (isPowerOn || now >= stayEndsAt) {
      stayEndsAt = NEVER;
      end();
    }
    return false;
  }

  @Override
  public long wakeAt(long nowMillis) {
    return Math.min(stayEndsAt, allowsInterPan() ? pairingEndsAt : NEVER);
  }
}
