package org.refmeter.bench.dlms.esme;

import static org.refmeter.bench.value.MeterItems.EVERY;
import static org.refmeter.bench.value.MeterItems.SCHEDULE;
import static org.refmeter.bench.value.MeterItems.SPECIAL_DAY;
import static org.refmeter.bench.value.Parameter.TIME;
import static org.refmeter.bench.value.ScheduleEntry.ANY_DATE;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.refmeter.bench.dlms.Description;
import org.refmeter.bench.dlms.esme.EsmeInputs.Calendar;
import org.refmeter.bench.tariff.DateWords;
import org.refmeter.bench.tariff.TariffPlan.CosemDate;
import org.refmeter.bench.value.Argument;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.ScheduleEntry;
import org.refmeter.board.host.Utc;
import org.refmeter.core.billing.calendar.Schedule;
import org.refmeter.core.electricity.quality.MaximumDemand;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.esme.Scripts;
import org.refmeter.cosem.xdlms.Obis;

/** Writes schedules, their special days, and the times of things that recur. */
final class CalendarWriter {

  static final Description SPECIAL_DAYS =
      Description.of(Calendars.specialDays("id"))
          .writtenBy(CalendarWriter::writeSpecialDays, SPECIAL_DAY);

  private static final int ANY = CosemDate.ANY;

  /** The beginning of time, and the date of something that is never to run. */
  private static final CosemDate FIRST_DATE = new CosemDate(0, 1, ANY, ANY);

  private static final CosemDate NEVER = new CosemDate(3000, 12, 31, ANY);
  private static final int WEEK = 7;
  private static final int HOWEVER_LATE = 0xFFFF;

  private CalendarWriter() {}

  /** GBCS wants at least one entry. With none given it is {@code resting}, at midnight. */
  static Description schedule(
      long table, int most, ToIntFunction<Argument> scripts, String resting, String... example) {
    Description.Writer writer =
        (arguments, out) -> {
          Calendar calendar = arguments.get(EsmeInputs.CALENDAR);
          List<ScheduleEntry> entries =
              arguments.has(EsmeInputs.CALENDAR)
                  ? calendar.entries()
                  : entries(arguments.atMost(most, SCHEDULE), resting).stream()
                      .map(
                          text -> ScheduleEntry.parse(text, scripts, calendar.specialDays().size()))
                      .toList();
          int specialDays = highestSpecialDay(calendar);
          out.array(entries.size());
          for (int i = 0; i < entries.size(); i++) {
            write(i + 1, entries.get(i), table, specialDays, out);
          }
        };
    return Description.of(Schedules::entries)
        .writtenBy(writer, SCHEDULE.example(example), SPECIAL_DAY);
  }

  static void writeDemandHours(Arguments arguments, AxdrWriter out) {
    EsmeInputs.Hours hours = arguments.get(EsmeInputs.DEMAND_HOURS);
    out.array(2);
    for (int i = 0; i < 2; i++) {
      int second = i == 0 ? hours.start() : hours.end();
      ScheduleEntry entry =
          new ScheduleEntry(
              MaximumDemand.MONITORING_STARTS + i, second, (byte) 0xFE, 0, FIRST_DATE, ANY_DATE);
      write(i, entry, Scripts.DEMAND_TABLE, 0, out);
    }
  }

  /** GBCS 18.2.1.4 to 18.2.1.6. With no {@code --time}, from midnight on Monday 1 January. */
  static void writeRecurrence(Arguments arguments, AxdrWriter out) {
    LocalDateTime first =
        arguments.all(TIME).isEmpty()
            ? LocalDateTime.of(2001, 1, 1, 0, 0)
            : LocalDateTime.ofInstant(Utc.toInstant(arguments.time()), ZoneOffset.UTC);
    List<CosemDate> dates =
        switch (arguments
            .get(EVERY)
            .choice("day", "week", "month", "quarter", "half-year", "year", "never")) {
          case 0 -> List.of(ANY_DATE);
          case 1 ->
              List.of(new CosemDate(CosemDate.ANY_YEAR, ANY, ANY, first.getDayOfWeek().getValue()));
          case 2 -> List.of(new CosemDate(CosemDate.ANY_YEAR, ANY, first.getDayOfMonth(), ANY));
          case 3 -> timesAYear(4, first);
          case 4 -> timesAYear(2, first);
          case 5 -> timesAYear(1, first);
          default -> List.of(NEVER);
        };
    out.array(dates.size());
    for (CosemDate date : dates) {
      out.structure(2)
          .octetString(time(first.toLocalTime().toSecondOfDay()))
          .octetString(date(date));
    }
  }

  static ByteView time(int second) {
    return ByteView.of(
        new ByteWriter(4).u8(second / 3600).u8(second / 60 % 60).u8(second % 60).u8(0).array());
  }

  static ByteView date(CosemDate date) {
    return ByteView.of(
        new ByteWriter(5)
            .u16(date.year())
            .u8(date.month())
            .u8(date.day())
            .u8(date.weekday())
            .array());
  }

  private static List<CosemDate> timesAYear(int times, LocalDateTime first) {
    return IntStream.range(0, times)
        .mapToObj(
            i ->
                new CosemDate(
                    CosemDate.ANY_YEAR,
                    first.getMonth().plus(12L * i / times).getValue(),
                    first.getDayOfMonth(),
                    ANY))
        .toList();
  }

  static Map<Integer, CosemDate> specialDays(Arguments arguments) {
    Map<Integer, CosemDate> days = new LinkedHashMap<>();
    for (Argument day : arguments.atMost(Schedule.MAX_SPECIAL_DAYS, SPECIAL_DAY)) {
      days.put(days.size() + 1, day.whole(DateWords::take));
    }
    return days;
  }

  private static List<Argument> entries(List<Argument> given, String resting) {
    return given.isEmpty() ? List.of(new Argument(SCHEDULE, resting + " 00:00")) : given;
  }

  /** An entry has a bit for each id up to this. */
  private static int highestSpecialDay(Calendar calendar) {
    return Stream.concat(
            calendar.specialDays().keySet().stream(),
            calendar.entries().stream()
                .map(entry -> Integer.SIZE - Integer.numberOfTrailingZeros(entry.specialDays())))
        .reduce(0, Math::max);
  }

  private static void writeSpecialDays(Arguments arguments, AxdrWriter out) {
    Map<Integer, CosemDate> days = arguments.get(EsmeInputs.CALENDAR).specialDays();
    out.array(days.size());
    days.forEach(
        (id, day) -> out.structure(3).longUnsigned(id).octetString(date(day)).unsigned(id));
  }

  private static void write(
      int index, ScheduleEntry entry, long table, int specialDayCount, AxdrWriter out) {
    byte[] specialDays = new ByteWriter(4).u32(entry.specialDays()).array();
    out.structure(10)
        .longUnsigned(index)
        .bool(true)
        .identifier(Obis.SIZE, table)
        .longUnsigned(entry.script());
    out.octetString(time(entry.second())).longUnsigned(HOWEVER_LATE);
    out.bitString(WEEK, ByteView.of(new byte[] {entry.weekdays()}));
    out.bitString(specialDayCount, new ByteView().set(specialDays, 0, (specialDayCount + 7) / 8));
    out.octetString(date(entry.from())).octetString(date(entry.to()));
  }
}
