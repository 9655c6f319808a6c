package org.refmeter.zse.gsme.han;

import static org.refmeter.zse.mirror.Flags.METERING_HISTORY;
import static org.refmeter.zse.mirror.Flags.PREPAYMENT_HISTORY;
import static org.refmeter.zse.mirror.Flags.STATIC_BASIC;
import static org.refmeter.zse.mirror.Flags.STATIC_METERING;
import static org.refmeter.zse.mirror.Flags.STATIC_PREPAYMENT;
import static org.refmeter.zse.zcl.ZclType.MAP8;
import static org.refmeter.zse.zcl.ZclType.UINT24;
import static org.refmeter.zse.zcl.ZclType.UINT32;
import static org.refmeter.zse.zcl.ZclType.UINT48;
import static org.refmeter.zse.zcl.ZclType.UTC;

import org.refmeter.core.StartUp;
import org.refmeter.core.gas.GasRegion;
import org.refmeter.core.gas.history.GasLogs;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.Crc32;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.clock.TimeStatus;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.zse.server.BasicServer;
import org.refmeter.zse.server.DailyTotals;
import org.refmeter.zse.server.PrepaymentAttributes;
import org.refmeter.zse.server.Span;
import org.refmeter.zse.server.TariffView;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZclFrame;
import org.refmeter.zse.zcl.ZclNode;

/**
 * The attributes that the meter reports to its mirror: the readings of each half hour, whatever has
 * changed, and whatever a flag asks for (GBCS 10.4.2.8 and 10.4.2.10).
 */
final class AttributePushes {
  private static final int REGISTER = 0x0000;
  private static final int READ_AT = 0x0007;
  private static final int GAS_METERING = 1;
  private static final int BATTERY = 3;

  /** In place of a flag. */
  private static final int HALF_HOUR = 1 << 30;

  private static final int NO_STAMP = -1;
  private static final long NOT_SENT = -1;
  private static final int NO_FRAME = -1;
  private static final int REPORT_ATTRIBUTES = 0x0A;

  /** One frame's attributes. */
  private static final class Report {
    final Cluster cluster;
    final int flag;
    final int[] ranges;
    boolean isWatched;
    int stamp = NO_STAMP;
    boolean isDue;

    /** Of the values that the mirror is known to have. */
    long checksum = NOT_SENT;

    // The last frame, until the mirror has confirmed it.
    long sentChecksum;
    int sequence = NO_FRAME;

    /** The first and the last id of each range. */
    Report(Cluster cluster, int flag, int... ranges) {
      this.cluster = cluster;
      this.flag = flag;
      this.ranges = ranges;
    }

    /** It is also sent when it changes. The attribute that dates it is no change. */
    @StartUp
    Report watched(int stampId) {
      isWatched = true;
      stamp = stampId;
      return this;
    }
  }

  private final GasMeter meter;
  private final Report[] reports;
  private final ByteView entry = new ByteView();
  private int next;

  AttributePushes(ZclNode node, GasMeter meter, Cluster metering, Cluster prepayment) {
    this.meter = meter;
    Cluster basic = new BasicServer(node, GasLink.ENDPOINT, "GSME", BATTERY, meter.firmwareVersion);
    DailyTotals totals =
        new DailyTotals(
            meter,
            GasRegion.MIDNIGHTS,
            GasRegion.MIDNIGHT_TIMER,
            meter.tariff.registers::wh,
            meter.payment::charged);
    // spotless:off
    metering.attributes
        .constant(0x0303, MAP8, 0x80 | (5 << 3) | 3)                  // Five digits, and three more
        .constant(0x0306, MAP8, GAS_METERING)
        .number(0x0A01, UTC, meter.clock::now)                        // The bill's time
        .constant(0x0A04, MAP8, TariffView.PRICE_DIGITS << 4)         // Its decimal places
        .series(0x0C01, 2, 2, UINT24, back -> totals.in(Span.DAY, 0, back))
        .series(0x0C20, Span.DAY.kept - 2, 2, UINT24, back -> totals.in(Span.DAY, 0, back + 2))
        .series(0x0C30, Span.WEEK.kept, 2, UINT24, back -> totals.in(Span.WEEK, 0, back))
        .series(0x0C40, Span.MONTH.kept, 2, UINT32, back -> totals.in(Span.MONTH, 0, back));
    PrepaymentAttributes.addStatus(prepayment.attributes, meter);
    PrepaymentAttributes.addCosts(prepayment.attributes, meter, totals, 1);
    reports = new Report[] {
        new Report(metering, HALF_HOUR, 0x0C01, 0x0C03),              // Today, and yesterday
        new Report(prepayment, HALF_HOUR, 0x051C, 0x051E),
        new Report(metering, STATIC_METERING, 0x0014, 0x0205, 0x0700, 0x0A00).watched(0x0A01),
        new Report(prepayment, STATIC_PREPAYMENT, 0x0000, 0x0003, 0x0005, 0x0005).watched(0x0004),
        new Report(basic, STATIC_BASIC, 0x0000, 0x4000),
        new Report(metering, STATIC_METERING, 0x0206, 0x0608, 0x0A04, 0x0B15).watched(NO_STAMP),
        new Report(prepayment, STATIC_PREPAYMENT, 0x0006, 0x0503).watched(NO_STAMP),
        new Report(metering, METERING_HISTORY, 0x0C01, 0x0C5A),
        new Report(prepayment, PREPAYMENT_HISTORY, 0x051C, 0x053A),
        new Report(prepayment, PREPAYMENT_HISTORY, 0x0540, 0x055A)};
    // spotless:on
    resend();
  }

  void halfHourEnded() {
    ask(HALF_HOUR);
  }

  /** Returns true if any of these functional flags asks for a report. */
  boolean obey(long flags) {
    return ask(flags & ~HALF_HOUR);
  }

  /** For a mirror that may lack what it has been sent. */
  void resend() {
    halfHourEnded();
    for (Report report : reports) {
      report.checksum = NOT_SENT;
      report.sequence = NO_FRAME;
    }
    next = 0;
  }

  /** Sends the next report of a round. False at its end. */
  boolean push(Peer mirror) {
    while (next < reports.length) {
      Report report = reports[next++];
      if ((report.isDue || report.isWatched) && push(report, mirror)) {
        return true;
      }
    }
    next = 0;
    return false;
  }

  /** Takes a Default Response. A change is sent in each round until one has come for it. */
  void answered(ZclFrame frame) {
    for (Report report : reports) {
      if (frame.cluster == report.cluster.id
          && frame.sender.sequence == report.sequence
          && !frame.payload.isEmpty()
          && frame.payload.u8(0) == REPORT_ATTRIBUTES) {
        report.checksum = report.sentChecksum;
        report.sequence = NO_FRAME;
      }
    }
  }

  private boolean ask(long flags) {
    boolean any = false;
    for (Report report : reports) {
      report.isDue |= (flags & report.flag) != 0;
      any |= (flags & report.flag) != 0;
    }
    return any;
  }

  private boolean push(Report report, Peer mirror) {
    LeWriter out =
        report.isWatched
            ? report.cluster.beginAcknowledgedReport(mirror)
            : report.cluster.beginReport(mirror);
    int start = out.position();
    if (report == reports[0]) {
      writeRegister(out);
    }
    for (int i = 0; i < report.ranges.length; i += 2) {
      report.cluster.attributes.write(report.ranges[i], report.ranges[i + 1], out);
    }
    long checksum = Crc32.of(out.written().array(), start, out.position() - start);
    if (!report.isDue && checksum == report.checksum) {
      return false;
    }
    report.isDue = false;
    report.checksum = NOT_SENT;
    report.sentChecksum = checksum;
    report.sequence = out.written().u8(1);
    if (report.stamp != NO_STAMP) {
      report.cluster.attributes.write(report.stamp, report.stamp, out);
    }
    report.cluster.send(out);
    return true;
  }

  /**
   * As it was on the half hour, so that the proxy's profile is the meter's however late this is.
   * After a cut there may be no such reading, until the next.
   */
  private void writeRegister(LeWriter out) {
    Ring profile = meter.logs.profile;
    long halfHour = meter.clock.now() / GasLogs.HALF_HOUR * GasLogs.HALF_HOUR;
    boolean isLogged = profile.read(profile.end() - 1, entry) && entry.u32(0) == halfHour;
    if (isLogged || (profile.size() == 0 && meter.clock.status() != TimeStatus.INVALID)) {
      out.u16(READ_AT).u8(UTC).u32(halfHour);
      out.u16(REGISTER).u8(UINT48).number(6, meter.logs.litresAtLastHalfHour());
    }
  }
}
