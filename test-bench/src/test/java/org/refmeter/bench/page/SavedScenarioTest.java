package org.refmeter.bench.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.lab.HomePlan.Fitting;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.scenario.ScenarioFile;
import org.refmeter.bench.scenario.Sources;

/** What is done on the bench must end the same when a scenario does it again. */
class SavedScenarioTest {
  private static final HomePlan EVERYTHING =
      HomePlan.DUAL_FUEL.withAccessories().with(Fitting.SAPC);

  @Test
  void awkwardTextMistakesLostFramesAndTypedCodesPlayAgain() {
    Bench bench = new Bench(WholeHome.with(EVERYTHING));
    try {
      assertThat(bench.scenario().orElseThrow())
          .doesNotContain("expect refused", "expect failed", "expect unanswered");
      assertThat(bench.state(1, "sapc").devices()).hasSize(8).allMatch(View.Device::isLinked);
      assertThat(
              send(bench, "sapc", "ECS47a", "--controller", "1", "--level", "60", "--minutes", "5")
                  .ok())
          .isTrue();
      assertThat(bench.state(1, "sapc").face().facts()).contains(new View.Fact("Output 1", "60%"));

      for (String text : List.of("#1  --as acb,", "it's \"so\" #2", "\"", "a\nsend ECS43")) {
        assertThat(send(bench, "meter", "ECS10", "--text", text).ok())
            .as(text)
            .isEqualTo(!text.contains("\n"));
        if (!text.contains("\n")) {
          assertThat(bench.state(1, "display").face().home())
              .contains(new View.Fact("Message", text));
        }
      }
      assertThat(control(bench, "code lots").ok()).isFalse();
      assertThat(send(bench, "gas", "CS01b", "--amount", "lots").ok()).isFalse();
      String code = control(bench, "code gas £7").text().replaceAll(".* (\\d{20}).*", "$1");
      assertThat(control(bench, "keypad select gas-top-up " + code))
          .isEqualTo(new View.Result(true, "", 0));
      assertThat(bench.state(1, "keypad").face().panel())
          .extracting(View.Panel::value)
          .isEqualTo("waiting for the meter");
      assertThat(bench.state(1, "gas").devices())
          .anyMatch(device -> device.sleep() != null && device.sleep().frames() == 1);

      long forged = send(bench, "gas", "GCS32", "--forge", "signature").message();
      long genuine = send(bench, "gas", "GCS32").message();
      send(bench, "meter", "ECS17b");
      control(bench, "advance 1 hour");
      assertThat(bench.message(forged).orElseThrow().refusal()).contains("not signed");
      assertThat(bench.state(1, "keypad").messages())
          .anyMatch(row -> row.id() == genuine && row.answer() > 0);

      control(bench, "lose 30%");
      for (int turn = 0; turn < 4; turn++) {
        send(bench, "meter", "ECS04a", "--amount", "£1");
        bench.state(1, "display");
        bench.tick();
        control(bench, "advance 20 minutes");
      }
      control(bench, "cut gas 1 hour");
      control(bench, "advance 1 minute");
      assertThat(Objects.requireNonNull(bench.state(7200, "gas").plots()).gaps()).hasSize(1);

      String saved = bench.scenario().orElseThrow();
      assertThat(saved).contains("expect gas supply off");
      WholeHome.assertPasses(saved);
    } finally {
      bench.close();
    }
  }

  @Test
  void aPastedCommandThatWorkedIsOwnedUpTo() {
    Subject subject = WholeHome.with(HomePlan.ONE_METER);
    Bench bench = new Bench(subject);
    try {
      String hex =
          HexFormat.of().formatHex(subject.currentParties("meter").build(Request.of("ECS43")));
      assertThat(bench.carryOut(new Order(null, hex, null, null, null, null)).ok()).isTrue();
      assertThat(bench.scenario().orElseThrow())
          .contains("# It leaves out a pasted message")
          .doesNotContain("expect supply");
    } finally {
      bench.close();
    }
  }

  @Test
  void aTariffInAScenarioNeedsItsLinesAndAName() {
    Sources none = Sources.in(Path.of(""));
    assertThatThrownBy(() -> ScenarioFile.parse("a", "tariff t\nsend ECS17b", none))
        .hasMessageContaining("line 1: expected the tariff");
    assertThatThrownBy(() -> ScenarioFile.parse("a", "tariff t\n| x\ntariff t\n| y", none))
        .hasMessageContaining("line 3: there is a tariff named");
  }

  @Test
  void aRefusalBelongsToTheCommandThatTheDeviceTook() {
    try (Subject home = WholeHome.with(WholeHome.USUAL)) {
      Bench bench = new Bench(home);
      send(bench, "meter", "ECS43", "--forge", "target");
      send(bench, "gas", "GCS32", "--forge", "signature");
      control(bench, "send GCS33"); // It waits behind the forgery.
      assertThat(bench.state(0, "gas").messages())
          .filteredOn(row -> !row.refusal().isEmpty())
          .map(row -> row.title().substring(0, 5))
          .containsExactly("ECS43", "GCS32");
      WholeHome.assertPasses(bench.scenario().orElseThrow());
    }
  }

  @Test
  void theGasMetersBatteryOutlastsAPowerCut() {
    try (Subject home = WholeHome.with(WholeHome.USUAL)) {
      assertThat(home.control("cut power 2 hours") + home.control("advance 1 hour"))
          .contains("0x8F35")
          .doesNotContain("0x8F1D");
    }
  }

  private static View.Result control(Bench bench, String line) {
    return bench.carryOut(new Order(line, null, null, null, null, null));
  }

  private static View.Result send(Bench bench, String device, String useCase, String... options) {
    List<List<String>> pairs =
        IntStream.range(0, options.length / 2)
            .mapToObj(pair -> List.of(options[2 * pair], options[2 * pair + 1]))
            .toList();
    return bench.carryOut(new Order(null, null, useCase, pairs, null, device));
  }
}
