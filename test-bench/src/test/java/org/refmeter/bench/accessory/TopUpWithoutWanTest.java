package org.refmeter.bench.accessory;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.refmeter.bench.headend.Alert;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.lab.HomePlan.Fitting;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.Utc;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.keypad.Keypad;
import org.refmeter.core.keypad.Request.Outcome;
import org.refmeter.sim.board.SimulatedAccessory;

/** A keypad matters most when the WAN is down, and then a hub may have no room for an alert. */
class TopUpWithoutWanTest {
  @ParameterizedTest
  @EnumSource(names = {"GSME", "PPMID"})
  void anAlertThatTheHubWillNotTakeHoldsUpNoGasTopUp(StoredDevice alerting) {
    try (NewHome devices =
            new NewHome(
                Variant.SINGLE,
                HomePlan.ONE_METER.with(Fitting.GAS).withKeypads(1),
                new SecureRandom());
        InstalledHome home =
            new InstalledHome(
                devices.meter.pki(),
                List.of(NewHome.GAS, NewHome.KEYPAD),
                OptionalLong.of(Utc.parse("", "2026-01-05T08:00Z")))) {
      Simulation simulation = home.simulation;
      Path gas = devices.directories().get(NewHome.GAS);
      Path keypad = devices.directories().get(NewHome.KEYPAD);
      simulation.attendGas(true);
      InstalledHome.done(home.meter.to(gas), "GCS03");
      InstalledHome.done(home.meter.to(gas), joinTo(NewHome.KEYPAD_ID, keypad));
      InstalledHome.done(home.meter.to(keypad), joinTo(NewHome.GAS_ID, gas));
      SimulatedAccessory keys = simulation.accessory(StoredDevice.PPMID);
      Keypad state = (Keypad) keys.firmware.device;
      List<Integer> alerts = new ArrayList<>();
      simulation.onAlert(bytes -> Alert.parse(bytes).ifPresent(alert -> alerts.add(alert.code())));
      simulation.setWanUp(false);
      (alerting == StoredDevice.PPMID ? state : simulation.gasMeter().state())
          .events.raise(DeviceEvent.AUTHENTICATION_FAILED);
      simulation.runUntil(simulation.now() + 60);

      keys.householder.select("gas-top-up", home.meter.to(gas).topUpCode("£5"));
      simulation.runUntil(simulation.now() + 1860);

      assertThat(state.gas.topUp.outcome()).isEqualTo(Outcome.ACCEPTED);
      assertThat(alerts).isEmpty();
      simulation.setWanUp(true);
      simulation.runUntil(simulation.now() + 1860);
      assertThat(alerts).containsOnlyOnce(0x8F3D);
    }
  }

  private static String joinTo(long id, Path directory) {
    return "CS03C --device %016X --certificate %s"
        .formatted(id, directory.resolve("device-ka.pem"));
  }
}
