package org.refmeter.zigbee.host;

import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.zigbee.ash.Uart;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspStatus;

/**
 * The host of a sleepy end device. While anything is under way its NCP polls the parent fast. At
 * other times it does not poll at all, and the NCP sleeps.
 */
public final class SleepyRadio extends TwoBandRadio {
  private static final int POLL_MILLIS = 250;
  private static final int IN_MILLISECONDS = 1;

  /** Three seconds of polls. A hub's radio is off for a moment while it agrees a key. */
  private static final int FAILURES = 12;

  /** An answer may follow any frame. */
  private static final long LINGER_MILLIS = 2000;

  /** Well within the 256 minutes after which a parent forgets a child. */
  private static final long LONGEST_SILENCE_MILLIS = 60 * 60_000L;

  /** The hub may take half a minute to find its devices, and as long to give each the key. */
  private static final long NETWORK_KEY_MILLIS = 75_000;

  /** A hub that is off is sought once in a wake, and not again after each frame. */
  private static final long REJOIN_MILLIS = 10 * 60_000L;

  /** With interference (GBCS 10.6.4). */
  private static final long PATIENCE_MILLIS = 2 * 60 * 60_000L;

  private final SleepyNetwork own = (SleepyNetwork) network;
  private boolean kept;
  private boolean polling;
  private boolean stirred;
  private boolean keyAsked;
  private boolean hubLost;
  private long lingerUntil = Long.MIN_VALUE;
  private long keyAwaitedUntil = Long.MIN_VALUE;
  private long rejoinFrom = Long.MIN_VALUE;
  private long silentUntil = Long.MIN_VALUE;

  public SleepyRadio(Uart uart, Drops drops) {
    super(uart, drops, Sizes.END_DEVICE, SleepyNetwork::new, PATIENCE_MILLIS);
  }

  @Override
  public void stayAwake(boolean awaitsSomething) {
    kept = awaitsSomething;
  }

  @Override
  public void awaitNetworkKey() {
    keyAsked = true;
  }

  @Override
  public boolean step(long nowMillis) {
    boolean busy = super.step(nowMillis);
    if (!isUp()) {
      polling = false;
      hubLost = false;
      silentUntil = Long.MIN_VALUE; // Once it is up, it sees what waits for it.
    } else if (!keys.isComputing()) {
      busy |= seekLostHub(nowMillis) || pace(nowMillis);
    }
    ezsp.letSleep(ezsp.isReady() && (isUp() ? !polling && !keys.isComputing() : own.isAlone()));
    return busy || ezsp.wakeAt(nowMillis) <= nowMillis;
  }

  @Override
  public long wakeAt(long nowMillis) {
    if (!isUp() || keys.isComputing()) {
      return super.wakeAt(nowMillis);
    }
    long changeAt = polling ? Math.max(lingerUntil, keyAwaitedUntil) : silentUntil;
    if (keyAsked || isNeeded()) {
      changeAt = keyAsked || !polling ? nowMillis : NEVER;
    }
    return Math.min(super.wakeAt(nowMillis), changeAt);
  }

  @Override
  void share(int id, LeReader in) {
    super.share(id, in);
    if (id == Ezsp.INCOMING_MESSAGE_HANDLER || id == Ezsp.MESSAGE_SENT_HANDLER) {
      stirred = true;
    } else if (id == Ezsp.POLL_COMPLETE_HANDLER) {
      hubLost |= polling && ezsp.status(in) == EzspStatus.PARENT_SILENT;
    } else if (id == Ezsp.SWITCH_NETWORK_KEY_HANDLER) {
      keyAwaitedUntil = Long.MIN_VALUE;
    } else if (id == Ezsp.POLL_FOR_DATA) {
      ezsp.accepted(in); // Nothing will then be acknowledged, and that leads to a rejoin.
    }
  }

  /**
   * A parent that answers polls but takes no frame has changed the network key meanwhile. A rejoin
   * through the trust centre brings the new one (GBCS 10.7.2).
   */
  private boolean seekLostHub(long nowMillis) {
    boolean seeks = (outbox.takeFailure(trustCentre()) || hubLost) && nowMillis >= rejoinFrom;
    hubLost = false;
    if (seeks) {
      rejoinFrom = nowMillis + REJOIN_MILLIS;
      rejoin();
    }
    return seeks;
  }

  /** Returns true if it has started the polls, or stopped them. */
  private boolean pace(long nowMillis) {
    if (stirred || (!polling && nowMillis >= silentUntil)) {
      lingerUntil = nowMillis + LINGER_MILLIS;
    }
    keyAwaitedUntil = keyAsked ? nowMillis + NETWORK_KEY_MILLIS : keyAwaitedUntil;
    stirred = false;
    keyAsked = false;
    if (polling == (isNeeded() || nowMillis < Math.max(lingerUntil, keyAwaitedUntil))) {
      return false;
    }
    polling = !polling;
    silentUntil = nowMillis + LONGEST_SILENCE_MILLIS;
    LeWriter command = ezsp.command(Ezsp.POLL_FOR_DATA); // With no interval, it polls once more.
    ezsp.send(
        polling ? command.u16(POLL_MILLIS).u8(IN_MILLISECONDS).u8(FAILURES) : command.zeros(4));
    return true;
  }

  private boolean isNeeded() {
    return kept || !outbox.isEmpty();
  }
}
