package org.refmeter.bench.duis;

import static org.refmeter.bench.duis.Order.UNSIGNED_INT;

import java.security.SecureRandom;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.refmeter.bench.dlms.esme.EsmeInputs;
import org.refmeter.bench.value.Range;
import org.refmeter.bench.xml.XmlElement;
import org.refmeter.bench.zcl.gas.GasInputs;
import org.refmeter.board.host.Utc;
import org.refmeter.core.platform.time.Dates;

/** A meter's details and its configuration: most of requests 3 and 6. */
final class Settings {

  /** A year that starts on a Monday, so that a date in it gives any weekday or day of a month. */
  private static final LocalDate FIRST_MONDAY = LocalDate.of(2001, 1, 1);

  private static final String[] PERIODS = {
    "Daily", "Weekly", "Monthly", "Quarterly", "SixMonthly", "Yearly"
  };
  private static final List<String> EVERY =
      List.of("day", "week", "month", "quarter", "half-year", "year");
  private static final int PERIODS_IN_GBCS_1 = 3;
  private static final int LAST_BILLING_DAY = 28;
  private static final int PHASES = 3;

  private Settings() {}

  static String ascii(XmlElement element, int longest) {
    return element.text(
        "[ -~]{1," + longest + "}", "from 1 to " + longest + " printable ASCII characters");
  }

  static void supplier(XmlElement request, Order order) {
    order.set("--name", ascii(request.child("SupplierName"), 15));
    order.set(
        "--telephone",
        request
            .child("SupplierTelephoneNumber")
            .text("[0-9 ]{1,18}", "from 1 to 18 digits and spaces"));
  }

  static void importPoint(XmlElement request, Order order) {
    XmlElement point = request.child("ImportMPANs", "ImportMPRN");
    if (point.is("ImportMPRN")) {
      order.only(point, "GCS41");
      order.set("--mprn", ascii(point, 10));
    } else {
      order.only(point, "ECS39a");
      String first = mpan(point.child("ImportMPAN"));
      order.set(
          "--mpan",
          first
              + point.optional("SecondaryImportMPAN").map(second -> "," + mpan(second)).orElse(""));
    }
  }

  static String mpan(XmlElement element) {
    return element.token("[0-9]{13}", "13 digits");
  }

  /** The DCC makes the number up. */
  static void customerNumber(XmlElement request, Order order) {
    if (!order.isGiven(Inventory.NUMBER)) {
      String number = String.format(Locale.ROOT, "%04d", new SecureRandom().nextInt(10_000));
      order.set("--number", number);
      order.notes.add("the customer identification number is " + number + "; --number chooses one");
    }
  }

  static void clock(XmlElement request, Order order) {
    order.instant("--time", Times.instant(request.child("CurrentDateTime")));
    order.number(
        "--tolerance", request.child("TolerancePeriod"), new Range(0, Dates.SECONDS_PER_DAY));
  }

  static void loadLimit(XmlElement request, Order order) {
    order.number("--limit-period", request.child("LoadLimitPeriod"), UNSIGNED_INT);
    order.number("--power-limit", request.child("LoadLimitPowerThreshold"), UNSIGNED_INT);
    order.number("--restore-after", request.child("LoadLimitRestorationPeriod"), UNSIGNED_INT);
    order.flag(
        "--cut-supply", request.child("LoadLimitSupplyState").choice("Disable", "Unchanged") == 0);
  }

  static void powerThresholds(XmlElement request, Order order) {
    order.number("--medium-power", request.child("LowMediumPowerThreshold"), UNSIGNED_INT);
    order.number("--high-power", request.child("MediumHighPowerThreshold"), UNSIGNED_INT);
  }

  static void voltage(XmlElement request, Order order) {
    XmlElement limits = request.child("RMSVoltageSettings");
    order.set("--extreme-over", limit(limits, "RMSExtremeOverVoltage"));
    order.set("--extreme-under", limit(limits, "RMSExtremeUnderVoltage"));
    order.set("--sag", limit(limits, "RMSVoltageSag"));
    order.set("--swell", limit(limits, "RMSVoltageSwell"));

    Map<Integer, XmlElement> phases = new TreeMap<>();
    request.optional("SinglePhaseVoltageSettings").ifPresent(only -> phases.put(1, only));
    boolean isSingle = !phases.isEmpty();
    for (XmlElement phase :
        isSingle
            ? List.<XmlElement>of()
            : request.children("PolyPhaseVoltageSettings", PHASES, PHASES)) {
      XmlElement number = phase.child("Phase");
      if (phases.put(number.small(1, PHASES), phase.child("PhaseVoltageSettings")) != null) {
        throw number.error("is the same as an earlier one");
      }
    }
    order.list("--average-over", ofEach(phases, "AverageRMSOverVoltageThreshold"));
    order.list("--average-under", ofEach(phases, "AverageRMSUnderVoltageThreshold"));
    order.list("--average-period", ofEach(phases, "AverageRMSVoltageMeasurementPeriod"));

    if (request.has("RMSVoltageCountersNotReset")) {
      order.only(request, isSingle ? "ECS29c" : "ECS29d");
    } else {
      order.only(request, isSingle ? "ECS29a" : "ECS29b");
    }
  }

  static void demandHours(XmlElement request, Order order) {
    XmlElement hours = request.child("MaximumDemandTimePeriodSchedule");
    order.set(
        EsmeInputs.DEMAND_HOURS,
        new EsmeInputs.Hours(
            Times.secondOfDay(hours.child("StartTime")),
            Times.secondOfDay(hours.child("EndTime"))));
  }

  static void demandReset(XmlElement request, Order order) {
    List<String> values = new ArrayList<>();
    request.optional("MaxDemandActivePowerImportValue").ifPresent(unused -> values.add("import"));
    request.optional("MaxDemandActivePowerExportValue").ifPresent(unused -> values.add("export"));
    request
        .optional("MaxDemandConfigTimeActivePowerImportValue")
        .ifPresent(unused -> values.add("hours"));
    if (values.isEmpty()) {
      request.requireAllRead();
      throw request.error("names no value to reset");
    }
    order.list("--reset", values);
  }

  static void billingCalendar(XmlElement request, Order order) {
    XmlElement calendar = request.child("ElectricityBillingCalendar", "GasBillingCalendar");
    XmlElement period;
    int place;
    if (calendar.is("GasBillingCalendar")) {
      order.only(calendar, "GCS25", "GCS25a");
      order.instant("--time", Times.instant(calendar.child("BillingPeriodStart")));
      period = calendar.child("Periodicity");
      place = period.choice(PERIODS);
    } else {
      order.only(calendar, "ECS30", "ECS30a");
      int second = Times.secondOfDay(calendar.child("BillingTime"));
      period = calendar.child(PERIODS);
      place = List.of(PERIODS).indexOf(period.name());
      order.instant(
          "--time", Utc.of(firstBill(period).atStartOfDay().toInstant(ZoneOffset.UTC)) + second);
    }
    if (place >= PERIODS_IN_GBCS_1) {
      order.only(period, "ECS30a", "GCS25a");
    }
    order.set("--every", EVERY.get(place));
  }

  static void gasConversion(XmlElement request, Order order) {
    order.set(
        GasInputs.CALORIFIC_VALUE,
        request.child("CalorificValue").decimal(1, 0, UNSIGNED_INT.max()));
    order.set(
        GasInputs.CONVERSION_FACTOR,
        request.child("ConversionFactor").decimal(5, 0, UNSIGNED_INT.max()));
  }

  static void gasFlow(XmlElement request, Order order) {
    XmlElement rate = request.child("UncontrolledGasFlowRate", "UncontrolledGasFlowRateDecimal");
    boolean isWhole = rate.is("UncontrolledGasFlowRate");
    order.only(rate, isWhole ? "GCS24" : "GCS24a");
    order.decimal("--flow-limit", rate, isWhole ? 0 : 4, new Range(0, 0xFFFF));
    order.set(GasInputs.LOCK_ON_POWER_LOSS, locks(request.child("SupplyDepletionState")));
    order.set(GasInputs.LOCK_ON_TAMPER, locks(request.child("SupplyTamperState")));
    order.set(GasInputs.SETTLING, request.child("StabilisationPeriod").number(1, 0xFF));
    order.set(GasInputs.MEASURING, request.child("MeasurementPeriod").number(1, 0xFFFF));
  }

  static boolean locks(XmlElement state) {
    return state.choice("Locked", "Unchanged") == 0;
  }

  private static LocalDate firstBill(XmlElement period) {
    return switch (period.name()) {
      case "Daily" -> FIRST_MONDAY;
      case "Weekly" -> FIRST_MONDAY.withDayOfMonth(period.small(1, 7));
      case "Monthly" -> FIRST_MONDAY.withDayOfMonth(period.small(1, LAST_BILLING_DAY));
      default ->
          FIRST_MONDAY
              .withDayOfMonth(period.child("DayOfMonth").small(1, LAST_BILLING_DAY))
              .withMonth(period.child("BillingPeriodStartMonth").small(1, 12));
    };
  }

  /** As VOLTS/SECONDS. */
  private static String limit(XmlElement limits, String name) {
    String seconds = unsigned(limits.child(name + "MeasurementPeriod"));
    return unsigned(limits.child(name + "Threshold")) + "/" + seconds;
  }

  private static List<String> ofEach(Map<Integer, XmlElement> phases, String name) {
    return phases.values().stream().map(phase -> unsigned(phase.child(name))).toList();
  }

  private static String unsigned(XmlElement element) {
    return String.valueOf(element.number(0, UNSIGNED_INT.max()));
  }
}
