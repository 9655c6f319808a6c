package org.refmeter.bench.accessory;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.refmeter.bench.conformance.Conformance;
import org.refmeter.bench.decode.Explainer;
import org.refmeter.bench.headend.Alert;
import org.refmeter.bench.image.FirmwareFiles;
import org.refmeter.bench.image.ImageBuilder;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.bench.pki.VersionSetting;
import org.refmeter.board.host.Utc;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.keypad.Ppmid;
import org.refmeter.sim.load.ConstantLoad;

/** A whole home of GBCS 4, in the cases that its scenarios do not show. */
class NewerHomeTest {
  private final SecureRandom random = new SecureRandom();
  private final NewHome home =
      new NewHome(Variant.SINGLE, HomePlan.DUAL_FUEL.withAccessories(), random)
          .builtTo(new VersionSetting(GbcsVersion.V4, List.of()));
  private final Simulation simulation =
      new Simulation(
          home.meter.directory(),
          home.others(),
          new ConstantLoad(0),
          OptionalLong.of(Utc.parse("", "2026-01-05T00:10Z")),
          han -> frame -> {},
          random::nextBytes);
  private final Parties hub =
      new Parties(
          simulation, home.directories().get(NewHome.HUB), home.meter.pki(), Counters.fromOne());
  private final List<String> alerts = new ArrayList<>();

  @AfterEach
  void close() {
    simulation.close();
    home.close();
  }

  @Test
  void aKeypadRunsNoForgedImageAndTriesABrokenOneOnce() {
    Parties keypad = admit(NewHome.KEYPAD);
    simulation.onAlert(bytes -> alerts.add(lastLineOf(bytes)));
    ImageBuilder builder = new ImageBuilder(Ppmid.KIND, 0x20000, 1, 1);
    byte[] broken = builder.manufacturerImage(new FirmwareFiles(new TreeMap<>(), List.of()), null);

    simulation.sendImage(
        NewHome.KEYPAD_ID, builder.otaFile(broken, keypad.keysOf(Role.SUPPLIER), false));
    pass(60);
    assertThat(alerts).containsExactly("8F89 Result: fileTransferFailure");
    alerts.clear();
    simulation.sendImage(
        NewHome.KEYPAD_ID,
        builder.otaFile(broken, keypad.keysOf(Role.ACCESS_CONTROL_BROKER), false));
    pass(600);
    assertThat(alerts)
        .containsExactly("8F8A Result: fileTransferSuccess", "8F8B Result: activationFailure");
    assertThat(answer(keypad, "CS08")).contains("Firmware version: 00010000");
  }

  @Test
  void theProxyGivesItsOwnTimeUntilItHasTheMeters() {
    Parties proxy = hub.toProxy(hub.deviceDirectory());
    assertThat(answer(proxy, "GCS60a"))
        .contains("Time: 2026-01-05T00:10:00Z", "Clock status: reliable");
    Parties gas = admit(NewHome.GAS);
    simulation.attendGas(true);
    answer(gas, "CS03B --device %016X".formatted(proxy.headEnd().device().entityId()));
    assertThat(answer(gas, "GCS60a")).contains("Clock status: unreliable");
    answer(gas, "GCS28");
    assertThat(answer(gas, "GCS13a")).contains("Clock status: reliable");
    pass(2400);
    assertThat(answer(proxy, "GCS13a"))
        .contains(
            "Time: 2026-01-05T00:30:00Z",
            "Clock status: reliable, and the time is the gas meter's");
  }

  @Test
  void conformanceFindsOutTheVersionOfEachDevice() {
    simulation.attendGas(true);
    assertThat(
            List.of(
                hub,
                hub.toProxy(hub.deviceDirectory()),
                admit(NewHome.GAS),
                admit(NewHome.KEYPAD),
                admit(NewHome.SWITCH)))
        .allMatch(device -> Conformance.versionOf(device) == GbcsVersion.V4);
  }

  private Parties admit(String name) {
    Path directory = home.directories().get(name);
    answer(hub, "CCS01 --device-dir " + directory);
    return hub.to(directory);
  }

  private static List<String> answer(Parties to, String request) {
    Round round = to.send(Request.of(request));
    assertThat(round.verdict()).as(round.summary()).isEqualTo(Round.Verdict.DONE);
    return new Explainer()
        .explain(round.reply().response().orElseThrow()).stream().map(String::strip).toList();
  }

  private static String lastLineOf(byte[] alert) {
    List<String> lines = new Explainer().explain(alert);
    return "%04X %s"
        .formatted(Alert.parse(alert).orElseThrow().code(), lines.get(lines.size() - 1).strip());
  }

  private void pass(int seconds) {
    simulation.runUntil(simulation.now() + seconds);
  }
}
