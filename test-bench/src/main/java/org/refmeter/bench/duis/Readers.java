package org.refmeter.bench.duis;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.refmeter.bench.headend.SecurityOptions;
import org.refmeter.bench.text.Variant;
import org.refmeter.bench.value.Range;
import org.refmeter.core.platform.bytes.ByteView;

/** What the body of each service request variant holds. */
final class Readers {

  private static final Map<String, Reader> ROWS = new HashMap<>();

  private static final Reader EMPTY = (request, order) -> {};
  private static final Reader DATED =
      (request, order) -> request.optional("ExecutionDateTime").ifPresent(order::executeAt);
  private static final Reader LOG = DATED.then(Times::logPeriod);
  private static final Reader SECRET_LOG =
      LOG.then(
          (request, order) ->
              order.readersCertificate =
                  request.optional("KAPublicSecurityCredentials").map(Credentials::certificate));

  static {
    // spotless:off
    row(EMPTY, "1.7", "2.5", "3.5", "4.11.1", "4.11.2", "4.16", "6.2.1", "6.2.2", "6.2.3", "6.2.4", "6.2.5", "6.2.7",
        "6.2.8", "6.2.9", "6.2.10", "6.29", "6.30", "6.31", "7.1", "7.2", "7.3", "7.4", "14.1");
    row(DATED, "4.1.1", "4.1.2", "4.1.3", "4.1.4", "4.2", "4.3", "4.12.1", "4.12.2", "4.13", "4.15", "4.18", "6.4.2",
        "6.27", "7.7", "7.14", "7.15", "11.2");
    row(LOG, "4.4.4", "4.4.5", "4.6.2", "4.8.2", "4.8.3", "7.11");
    row(SECRET_LOG, "4.4.2", "4.4.3", "4.6.1", "4.8.1", "4.10", "4.14", "4.17");
    row(Times::logPeriod, "6.32");

    row(DATED.then(Tariffs::primary), "1.1.1");
    row(DATED.then(Tariffs::secondary), "1.1.2");
    row(DATED.then(Tariffs::primaryPrices), "1.2.1");
    row(DATED.then(Tariffs::secondaryPrices), "1.2.2");
    row(Payments::balance, "1.5");
    row(DATED.then(Payments::mode), "1.6");
    row(DATED.then(Payments::configuration), "2.1");
    row(Payments::topUp, "2.2");
    row(Payments::debt, "2.3");

    row(DATED.then((request, order) -> order.set("--text", Settings.ascii(request.child("SupplierMessage"), 116))), "3.1");
    row(DATED.then((request, order) -> order.instant("--time", Times.instant(request.child("RestrictionDateTime")))), "3.2");
    row(Events::clearLog, "3.3");
    row(DATED.then(Settings::supplier), "3.4");

    row(DATED.then(Settings::loadLimit), "6.4.1");
    row(DATED.then(Settings::voltage), "6.5");
    row(Settings::gasConversion, "6.6");
    row(Settings::gasFlow, "6.7");
    row(Settings::billingCalendar, "6.8");
    row(Settings::clock, "6.11", "8.1.1");
    row(DATED.then(Settings::powerThresholds), "6.12");
    row(EMPTY.then(Times::logPeriod).then(Events::readLog), "6.13");
    row(Controllers::labels, "6.14.1");
    row(DATED.then(Schedules::switches), "6.14.2");
    row(DATED.then(Schedules::controllers), "6.14.3");
    row(DATED.then(Credentials::byKnownParty), "6.15.1");
    row((request, order) -> order.set(SecurityOptions.DEVICE_CERTIFICATE,
        ByteView.of(Credentials.certificate(request.child("DeviceCertificate")))), "6.15.2");
    row(Credentials::key, "6.17", "6.24.2");
    row(DATED.then(Settings::demandHours), "6.18.1");
    row(DATED.then(Settings::demandReset), "6.18.2");
    row(DATED.then(Settings::importPoint), "6.20.1");
    row(DATED.then((request, order) -> order.set("--mpan", Settings.mpan(request.child("ExportMPAN")))), "6.20.2");
    row(DATED.then(Credentials::handover), "6.21");
    row(Events::behaviour, "6.22");
    row(DATED.then(Credentials::changeOfSupplier), "6.23");
    row(Credentials::details, "6.24.1");
    row((request, order) -> order.flag("--cut-supply", Settings.locks(request.child("SupplyTamperState"))), "6.25");
    row((request, order) -> order.set("--every", request.child("DailyTariffBlockCounterMatrixReset").bool() ? "day" : "never"), "6.26");

    row(SubGhz::configuration, "6.28");

    row(Controllers.switchTo("7.5", "ActivateALCSHCALCS"), "7.5");
    row(Controllers.switchTo("7.6", "DeactivateALCSHCALCS"), "7.6");
    row(Controllers.switchTo("7.8", "ResetALCSHCALCS"), "7.8");
    row(DATED.then(Controllers.boost("AddToBoostButton", true)), "7.9");
    row(DATED.then(Controllers.boost("RemoveFromBoostButton", false)), "7.10");
    row((request, order) -> order.number("--offset-limit", request.child("RandomisedOffsetLimit"), new Range(0, 1799)), "7.12");
    row(Controllers::level, "7.13", "7.16");

    row(Credentials::optOut, "8.5");
    row(Devices::criticalJoin, "8.7.1");
    row(Devices::join, "8.7.2");
    row(Devices::otherDevice, "8.8.1");
    row(Devices::unjoin, "8.8.2");
    row(DATED.then(Devices::readLog), "8.9");
    row(DATED.then(Devices::hubLog), "8.11");
    row(Devices::restoreHub, "8.12.1");
    row(Devices::restoreProxy, "8.12.2");

    row(Settings::customerNumber, "9.1");
    row(DATED.then((request, order) ->
        order.set("--image", request.child("FirmwareHash").token("\\p{XDigit}{64}", "32 bytes in hex"))), "11.3");
    // spotless:on
  }

  private Readers() {}

  /** For a variant that goes to a device. */
  static Reader of(Variant variant) {
    return Objects.requireNonNull(ROWS.get(variant.number()), variant.number());
  }

  private static void row(Reader reader, String... variants) {
    Stream.of(variants).forEach(variant -> ROWS.put(variant, reader));
  }
}
