package org.refmeter.bench.duis;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.refmeter.bench.value.Range;
import org.refmeter.bench.xml.XmlElement;

/** How a dual-band hub chooses its sub-GHz channel: request 6.28. */
final class SubGhz {

  private SubGhz() {}

  static void configuration(XmlElement request, Order order) {
    order.list("--page-28", channels(request.child("LowerBandSubGHzChannels0To26"), 0, 26));
    order.list("--page-29", channels(request.child("LowerBandSubGHzChannels27To34"), 27, 34));
    order.list("--page-30", channels(request.child("LowerBandSubGHzChannels35To61"), 35, 61));
    order.list("--page-31", channels(request.child("UpperBandSubGHzChannels0To26"), 0, 26));
    // spotless:off
    int limited = (int) request.child("NormalLimitedDutyCycleThreshold").decimal(1, 5, 20);
    order.set("--limited-at", BigDecimal.valueOf(limited, 1).toPlainString());
    // GBCS 10.6.2.3 wants the second above the first.
    order.decimal("--critical-at", request.child("LimitedCriticalDutyCycleThreshold"), 1, new Range(Math.max(16, limited + 1), 24));
    order.number("--changes-a-week", request.child("MaximumSubGHzChannelChangesPerWeek"), new Range(1, 7));
    order.number("--gas-curfew", request.child("GSMECurfew"), new Range(2, 0xFFFF));
    order.number("--quieter-by", request.child("ChannelQuieterThreshold"), new Range(1, 0xFF));
    order.number("--noisier-by", request.child("ChannelNoisierThreshold"), new Range(0, 20));
    order.decimal("--poor-share", request.child("NonGSMEPoorCommsPercentageThreshold"), 2, new Range(100, 10_000));
    order.number("--poor-periods", request.child("NonGSMEPoorCommsMeasurementPeriods"), new Range(50, 150));
    order.number("--noise-minutes", request.child("LocalCHNoiseMeasurementPeriod"), new Range(61, 0xFFFF));
    order.decimal("--failure-share", request.child("LocalCHFailurePercentage"), 2, new Range(100, 10_000));
    order.decimal("--retry-share", request.child("LocalCHRetryPercentage"), 2, new Range(100, 10_000));
    // spotless:on
  }

  /** DUIS numbers the lower band's channels from end to end, and ZigBee those of each page. */
  private static List<String> channels(XmlElement page, int first, int last) {
    List<String> channels = new ArrayList<>();
    for (int channel = first; channel <= last; channel++) {
      if (page.has("Channel" + channel)) {
        channels.add(String.valueOf(channel - first));
      }
    }
    if (page.name().startsWith("Lower") && channels.size() < 2) {
      page.requireAllRead();
      throw page.error("must have at least two channels");
    }
    return channels;
  }
}
