package org.refmeter.bench.dlms.hub;

import static org.refmeter.cosem.hub.HubObject.SUB_GHZ_CHANNEL;
import static org.refmeter.cosem.hub.HubObject.SUB_GHZ_CHANNEL_LOG;
import static org.refmeter.cosem.hub.HubObject.SUB_GHZ_SCAN;
import static org.refmeter.cosem.hub.HubObject.SUB_GHZ_SETTINGS;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.refmeter.bench.dlms.Description;
import org.refmeter.bench.dlms.Layout;
import org.refmeter.bench.dlms.Neighbours;
import org.refmeter.bench.dlms.Table;
import org.refmeter.bench.dlms.Times;
import org.refmeter.bench.dlms.TypedValue;
import org.refmeter.bench.text.Mismatch;
import org.refmeter.bench.text.Outline;
import org.refmeter.bench.text.Spelling;
import org.refmeter.bench.text.SubGhzWords;
import org.refmeter.bench.value.Argument;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.board.host.UserError;
import org.refmeter.core.hub.subghz.BandSetting;
import org.refmeter.core.hub.subghz.SubGhzEvent;
import org.refmeter.core.hub.subghz.SubGhzSettings;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.axdr.DataType;

/** A dual-band hub's rows in the table of values, and the details of its alerts (GBCS 10.6.2). */
public final class SubGhzValues {
  /** One of the numbers after the masks. A percentage has two places of decimals. */
  private record Field(BandSetting setting, String option, String unit, String name) {
    int places() {
      return unit.equals("%") ? 2 : 0;
    }

    Parameter parameter() {
      return Parameter.of(
              option,
              places() > 0 ? "PERCENT" : "N",
              name + (places() > 0 || unit.isEmpty() ? "." : ", in" + unit + "."))
          .byDefault(Spelling.scaled(setting.usual, -places()));
    }

    long given(Arguments arguments) {
      return arguments.get(parameter()).scaled(places(), setting.least, setting.most);
    }

    String text(TypedValue value) {
      return Spelling.scaled(value.number(type()), -places());
    }

    DataType type() {
      return setting.size == 1 ? DataType.UNSIGNED : DataType.LONG_UNSIGNED;
    }
  }

  // spotless:off
  private static final List<Field> FIELDS = List.of(
      new Field(BandSetting.LIMITED_SHARE, "--limited-at", "%", "The duty cycle is limited from"),
      new Field(BandSetting.CRITICAL_SHARE, "--critical-at", "%", "The duty cycle is critical from"),
      new Field(BandSetting.CHANGES_A_WEEK, "--changes-a-week", "", "Most changes of channel in a week"),
      new Field(BandSetting.CURFEW_HOURS, "--gas-curfew", " hours", "Silence after which a gas meter is lost"),
      new Field(BandSetting.QUIETER_DECIBELS, "--quieter-by", " dB", "How much quieter another channel must be"),
      new Field(BandSetting.NOISIER_DECIBELS, "--noisier-by", " dB", "How much noisier it may be when a device complains"),
      new Field(BandSetting.POOR_SHARE, "--poor-share", "%", "Half hours with a complaint that cause a scan"),
      new Field(BandSetting.POOR_PERIODS, "--poor-periods", "", "Half hours over which complaints are counted"),
      new Field(BandSetting.NOISE_MINUTES, "--noise-minutes", " minutes", "Time over which the hub counts its own frames"),
      new Field(BandSetting.FAILURE_SHARE, "--failure-share", "%", "Failed frames that cause a scan"),
      new Field(BandSetting.RETRY_SHARE, "--retry-share", "%", "Retried frames that cause a scan"));
  // spotless:on

  private static final List<Parameter> PAGES =
      IntStream.rangeClosed(Channels.FIRST_PAGE, SubGhzSettings.UPPER_PAGE)
          .mapToObj(
              page ->
                  Parameter.of(
                          "--page-" + page,
                          "N,N|all|none",
                          "The channels of that page that the hub may use, from 0.")
                      .byDefault(page == SubGhzSettings.UPPER_PAGE ? "none" : "all"))
          .toList();

  private SubGhzValues() {}

  static void addTo(Table table) {
    Parameter[] options =
        Stream.concat(PAGES.stream(), FIELDS.stream().map(Field::parameter))
            .toArray(Parameter[]::new);
    table
        .attribute(SUB_GHZ_SETTINGS, 2)
        .is(
            Description.of((value, others, out) -> showSettings(value, out))
                .writtenBy(SubGhzValues::writeSettings, options));
    table
        .attribute(SUB_GHZ_SCAN, 2)
        .is(Description.of(SubGhzValues::showOrder).writtenBy((arguments, out) -> out.unsigned(0)));
    table
        .attribute(SUB_GHZ_CHANNEL, 2)
        .shows(Layout.line("Channel", value -> SubGhzWords.channels(mask(value))));
    table.attribute(SUB_GHZ_CHANNEL_LOG, 2).shows(SubGhzValues::showLog);
  }

  /** What DBCH07, DBCH08 or DBCH09 adds to its code and time. */
  public static void showAlert(int code, TypedValue detail, Outline out) {
    if (code == SubGhzEvent.SETTINGS_CHANGED.code()) {
      showSettings(detail, out);
      return;
    }
    List<TypedValue> fields = detail.structure(2);
    if (code == SubGhzEvent.CHANNEL_CHANGED.code()) {
      out.field("Channel", SubGhzWords.channels(mask(fields.get(0))));
    } else {
      out.field("Outcome", SubGhzWords.outcome(fields.get(0).octets(1).u8(0)));
    }
    out.field("Trigger", SubGhzWords.trigger(fields.get(1).octets(1).u8(0)));
  }

  /** The options with which DBCH04 would set what DBCH03 has read. */
  public static String optionsFor(TypedValue settings) {
    List<TypedValue> values = settings.structure(PAGES.size() + FIELDS.size());
    List<String> options = new ArrayList<>();
    for (int i = 0; i < PAGES.size(); i++) {
      List<String> numbers =
          SubGhzWords.numbers(mask(values.get(i)) & Channels.all(Channels.FIRST_PAGE + i));
      options.add(PAGES.get(i) + " " + (numbers.isEmpty() ? "none" : String.join(",", numbers)));
    }
    for (int i = 0; i < FIELDS.size(); i++) {
      Field field = FIELDS.get(i);
      options.add(field.option() + " " + field.text(values.get(PAGES.size() + i)));
    }
    return String.join(" ", options);
  }

  private static void showOrder(TypedValue value, Neighbours others, Outline out) {
    Mismatch.require(value.unsigned() == 0);
    out.line("Scan the sub-GHz channels");
  }

  private static void showSettings(TypedValue value, Outline out) {
    List<TypedValue> values = value.structure(PAGES.size() + FIELDS.size());
    values
        .subList(0, PAGES.size())
        .forEach(page -> out.field("May use", SubGhzWords.channels(mask(page))));
    for (int i = 0; i < FIELDS.size(); i++) {
      Field field = FIELDS.get(i);
      out.field(field.name(), field.text(values.get(PAGES.size() + i)) + field.unit());
    }
  }

  private static void showLog(TypedValue value, Neighbours others, Outline out) {
    Outline rows = out.field("Entries", String.valueOf(value.array().size()));
    for (TypedValue entry : value.array()) {
      List<TypedValue> columns = entry.structure(3);
      ByteView detail = columns.get(2).octets(7);
      rows.line(Times.seconds(columns.get(0)) + "  " + SubGhzWords.channels((int) detail.u32(0)))
          .field("Trigger", SubGhzWords.trigger(detail.u8(6)));
    }
  }

  private static void writeSettings(Arguments arguments, AxdrWriter out) {
    out.structure(PAGES.size() + FIELDS.size());
    for (int i = 0; i < PAGES.size(); i++) {
      out.raw()
          .u8(DataType.BIT_STRING.tag())
          .u8(32)
          .number(4, mask(Channels.FIRST_PAGE + i, arguments.get(PAGES.get(i))));
    }
    FIELDS.forEach(field -> out.number(field.type(), field.given(arguments)));
    if (FIELDS.get(1).given(arguments) <= FIELDS.get(0).given(arguments)) {
      throw new UserError("--critical-at must be above --limited-at");
    }
  }

  private static int mask(int page, Argument list) {
    if (list.is("all")) {
      return Channels.all(page);
    }
    int bits = 0;
    for (Argument number : list.items()) {
      bits |= 1 << number.number(0, Integer.bitCount(Channels.all(page) & Channels.BITS) - 1);
    }
    if (page != SubGhzSettings.UPPER_PAGE && Integer.bitCount(bits) < 2) {
      throw list.error("must have at least two channels");
    }
    return page << Channels.IN_A_PAGE | bits;
  }

  private static int mask(TypedValue value) {
    Mismatch.require(value.bitCount() == Integer.SIZE);
    return (int) value.value().bytes().u32(0);
  }
}
