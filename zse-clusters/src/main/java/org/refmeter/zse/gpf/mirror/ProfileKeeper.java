package org.refmeter.zse.gpf.mirror;

import org.refmeter.core.gas.history.GasLogs;
import org.refmeter.core.hub.proxy.GasProxy;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.gsme.GasSamples;
import org.refmeter.zse.zcl.Payload;

/**
 * Makes the profile from the register that the meter pushes each half hour, and the daily
 * consumption from the profile (GBCS 10.4.2.8 and 10.4.2.9). The logs can only be added to at their
 * ends, so after a gap they wait until the meter's own samples have filled it.
 */
final class ProfileKeeper {
  /** At a time. They fit any frame, and a ring takes so many in one commit. */
  static final int MAX_SAMPLES = 48;

  private static final int HALF_HOUR = GasLogs.HALF_HOUR;
  private static final int NO_SAMPLE = 0xFFFFFF;

  /** An empty log is filled as far back as the meter's daily logs go. */
  private static final int FIRST_FILL = GasLogs.DAYS * Dates.SECONDS_PER_DAY;

  // The last register and its half hour. The last half hour that the meter has ended, and the last
  // that is dealt with. The day that is being added up, by the time of its end, and its litres.
  private static final int REGISTER = 0;
  private static final int REGISTER_AT = REGISTER + 8;
  private static final int WANTED_UP_TO = REGISTER_AT + 4;
  private static final int DONE_UP_TO = WANTED_UP_TO + 4;
  private static final int DAY_ENDS = DONE_UP_TO + 4;
  private static final int DAY_LITRES = DAY_ENDS + 4;

  private final GasProxy proxy;
  private final Region state;
  private final LeReader in = new LeReader();

  ProfileKeeper(GasProxy proxy) {
    this.proxy = proxy;
    state = proxy.store.region(MirrorRegion.PROFILE, DAY_LITRES + 4);
  }

  /** Its register is not one that the next can be taken from. */
  void meterReplaced() {
    state.putU32(REGISTER_AT, 0);
  }

  boolean hasGap() {
    return doneUpTo() < wantedUpTo();
  }

  /** A register that was not read on the half hour only shows how far the meter has got. */
  void takeRegister(long litres, long time) {
    state.putU32(WANTED_UP_TO, time - time % HALF_HOUR);
    if (time != wantedUpTo() || time == state.u32(REGISTER_AT)) {
      return;
    }
    proxy.store.commit(); // One report could hold more of these than a ring takes at a time.
    long used = litres - state.i64(REGISTER);
    if (state.u32(REGISTER_AT) == time - HALF_HOUR && doneUpTo() == time - HALF_HOUR && used >= 0) {
      add(time, used);
    }
    state.putI64(REGISTER, litres);
    state.putU32(REGISTER_AT, time);
  }

  /** The end of the first half hour that is missing. */
  long firstMissing() {
    return doneUpTo() == 0 ? Math.max(0, wantedUpTo() - FIRST_FILL) : doneUpTo() + HALF_HOUR;
  }

  /** Takes a GetSampledDataResponse. Returns false if it brought the log no further. */
  boolean takeSamples(Payload response) {
    long before = doneUpTo();
    long time = response.number("start");
    boolean isProfile =
        response.small("sample") == GasSamples.PROFILE && response.small("seconds") == HALF_HOUR;
    int count = isProfile ? Math.min(response.small("count"), MAX_SAMPLES) : 0;
    in.open(response.rest());
    for (; count > 0 && in.remaining() >= 3 && time <= wantedUpTo(); count--, time += HALF_HOUR) {
      long litres = in.number(3);
      if (time > doneUpTo() && litres != NO_SAMPLE) {
        add(time, litres);
      }
      state.putU32(DONE_UP_TO, Math.max(time, doneUpTo()));
    }
    return doneUpTo() > before;
  }

  /** The meter has none of what is missing, because it was off. */
  void giveUp() {
    state.putU32(DONE_UP_TO, Math.max(wantedUpTo(), doneUpTo()));
  }

  private long wantedUpTo() {
    return state.u32(WANTED_UP_TO);
  }

  /** A time far ahead came from clocks that were wrong, and holds nothing up. */
  private long doneUpTo() {
    long done = state.u32(DONE_UP_TO);
    return done > wantedUpTo() + Dates.SECONDS_PER_DAY ? wantedUpTo() - HALF_HOUR : done;
  }

  private void add(long end, long litres) {
    append(proxy.logs.profile, end, litres);
    state.putU32(DONE_UP_TO, end);
    long dayEnds = Dates.startOf(Dates.dayOf(end - 1) + 1);
    if (dayEnds != state.u32(DAY_ENDS)) {
      endDay();
    }
    state.putU32(DAY_ENDS, dayEnds);
    state.putU32(DAY_LITRES, state.u32(DAY_LITRES) + litres);
    if (end == dayEnds) {
      endDay();
    }
  }

  private void endDay() {
    if (state.u32(DAY_ENDS) != 0) {
      append(proxy.logs.dailyConsumption, state.u32(DAY_ENDS), state.u32(DAY_LITRES));
    }
    state.putU32(DAY_ENDS, 0);
    state.putU32(DAY_LITRES, 0);
  }

  private static void append(Ring log, long end, long litres) {
    log.begin().u32(end).u32(litres);
    log.append();
  }
}
