package org.refmeter.bench.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.bench.pki.VersionSetting;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.host.Utc;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.sim.load.ConstantLoad;

/** At 36 m3/h there is a pulse in every second, so a reading that is a moment out would show. */
class GasLedgerTest {
  @TempDir Path directory;

  private final NewHome home = new NewHome(Variant.SINGLE, HomePlan.DUAL_FUEL, new SecureRandom());
  private final List<String> said = new ArrayList<>();
  private Simulation simulation;
  private Stage stage;

  private void fit(GbcsVersion version) throws IOException {
    home.builtTo(new VersionSetting(version, List.of()));
    simulation =
        new Simulation(
            home.meter.directory(),
            home.others(),
            new ConstantLoad(0),
            OptionalLong.of(Utc.parse("", "2026-01-02T23:30")),
            han -> frame -> {},
            new SystemEntropy());
    stage =
        new Stage(
            simulation,
            new Parties(simulation, home.meter.directory(), home.meter.pki(), Counters.fromOne()),
            said::add);
    Files.writeString(
        directory.resolve("days"),
        "standing 30p\nrate a 5p\nrate b 7p\nday a a\nday b b\nweek w mon-fri a sat-sun b");
    Files.writeString(directory.resolve("blocks"), "standing 20p\nband home 10p after 50kWh 4p");
    Files.writeString(directory.resolve("dearer"), "standing 25p\nband home 11p after 50kWh 6p");
    stage.devices.liveIn(home);
    play(
        "attend gas start; send CCS01 --device-dir gas; send CS03B --to gas --device proxy; send GCS28");
  }

  @AfterEach
  void close() {
    simulation.close();
    home.close();
  }

  @Test
  void eachRateAndCalorificValueHasItsLine() throws IOException {
    fit(GbcsVersion.V3);
    play(
        "send GCS23 --calorific-value 36 --conversion-factor 1; send GCS01a --tariff days; load gas 36; advance 1 hour");
    play("send GCS23 --calorific-value 39.6 --conversion-factor 1; advance 10 minutes; show bill");
    // 18 m3 at 10 kWh each on the Friday, as much on the Saturday, and then 6 m3 at 11 kWh.
    assertThat(String.join("\n", said))
        .containsPattern("a +180.000 kWh +5p/kWh +£9.00\nb +180.000 kWh +7p/kWh +£12.60")
        .containsPattern("b +66.000 kWh +7p/kWh +£4.62")
        .containsPattern("total +426.000 kWh +£26.52")
        .contains("-2,652,000 millipence, which agrees exactly");
  }

  @ParameterizedTest
  @CsvSource({"V3, GCS25a", "V1, GCS25"})
  void blocksRestartAndPricesChangeAtTheirSecondThroughPrepayment(
      GbcsVersion version, String calendar) throws IOException {
    fit(version);
    play(
        "send GCS01a --tariff blocks; send "
            + calendar
            + " --every day --time 2026-01-01T23:50; send GCS01b --tariff dearer --at 2026-01-03; load gas 36; advance 333 seconds");
    play(
        "send GCS05 --emergency-credit £50 --emergency-threshold £5 --low-credit £1; send GCS40a --amount £4; send GCS04 --time-debt-1 £2 --recovery-1 10p/hour; send GCS03; select gas emergency-credit");
    play(
        "advance 40 minutes; top-up gas £20; send CS01b --amount £1.50; send GCS01a --tariff days --at in 77 seconds; advance 5 minutes; send GCS02; advance 1 minute; send GCS40c --amount £1; send GCS40d; advance 1 minute; show bill");
    assertThat(said).filteredOn(line -> line.startsWith("From ")).hasSize(4);
    assertThat(said).last().asString().contains("agrees exactly");
  }

  @Test
  void aCalorificValueThatTheSupplierDidNotSetFails() throws IOException {
    fit(GbcsVersion.V3);
    play("send GCS01a --tariff days; load gas 1");
    stage.devices.partiesTo("gas").send(Request.of("GCS23 --calorific-value 40.1"));
    assertThatThrownBy(() -> play("advance 10 minutes; show bill")).isInstanceOf(Unmet.class);
  }

  private void play(String steps) {
    for (String step : steps.split("; ", -1)) {
      Steps.parse(new Words(step), Sources.in(directory), true).run(stage);
    }
  }
}
