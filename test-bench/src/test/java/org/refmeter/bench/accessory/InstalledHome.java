package org.refmeter.bench.accessory;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.NewMeter;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.host.Utc;
import org.refmeter.core.electricity.Variant;
import org.refmeter.sim.load.ConstantLoad;

/** A running home whose meter has a keypad, and a switch that its calendar closes for the night. */
public final class InstalledHome implements AutoCloseable {
  public final Simulation simulation;
  final Parties meter;

  /** The devices' directories are beside the PKI's. */
  InstalledHome(Path pki, List<String> others, OptionalLong clock) {
    Path first = pki.resolveSibling(NewHome.METER);
    simulation =
        new Simulation(
            first,
            others.stream().map(pki::resolveSibling).toList(),
            new ConstantLoad(1000),
            clock,
            han -> frame -> {},
            new SystemEntropy());
    meter = new Parties(simulation, first, pki, Counters.fromOne());
  }

  /** Returns the devices, stopped at 23:00. */
  public static NewHome install(boolean hasHub) {
    NewHome devices =
        new NewHome(
            Variant.SINGLE,
            (hasHub ? HomePlan.OWN_HUB : HomePlan.ONE_METER).withAccessories(),
            new SecureRandom());
    Map<String, Path> at = devices.directories();
    List<String> others =
        devices.others().stream().map(one -> one.getFileName().toString()).toList();
    try (InstalledHome home =
        new InstalledHome(
            devices.meter.pki(), others, OptionalLong.of(Utc.parse("", "2026-01-05T23:00Z")))) {
      for (String name :
          hasHub ? List.of(NewHome.METER, NewHome.KEYPAD, NewHome.SWITCH) : List.<String>of()) {
        done(home.meter.to(at.get(NewHome.HUB)), "CCS01 --device-dir " + at.get(name));
      }
      done(home.meter.to(at.get(NewHome.KEYPAD)), "CS03A2 --device %016X".formatted(NewMeter.ID));
      done(home.meter.to(at.get(NewHome.SWITCH)), "CS03A2 --device %016X".formatted(NewMeter.ID));
      done(home.meter, "ECS70");
      done(home.meter, "CS03A1 --device %016X".formatted(NewHome.KEYPAD_ID));
      done(home.meter, "CS03A1 --device-type hcalcs --device %016X".formatted(NewHome.SWITCH_ID));
      done(
          home.meter,
          "ECS46c --han-switch 1=%016X --schedule close-1 22:00 --schedule open-1 00:30"
              .formatted(NewHome.SWITCH_ID));
    }
    return devices;
  }

  /** The same with a hub and its meter, and nothing else. */
  public static NewHome installMeterAlone() {
    NewHome devices = new NewHome(Variant.SINGLE, HomePlan.OWN_HUB, new SecureRandom());
    Map<String, Path> at = devices.directories();
    try (InstalledHome home =
        new InstalledHome(
            devices.meter.pki(),
            List.of(at.get(NewHome.HUB).getFileName().toString()),
            OptionalLong.of(Utc.parse("", "2026-01-05T23:00Z")))) {
      done(home.meter.to(at.get(NewHome.HUB)), "CCS01 --device-dir " + at.get(NewHome.METER));
      done(home.meter, "ECS70");
    }
    return devices;
  }

  @Override
  public void close() {
    simulation.close();
  }

  static void done(Parties to, String request) {
    Round round = to.send(Request.of(request));
    assertThat(round.verdict()).as(round.summary()).isEqualTo(Round.Verdict.DONE);
  }
}
