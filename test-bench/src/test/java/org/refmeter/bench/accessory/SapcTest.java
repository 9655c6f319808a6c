package org.refmeter.bench.accessory;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.refmeter.bench.conformance.Conformance;
import org.refmeter.bench.headend.Alert;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.NewMeter;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.pki.Provisioner;
import org.refmeter.bench.pki.VersionSetting;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.host.Utc;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.sim.load.ConstantLoad;

/** A standalone controller in a home, beside a meter of GBCS 1 and behind the ready-made hub. */
class SapcTest {
  private static final long START = Utc.parse("", "2026-01-01");

  private final NewMeter meter =
      new NewMeter(Variant.SINGLE).builtTo(new VersionSetting(GbcsVersion.V1, List.of()));
  private final Path loadSwitch = meter.directory().resolveSibling("switch");
  private final Simulation simulation;
  private final Parties parties;

  SapcTest() {
    Path directory = meter.directory().resolveSibling("sapc");
    Provisioner.provisionPlain(
        directory,
        StoredDevice.SAPC,
        0x0200000000000005L,
        new Pki(meter.pki()),
        new SecureRandom());
    VersionSetting.parse(Product.SAPC, null, "apc,hcalcs")
        .prepare(Product.SAPC, new Pki(meter.pki()))
        .accept(directory);
    Provisioner.provisionPlain(
        loadSwitch,
        StoredDevice.HCALCS,
        0x0200000000000006L,
        new Pki(meter.pki()),
        new SecureRandom());
    simulation =
        new Simulation(
            meter.directory(),
            List.of(directory, loadSwitch),
            new ConstantLoad(0),
            OptionalLong.of(START),
            han -> frame -> {},
            new SystemEntropy());
    parties = new Parties(simulation, directory, meter.pki(), Counters.fromOne());
  }

  @AfterEach
  void close() {
    simulation.close();
    meter.close();
  }

  @Test
  void itsLevelFollowsAFullCalendarUpToALimit() {
    done("ECS70");
    done("ECS38 --offset-limit 0");
    done("ECS46d" + " --schedule output-1=60 00:00".repeat(120));
    assertThat(done("ECS61d").answer())
        .filteredOn(line -> line.contains("controller 1 to 60%"))
        .hasSize(120);
    done("ECS47e --controller 1 --level 25 --minutes 1");
    int[] levels = simulation.accessory(StoredDevice.SAPC).world.board().levels;
    assertThat(levels).containsExactly(25, 0, 0, 0, 0);
    simulation.runUntil(simulation.now() + 60);
    assertThat(levels).containsExactly(60, 0, 0, 0, 0);
  }

  @Test
  void itDrivesALoadSwitchThatIsJoinedToIt() {
    done("ECS70");
    assertThat(
            parties.to(loadSwitch).send(Request.of("CS03A2 --device 0200000000000005")).verdict())
        .isEqualTo(Round.Verdict.DONE);
    done("CS03A1 --device 0200000000000006");
    done("ECS47a --controller 2 --level 100 --minutes 2");
    simulation.runUntil(simulation.now() + 60);
    assertThat(simulation.accessory(StoredDevice.HCALCS).isRelayClosed()).isTrue();
    simulation.runUntil(simulation.now() + 120);
    assertThat(simulation.accessory(StoredDevice.HCALCS).isRelayClosed()).isFalse();
  }

  @Test
  void aMetersCommandGetsEcs100IfItIsAuthentic() {
    Round round = parties.send(Request.of("ECS45 --as acb"));
    assertThat(round.verdict()).isEqualTo(Round.Verdict.REFUSED);
    Alert alert =
        round.authenticAlerts().stream()
            .filter(one -> one.code() == 0x8F85)
            .findAny()
            .orElseThrow();
    Message command = new Message();
    Message sent = new Message();
    assertThat(command.parse(ByteView.of(round.command())) && sent.parse(alert.bytes())).isTrue();
    assertThat(
            List.of(
                sent.header.target,
                sent.header.supplementaryParty,
                sent.header.supplementaryCounter))
        .containsExactly(
            command.header.originator,
            command.header.supplementaryParty,
            command.header.supplementaryCounter);
    assertThat(HexFormat.of().formatHex(sent.payload.toArray()))
        .endsWith("090a0052%016x".formatted(command.header.counter));
    assertThat(
            parties.send(Request.of("ECS45 --forge mac")).authenticAlerts().stream()
                .map(Alert::code))
        .containsExactly(0x8F3D);
  }

  @Test
  void conformanceFindsTheVersionOfEach() {
    assertThat(Conformance.versionOf(parties)).isEqualTo(GbcsVersion.V4);
    assertThat(Conformance.versionOf(parties.to(meter.directory()))).isEqualTo(GbcsVersion.V1);
  }

  private Round done(String request) {
    Round round = parties.send(Request.of(request));
    assertThat(round.verdict()).as(round.summary()).isEqualTo(Round.Verdict.DONE);
    return round;
  }
}
