package org.refmeter.bench.value;

import java.time.DayOfWeek;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.refmeter.bench.tariff.DateWords;
import org.refmeter.bench.tariff.TariffPlan.CosemDate;

/**
 * One {@code --schedule}. The top bit of {@code weekdays} is Monday, and that of {@code
 * specialDays} the first of them.
 */
public record ScheduleEntry(
    int script, int second, byte weekdays, int specialDays, CosemDate from, CosemDate to) {
  public static final CosemDate ANY_DATE =
      new CosemDate(CosemDate.ANY_YEAR, CosemDate.ANY, CosemDate.ANY, CosemDate.ANY);
  private static final Pattern ENTRY =
      Pattern.compile(
          "(?<action>\\S+) (?<time>\\S+)(?: (?!from |to )(?<days>\\S+))?(?: from (?<from>.+?))?(?: to (?<to>.+))?");

  public static ScheduleEntry parse(
      Argument text, ToIntFunction<Argument> scripts, int specialDayCount) {
    Matcher entry =
        ENTRY.matcher(
            text.text()
                .strip()
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s+", " ")
                .replace(", ", ","));
    if (!entry.matches()) {
      throw text.error("is not ACTION TIME [DAYS] [from DATE] [to DATE]");
    }
    int weekdays = 0;
    int specialDays = 0;
    for (Argument days :
        text.part(Objects.requireNonNullElse(entry.group("days"), "mon-sun,special")).items()) {
      if (days.is("special")) {
        specialDays |= ~(-1 >>> specialDayCount);
      } else if (days.text().startsWith("special-")) {
        specialDays |= 1 << (Integer.SIZE - days.half("-", 1).number(1, specialDayCount));
      } else {
        for (DayOfWeek weekday : days.whole(DateWords::takeWeekdays)) {
          weekdays |= 0x100 >> weekday.getValue();
        }
      }
    }
    return new ScheduleEntry(
        scripts.applyAsInt(text.part(entry.group("action"))),
        text.part(entry.group("time")).whole(DateWords::takeTime),
        (byte) weekdays,
        specialDays,
        entry.group("from") == null
            ? ANY_DATE
            : text.part(entry.group("from")).whole(DateWords::take),
        entry.group("to") == null ? ANY_DATE : text.part(entry.group("to")).whole(DateWords::take));
  }
}
