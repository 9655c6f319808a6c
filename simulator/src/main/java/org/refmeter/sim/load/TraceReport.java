package org.refmeter.sim.load;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.refmeter.board.host.UserError;

/** Tells the user how a load file was understood, so that a wrong guess shows. */
final class TraceReport {
  private static final int GAPS_LISTED = 3;

  private final List<String> lines = new ArrayList<>();

  List<String> lines() {
    return lines.stream().map(UserError::printable).toList();
  }

  void columns(List<Channel> channels, int slots) {
    StringJoiner line = new StringJoiner("; ", "Columns: ", "");
    for (Channel channel : channels) {
      line.add(
          slots == 0
              ? channel.heading() + " is " + channel.meaning()
              : slots + " from " + channel.heading() + " on are " + channel.meaning());
    }
    lines.add(line.toString());
  }

  void counter(int resets) {
    lines.add(
        "Running total: the load is its rise from each reading to the next; "
            + count(resets, "reset"));
  }

  void warn(String doubt) {
    lines.add("Warning: " + doubt);
  }

  void times(String how, Optional<Boolean> dayFirst) {
    String order =
        dayFirst.map(first -> first ? "; day/month/year" : "; month/day/year").orElse("");
    lines.add("Times: " + how + order);
  }

  void zone(Readings readings, Timeline timeline, LoadFormat format) {
    int withOffset = 0;
    for (int i = 0; i < readings.size(); i++) {
      withOffset += readings.stamp(i).offset() == ClockText.NO_OFFSET ? 0 : 1;
    }
    String zone = format.zone().map(ZoneId::getId).orElse("UTC");
    if (withOffset == readings.size()) {
      zone = "as each time gives it";
    } else if (withOffset > 0) {
      zone += " where a time gives no offset";
    } else if (timeline.utcIsAssumed()) {
      zone += ", as the file names none (for UK local time add --load-zone Europe/London)";
    }
    lines.add("Time zone: " + zone);
  }

  void span(Intervals intervals, Unit unit, boolean isGas) {
    long end = intervals.end(intervals.size() - 1);
    LoadTotals totals = new LoadTotals();
    intervals.totalsAt(end, totals);
    String export =
        totals.activeExport == 0 ? "" : ", " + thousands(totals.activeExport) + " kWh exported";
    lines.add(
        "Span: "
            + time(intervals.start(0))
            + " to "
            + time(end)
            + " UTC; "
            + count(intervals.size(), "reading")
            + "; "
            + thousands(totals.activeImport)
            + (unit.isVolume() ? " m³" : " kWh")
            + (isGas ? " of gas" : " imported")
            + export);
  }

  void gaps(Intervals intervals, Series series, boolean utcIsAssumed) {
    StringJoiner first = new StringJoiner(", ");
    int gaps = 0;
    long total = 0;
    boolean springHour = false;
    // Blank readings at either end of the file are gaps too.
    long from = series.start(0);
    for (int i = 0; i <= intervals.size(); i++) {
      boolean last = i == intervals.size();
      long length = (last ? series.end(series.size() - 1) : intervals.start(i)) - from;
      if (length > 0) {
        total += length;
        springHour |= length == 3600 && utcIsAssumed && FileClock.ukSkips(from);
        if (++gaps <= GAPS_LISTED) {
          first.add(duration(length) + " from " + time(from));
        }
      }
      from = last ? from : intervals.end(i);
    }
    String more = gaps > GAPS_LISTED ? ", and " + (gaps - GAPS_LISTED) + " more" : "";
    lines.add(
        gaps == 0
            ? "Gaps: none"
            : "Gaps: " + gaps + ", " + duration(total) + " in all, with no load: " + first + more);
    if (gaps > 1 && 2 * total > series.end(series.size() - 1) - series.start(0)) {
      warn(
          "most of the time is gaps. If power is logged only on change, head the columns last_changed and state");
    }
    if (springHour) {
      lines.add(
          "One gap is the hour that UK clocks skip: the file may need --load-zone Europe/London");
    }
  }

  void leftOut(int repeats, int otherRows) {
    StringJoiner line = new StringJoiner("; ", "Left out: ", "");
    if (repeats > 0) {
      line.add(count(repeats, "repeated reading"));
    }
    if (otherRows > 0) {
      line.add(count(otherRows, "row") + " of totals or notes");
    }
    if (repeats + otherRows > 0) {
      lines.add(line.toString());
    }
  }

  static String time(long epochSecond) {
    return LocalDateTime.ofEpochSecond(epochSecond, 0, ZoneOffset.UTC).toString().replace('T', ' ');
  }

  static String duration(long seconds) {
    long[] amounts = {seconds / 86_400, seconds / 3600 % 24, seconds / 60 % 60, seconds % 60};
    String[] units = {" d", " h", " min", " s"};
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i < amounts.length; i++) {
      if (amounts[i] > 0) {
        text.add(amounts[i] + units[i]);
      }
    }
    return text.toString();
  }

  private static String thousands(long millijoules) {
    BigDecimal perKwh = BigDecimal.valueOf(1000 * LoadTotals.MILLIJOULES_PER_WH);
    return BigDecimal.valueOf(millijoules).divide(perKwh, 3, RoundingMode.DOWN).toString();
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
