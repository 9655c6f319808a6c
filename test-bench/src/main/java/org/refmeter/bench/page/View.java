package org.refmeter.bench.page;

import com.google.gson.Gson;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.refmeter.bench.lab.HumanText;
import org.refmeter.bench.lab.Names;
import org.refmeter.board.hub.HubGlance;
import org.refmeter.board.tap.Glance;
import org.refmeter.core.Nullable;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.core.port.Display;

/** What the page is sent, as JSON. Times are seconds since 1970. */
final class View {
  static final Gson JSON = new Gson();

  record State(
      String meter,
      long now,
      Face face,
      Plots plots,
      List<Day> calendar,
      List<Row> messages,
      Map<String, Long> counts) {}

  /** What can be seen of the meter. It has either a world or an attachment. */
  record Face(
      List<Fact> facts,
      @Nullable Panel panel,
      List<Fact> home,
      @Nullable World world,
      @Nullable Attachment attachment) {}

  record Panel(String label, String value, boolean alarm, boolean takesKeys) {}

  record World(int tampers, double speed) {}

  record Attachment(String note, boolean takesCommands, String problem) {}

  record Fact(String name, String value) {}

  record Plots(
      long from, long to, List<Point> watts, List<HalfHour> profile, List<Point> balance) {}

  record Point(long time, long value) {}

  /** The rate is empty if it is not known. */
  record HalfHour(long end, long wh, String rate) {}

  record Day(long start, List<Span> spans) {}

  /** In seconds of the day. */
  record Span(int from, int to, String rate) {}

  record Row(
      long id,
      long time,
      String link,
      boolean toMeter,
      String title,
      String refusal,
      boolean failed) {}

  record Detail(long id, String refusal, List<String> fields, String bytes) {}

  record Form(List<UseCase> useCases, List<String> parties, List<String> forgeries) {}

  record UseCase(String name, String title, String variants, List<Option> options) {}

  record Option(String name, String label, String fallback, String description, boolean repeats) {}

  /** What came of something that the page asked for, and the message to open, or zero. */
  record Result(boolean ok, String text, long message) {}

  private View() {}

  static List<Fact> facts(Map<String, String> values) {
    return values.entrySet().stream().map(one -> new Fact(one.getKey(), one.getValue())).toList();
  }

  static List<Fact> facts(Glance meter, boolean hidePrivate) {
    boolean pounds = meter.display.pounds;
    return List.of(
        new Fact("Supply", Names.of(meter.supply)),
        meter.isGas
            ? new Fact("Fuel", "gas")
            : new Fact("Power", hidePrivate ? "PIN needed" : meter.watts + " W"),
        meter.isGas
            ? new Fact(
                "Volume", hidePrivate ? "PIN needed" : BigDecimal.valueOf(meter.litres, 3) + " m³")
            : new Fact("Voltage", meter.centivolts / 100.0 + " V"),
        new Fact("Import", hidePrivate ? "PIN needed" : HumanText.kwh(meter.importWh)),
        new Fact("Price", HumanText.pence(meter.price, pounds)),
        new Fact("Balance", hidePrivate ? "PIN needed" : HumanText.money(meter.balance, pounds)),
        new Fact("Mode", meter.prepayment ? "prepayment" : "credit"));
  }

  static List<Fact> facts(HubGlance hub) {
    List<Fact> facts = new ArrayList<>();
    facts.add(new Fact("Gas proxy", "%016X".formatted(hub.proxyId)));
    facts.add(new Fact("Time", Names.of(hub.time)));
    for (int slot = 0; slot < hub.ids.length; slot++) {
      if (hub.ids[slot] != 0) {
        String waiting =
            hub.secondsToJoin[slot] > 0
                ? "may join for " + hub.secondsToJoin[slot] + " s"
                : "has not joined";
        facts.add(
            new Fact(
                "%016X".formatted(hub.ids[slot]), hub.hasKey[slot] ? "has a link key" : waiting));
      }
    }
    return facts;
  }

  static Panel panel(Display display, boolean takesKeys) {
    return new Panel(display.label, HumanText.value(display), display.alarm, takesKeys);
  }

  static long time(long utc) {
    return utc + Dates.UNIX_TIME_OF_EPOCH;
  }
}
