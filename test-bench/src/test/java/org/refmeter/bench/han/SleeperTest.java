package org.refmeter.bench.han;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.refmeter.bench.han.Premises.Gadget;
import org.refmeter.bench.han.Premises.Sleeper;
import org.refmeter.bench.headend.Alert;
import org.refmeter.bench.image.FirmwareFiles;
import org.refmeter.bench.image.ImageBuilder;
import org.refmeter.board.display.InHomeDisplay;
import org.refmeter.board.host.Utc;
import org.refmeter.core.billing.payment.Account;
import org.refmeter.core.gas.Gsme;
import org.refmeter.core.gas.history.GasLogs;
import org.refmeter.core.gas.history.GasSnapshot;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.hub.proxy.GasProxy;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.sim.load.GasLoads;
import org.refmeter.zse.zcl.ClusterId;

/** A real hub and a real gas meter, which sleeps. */
class SleeperTest {
  private static final int HALF_HOUR = 1800;
  static final String BLOCKS =
      "standing 30p\nband b %dp after 20kWh 7p after 90kWh 6p after 200kWh 5p";

  private static final String RATES =
      "standing 30p\nrate dear 8p\nrate cheap 4p\nday work 00:00 dear\nday rest 00:00 cheap\nweek usual mon-fri work sat-sun rest";

  @TempDir Path directory;

  private Premises home;
  private Sleeper gas;

  @BeforeEach
  void commission() {
    home = new Premises(directory, 14);
    home.leapTo("2026-01-01T23:00:00Z");
    gas = home.commissionedGas(1);
  }

  /** Each wake has a command in it, and one side or both are cut at some turn of it. */
  @Test
  void cutsInTheMiddleOfAWakeLeaveTheProxyEqualToTheMeter() throws IOException {
    gas.tell("GCS25a --time 2026-01-02T01:00:00Z --every day");
    gas.tell("GCS04 --payment-debt £20 --recovery-share 10%");
    gas.tell("GCS03 --disablement-threshold -£500");
    Random random = new Random(17);
    for (int wake = 0; wake < 12; wake++) {
      gas.post(wake % 2 == 0 ? "GCS01a --tariff " + tariff(10 + wake) : "CS01b --amount £" + wake);
      home.dozeUntil(nextHalfHour() - 1);
      home.tick();
      for (int turns = random.nextInt(300); turns > 0; turns--) {
        home.turn();
      }
      int sides = 1 + random.nextInt(3);
      if ((sides & 1) != 0) {
        home.cutHub();
      }
      if ((sides & 2) != 0) {
        gas.cut();
      }
      home.run(100);
    }
    gas.world.board().gas().connect(GasLoads.parse("0", Map.of()));
    home.dozeUntil(nextHalfHour() + HALF_HOUR + 60);

    GasProxy proxy = home.hub.hub().proxy;
    GasLogs logs = gas.state.logs;
    assertThat(proxy.mirrored.get(ClusterId.METERING, 0))
        .isEqualTo(gas.state.tariff.registers.litres())
        .isGreaterThan(8000);
    assertThat(proxy.mirrored.get(ClusterId.PREPAYMENT, 1))
        .isEqualTo(gas.state.payment.account.get(Account.Balance.METER));
    assertThat(proxy.terms.tariff.price(true, 0))
        .isEqualTo(gas.state.tariff.price(true, 0))
        .isGreaterThan(10_000);
    assertSame(proxy.logs.profile, logs.profile, 0, 8);
    assertThat(proxy.logs.topUps.size()).isEqualTo(5);
    assertSame(proxy.logs.topUps, gas.state.payment.topUps, 0, 8);
    assertSame(proxy.logs.debtPayments, gas.state.payment.debts.payments, 0, 8);
    assertSame(proxy.logs.meterEvents, gas.state.events.eventLog(), 0, 6);
    int balances = GasSnapshot.SIZE - 4 * GasSnapshot.BALANCES;
    assertSame(proxy.logs.registers.daily, logs.dailyReads, 0, balances);
    assertSame(proxy.logs.registers.bills, logs.bills, 0, balances);
    assertSame(proxy.logs.registers.changes, logs.changes, 0, balances);
    assertSame(proxy.logs.balances.daily, logs.dailyBalances, balances, GasSnapshot.SIZE);
    assertSame(proxy.logs.balances.changes, logs.changes, balances, GasSnapshot.SIZE);
  }

  @Test
  void aNewHubIsFilledFromTheMeterOnceItsProxyIsJoined() throws IOException {
    home.dozeUntil(nextHalfHour() + 2 * HALF_HOUR);
    List<Message> backups = home.hubAlerts(0x8F12);
    Path backup =
        Files.writeString(
            directory.resolve("backup"),
            HexFormat.of().formatHex(Premises.bytesOf(backups.get(backups.size() - 1))));
    home.fitHub(0x0200_0000_0000_00B2L);
    home.run(1);
    home.tellHub("CCS03 --backup " + backup);
    home.dozeUntil(nextHalfHour() + 3 * HALF_HOUR + 60);
    GasProxy proxy = home.hub.hub().proxy;
    assertThat(proxy.logs.profile.size()).isZero();

    gas.tell("CS03B --device-type gpf --device 02000000000000B3");
    assertSame(proxy.logs.profile, gas.state.logs.profile, 0, 8);
    assertSame(proxy.logs.registers.daily, gas.state.logs.dailyReads, 0, 18);
  }

  @Test
  void theNightsKeyWaitsForTheMeterButOnlyForAnHour() {
    home.dozeUntil(Utc.parse("", "2026-01-02T01:59:00Z"));
    gas.unplug();
    home.dozeUntil(home.utc + 2 * HALF_HOUR);
    assertThat(home.log().wantsNewNetworkKey()).isTrue();
    home.run(150);
    assertThat(home.log().wantsNewNetworkKey()).isFalse();

    gas.plugIn();
    home.run(100);
    home.admit(home.new Gadget(2), 1);
    home.dozeUntil(nextHalfHour() - 1);
    assertThat(home.log().wantsNewNetworkKey()).isTrue();
    home.run(70);
    assertThat(home.log().wantsNewNetworkKey()).as("the meter has asked for it").isFalse();
    gas.tell("GCS33");
  }

  @Test
  void aDisplayShowsGasFromWhenTheProxyIsJoinedToIt() throws IOException {
    gas.tell("GCS01a --tariff " + tariff(9));
    Gadget gadget = home.new Gadget(2);
    List<String> shown = new ArrayList<>();
    Map<Integer, String> last = new HashMap<>();
    InHomeDisplay display =
        gadget.runInstead(
            new InHomeDisplay.Listener() {
              @Override
              public void price(long millipence) {
                shown.add(millipence + " millipence");
              }

              @Override
              public void attribute(int cluster, int id, long number, ByteBuffer text) {
                shown.add("%04X %04X %d".formatted(cluster, id, number));
              }

              @Override
              public void command(int cluster, int id, ByteBuffer payload) {
                byte[] bytes = new byte[payload.remaining()];
                payload.get(bytes);
                shown.add("%04X command %d".formatted(cluster, id));
                last.put((cluster << 8) | id, HexFormat.of().formatHex(bytes));
              }
            });
    home.admit(gadget, 100);
    home.run(70);
    assertThat(display.gas().read(ClusterId.METERING, 0)).isFalse();

    home.postToProxy("CS03B --device 0000000000000002");
    home.run(1);
    assertThat(shown)
        .contains("9000 millipence", "0700 command 5", "0700 command 6", "0707 command 0");
    assertThat(last.get(0x070005))
        .as("blocks of no tier")
        .endsWith("00" + "0028230000" + "01581b0000" + "0270170000" + "0388130000");
    assertThat(last.get(0x070006))
        .endsWith("0103" + "204e00000000" + "905f01000000" + "400d03000000");
    shown.clear();
    gas.tell("GCS07 --text Hello");
    home.dozeUntil(nextHalfHour() + 2 * HALF_HOUR);
    assertThat(display.gas().read(ClusterId.METERING, 0x0C01)).isTrue();
    home.settle();
    assertThat(shown)
        .contains(
            "0703 command 0",
            "7000 millipence",
            "0702 0000 " + gas.state.tariff.registers.litres(),
            "0702 0C01 8522"); // Since midnight: 750 litres x 1.02264 x 40 MJ/m3 / 3.6.

    gas.tell("GCS01a --tariff " + Files.writeString(directory.resolve("rates"), RATES));
    assertThat(last.get(0x070000))
        .as("1,410 minutes to Saturday, at 8p")
        .contains("8205" + "401f0000");
    display
        .gas()
        .send(ClusterId.CALENDAR, 2, HexFormat.of().parseHex("ffffffff" + "ffffffff" + "0101"));
    home.settle();
    assertThat(last.get(0x070702)).as("the week in force").endsWith("01" + "01010101010202");
    assertThat(alertCodes()).contains(0x8071).doesNotContain(0x8F3D);
  }

  @Test
  void theMeterLearnsOfAnImageByAFlagAndFetchesIt() {
    ImageBuilder builder = new ImageBuilder(Gsme.KIND, 0x0200_0000, 1, 1);
    FirmwareFiles code = new FirmwareFiles(new TreeMap<>(Map.of("code", new byte[100])), List.of());
    byte[] file =
        builder.otaFile(
            builder.manufacturerImage(code, null), home.pki.party(Role.SUPPLIER).keys(), false);
    List<Integer> clusters = new ArrayList<>();
    home.air.setSniffer(frame -> clusters.add(frame.header.cluster));
    home.hub.hub().images.offer(home.log().slotOf(gas.eui), ByteView.of(file));
    home.dozeUntil(nextHalfHour() - 1);
    assertThat(clusters)
        .as("a sleeper is sent nothing unasked")
        .doesNotContain(ClusterId.OTA_UPGRADE);
    home.run(60);
    assertThat(alertCodes()).contains(0x8F72);
    assertThat(home.han.newsForGasMeters()).isZero();
  }

  private List<Integer> alertCodes() {
    return home.alerts.stream()
        .map(alert -> Alert.parse(Premises.bytesOf(alert)).orElseThrow().code())
        .toList();
  }

  private long nextHalfHour() {
    return (home.utc / HALF_HOUR + 1) * HALF_HOUR;
  }

  private Path tariff(int firstPence) throws IOException {
    return Files.writeString(directory.resolve("tariff"), BLOCKS.formatted(firstPence));
  }

  /** Compares some bytes of each entry. */
  private static void assertSame(Ring copy, Ring log, int from, int to) {
    assertThat(entriesOf(copy, from, to)).isNotEmpty().isEqualTo(entriesOf(log, from, to));
  }

  private static List<String> entriesOf(Ring log, int from, int to) {
    List<String> entries = new ArrayList<>();
    ByteView entry = new ByteView();
    for (long number = log.first(); log.read(number, entry); number++) {
      entries.add(HexFormat.of().formatHex(entry.toArray(), from, to));
    }
    return entries;
  }
}
