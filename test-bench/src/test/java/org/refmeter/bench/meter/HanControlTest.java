package org.refmeter.bench.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.zse.zcl.ClusterId.METERING;
import static org.refmeter.zse.zcl.ClusterId.PREPAYMENT;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.refmeter.bench.headend.Options;
import org.refmeter.bench.headend.TopUpCodes;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Drop;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.port.TamperSensors;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.sim.han.Appliance;
import org.refmeter.zse.client.DisplayClient;
import org.refmeter.zse.client.LoadSwitchClient;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** Who may do what over the HAN (GBCS 13.7.3), the PPMID's commands, and the HCALCS. */
class HanControlTest {
  private final Home home = new Home(Variant.SINGLE, 14);
  private final Supplier supplier = home.supplier;
  private final Rig rig = home.rig;

  @Test
  void theSupplierChoosesWhichEventsAreShared() {
    home.join(Home.PPMID, "ppmid");
    for (String setting : new String[] {"--off", "--on"}) {
      supplier.send(EsmeUseCase.ECS25a1, setting + " 81BC");
      home.commands.clear();
      for (int tampers : new int[] {TamperSensors.MAGNET, 0}) {
        rig.meter.panel().setTampers(tampers);
        rig.runFor(5);
      }
      assertThat(home.commands.contains(ZseCommand.PUBLISH_EVENT))
          .isEqualTo(setting.equals("--on"));
    }
  }

  @Test
  void aPpmidTakesEmergencyCreditEnablesTheSupplyAndTopsUp() {
    DisplayClient ppmid = home.join(Home.PPMID, "ppmid").display;
    supplier.send(
        EsmeUseCase.ECS08a, "--emergency-credit £5 --emergency-threshold 25p --low-credit 50p");
    supplier.send(EsmeUseCase.ECS03, "");
    rig.runFor(60);
    ppmid.enableSupply();
    assertThat(home.read(ppmid, METERING, 0x0014)).isZero();
    assertThat(home.statuses).endsWith(ZclStatus.FAILURE);

    ppmid.selectEmergencyCredit();
    assertThat(home.read(ppmid, PREPAYMENT, 0x0002)).isEqualTo(500_000);
    assertThat(home.read(ppmid, METERING, 0x0014)).isEqualTo(1);
    assertThat(home.commands).contains(ZseCommand.PUBLISH_EVENT);
    ppmid.enableSupply();
    rig.collect();
    assertThat(rig.meter.mains().isSupplyClosed()).isTrue();

    long before = supplier.balance();
    ppmid.topUp(tenPounds());
    rig.collect();
    assertThat(home.topUpResult).isEqualTo(0x10);
    assertThat(home.values).containsEntry((PREPAYMENT << 16) | 0x0001, before + 1_000_000);
    ppmid.topUp(tenPounds());
    rig.collect();
    assertThat(home.topUpResult).as("a duplicate").isEqualTo(0x02);
    assertThat(supplier.balance()).isEqualTo(before + 1_000_000);
    ppmid.send(ppmid.begin(ZseCommand.GET_TOP_UP_LOG).u32(-1).u8(0));
    rig.collect();
    assertThat(home.lists.get(ZseCommand.PUBLISH_TOP_UP_LOG)).startsWith("00 40 42 0F 00");
  }

  @Test
  void aRefusedTopUpSaysWhy() {
    DisplayClient ppmid = home.join(Home.PPMID, "ppmid").display;
    supplier.send(
        EsmeUseCase.ECS08a,
        "--emergency-credit £5 --emergency-threshold 25p --low-credit 50p"
            + " --maximum-balance £15 --maximum-top-up £10");
    ByteView forged = code(3, "£1");
    forged.array()[18] ^= 1;

    assertThat(resultOf(ppmid, code(1, "£10"))).isEqualTo(0x10);
    assertThat(resultOf(ppmid, code(2, "£11"))).as("too large").isEqualTo(0x06);
    assertThat(resultOf(ppmid, code(2, "£10"))).as("maximum credit").isEqualTo(0x04);
    assertThat(resultOf(ppmid, ByteView.of(new byte[] {'1'}))).as("invalid").isEqualTo(0x01);
    for (int i = 0; i < 3; i++) {
      assertThat(resultOf(ppmid, forged)).as("invalid").isEqualTo(0x01);
    }
    assertThat(resultOf(ppmid, code(3, "£1"))).as("keypad locked").isEqualTo(0x05);
  }

  @Test
  void aDisplayMayNotTopUp() {
    DisplayClient display = home.join(Home.DISPLAY, "type-2").display;
    rig.takeAlerts();
    home.statuses.clear();
    display.topUp(tenPounds());
    assertThat(rig.takeAlerts()).containsExactly("8F3D");
    assertThat(home.statuses).isEmpty();
    assertThat(supplier.balance()).isZero();
  }

  @Test
  void aDeviceThatIsUnjoinedLearnsOnlyWhatTheMeterIs() {
    Appliance device = home.join(Home.DISPLAY, "type-2");
    assertThat(home.command(Asn1UseCase.CS04B, "--device 00000000000000D1")).isTrue();
    assertThat(home.read(device.display, METERING, 0x0306)).as("its key is erased").isNull();
    device.station.radio.keys().forget(rig.id);
    rig.collect();
    device.station.radio.keys().seekPartnerKey(rig.id, 1);
    rig.runFor(10);
    rig.takeAlerts();
    assertThat(home.read(device.display, METERING, 0x0306)).isZero();
    assertThat(home.read(device.display, METERING, 0x0000)).isNull();
    assertThat(rig.takeAlerts()).containsExactly("8F3D");
    home.prices.clear();
    rig.runFor(3600);
    assertThat(home.prices).isEmpty();
  }

  @Test
  void aJoinFailsIfTheHubHasNoPartnerKeyToGive() {
    rig.han.appliance(Home.DISPLAY).station.radio.leave();
    rig.collect();
    assertThat(rig.ask(home.build(Asn1UseCase.CS03B, "--device 00000000000000D1"))).isEmpty();
    rig.meter.runUntil(rig.meter.now() + 30);
    byte[] response = rig.collect().orElseThrow();
    assertThat(Rig.parse(response).payload.toArray()).containsExactly(0x02, 0x01, 12);
  }

  /** Every command id of every cluster, with payloads of noise, from the most trusted device. */
  @Test
  void noFrameCrashesTheMeterOrChangesWhatOnlyTheSupplierMay() {
    Appliance ppmid = home.join(Home.PPMID, "ppmid");
    String tariff = supplier.activeTariff();
    Random random = new Random(5);
    ApsMessage message = new ApsMessage();
    message.secure = true;
    for (int cluster :
        new int[] {0, 0x0A, 0x700, 0x702, 0x703, 0x705, 0x707, 0x708, 0x709, 0x800}) {
      for (int i = 0; i < 600; i++) {
        byte[] frame = new byte[3 + (i % 50 == 49 ? 1400 : random.nextInt(24))];
        if (random.nextInt(3) > 0) {
          random.nextBytes(frame);
        }
        frame[0] = (byte) (i % 2);
        frame[2] = (byte) (i / 2 % 0x11);
        message.address(rig.id, cluster, Appliance.ENDPOINT, 1).payload.set(ByteView.of(frame));
        assertThat(ppmid.station.radio.send(message)).isTrue();
        rig.collect();
      }
    }
    assertThat(rig.han.meter.drops.count(Drop.ZCL_MALFORMED)).isPositive();
    assertThat(supplier.activeTariff()).isEqualTo(tariff);
    assertThat(supplier.balance()).isZero();
    assertThat(rig.meter.mains().isSupplyClosed()).isTrue();
  }

  @Test
  void anHcalcsFollowsItsCommandsAndEachIsLogged() {
    LoadSwitchClient hcalcs = home.join(Home.HCALCS, "hcalcs").loadSwitch;
    supplier.send(EsmeUseCase.ECS46c, "--han-switch 2=00000000000000D3");
    List<String> events = new ArrayList<>();
    rig.han.air.setSniffer(
        frame -> {
          if (frame.header.cluster == ClusterId.LOAD_CONTROL && frame.payload.position() == 26) {
            events.add(HexFormat.of().formatHex(frame.payload.written().toArray()));
          }
        });
    supplier.send(EsmeUseCase.ECS47, "--switch 2 --state closed --minutes 10");
    assertThat(hcalcs.isClosed()).isTrue();
    // GBCS Table 18.1.1.1.
    assertThat(events)
        .singleElement()
        .asString()
        .matches("09..00.{8}ffff00000000000a0001ffff00800080806400");
    assertThat(lastLogEntry()).startsWith("020001");
    rig.runFor(600);
    assertThat(hcalcs.isClosed()).isFalse();

    rig.han.appliance(Home.HCALCS).station.ncp.setExpected(false);
    rig.han.appliance(Home.HCALCS).station.radio.leave();
    supplier.send(EsmeUseCase.ECS47, "--switch 2 --state closed --minutes 10");
    assertThat(lastLogEntry()).startsWith("021100");
    rig.runFor(180);
    assertThat(lastLogEntry()).startsWith("021102");
  }

  @Test
  void inGbcs4AnHcalcsKeepsToASettingThatStartsLater() {
    Home newer = new Home(Variant.SINGLE, 14, GbcsVersion.V4);
    LoadSwitchClient hcalcs = newer.join(Home.HCALCS, "hcalcs").loadSwitch;
    newer.supplier.send(
        EsmeUseCase.ECS47a, "--controller 4 --level 100 --start 2026-01-05T00:05 --minutes 3");
    for (String time : List.of("04:59", "05:00", "07:59", "08:00")) {
      newer.rig.runUntil("2026-01-05T00:" + time + "Z");
      assertThat(hcalcs.isClosed()).as(time).isEqualTo(time.matches("0[57].*"));
    }
  }

  /** Script, outcome and command id. */
  private String lastLogEntry() {
    Ring log = rig.meter.firmware().meter().switches.log;
    ByteView entry = new ByteView();
    assertThat(log.read(log.end() - 1, entry)).isTrue();
    return HexFormat.of().formatHex(entry.toArray(), 4, entry.length());
  }

  private ByteView tenPounds() {
    return code(1, "£10");
  }

  private ByteView code(int number, String amount) {
    return ByteView.of(
        new TopUpCodes(supplier.headEnd)
            .code(number, Options.parse("--amount " + amount))
            .getBytes(StandardCharsets.US_ASCII));
  }

  private int resultOf(DisplayClient ppmid, ByteView code) {
    ppmid.topUp(code);
    rig.collect();
    return home.topUpResult;
  }
}
