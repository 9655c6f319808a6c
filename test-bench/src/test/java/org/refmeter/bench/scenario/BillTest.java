package org.refmeter.bench.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.NewMeter;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.board.host.Utc;
import org.refmeter.core.electricity.Variant;
import org.refmeter.sim.load.ConstantLoad;

/** The load is 1 kW. Tariff a is 50p a day and 20p a kWh, and b is 70p and 40p. */
class BillTest {
  @TempDir Path directory;

  private final NewMeter meter = new NewMeter(Variant.TWIN);
  private final Simulation simulation =
      new Simulation(
          meter.directory(), new ConstantLoad(1000), OptionalLong.of(Utc.parse("", "2026-01-01")));
  private final List<String> said = new ArrayList<>();
  private final Stage stage =
      new Stage(
          simulation,
          new Parties(simulation, meter.directory(), meter.pki(), Counters.fromOne()),
          said::add);

  @BeforeEach
  void writeTariffs() throws IOException {
    Files.writeString(directory.resolve("a"), "standing 50p\nrate all 20p");
    Files.writeString(directory.resolve("b"), "standing 70p\nrate all 40p");
  }

  @AfterEach
  void close() {
    simulation.close();
    meter.close();
  }

  @ParameterizedTest
  @CsvSource({
    "advance 1 day; send ECS01b --tariff b; advance 1 day, £15.60",
    "send ECS01b --tariff b --at 2026-01-02; advance 2 days, £15.60",
    "send ECS01a --tariff b --at in 1818 seconds; advance 2 hours, £0.70",
    "send ECS01b --tariff b --at in 1 hour; send ECS01b --tariff b --at never; advance 2 hours, £0.40",
    "send ECS01b --tariff b --at in 1 day; advance 1 hour; cut power 2 days; advance 1 hour, £1.80",
    "send ECS08a --emergency-credit £5 --emergency-threshold £1 --low-credit £2; send ECS07 --time-debt-1 £3 --recovery-1 5p/hour --payment-debt £2 --recovery-share 10%; send ECS04a --amount 50p; send ECS03 --variant twin --suspend-debt emergency; select emergency-credit; advance 10 hours; top-up £10; send CS01a --amount £1; advance 14 hours; send ECS02 --variant twin; send ECS04b; advance 1 hour, £5.50"
  })
  void eachPeriodIsBilledAtItsOwnPrices(String steps, String total) {
    play("send ECS01a --tariff a; " + steps + "; show bill");
    assertThat(said).anyMatch(line -> line.startsWith("total") && line.endsWith(total));
    assertThat(said).last().asString().contains("agrees exactly");
  }

  @Test
  void theSecondElementHasItsOwnPeriods() throws IOException {
    Files.writeString(directory.resolve("heat"), "standing 0p\nrate heat 7.123p");
    Files.writeString(directory.resolve("dearer"), "standing 0p\nrate heat 9.001p");
    play("load 1001W; load element 2 2003W; send ECS01c --tariff heat; advance 1 hour; show bill");
    play(
        "send ECS01a --tariff dearer; send ECS01d --tariff dearer --at in 1 hour; advance 2 hours");
    play("show bill");
    // 4.006 kWh at 7.123p, 2.003 at 9.001p, and 2.002 at 9.001p on the first element.
    assertThat(String.join("\n", said))
        .containsPattern("heat +4.006 kWh +7.123p/kWh")
        .containsPattern("heat +2.003 kWh +9.001p/kWh");
    assertThat(said).last().asString().contains("-64,583 millipence", "agrees exactly");
  }

  @ParameterizedTest
  @ValueSource(strings = {"say Nothing", "post ECS17b", "send ECS01c --tariff b"})
  void aBalanceThatTheBillDoesNotExplainFails(String step) {
    play("advance 1 hour; send ECS01a --tariff a; " + step + "; advance 1 hour");
    stage.parties.send(Request.of("ECS04a --amount 0.001p"));
    assertThatThrownBy(() -> play("show bill"))
        .isInstanceOf(Unmet.class)
        .hasMessage("the balance is -19,999, and the bill makes it -20,000");
  }

  @Test
  void anAdjustmentInTheScenarioIsAccountedFor() {
    play("send ECS01a --tariff a; send ECS04a --amount £5; show bill");
    assertThat(said).last().asString().contains("with 500,000 of top-ups", "agrees exactly");
  }

  private void play(String steps) {
    for (String step : steps.split("; ", -1)) {
      Steps.parse(new Words(step), Sources.in(directory), true).run(stage);
    }
  }
}
