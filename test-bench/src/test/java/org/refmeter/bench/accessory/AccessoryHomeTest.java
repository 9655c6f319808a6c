package org.refmeter.bench.accessory;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.refmeter.bench.headend.Alert;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.NewMeter;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.board.file.Key;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.Utc;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.sim.board.SimulatedAccessory;
import org.refmeter.sim.load.ConstantLoad;

/** A keypad and a load switch on the air, in the cases that their scenarios do not show. */
class AccessoryHomeTest {
  private static final String METER = "%016X".formatted(NewMeter.ID);
  private static final String SWITCH = "%016X".formatted(NewHome.SWITCH_ID);

  private final SecureRandom random = new SecureRandom();
  private final NewHome home =
      new NewHome(Variant.SINGLE, HomePlan.ONE_METER.withAccessories(), random);
  private final Simulation simulation =
      new Simulation(
          home.meter.directory(),
          home.others(),
          new ConstantLoad(0),
          OptionalLong.of(Utc.parse("", "2026-01-05")),
          han -> frame -> {},
          random::nextBytes);
  private final Parties meter =
      new Parties(simulation, home.meter.directory(), home.meter.pki(), Counters.fromOne());
  private final Parties loadSwitch = meter.to(home.directories().get(NewHome.SWITCH));
  private final Parties keypad = meter.to(home.directories().get(NewHome.KEYPAD));
  private final List<String> alerts = new ArrayList<>();

  AccessoryHomeTest() {
    simulation.onAlert(
        bytes -> {
          Message alert = new Message();
          alert.parse(ByteView.of(bytes));
          alerts.add(
              "%016X %04X"
                  .formatted(alert.header.originator, Alert.parse(bytes).orElseThrow().code()));
        });
  }

  @AfterEach
  void close() {
    simulation.close();
    home.close();
  }

  /** GBCS 13.7.1.2: it checks that whoever asks for a key is in its log. */
  @Test
  void aMeterThatItHasNotBeenToldOfGetsNoKey() {
    meter.send(Request.of("CS03A1 --device-type hcalcs --device " + SWITCH));
    pass(600);

    assertThat(alerts).contains(SWITCH + " 8F3D");
    assertThat(done(meter, "ECS35b").answer()).anyMatch(line -> line.contains("8F48"));
  }

  @Test
  void itServesOneMeterOfEachFuel() {
    done(keypad, "CS03A2 --device " + METER);
    done(keypad, "CS03A2 --device " + METER);

    assertThat(keypad.send(Request.of("CS03A2 --device 0200000000000009")).answer())
        .anyMatch(line -> line.contains("deviceLogFull"));
  }

  @Test
  void aRelayThatWillNotMoveIsReportedAndOpenedOnceItWill() {
    done(loadSwitch, "CS03A2 --device " + METER);
    done(meter, "CS03A1 --device-type hcalcs --device " + SWITCH);
    done(meter, "ECS46c --han-switch 1=" + SWITCH + " --schedule open-1 00:00");
    done(meter, "ECS47 --switch 1 --state closed --minutes 2");
    SimulatedAccessory device = simulation.accessory(StoredDevice.HCALCS);
    device.world.board().failedPins.add(Key.RELAY);
    pass(300);

    assertThat(device.isRelayClosed()).isTrue();
    assertThat(done(meter, "ECS35f").answer()).anyMatch(line -> line.contains("fail"));
    device.world.board().failedPins.clear();
    pass(1);
    assertThat(device.isRelayClosed()).isFalse();
  }

  @Test
  void aFutureDatedChangeOfSupplierWaitsForTheHubsTimeEvenThroughACut() {
    done(loadSwitch, "CS02bSupplierByTransCoS --new-supplier supplier2 --at 2026-01-05T00:30Z");
    simulation.cutPower(1500);
    pass(290);
    assertThat(alerts).doesNotContain(SWITCH + " 8F66");
    pass(20);

    assertThat(alerts).contains(SWITCH + " 8F66");
    assertThat(loadSwitch.send(Request.of("CS03A2 --device " + METER)).verdict())
        .isEqualTo(Round.Verdict.REFUSED);
    loadSwitch.becomeSupplier("supplier2");
    done(loadSwitch, "CS03A2 --device " + METER);
  }

  /** Its longest response, which needs two blocks. */
  @Test
  void sixteenRolesFitAnAnswer() {
    assertThat(done(keypad, "CS02a --roles " + "acb,".repeat(15) + "acb").answer())
        .filteredOn(line -> line.contains("keyAgreement"))
        .hasSize(16);
  }

  private Round done(Parties to, String request) {
    Round round = to.send(Request.of(request));
    assertThat(round.verdict()).as(round.summary()).isEqualTo(Round.Verdict.DONE);
    return round;
  }

  private void pass(int seconds) {
    simulation.runUntil(simulation.now() + seconds);
  }
}
