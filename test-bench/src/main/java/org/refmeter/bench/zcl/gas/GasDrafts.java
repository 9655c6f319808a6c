package org.refmeter.bench.zcl.gas;

import static org.refmeter.bench.zcl.gas.GasInputs.AT;
import static org.refmeter.bench.zcl.gas.GasInputs.FROM;
import static org.refmeter.bench.zcl.gas.GasInputs.SAMPLES;
import static org.refmeter.bench.zcl.gas.GasInputs.SUSPEND_IN_EMERGENCY;
import static org.refmeter.bench.zcl.gas.GasInputs.SUSPEND_WHILE_DISABLED;
import static org.refmeter.bench.zcl.gas.GasInputs.UNTIL;
import static org.refmeter.bench.zcl.gas.GasValues.draft;

import java.util.List;
import java.util.stream.IntStream;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.zcl.Draft;
import org.refmeter.bench.zcl.gas.GasInputs.Events;
import org.refmeter.bench.zcl.gas.GasInputs.Period;
import org.refmeter.board.host.UserError;
import org.refmeter.core.platform.time.Dates;

/** The components that the rows of {@link GasTemplates} share, or that need working out. */
final class GasDrafts {
  static final String TAKES_EFFECT = "Takes effect";

  private GasDrafts() {}

  static List<Draft> calendarRead(int kind, long id) {
    return List.of(
        draft("Get Day Profiles").with("Calendar id", id).with("First day profile", 1),
        draft("Get Week Profiles").with("Calendar id", id).with("First week profile", 1),
        draft("Get Seasons").with("Calendar id", id),
        draft("Get Special Days").with("Calendar id", id).with("Calendar", kind));
  }

  static List<Draft> billingCalendar(long start, Period every) {
    return List.of(
        period("Publish Billing Period", start, every),
        period("Publish Block Period", start, every)
            .with("Block period control", 2)
            .with("Resolution period", 1));
  }

  private static Draft period(String command, long start, Period every) {
    int months =
        switch (every) {
          case QUARTER -> 3;
          case HALF_YEAR -> 6;
          case YEAR -> 12;
          default -> 1;
        };
    int unit =
        switch (every) {
          case DAY -> 0x21;
          case WEEK -> 0x22;
          default -> 0x23;
        };
    return draft(command)
        .with("First period starts", start)
        .with("Length of a period", months)
        .with("Counted in", unit);
  }

  static Draft paymentMode(int mode, long threshold, Arguments in) {
    return draft("Change Payment Mode")
        .with(TAKES_EFFECT, in.get(AT))
        .with("Payment mode", mode)
        .with("Supply is disabled under", threshold);
  }

  static int prepaymentMode(Arguments in) {
    return 0x0097
        | (in.get(SUSPEND_IN_EMERGENCY) ? 0 : 0x0800)
        | (in.get(SUSPEND_WHILE_DISABLED) ? 0x0400 : 0);
  }

  static Draft debt(int which, long change, boolean daily) {
    return draft("Change Debt")
        .with("Debt", which)
        .with("Add to the debt", change)
        .with("Period", daily ? 1 : 0);
  }

  static Draft adjustment(int action) {
    return draft("Credit Adjustment").with("Action", action);
  }

  static List<Draft> snapshots(String command, int count, int cause, Arguments in) {
    return IntStream.range(0, count)
        .mapToObj(
            skip ->
                upTo(command, in)
                    .with("Entries from", periodStart(in))
                    .with("Snapshots to skip", skip)
                    .with("Cause", cause))
        .toList();
  }

  /** The request has no end time, so it counts the entries between the two ends, with both. */
  static Draft samples(int log, long interval, long most, Arguments in) {
    long from = periodStart(in);
    long until = in.get(UNTIL);
    if (from == Dates.START_OF_TIME && until != Dates.END_OF_TIME) {
      throw new UserError("this log is read by a start and a count, so --until needs --from");
    }
    long between =
        until == Dates.END_OF_TIME ? most : until / interval - Math.floorDiv(from - 1, interval);
    return draft("Get Sampled Data")
        .with("Log", log)
        .with("Entries from", from)
        .with(
            "Most samples",
            in.has(SAMPLES) ? in.get(SAMPLES) : Math.max(1, Math.min(most, between)));
  }

  static Draft eventLog(int log, Arguments in) {
    return upTo("Get Event Log", in).with("Log", log).with("Entries from", periodStart(in));
  }

  static Draft events(Events events) {
    Draft draft =
        draft("Set Event Configuration")
            .with("Events", events.codes().size())
            .with(
                "Setting",
                (events.log() ? 0x03 : 0)
                    | (events.wan() ? 0x08 : 0)
                    | (events.han() ? 0x10 : 0)
                    | (events.alarm() ? 0x40 : 0));
    events.codes().forEach(code -> draft.with("Event", code));
    return draft;
  }

  static Draft upTo(String command, Arguments in) {
    return draft(command).with("Entries up to", Math.min(in.get(UNTIL), Common.LAST_BUT_ONE));
  }

  static long periodStart(Arguments in) {
    if (in.get(FROM) > in.get(UNTIL)) {
      throw new UserError("--from is after --until");
    }
    return in.get(FROM);
  }
}
