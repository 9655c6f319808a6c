package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.bench.gas.GasSupplier.NOW;
import static org.refmeter.bench.gas.GasSupplier.adjustment;
import static org.refmeter.bench.gas.GasSupplier.debt;
import static org.refmeter.bench.gas.GasSupplier.mode;
import static org.refmeter.bench.gas.GasSupplier.tariff;
import static org.refmeter.bench.gas.Gbz.at;
import static org.refmeter.bench.gas.Gbz.le;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS01a;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS03;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS04;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS05;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS17;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS33;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS40a;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS41;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.core.billing.BillingEvent;
import org.refmeter.core.gas.port.GasSensors;
import org.refmeter.core.platform.store.MemoryStorage;
import org.refmeter.core.platform.store.Ring;

/** The gas meter against a scripted hub. Time moves only as the firmware's loop asks. */
class GasHanTest {
  private static final int HALF_HOUR = 1800;
  private static final int DAY = 48 * HALF_HOUR;
  private static final String METERING_REPORT = "0702 8 18 0a";
  private static final String PREPAYMENT_REPORT = "0705 8 18 0a";
  private static final String METERING_CHANGE = "0702 8 08 0a";
  private static final String PREPAYMENT_CHANGE = "0705 8 08 0a";
  private static final String SNAPSHOT = "0702 8 09 06";
  private static final String NOTIFIED = "0702 8 19 0b";
  private static final String REQUEST_MIRROR = "0702 7 19 01";
  private static final String REQUEST_TUNNEL = "0704 9 11 00";
  private static final String TRANSFER = "0704 9 01 02";
  private static final String END_OF_REPORT = "feff3001";

  private final GasSupplier supplier = new GasSupplier();
  private final BareGasMeter meter = supplier.meter;
  private final ScriptedHub hub = meter.fitRadio();

  @Test
  void afterItsKeyItAsksForAMirrorAndATunnelAndGivesNoDataUntilTheProxyIsJoined() {
    assertThat(hub.heard)
        .containsSubsequence(
            "0800 9 11 02 " + "00".repeat(16),
            REQUEST_MIRROR + " ",
            "0702 8 09 08 " + at("2026-01-01T00:00:00Z") + "080700" + "01" + "02",
            REQUEST_TUNNEL + " 06ffff00dc05");
    hub.functional = 0x00C0_7FC0;
    hub.prepayment = 0x2C0;
    meter.burn(100, 1);
    meter.sleep(DAY - 1);
    hub.tell(0x0702, "00", "00 0000");
    meter.settle();
    assertThat(hub.heard("0702 8"))
        .allMatch(one -> one.equals("18 0a " + END_OF_REPORT) || one.startsWith("09 08"));
    assertThat(hub.heard).noneMatch(one -> one.startsWith("0705") || one.startsWith("0709"));
    assertThat(meter.takeAlerts()).endsWith(0x8F3D);

    supplier.joinProxy(hub.radio.hub);
    assertThat(hub.heard(SNAPSHOT)).hasSize(1);
    assertThat(hub.heard("0000 8 18 0a")).isNotEmpty();
    assertThat(hub.heard(METERING_CHANGE)).anyMatch(one -> one.contains("0603" + "18" + "01"));
  }

  /** 1,000 litres × 1.02264 × 40 ÷ 3.6 is 11,362.67 Wh, which at 3p a kWh is 34,088 millipence. */
  @Test
  void eachHalfHourItPushesTheRegisterAndTodaysEnergyAndCost() {
    install();
    supplier.order(GCS01a, tariff(NOW, 0, new long[] {3000, 3000, 3000, 3000}));
    meter.burn(1000, 60);
    hub.heard.clear();
    meter.sleep(HALF_HOUR - 61);
    assertThat(hub.heard).isEmpty();
    meter.sleep(1);
    assertThat(hub.heard(METERING_REPORT))
        .startsWith(
            "0700e2"
                + at("2026-01-01T00:30:00Z")
                + "000025"
                + le(6, 1000)
                + "010c22"
                + le(3, 11_362)
                + "030c22000000")
        .endsWith(END_OF_REPORT);
    assertThat(hub.heard(PREPAYMENT_REPORT))
        .containsExactly("1c0525" + le(6, 34_088) + "1e0525" + le(6, 0));

    meter.sleep(DAY - HALF_HOUR - 1);
    hub.heard.clear();
    meter.sleep(1);
    assertThat(hub.heard(METERING_REPORT).get(0))
        .endsWith("010c22000000" + "030c22" + le(3, 11_362));
    assertThat(hub.heard(SNAPSHOT))
        .singleElement()
        .asString()
        .contains(at("2026-01-02T00:00:00Z") + "010001" + "01000000" + "06" + le(6, 1000));
  }

  @Test
  void aTopUpPushesTheLogAndItsOwnDebtPaymentAndASettingIsPushedWhenItChanges() {
    install();
    supplier.order(GCS03, mode(NOW, 0x0497, -1000));
    supplier.order(GCS04, debt(1, 0, 0, 0, 0), debt(3, 0, 1, 0, 0), debt(5, 500_000, 1, 0, 0));
    assertThat(hub.heard("0705 8 09 01"))
        .singleElement()
        .asString()
        .contains("01" + "00400000" + "00");
    supplier.order(GCS05, GasSupplier.prepaymentSettings(NOW));
    supplier.order(GCS04, debt(1, 0, 0, 0, 0), debt(3, 0, 1, 0, 0), debt(5, 0, 1, 0, 1000));
    assertThat(meter.ask(supplier.topUp(1, 1))).isPresent();
    hub.heard.clear();
    meter.select("Top up", supplier.code(2, 2));

    String time = le(4, meter.now());
    assertThat(hub.heard("0705 8 09 05"))
        .containsExactly("0001" + "00" + le(4, 200_000) + time + "00" + le(4, 100_000) + time);
    assertThat(hub.heard("0705 8 09 06"))
        .containsExactly("0001" + time + le(4, 20_000) + "02ffffffff");
    assertThat(hub.heard(PREPAYMENT_CHANGE))
        .anyMatch(one -> one.contains("01002b" + le(4, 270_000)));
    assertThat(hub.heard("0709 8 09 00")).contains("03" + "6181" + time + "00" + "020005");

    supplier.order(GCS41, "0708 09 03" + GasSupplier.IDS + NOW + Gbz.text("42"));
    assertThat(hub.heard(METERING_CHANGE)).anyMatch(one -> one.contains("070341" + "023432"));
  }

  @Test
  void itObeysEachFlagOnceInAWakeAndAnswersWhatTheyStoodFor() {
    install();
    meter.sleep(HALF_HOUR + 10);
    hub.functional = 0x00C0_FFC2;
    hub.prepayment = 0x2C0;
    hub.heard.clear();
    meter.select("Fetch commands", "");
    assertThat(hub.heard(NOTIFIED))
        .containsExactly("02" + "0000" + "0080c000", "02" + "0300" + "c0020000");
    assertThat(hub.radio.keyWaits).isOne();
    assertThat(hub.heard("0000 8 18 0a")).hasSize(1);
    assertThat(hub.heard(METERING_REPORT))
        .filteredOn(one -> one.endsWith("5a0c2300000000"))
        .hasSize(1);
    assertThat(hub.heard(PREPAYMENT_REPORT))
        .filteredOn(one -> one.endsWith("5a0525" + le(6, 0)))
        .hasSize(1);

    meter.sleep(4);
    hub.tell(0x0702, "01", "08 0000" + NOW + "00 ffff");
    hub.tell(0x0705, "01", "08 ffffffff 05");
    meter.sleep(20);
    assertThat(hub.heard("0702 8 19 07"))
        .containsExactly("0000" + at("2026-01-01T00:30:00Z") + "00" + "0807" + "0100" + "000000");
    assertThat(hub.heard("0705 8 18 0b")).containsExactly("088b");
    assertThat(hub.heard("0800 9 11 02")).hasSize(1);
    assertThat(hub.heard(NOTIFIED)).hasSize(2);
    assertThat(hub.radio.isListening()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {0x10, 0x20})
  void askedToStayAwakeItDoesForAMinute(int flag) {
    hub.functional = flag;
    meter.sleep(HALF_HOUR + 30);
    meter.isRoused = false;
    assertThat(meter.ask(status())).isEmpty();
    meter.sleep(5);
    assertThat(meter.responses).hasSize(1);
    meter.sleep(30);
    assertThat(hub.radio.isListening()).isFalse();
  }

  @Test
  void commandsWaitForTheHalfHourAndAnAlertDoesNot() {
    meter.sleep(60);
    meter.isRoused = false;
    meter.ask(status());
    meter.ask(status());
    meter.sleep(HALF_HOUR - 61);
    assertThat(meter.responses).isEmpty();
    meter.sleep(1);
    assertThat(meter.responses).hasSize(2);
    assertThat(hub.heard(TRANSFER)).filteredOn("341201"::equals).hasSize(2);

    meter.sensors = GasSensors.TILT;
    meter.burn(0, 60);
    assertThat(meter.takeAlerts()).contains(0x81C3);
  }

  @Test
  void theWholeProfileCrossesTheTunnelInOneWake() {
    Ring profile = meter.state.logs.profile;
    for (int i = 0; i < 19_056; i++) {
      profile.begin().u32(meter.now() - (19_055L - i) * HALF_HOUR).u32(i);
      profile.append();
      if (i % Ring.SPARE_SLOTS == 0) {
        meter.state.store.commit();
      }
    }
    meter.ask(supplier.build(GCS17, "0702 01 08 0000" + NOW + "00 ffff"));
    int wakes = hub.radio.wakes;
    meter.sleep(60);

    Gbz.Answer samples = supplier.read(meter.responses.get(0)).get(0);
    assertThat(samples.number(9, 2)).isEqualTo(19_056);
    assertThat(samples.fields()).endsWith(le(3, 19_054) + le(3, 19_055));
    assertThat(hub.radio.wakes).isEqualTo(wakes);
  }

  @Test
  void aResponseOutlastsAFullHubABusyOneAndAForgottenTunnel() {
    hub.isFull = true;
    assertThat(meter.ask(status())).isEmpty();
    hub.isFull = false;
    hub.tunnel = 7;
    hub.tunnelStatus = 1;
    hub.heard.clear();
    meter.sleep(2 * HALF_HOUR - 1);
    assertThat(hub.heard(REQUEST_TUNNEL)).hasSize(1);
    hub.tunnelStatus = 0;
    meter.sleep(1);
    assertThat(meter.responses).hasSize(1);
  }

  /** Or the proxy, which learns a tariff from its response, would be left with the old one. */
  @Test
  void noCutPartsATariffFromItsResponse() {
    String response = TRANSFER + " 341203df0902";
    List<MemoryStorage> cuts = new ArrayList<>();
    meter.storage =
        new MemoryStorage(meter.storage) {
          @Override
          public boolean sync() {
            if (!hub.heard(TRANSFER).isEmpty() && hub.heard(response).isEmpty()) {
              cuts.add(copy());
            }
            return true;
          }
        };
    meter.powerUp();
    hub.heard.clear();
    cuts.clear();
    supplier.order(GCS01a, tariff(NOW, 77, new long[] {1, 2, 3, 4}));

    assertThat(cuts).isNotEmpty();
    for (MemoryStorage cut : cuts) {
      meter.storage = cut;
      boolean isAnswered = !meter.fitRadio().heard(response).isEmpty();
      assertThat(meter.state.tariff.price(false, 0)).isEqualTo(isAnswered ? 1 : 0);
    }
  }

  @Test
  void aSettingIsPushedAgainUntilTheMirrorHasConfirmedIt() {
    install();
    hub.confirmsReports = false;
    supplier.order(GCS41, "0708 09 03" + GasSupplier.IDS + NOW + Gbz.text("42"));
    hub.confirmsReports = true;
    hub.heard.clear();
    meter.sleep(3 * HALF_HOUR);
    assertThat(hub.heard).filteredOn(one -> one.contains("070341" + "023432")).hasSize(1);
  }

  @Test
  void lowCreditIsPublishedForTheDisplaysThoughNoLogHasIt() {
    install();
    meter.state.events.raise(BillingEvent.LOW_CREDIT);
    meter.settle();
    meter.sleep(HALF_HOUR);
    assertThat(hub.heard("0709 8 19 00"))
        .containsExactly("00" + "0d81" + at("2026-01-01T00:00:00Z") + "01" + "00");
  }

  @Test
  void withNoMirrorItStillFetchesCommandsAndItAsksAgainForOneThatIsLost() {
    install();
    hub.hasMirror = false;
    hub.mirror = 0xFFFF;
    meter.isRoused = false;
    meter.ask(status());
    meter.sleep(HALF_HOUR);
    assertThat(meter.responses).hasSize(2);

    hub.mirror = ScriptedHub.MIRROR;
    meter.sleep(HALF_HOUR);
    assertThat(hub.hasMirror).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sound", "timeless", "gone"})
  void anIdleDayHasAtMostSixtyWakes(String kindOfHub) {
    install();
    hub.knowsTime = kindOfHub.equals("sound");
    hub.isSilent = kindOfHub.equals("gone");
    for (int day = 0; day < 3; day++) {
      hub.radio.wakes = 0;
      hub.heard.clear();
      meter.sleep(DAY);
      assertThat(hub.radio.wakes).isBetween(48, 60);
    }
    assertThat(hub.heard("000a")).hasSize(hub.isSilent ? 0 : hub.knowsTime ? 1 : 48);
    assertThat(hub.radio.rejoins).isEqualTo(hub.isSilent ? 47 : 0);
  }

  @Test
  void whatAHubMissedIsPushedOnceEvenAcrossACutAndANewHubGetsItAll() {
    install();
    hub.isSilent = true;
    meter.sleep(3 * DAY + 100);
    hub.isSilent = false;
    meter.powerUp();
    meter.sleep(HALF_HOUR);
    meter.powerUp();
    assertThat(hub.heard(SNAPSHOT)).hasSize(3).doesNotHaveDuplicates();

    hub.heard.clear();
    hub.radio.hub++;
    hub.radio.onTrial = true;
    hub.radio.listener.hubReplaced();
    meter.settle();
    assertThat(hub.heard(REQUEST_MIRROR)).hasSize(1);
    assertThat(hub.heard(SNAPSHOT)).isEmpty();
    supplier.joinProxy(hub.radio.hub);
    assertThat(hub.heard(SNAPSHOT)).hasSize(3);
  }

  @Test
  void aTopUpThatWaitsIsFetchedBeforeTheValveShutsButASilentHubDelaysThatOnlyBriefly() {
    supplier.order(GCS01a, tariff(NOW, 0, new long[] {3000, 3000, 3000, 3000}));
    supplier.order(GCS40a, adjustment(0, 1000));
    supplier.order(GCS03, mode(NOW, 0x0497, 0));
    meter.isRoused = false;
    meter.ask(supplier.topUp(1, 1));
    meter.burn(100, 60);
    assertThat(meter.state.payment.topUps.size()).isOne();
    assertThat(meter.valveIsOpen).isTrue();

    hub.isSilent = true;
    meter.burn(10_000, 60);
    meter.sleep(60);
    assertThat(meter.valveIsOpen).isFalse();
  }

  @Test
  void anotherDeviceIsNotAnsweredAndIsReported() {
    install();
    hub.send(0x99, 0x0702, 1, "00 01 00 0000");
    meter.settle();
    assertThat(meter.takeAlerts()).endsWith(0x8F3D);
  }

  private void install() {
    supplier.joinProxy(hub.radio.hub);
  }

  private byte[] status() {
    return supplier.build(GCS33, "0702 00 00 1400 0502");
  }
}
