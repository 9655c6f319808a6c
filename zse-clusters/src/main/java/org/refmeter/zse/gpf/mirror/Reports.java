package org.refmeter.zse.gpf.mirror;

import org.refmeter.core.gas.history.GasLogs;
import org.refmeter.core.hub.proxy.GasProxy;
import org.refmeter.core.hub.proxy.MirroredValues;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.clock.TimeStatus;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.mirror.Flags;
import org.refmeter.zse.server.Span;
import org.refmeter.zse.zcl.ClusterId;

/** Takes the attributes that the meter reports, and knows which it should be asked to push. */
public final class Reports {
  private static final int REGISTER = 0x0000;
  private static final int READ_AT = MirroredValues.READ_AT;

  // From these on are the formats and the settings, which are not in the half-hourly report.
  private static final int FIRST_STATIC_METERING = 0x0300;
  private static final int FIRST_STATIC_PREPAYMENT = 0x0010;

  private static final int EVERYTHING =
      Flags.STATIC_BASIC
          | Flags.STATIC_METERING
          | Flags.STATIC_PREPAYMENT
          | Flags.METERING_HISTORY
          | Flags.PREPAYMENT_HISTORY;

  /** The meter's time for its values holds for the rest of that wake's reports. */
  private static final int WAKE_SECONDS = 60;

  /** With no such time, a report that comes so near a half hour is that half hour's. */
  static final int NEAR_SECONDS = 120;

  private static final int OLDEST_SECONDS = 2 * GasLogs.HALF_HOUR;

  public final History energy;
  public final History cost;

  final ProfileKeeper profile;

  private final DeviceClock clock;
  private final MirroredValues mirrored;

  // Flags: those that are up, those that the meter has seen, and those that it has answered.
  private int wanted = EVERYTHING;
  private int told;
  private int answered;

  private long readAt;
  private long readAtHoldsUntil;

  public Reports(GasProxy proxy) {
    clock = proxy.clock;
    mirrored = proxy.mirrored;
    energy = new History(proxy, false);
    cost = new History(proxy, true);
    profile = new ProfileKeeper(proxy);
  }

  void missed() {
    wanted = EVERYTHING;
    told = 0;
    answered = 0;
  }

  /** Call as the meter is given the flags. */
  int tellFlags() {
    told = wanted;
    return wanted;
  }

  /** Returns false for a value that is only to be mirrored. */
  boolean take(int cluster, int attribute, long number) {
    if (cluster == ClusterId.BASIC) {
      answered |= Flags.STATIC_BASIC; // GBCS 10.2.2.2: accepted, and put to no use.
      return true;
    }
    boolean isMetering = cluster == ClusterId.METERING;
    Span span = (isMetering ? energy : cost).keep(attribute, number, time(0));
    if (span == Span.MONTH) {
      answered |= isMetering ? Flags.METERING_HISTORY : Flags.PREPAYMENT_HISTORY;
    } else if (isMetering && attribute == READ_AT) {
      readAt = number;
      readAtHoldsUntil = clock.now() + WAKE_SECONDS;
      noteMetersTime();
    } else if (isMetering && attribute == REGISTER) {
      profile.takeRegister(number, time(NEAR_SECONDS));
      noteMetersTime();
    } else if (span == null
        && attribute >= (isMetering ? FIRST_STATIC_METERING : FIRST_STATIC_PREPAYMENT)
        && attribute < 0x0400) {
      answered |= isMetering ? Flags.STATIC_METERING : Flags.STATIC_PREPAYMENT;
    }
    return span != null;
  }

  /** What came before the meter saw a flag was its usual report, and no answer to that. */
  void ended() {
    wanted &= ~(told & answered);
    answered = 0;
    wanted |=
        (energy.lacksYesterday() ? Flags.METERING_HISTORY : 0)
            | (cost.lacksYesterday() ? Flags.PREPAYMENT_HISTORY : 0);
  }

  private void noteMetersTime() {
    mirrored.put(ClusterId.METERING, READ_AT, hasMetersTime() ? readAt : MirroredValues.UNKNOWN);
  }

  /** A meter whose clock is far out cannot put the logs out too. */
  private boolean hasMetersTime() {
    long now = clock.now();
    return now <= readAtHoldsUntil
        && (clock.status() == TimeStatus.INVALID
            || Dates.isWithin(readAt, now - OLDEST_SECONDS, now + NEAR_SECONDS));
  }

  /** When the values were read. */
  private long time(int mayBeEarly) {
    long now = clock.now();
    if (hasMetersTime()) {
      return readAt;
    }
    long late = (now + mayBeEarly) % GasLogs.HALF_HOUR - mayBeEarly;
    return late <= NEAR_SECONDS ? now - late : now;
  }
}
