package org.refmeter.bench.zcl.gas;

import static org.refmeter.bench.zcl.gas.Common.EARLIEST;
import static org.refmeter.bench.zcl.gas.Common.TAKES_EFFECT;
import static org.refmeter.zse.zcl.ClusterId.CALENDAR;
import static org.refmeter.zse.zcl.ClusterId.METERING;
import static org.refmeter.zse.zcl.ClusterId.PREPAYMENT;
import static org.refmeter.zse.zcl.ClusterId.PRICE;

import java.util.Optional;
import org.refmeter.bench.value.Item;
import org.refmeter.bench.zcl.Command;
import org.refmeter.bench.zcl.Draft;
import org.refmeter.bench.zcl.Frame;
import org.refmeter.bench.zcl.Table;

/** Every command and attribute that a GBZ template has. */
public final class GasValues {
  public static final Table TABLE = new Table();

  static {
    PriceValues.addTo(TABLE.cluster(PRICE));
    MeteringValues.addTo(TABLE.cluster(METERING));
    PrepaymentValues.addTo(TABLE.cluster(PREPAYMENT));
    CalendarValues.addTo(TABLE.cluster(CALENDAR));
    DetailValues.addTo(TABLE);
    EventValues.addTo(TABLE);
  }

  private GasValues() {}

  static Draft draft(String command) {
    return new Draft(TABLE.named(command));
  }

  /** What the From Date Time of an extended header means to its command (GBCS 7.2.10). */
  public static Item<Long> fromTime(Frame frame) {
    return frame.command().filter(GasValues::isDatedByHeader).isPresent()
        ? TAKES_EFFECT.item()
        : EARLIEST.item();
  }

  /**
   * The command with this id that can wait for its time. At most one side has such a command, and
   * the DCC's reference alerts do not always give the right side.
   */
  public static Optional<Command> futureDated(int cluster, int id) {
    return TABLE
        .commands(cluster, id)
        .filter(command -> command.parts().contains(TAKES_EFFECT) || isDatedByHeader(command))
        .findFirst();
  }

  /** GBCS 10.4.2.11. */
  private static boolean isDatedByHeader(Command command) {
    return command.cluster() == PREPAYMENT && command.id() == PrepaymentValues.SET_LOW_CREDIT;
  }
}
