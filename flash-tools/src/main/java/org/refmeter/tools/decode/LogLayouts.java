package org.refmeter.tools.decode;

import java.util.List;
import org.refmeter.cosem.xdlms.RangeDescriptor;
import org.refmeter.tools.data.Value;

/** Class 7: the entries of logs (GBCS 18.2.1), and the range that a command asks for. */
final class LogLayouts {
  private LogLayouts() {}

  static void events(Field value, Context context, Outline out) {
    List<Field> entries = value.array();
    Outline rows = out.field("Entries", String.valueOf(entries.size()));
    for (Field entry : entries) {
      List<Field> columns = entry.structure(2);
      rows.line(
          Times.seconds(columns.get(0)) + "  " + AlertCodes.name(columns.get(1).longUnsigned()));
    }
  }

  /** A twin-element meter adds a third column. */
  static void importProfile(Field value, Context context, Outline out) {
    List<Field> entries = value.array();
    Outline rows =
        out.field("Half hours, by the time at which each ends", String.valueOf(entries.size()));
    long primary = 0;
    long secondary = 0;
    boolean isTwin = false;
    for (Field entry : entries) {
      List<Field> columns = entry.structure(2, 3);
      long wh = columns.get(1).doubleLongUnsigned();
      String row = "%s %6s Wh".formatted(Times.seconds(columns.get(0)), wh);
      primary += wh;
      if (columns.size() == 3) {
        isTwin = true;
        secondary += columns.get(2).doubleLongUnsigned();
        row += ", secondary %6s Wh".formatted(columns.get(2).doubleLongUnsigned());
      }
      rows.line(row);
    }
    out.field(
        "Their sum",
        EnergyLayouts.wh(primary) + (isTwin ? ", secondary " + EnergyLayouts.wh(secondary) : ""));
  }

  static void selection(int selector, Value parameters, Outline out) {
    if (selector != RangeDescriptor.SELECTOR
        || !out.attempt(named -> range(new Field(parameters), named))) {
      PlainAxdr.describe(parameters, out.line("Access selector " + selector));
    }
  }

  /** GBCS 9.1.5. */
  private static void range(Field value, Outline out) {
    List<Field> range = value.structure(4);
    List<Field> column = range.get(0).structure(4);
    Field.require(column.get(3).longUnsigned() == 0 && range.get(3).array().isEmpty());
    Member clock =
        Member.attribute(
            column.get(0).longUnsigned(), column.get(1).obis(), column.get(2).integer());
    out.field("Entries from", Times.seconds(range.get(1)));
    out.field("Entries up to", Times.seconds(range.get(2)));
    out.field("By the time in", clock.address());
  }
}
