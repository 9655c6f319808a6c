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

/**
 * What the page is sent, as JSON. Times are seconds since 1970. A field keeps its name and its
 * type, so new data goes in a new one.
 */
final class View {
  static final Gson JSON = new Gson();

  /** The whole home, and the face, plots and calendar of the device that is open. */
  record State(
      String meter,
      long now,
      List<Device> devices,
      String open,
      Face face,
      @Nullable Plots plots,
      List<Day> calendar,
      List<Row> messages,
      Map<String, Long> counts) {}

  /**
   * One box of the drawing.
   *
   * @param isLinked whether it is on its hub's network
   * @param joins the names of those in its device log
   */
  record Device(
      String name,
      String title,
      String id,
      String status,
      boolean isLinked,
      List<String> joins,
      @Nullable Sleep sleep) {}

  /** When a sleeper next wakes, the frames that its hub holds for it, and the bench's commands. */
  record Sleep(boolean isAwake, long wakes, int frames, List<String> commands) {}

  /** What can be seen of a device. It has either a world or an attachment. */
  record Face(
      List<Fact> facts,
      @Nullable Panel panel,
      List<Fact> home,
      @Nullable World world,
      @Nullable Attachment attachment) {}

  record Panel(String label, String value, boolean alarm, boolean takesKeys, boolean makesCodes) {}

  record World(int tampers, double speed, boolean hasScenario) {}

  record Attachment(String note, boolean takesCommands, String problem) {}

  record Fact(String name, String value) {}

  /** The unit is that of the profile. */
  record Plots(
      long from,
      long to,
      List<Point> watts,
      List<HalfHour> profile,
      String unit,
      List<Point> balance,
      List<Gap> gaps) {}

  record Point(long time, long value) {}

  record Gap(long from, long to) {}

  /** Its price is in millipence for a kWh. */
  record Rate(String name, long price) {
    static final Rate UNKNOWN = new Rate("", 0);
  }

  /** It has watt-hours or litres. The rate is empty if it is not known. */
  record HalfHour(long end, @Nullable Long wh, @Nullable Long litres, String rate, long price) {}

  record Day(long start, List<Span> spans) {}

  /** In seconds of the day. */
  record Span(int from, int to, String rate, long price) {}

  /** A command that had to wait has the id of its answer, or else zero. */
  record Row(
      long id,
      long time,
      String link,
      boolean toMeter,
      String from,
      String to,
      String title,
      String refusal,
      boolean failed,
      boolean waits,
      long answer) {}

  record Detail(long id, String refusal, List<String> fields, String bytes) {}

  record Form(List<UseCase> useCases, List<String> parties, List<String> forgeries) {}

  /** The variants are those of DUIS, such as "4.1.1". */
  record UseCase(
      String name,
      String title,
      String label,
      String group,
      String variants,
      List<Option> options) {}

  record Option(
      String name,
      String label,
      String fallback,
      String example,
      String description,
      boolean repeats) {}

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
    facts.add(new Fact("Gas proxy", id(hub.proxyId)));
    facts.add(new Fact("Time", Names.of(hub.time)));
    for (int slot = 0; slot < hub.ids.length; slot++) {
      if (hub.ids[slot] != 0) {
        String waiting =
            hub.secondsToJoin[slot] > 0
                ? "may join for " + hub.secondsToJoin[slot] + " s"
                : "has not joined";
        facts.add(new Fact(id(hub.ids[slot]), hub.hasKey[slot] ? "has a link key" : waiting));
      }
    }
    return facts;
  }

  static Panel panel(Display display, boolean takesKeys, boolean makesCodes) {
    return new Panel(display.label, HumanText.value(display), display.alarm, takesKeys, makesCodes);
  }

  static String id(long entityId) {
    return "%016X".formatted(entityId);
  }

  static long time(long utc) {
    return utc + Dates.UNIX_TIME_OF_EPOCH;
  }
}
