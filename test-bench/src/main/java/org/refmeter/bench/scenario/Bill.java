package org.refmeter.bench.scenario;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.core.platform.time.Dates;

/**
 * One fuel's bill. Energy is kept in megajoules, in which a volume of gas is exact, so nothing is
 * rounded until the end.
 */
final class Bill {
  static final BigDecimal MEGAJOULES_IN_A_KWH = new BigDecimal("3.6");

  private static final String ROW = "%-24s %14s %14s %12s";

  private final boolean pounds;
  private final String readings;
  private final List<String> rows = new ArrayList<>();
  private BigDecimal megajoules = BigDecimal.ZERO;

  /** In pounds or euros, times the megajoules in a kWh. */
  private BigDecimal total = BigDecimal.ZERO;

  /** The readings are a sentence for its foot. */
  Bill(boolean pounds, String readings) {
    this.pounds = pounds;
    this.readings = readings;
  }

  static String nameOf(List<String> names, String kind, int index) {
    return index < names.size() ? names.get(index) : kind + " " + (index + 1);
  }

  void addHeading(long start, long end, String more) {
    rows.add("From " + Utc.toInstant(start) + " to " + Utc.toInstant(end) + more);
  }

  void addEnergy(String name, BigDecimal energy, BigDecimal perKwh) {
    add(UserError.printable(name), kwh(energy), small(perKwh) + "/kWh", perKwh.multiply(energy));
    megajoules = megajoules.add(energy);
  }

  /** Each midnight charges for the day that it ends. */
  void addStandingCharge(long start, long end, BigDecimal daily) {
    int days = Dates.dayOf(end) - Dates.dayOf(start);
    add(
        "standing charge",
        days + " days",
        small(daily) + "/day",
        daily.multiply(BigDecimal.valueOf(days)).multiply(MEGAJOULES_IN_A_KWH));
  }

  boolean isInPounds() {
    return pounds;
  }

  List<String> table() {
    List<String> lines = new ArrayList<>(rows);
    lines.addAll(
        List.of(String.format(ROW, "total", kwh(megajoules), "", money(total)), "", readings));
    return lines;
  }

  /** The sum of the two totals as they are printed. */
  String totalWith(Bill other) {
    return String.format(
        ROW,
        "both fuels",
        "",
        "",
        money(rounded(total).add(rounded(other.total)).multiply(MEGAJOULES_IN_A_KWH)));
  }

  /** The meter carries what is less than a millipenny, and has not charged it yet. */
  long totalMillipence() {
    return total.movePointRight(5).divide(MEGAJOULES_IN_A_KWH, 0, RoundingMode.FLOOR).longValue();
  }

  private void add(String name, String quantity, String price, BigDecimal cost) {
    rows.add(String.format(ROW, name, quantity, price, money(cost)));
    total = total.add(cost);
  }

  private static String kwh(BigDecimal energy) {
    return energy.divide(MEGAJOULES_IN_A_KWH, 3, RoundingMode.HALF_UP).toPlainString() + " kWh";
  }

  private String small(BigDecimal price) {
    return price.movePointRight(2).stripTrailingZeros().toPlainString() + (pounds ? "p" : "c");
  }

  private String money(BigDecimal cost) {
    return (cost.signum() < 0 ? "-" : "") + (pounds ? "£" : "€") + rounded(cost).abs();
  }

  private static BigDecimal rounded(BigDecimal cost) {
    return cost.divide(MEGAJOULES_IN_A_KWH, 2, RoundingMode.HALF_UP);
  }
}
