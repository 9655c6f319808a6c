package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.NewMeter;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.bench.tariff.TariffFile;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.host.Utc;
import org.refmeter.core.electricity.Variant;
import org.refmeter.sim.load.ConstantLoad;
import org.refmeter.sim.radio.RadioUse;

/**
 * A running home with two meters and a hub of its own, and the supplier who sends them commands.
 */
public final class DualFuelHome implements AutoCloseable {
  private static final String TARIFF =
      "standing 30p\nband home 9p after 10kWh 8p after 20kWh 7p after 40kWh 6p";

  public final Simulation simulation;
  private final Parties meter;
  private final Path gas;
  private final Path hub;

  /** Its devices are in directories beside the PKI's, with {@link NewHome}'s names. */
  DualFuelHome(Path pki, Counters counters, OptionalLong clock) {
    Path first = pki.resolveSibling(NewHome.METER);
    gas = pki.resolveSibling(NewHome.GAS);
    hub = pki.resolveSibling(NewHome.HUB + 1);
    simulation =
        new Simulation(
            first,
            List.of(gas, hub),
            new ConstantLoad(0),
            clock,
            han -> frame -> {},
            new SystemEntropy());
    meter = new Parties(simulation, first, pki, counters);
  }

  public static NewHome newDevices() {
    return new NewHome(Variant.SINGLE, HomePlan.DUAL_FUEL, new SecureRandom());
  }

  /** Copies the stopped devices and their PKI. Returns the PKI's new directory. */
  public static Path copy(NewHome devices, Path to) throws IOException {
    Path original = devices.meter.pki().getParent();
    try (Stream<Path> files = Files.walk(original)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(original.relativize(file)));
      }
    }
    return to.resolve("pki");
  }

  /** Joins new devices, sets their clocks, and gives the gas meter a tariff. */
  public static DualFuelHome install(NewHome devices) {
    OptionalLong start = OptionalLong.of(Utc.parse("", "2026-01-05T21:00Z"));
    DualFuelHome home = new DualFuelHome(devices.meter.pki(), Counters.fromOne(), start);
    succeeds(
        home.meter
            .to(home.hub)
            .send(Request.of("CCS01 --device-dir " + devices.meter.directory())));
    succeeds(home.meter.to(home.hub).send(Request.of("CCS01 --device-dir " + home.gas)));

    home.sendGas(
        Request.of(
            "CS03B --device %016X"
                .formatted(home.simulation.network().han().hubStation.ncp.eui())));
    succeeds(home.meter.send(Request.of("ECS70")));
    home.sendGas(Request.of("GCS28 --tolerance 3600"));
    home.sendGas(Request.of("GCS01a").with(TariffFile.parseGas("blocks", TARIFF)));
    return home;
  }

  /** Or the hub would go on looking for it in a run without it. */
  public void removeElectricityMeter() {
    succeeds(meter.to(hub).send(Request.of("CCS02 --device %016X".formatted(NewMeter.ID))));
  }

  public void runFor(long seconds) {
    simulation.runUntil(simulation.now() + seconds);
  }

  public Round sendGas(Request request) {
    return succeeds(meter.to(gas).send(request));
  }

  Round sendProxy(Request request) {
    return succeeds(meter.toProxy(hub).send(request));
  }

  public RadioUse gasRadio() {
    return simulation.network().home.radioUse(StoredDevice.GSME);
  }

  public long turns(StoredDevice kind) {
    return simulation.network().home.turns(kind);
  }

  @Override
  public void close() {
    simulation.close();
  }

  private static Round succeeds(Round round) {
    assertThat(round.verdict()).as("%s", round.answer()).isEqualTo(Round.Verdict.DONE);
    return round;
  }
}
