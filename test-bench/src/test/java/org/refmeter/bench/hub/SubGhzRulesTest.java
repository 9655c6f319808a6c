package org.refmeter.bench.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.refmeter.bench.hub.BareHub.bytes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.bench.data.Value;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.hub.log.HanDeviceType;
import org.refmeter.core.hub.subghz.BandSetting;
import org.refmeter.core.hub.subghz.ScanTrigger;
import org.refmeter.core.hub.subghz.SubGhz;
import org.refmeter.core.hub.subghz.SubGhzSettings;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.core.platform.han.DutyState;

/** GBCS 10.6.2's tables, on a hub with no radio. */
class SubGhzRulesTest {
  private static final String SETTINGS =
      "020F 0420E0000003 0420E8000003 0420F0000003 0420F8000000 12007D 1200C8 1104 120006 1106 110A 1213BA 117D 12005A 121388 120BB8";
  private static final int DAY = 86_400;

  private Broker broker;
  private BareHub hub;
  private SubGhz band;

  @BeforeEach
  void formNetwork(@TempDir Path directory) throws IOException {
    broker = new Broker(directory);
    hub = broker.hub;
    hub.powerUp();
    hub.makeDualBand();
    band = hub.firmware.hub().subGhz;
    assertThat(assess(ScanTrigger.NETWORK_FORMED)).isZero();
    scan(0);
    broker.takeAlerts();
  }

  @Test
  void settingsAreCheckedAtEachEdgeOfTheTable() {
    assertThat(SubGhzSettings.areValid(bytes(SETTINGS))).isTrue();
    // A value, the furthest that it may go, and one further.
    for (String edge :
        List.of(
            "0420E0000003 0420E4000001 0420E4000000",
            "0420E8000003 0420EFFFFFFF 0420E0000005",
            "0420F0000003 0420F0000006 0420F0000000",
            "0420F8000000 0420FFFFFFFF 041FF8000000",
            "12007D 120032 120031",
            "12007D 1200C7 1200C8",
            "1200C8 120097 120096",
            "1200C8 1200F9 1200FA",
            "1104 1101 1100",
            "1104 1107 1108",
            "120006 120002 120001",
            "1106 1101 1100",
            "110A 1114 1115",
            "110A 1100 1600",
            "1213BA 120064 120063",
            "1213BA 122710 122711",
            "117D 1132 1131",
            "117D 1196 1197",
            "12005A 12003D 12003C",
            "121388 120064 120063",
            "120BB8 122710 122711")) {
      String[] values = edge.split(" ", -1);
      assertThat(SubGhzSettings.areValid(bytes(SETTINGS.replace(" " + values[0], " " + values[1]))))
          .as(edge)
          .isTrue();
      assertThat(SubGhzSettings.areValid(bytes(SETTINGS.replace(" " + values[0], " " + values[2]))))
          .as(edge)
          .isFalse();
    }
  }

  @Test
  void badSettingsGetAnAlertAndNoResponse() {
    Message good = BareHub.parse(broker.build("DBCH04 --changes-a-week 7"));
    String payload = Broker.hex(good.payload);
    assertThat(payload).containsOnlyOnce("1107");
    byte[] bad =
        broker.headEnd.protect(good.header, bytes(payload.replace("1107", "1108")).toArray(), null);
    assertThat(hub.ask(bad)).isEmpty();
    assertThat(codes()).containsExactly(0x8F1E);
    assertThat(band.settings.get(BandSetting.CHANGES_A_WEEK)).isEqualTo(2);
    assertThatThrownBy(() -> broker.build("DBCH04 --page-29 3"))
        .hasMessageContaining("at least two");
    assertThatThrownBy(() -> broker.build("DBCH04 --limited-at 2 --critical-at 1.9"))
        .hasMessageContaining("must be above");
  }

  @Test
  void scansAreRationed() {
    assertThat(assess(ScanTrigger.FAILURES)).as("within a day of forming").isEqualTo(5);
    assertThat(assess(ScanTrigger.COMMAND)).isZero();
    scan(10);
    assertThat(assess(ScanTrigger.COMMAND)).isEqualTo(6);
    hub.skip(DAY);
    assertThat(band.scans.assessNext()).as("neither is tried again").isFalse();
    assertThat(assess(ScanTrigger.GAS_METER_ASKED)).as("two changes this week").isEqualTo(7);
    for (int day = 2; day <= 7; day++) {
      hub.skip(DAY - 1);
      assertThat(band.scans.assessNext()).isFalse();
      hub.skip(1);
      assertThat(band.scans.assessNext()).isTrue();
      assertThat(lastOutcome()).isEqualTo(day < 7 ? 7 : 0);
    }
  }

  @Test
  void aScanWaitsForTheHubToBeFreeEvenThroughACut() {
    hub.log().allowJoining(add(1, HanDeviceType.IHD), 60);
    band.setDuty(DutyState.CRITICAL, 0);
    assertThat(assess(ScanTrigger.COMMAND)).isEqualTo(2);
    assertThat(band.scans.assessNext()).isFalse();
    hub.settle();
    hub.powerUp();
    band = hub.firmware.hub().subGhz;
    band.setDuty(DutyState.LIMITED, 0);
    assertThat(band.scans.assessNext()).isTrue();
    assertThat(lastOutcome()).isEqualTo(3);
    hub.runFor(61);
    assertThat(band.scans.assessNext()).isTrue();
    assertThat(lastOutcome()).isZero();
  }

  @Test
  void devicesFromABackupAreNotTurnedAway() {
    broker.send(
        "CCS03 --pan-id 0000000000000140"
            + IntStream.rangeClosed(1, 6)
                .mapToObj(id -> " --restore %016X=%s".formatted(id, "22".repeat(16)))
                .collect(Collectors.joining()));
    assertThat(IntStream.rangeClosed(1, 6).map(hub.log()::slotOf)).allMatch(band.devices::admit);
  }

  /** Both thresholds are 3 dB. */
  @ParameterizedTest
  @CsvSource({"COMMAND, 3", "FAILURES, 3", "RETRIES, 3", "GAS_METER_ASKED, -3", "DEVICE_ASKED, -3"})
  void theChannelChangesOnlyIfAnotherIsQuietEnough(ScanTrigger trigger, int least) {
    for (int quieterBy = least - 1; quieterBy <= least; quieterBy++) {
      hub.skip(DAY);
      assertThat(assess(trigger)).isZero();
      assertThat(scan(quieterBy)).isEqualTo(quieterBy == least);
    }
  }

  @Test
  void aLostGasMeterIsSoughtOnThreeChannelsHoweverNoisy() {
    broker.send("DBCH04 --changes-a-week 7");
    hub.skip(DAY);
    int gas = add(1, HanDeviceType.GSME);
    hub.log().heard(gas, true);
    band.devices.heard(gas, -80);
    List<String> searches = new ArrayList<>();
    for (int hour = 1; hour <= 6 * 24; hour++) {
      hub.skip(3600);
      band.gasSearch.check();
      if (band.scans.assessNext()) {
        searches.add(hour + " " + band.channel.trigger());
        assertThat(scan(-30)).isTrue();
      }
    }
    assertThat(searches)
        .containsExactly(
            "6 GAS_METER_MISSED_CURFEW",
            "31 GAS_METER_MISSING_FOR_A_DAY",
            "56 GAS_METER_MISSING_FOR_A_DAY");
    assertThat(codes()).containsOnlyOnce(0x8F29).endsWith(0x8F29);
  }

  @Test
  void aDeviceCausesAScanAfterMoreThanItsShareOfNoisyHalfHoursOnceAMonth() {
    int keypad = add(1, HanDeviceType.PPMID);
    band.devices.complained(keypad);
    hub.skip(150 * 1800); // That one is forgotten.
    List<Integer> scans = new ArrayList<>();
    for (int period = 1; period <= 40; period++) {
      band.devices.complained(keypad);
      band.devices.complained(keypad);
      if (band.scans.assessNext()) {
        scans.add(period);
      }
      hub.skip(1800);
    }
    assertThat(scans).as("over 20 of 100").containsExactly(21);
  }

  /** The 31 days run from a scan that "was undertaken" (Table 10.6.2.1b). */
  @Test
  void aDeviceWhoseScanWasRefusedMayAskAgain() {
    broker.send("DBCH04 --poor-share 1 --poor-periods 50");
    int keypad = add(1, HanDeviceType.PPMID);
    List<Integer> outcomes = new ArrayList<>();
    for (int day = 0; day < 3; day++) {
      band.devices.complained(keypad);
      if (band.scans.assessNext()) {
        outcomes.add(lastOutcome());
      }
      hub.skip(DAY);
    }
    assertThat(outcomes).as("too soon after forming, and then accepted").containsExactly(5, 0);
  }

  @Test
  void ccs06GivesYesterdaysAverageSignalAfterACut() {
    int keypad = add(1, HanDeviceType.PPMID);
    hub.skip(1);
    band.devices.heard(keypad, -70);
    hub.skip(DAY - 1); // Midnight is the day's last second.
    band.devices.heard(keypad, -81);
    band.devices.heard(keypad, -82);
    assertThat(signal()).isZero();
    hub.skip(1);
    band.devices.heard(keypad, -20);
    hub.skip(3600);
    hub.powerUp();
    assertThat(signal()).isEqualTo(-78);
    hub.skip(DAY);
    assertThat(signal()).isEqualTo(-20);
    hub.skip(DAY);
    assertThat(signal()).isZero();
  }

  private long signal() {
    return broker.read("CCS06", 0).get(0).get(3).number();
  }

  private int add(long id, HanDeviceType type) {
    int slot = hub.log().add(id, type, bytes("11".repeat(16)));
    assertThat(band.devices.admit(slot)).isTrue();
    return slot;
  }

  private int assess(ScanTrigger trigger) {
    band.scans.add(trigger);
    assertThat(band.scans.assessNext()).isTrue();
    return lastOutcome();
  }

  private int lastOutcome() {
    List<Value> entries =
        broker.read("ECS35c", 0).elements().stream()
            .filter(entry -> entry.get(1).number() == 0x8F28)
            .toList();
    return entries.get(entries.size() - 1).get(2).bytes().u8(4);
  }

  /** The best other channel is so much quieter. Returns true if the hub moves to it. */
  private boolean scan(int quieterBy) {
    int own = band.channel.get();
    int best = Channels.of(28, own == Channels.of(28, 0) ? 1 : 0);
    band.channel.measured(Channels.of(30, 5), -10);
    band.channel.measured(own, -80);
    band.channel.measured(best, -80 - quieterBy);
    band.channel.choose();
    if (band.channel.coming() != Channels.NONE) {
      band.channel.change();
    }
    return band.channel.get() == best;
  }

  private List<Integer> codes() {
    return broker.takeAlerts().stream().map(alert -> alert.payload.u16(9)).toList();
  }
}
