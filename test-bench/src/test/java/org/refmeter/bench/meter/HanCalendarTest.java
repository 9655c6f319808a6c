package org.refmeter.bench.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.zse.zcl.ZseCommand.CANCEL_CALENDAR;
import static org.refmeter.zse.zcl.ZseCommand.GET_SEASONS;
import static org.refmeter.zse.zcl.ZseCommand.PUBLISH_CALENDAR;
import static org.refmeter.zse.zcl.ZseCommand.PUBLISH_DAY_PROFILE;
import static org.refmeter.zse.zcl.ZseCommand.PUBLISH_SEASONS;
import static org.refmeter.zse.zcl.ZseCommand.PUBLISH_SPECIAL_DAYS;
import static org.refmeter.zse.zcl.ZseCommand.PUBLISH_WEEK_PROFILE;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.zse.client.DisplayClient;
import org.refmeter.zse.zcl.ZclStatus;

/** The three types of calendar, as a display fetches them. */
class HanCalendarTest {
  private static final int FRIENDLY_CREDIT = 3;
  private static final int SWITCHES = 4;

  private Home home = new Home(Variant.SINGLE, 13);
  private Rig rig = home.rig;
  private DisplayClient display = home.join(Home.DISPLAY, "type-2").display;

  @Test
  void theTariffsDaysWeeksAndSeasons() {
    long id = fetch(0);

    assertThat(home.last(PUBLISH_DAY_PROFILE).rest()).isEqualTo("00 00 01 1E 00 02 C2 01 01");
    assertThat(home.last(PUBLISH_WEEK_PROFILE).rest()).isEqualTo("01 01 01 01 01 01 01");
    assertThat(home.last(PUBLISH_SEASONS).rest()).matches("64 01 01 .. 01");
    assertThat(home.lastStatus()).as("no special days").isEqualTo(ZclStatus.NOT_FOUND);
    home.statuses.clear();
    display.send(display.begin(GET_SEASONS).u32(0).u32(id - 1));
    assertThat(home.lastStatus()).isEqualTo(ZclStatus.NOT_FOUND);
  }

  @Test
  void specialDaysAreWholeDatesInOrderAndMoveOn() {
    home.supplier.send(
        EsmeUseCase.ECS01a,
        Supplier.tariff(
            """
            standing 1p
            rate dear 9p
            rate cheap 1p
            day work 00:00 dear
            day rest 00:00 cheap
            special rest on 25 December
            special rest on 2026-04-03
            special rest on first Monday of every month
            """));
    long first = fetch(0);
    assertThat(home.last(PUBLISH_SPECIAL_DAYS).rest())
        .startsWith("7E 01 05 01 02 7E 02 02 01 02 7E 03 02 01 02 7E 04 03 05 02")
        .contains("7E 0C 19 05 02");

    rig.runUntil("2026-01-06T00:00:00Z");

    assertThat(fetch(0)).isGreaterThan(first);
    assertThat(home.last(PUBLISH_SPECIAL_DAYS).rest()).startsWith("7E 02 02 01 02");
  }

  @Test
  void theNonDisablementCalendarIsFriendlyCredit() {
    home.supplier.send(
        EsmeUseCase.ECS08a,
        "--emergency-credit £5 --emergency-threshold 25p --low-credit 50p"
            + " --schedule start 18:00 mon-fri --schedule end 08:00 mon-fri");

    fetch(FRIENDLY_CREDIT);

    assertThat(home.last(PUBLISH_WEEK_PROFILE).rest()).isEqualTo("01 01 01 01 01 02 02");
    assertThat(home.all(PUBLISH_DAY_PROFILE))
        .map(Home.Heard::rest)
        .containsExactly("00 00 01 E0 01 00 38 04 01", "00 00 01");
    long id = home.calendar(FRIENDLY_CREDIT).get("calendar");
    rig.runFor(Dates.SECONDS_PER_DAY);
    assertThat(home.calendar(FRIENDLY_CREDIT).get("calendar")).isEqualTo(id);
  }

  /** It is fetched while it still waits, and read as a display would read it. */
  @ParameterizedTest
  @CsvSource({"V3, ECS46c, 0", "V4, ECS46d, 110"})
  void theSwitchCalendarForetellsWhatTheSwitchesDo(
      GbcsVersion version, EsmeUseCase useCase, int entriesBefore) {
    home = new Home(Variant.SINGLE, 13, version);
    rig = home.rig;
    display = home.join(Home.DISPLAY, "type-2").display;
    home.supplier.send(
        useCase,
        "--at 2026-01-06T00:00:00Z --special-day 2026-01-08"
            + " --schedule output-3=50 12:00".repeat(entriesBefore)
            + " --schedule close-1 23:00 mon-fri --schedule open-1 06:00 mon-sun"
            + " --schedule close-5 12:00 sat,special --schedule open-5 03:00 mon"
            + " --schedule close-2 02:00 mon-sun from 2026-01-10 to 2026-01-11"
            + " --schedule open-2 04:00 tue");
    fetch(SWITCHES);
    Map<Long, byte[]> days = new HashMap<>();
    home.all(PUBLISH_DAY_PROFILE).forEach(day -> days.put(day.get("day"), bytesOf(day)));
    byte[] week = bytesOf(home.last(PUBLISH_WEEK_PROFILE));
    byte[] special = bytesOf(home.last(PUBLISH_SPECIAL_DAYS));
    AuxiliarySwitches switches = rig.meter.firmware().meter().switches;
    Set<Integer> seen = new HashSet<>();

    for (int hour = 0; hour < 8 * 24; hour++) {
      LocalDateTime time = LocalDateTime.of(2026, 1, 6, 0, 30).plusHours(hour);
      rig.runUntil(time + ":00Z");
      long day = week[time.getDayOfWeek().getValue() - 1];
      for (int at = 0; at < special.length; at += 5) {
        LocalDate date = LocalDate.of(1900 + special[at], special[at + 1], special[at + 2]);
        day = date.equals(time.toLocalDate()) ? special[at + 4] : day;
      }
      int closed = IntStream.range(0, 5).map(i -> switches.isClosed(i + 1) ? 1 << i : 0).sum();
      assertThat(valueAt(days.get(day), 60 * time.getHour() + 30)).as("%s", time).isEqualTo(closed);
      seen.add(closed);
    }

    assertThat(seen).hasSizeGreaterThan(4);
    assertThat(home.commands).doesNotContain(CANCEL_CALENDAR);
  }

  private long fetch(int type) {
    long id = home.calendar(type).get("calendar");
    home.heard.removeIf(one -> one.command() != PUBLISH_CALENDAR);
    display.fetchCalendar(id);
    rig.collect();
    return id;
  }

  private static byte[] bytesOf(Home.Heard heard) {
    return HexFormat.ofDelimiter(" ").parseHex(heard.rest());
  }

  private static int valueAt(byte[] entries, int minute) {
    int value = -1;
    for (int at = 0; at < entries.length; at += 3) {
      value = (entries[at] & 0xFF) + 256 * entries[at + 1] <= minute ? entries[at + 2] : value;
    }
    return value;
  }
}
