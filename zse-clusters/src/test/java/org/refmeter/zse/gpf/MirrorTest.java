package org.refmeter.zse.gpf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.zse.gpf.BareProxy.DAY;
import static org.refmeter.zse.gpf.BareProxy.HALF_HOUR;
import static org.refmeter.zse.gpf.BareProxy.METER;
import static org.refmeter.zse.gpf.BareProxy.MIDNIGHT;
import static org.refmeter.zse.gpf.BareProxy.le;
import static org.refmeter.zse.zcl.ClusterId.BASIC;
import static org.refmeter.zse.zcl.ClusterId.EVENTS;
import static org.refmeter.zse.zcl.ClusterId.METERING;
import static org.refmeter.zse.zcl.ClusterId.PREPAYMENT;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.refmeter.core.gas.history.GasSnapshot;
import org.refmeter.core.hub.log.HanDeviceType;
import org.refmeter.core.hub.proxy.MirroredValues;
import org.refmeter.core.platform.store.Ring;

/** GBCS 10.2.2.2 and 10.4.2, with a meter that is not ours. */
class MirrorTest {
  private static final int STATIC_DATA = 0x7000;
  private static final int SNAPSHOT = 1 << 22;
  private static final int SAMPLES = 1 << 23;

  private final BareProxy proxy = new BareProxy();

  @BeforeEach
  void askForTheMirror() {
    assertThat(proxy.report(METERING, "FEFF3001")).containsExactly("0B0A7E");
    assertThat(proxy.take(METER, METERING, 2, "190101")).containsExactly("010300");
    assertThat(proxy.take(METER, METERING, 3, "090208 01000000 080700 01 02"))
        .containsExactly("0B0800");
  }

  @Test
  void thereIsOneMirrorAndItOutlastsACut() {
    assertThat(proxy.take(METER, BASIC, 2, "1001001100")).containsExactly("011100003001");
    assertThat(proxy.push(METERING, "08 01000000 080700 01 01"))
        .as("scheme A")
        .containsExactly("0B0885");
    proxy.admit(0x33, HanDeviceType.GSME);
    proxy.cut();
    assertThat(proxy.take(0x33, METERING, 2, "190101")).containsExactly("01FFFF");
    assertThat(proxy.take(0x33, METERING, 3, "18010A FEFF3001")).containsExactly("0B0A7E");
    assertThat(proxy.flags(0) & STATIC_DATA).isEqualTo(STATIC_DATA);

    proxy.hub.devices.remove(proxy.hub.devices.slotOf(METER));
    assertThat(proxy.take(0x33, METERING, 2, "190101")).containsExactly("010300");
  }

  @Test
  void aFlagFallsOnlyWhenTheMeterHasSeenItAndPushedWhatItStandsFor() {
    proxy.report(METERING, "00033001");
    assertThat(proxy.flags(0) & STATIC_DATA).isEqualTo(STATIC_DATA);
    proxy.report(BASIC, "0400420141");
    proxy.report(METERING, "00033001");
    proxy.report(PREPAYMENT, "01002B01000000");
    assertThat(proxy.flags(0) & STATIC_DATA).isEqualTo(0x4000);
    assertThat(proxy.take(METER, METERING, 3, "1801000300"))
        .as("read, not told")
        .containsExactly("010300001BC0020000");
  }

  @Test
  void theProfileIsTheDifferencesAndAGapIsFilledFromTheMetersSamples() {
    long first = MIDNIGHT - 3 * HALF_HOUR;
    assertThat(proxy.wake(first, 1000, "") & SAMPLES).isNotZero();
    proxy.push(METERING, "0B 02 0000" + le(4, SAMPLES));
    proxy.answer(METERING, 8, "0B088B");
    assertThat(proxy.wake(first + HALF_HOUR, 1007, "") & SAMPLES).isZero();

    proxy.hub.store.commit();
    proxy.cut();
    assertThat(proxy.wake(MIDNIGHT + 2 * HALF_HOUR, 1100, "") & SAMPLES).isNotZero();
    assertThat(proxy.push(METERING, "0B 02 0000" + le(4, SAMPLES)))
        .containsExactly("080000" + le(4, MIDNIGHT - HALF_HOUR) + "003000");
    assertThat(
            proxy.answer(
                METERING,
                8,
                "07 0000" + le(4, MIDNIGHT - HALF_HOUR) + "00 0807 0300 0A0000 140000 FFFFFF"))
        .containsExactly("080000" + le(4, MIDNIGHT + 2 * HALF_HOUR) + "003000");
    assertThat(
            proxy.answer(
                METERING, 8, "07 0000" + le(4, MIDNIGHT + 2 * HALF_HOUR) + "00 0807 0100 3F0000"))
        .isEmpty();
    assertThat(proxy.wake(MIDNIGHT + 3 * HALF_HOUR, 1105, "") & SAMPLES).isZero();

    assertThat(BareProxy.entriesOf(proxy.hub.proxy.logs.profile))
        .containsExactly("-3600:7", "-1800:10", "0:20", "3600:63", "5400:5");
    assertThat(BareProxy.entriesOf(proxy.hub.proxy.logs.dailyConsumption)).containsExactly("0:37");
  }

  @Test
  void aSnapshotThatIsPushedAfterAGapWaitsForThoseBeforeIt() {
    proxy.wake(MIDNIGHT, 0, "");
    fetchNoSnapshots();
    proxy.push(METERING, daily(1, 1));
    assertThat(proxy.flags(0) & SNAPSHOT).isZero();

    proxy.at(MIDNIGHT + 2 * DAY);
    proxy.push(METERING, daily(3, 1));
    assertThat(proxy.flags(0) & SNAPSHOT).isNotZero();
    assertThat(proxy.push(METERING, "0B 02 0000" + le(4, SNAPSHOT)))
        .containsExactly("06" + le(4, MIDNIGHT) + "FFFFFFFF0001000000");
    for (int id = 1; id <= 3; id++) {
      assertThat(proxy.answer(METERING, 6, daily(id, 3)))
          .singleElement()
          .asString()
          .endsWith(id < 3 ? "0" + id + "01000000" : "0002000000");
    }
    assertThat(BareProxy.entriesOf(proxy.hub.proxy.logs.registers.daily))
        .containsExactly("0:1", "86400:2", "172800:3");
  }

  @Test
  void aSnapshotMayComeInPartsButNotCutShortOrTooLong() {
    proxy.wake(MIDNIGHT, 0, "");
    fetchNoSnapshots();
    String head = "06 07000000" + le(4, MIDNIGHT) + "01 %02X 02 01000000 06";
    proxy.push(METERING, head.formatted(0) + le(6, 900) + "01" + le(6, 500));
    assertThat(proxy.push(METERING, head.formatted(1) + "14")).containsExactly("0B0685");
    assertThat(proxy.push(METERING, head.formatted(0) + "00".repeat(129)))
        .containsExactly("0B0685");
    proxy.push(METERING, head.formatted(0) + le(6, 900) + "01" + le(6, 500));
    assertThat(proxy.push(METERING, head.formatted(1) + "11" + le(6, 400))).isEmpty();

    Ring log = proxy.hub.proxy.logs.registers.daily;
    GasSnapshot kept = new GasSnapshot();
    assertThat(log.size()).isOne();
    log.read(log.first(), kept.row);
    assertThat(
            List.of(
                kept.litres(), kept.litresAtRate(0), kept.litresAtRate(1), kept.litresInBlock(0)))
        .containsExactly(900L, 500L, 0L, 400L);
  }

  /** GBCS 10.4.2.1 and 10.4.2.2: the meter need not report what its daily snapshots hold. */
  @Test
  void aDailySnapshotGivesTheAttributesUntilTheNextWake() {
    proxy.wake(MIDNIGHT - HALF_HOUR, 880, "");
    proxy.push(METERING, "0B 02 0000" + le(4, SAMPLES));
    proxy.answer(METERING, 8, "0B088B");
    fetchNoSnapshots();
    proxy.push(METERING, "0B 02 0300 40000000");
    for (int log = 0; log < 3; log++) {
      proxy.answer(PREPAYMENT, 7, "0B078B");
    }
    proxy.at(MIDNIGHT + 5);
    String head = "07000000" + le(4, MIDNIGHT) + "01 00 01 01000000";
    proxy.push(
        METERING,
        "06"
            + head
            + "06"
            + le(6, 900)
            + "02"
            + le(6, 500)
            + le(6, 400)
            + "12"
            + le(6, 7)
            + le(6, 8));
    proxy.push(
        PREPAYMENT, "01" + head + "00 01000000 02000000 03000000 04000000 05000000 FAFFFFFF");

    MirroredValues values = proxy.hub.proxy.mirrored;
    assertThat(
            Stream.of(0x0000, 0x0100, 0x0102, 0x0700, 0x0701).map(id -> values.get(METERING, id)))
        .containsExactly(900L, 500L, 400L, 7L, 8L);
    assertThat(
            Stream.of(0x0005, 0x0211, 0x0221, 0x0231, 0x0002, 0x0001)
                .map(id -> values.get(PREPAYMENT, id)))
        .containsExactly(1L, 2L, 3L, 4L, 5L, -6L);
    assertThat(BareProxy.entriesOf(proxy.hub.proxy.logs.profile)).containsExactly("0:20");

    proxy.wake(MIDNIGHT + HALF_HOUR, 950, "");
    proxy.push(METERING, daily(1, 1));
    assertThat(values.get(METERING, 0)).isEqualTo(950);
  }

  @Test
  void topUpsAreReplacedAndDebtPaymentsAndEventsAreAddedOnce() {
    proxy.push(PREPAYMENT, "05 00 01 00" + le(4, 500) + le(4, MIDNIGHT));
    proxy.push(PREPAYMENT, "05 00 02 023132" + le(4, 700) + le(4, MIDNIGHT + 9));
    proxy.push(PREPAYMENT, "05 01 02 00" + le(4, 500) + le(4, MIDNIGHT));
    pushDebtPaymentsAndEvents(0, 9, 9);
    proxy.cut();
    pushDebtPaymentsAndEvents(9, 9, 12);

    assertThat(BareProxy.entriesOf(proxy.hub.proxy.logs.topUps)).containsExactly("0:500", "9:700");
    assertThat(BareProxy.entriesOf(proxy.hub.proxy.logs.debtPayments))
        .containsExactly("0:70", "9:70", "12:70");
    assertThat(proxy.flags(3) & (1 << 9)).as("whether there were two at once").isNotZero();
    assertThat(proxy.hub.proxy.logs.meterSecurityEvents.size()).isEqualTo(4);
  }

  private void pushDebtPaymentsAndEvents(int... seconds) {
    for (int second : seconds) {
      proxy.push(PREPAYMENT, "06 00 01" + le(4, MIDNIGHT + second) + le(4, 70) + "02 FFFFFFFF");
      proxy.push(EVENTS, "00 04 3D8F" + le(4, MIDNIGHT + second) + "00 00");
    }
  }

  private void fetchNoSnapshots() {
    proxy.push(METERING, "0B 02 0000" + le(4, SNAPSHOT));
    for (int log = 0; log < 3; log++) {
      proxy.answer(METERING, 6, "0B068B");
    }
  }

  private static String daily(int id, int found) {
    return "06"
        + le(4, id)
        + le(4, MIDNIGHT + (id - 1L) * DAY)
        + le(1, found)
        + "00 01 01000000 06"
        + le(6, 900)
        + "00 10";
  }
}
