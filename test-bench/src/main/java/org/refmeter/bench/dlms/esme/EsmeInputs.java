package org.refmeter.bench.dlms.esme;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.refmeter.bench.tariff.DateWords;
import org.refmeter.bench.tariff.TariffPlan.CosemDate;
import org.refmeter.bench.value.Argument;
import org.refmeter.bench.value.Input;
import org.refmeter.bench.value.MeterItems;
import org.refmeter.bench.value.Parameter;
import org.refmeter.bench.value.ScheduleEntry;

/** The values of an electricity meter's commands that hold more than their options can say. */
public final class EsmeInputs {

  /** A schedule, and its special days by their ids. */
  public record Calendar(List<ScheduleEntry> entries, Map<Integer, CosemDate> specialDays) {}

  /** So many times ten to the scale, in pounds, each day or each hour. */
  public record Recovery(int value, int scale, boolean daily) {}

  /** Two seconds of the day. */
  public record Hours(int start, int end) {}

  static final Parameter HOURS =
      Parameter.of("--hours", "TIME-TIME", "The hours of the day for maximum demand.")
          .example("17:00-19:00");

  /** Each calendar has its own actions, so {@link CalendarWriter} reads the options for this. */
  public static final Input<Calendar> CALENDAR =
      new Input<>(Calendar.class, in -> new Calendar(List.of(), CalendarWriter.specialDays(in)));

  public static final Input<Recovery> RECOVERY_1 =
      Input.of(Recovery.class, MeterItems.RECOVERY_1, EsmeInputs::recovery);
  public static final Input<Recovery> RECOVERY_2 =
      Input.of(Recovery.class, MeterItems.RECOVERY_2, EsmeInputs::recovery);
  public static final Input<Hours> DEMAND_HOURS =
      Input.of(
          Hours.class,
          HOURS,
          hours ->
              new Hours(
                  hours.half("-", 0).whole(DateWords::takeTime),
                  hours.half("-", 1).whole(DateWords::takeTime)));

  private EsmeInputs() {}

  private static Recovery recovery(Argument rate) {
    Argument charge = rate.half("/", 0);
    BigDecimal pounds = charge.pounds();
    int decimals = Math.max(0, pounds.stripTrailingZeros().scale());
    return new Recovery(
        (int) charge.whole(pounds, decimals, 0, Short.MAX_VALUE),
        -decimals,
        rate.half("/", 1).choice("hour", "day") == 1);
  }
}
