package org.refmeter.bench.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS35g;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS38;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS46d;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS47a;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS47e;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS61d;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS61e;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS62;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.bench.data.AccessResponse;
import org.refmeter.bench.headend.Answers;
import org.refmeter.bench.headend.Options;
import org.refmeter.bench.value.Arguments;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.platform.bytes.Bytes;
import org.refmeter.cosem.esme.EsmeUseCase;

/**
 * A meter of GBCS 4 with the usual controllers: ALCS, ALCS, APC, a place for an HCALCS, and APC.
 */
class ControllersTest {
  private static final String AT_ONE = " --start 2026-01-01T00:01";

  private final Estate estate = new Estate().install(GbcsVersion.V4);
  private final Rig rig = estate.rig;

  static List<Integer> results(Estate estate, EsmeUseCase useCase, String options) {
    byte[] response = estate.rig.ask(estate.command(useCase, Options.parse(options))).orElseThrow();
    return Answers.open(estate.headEnd(), useCase, response).outcomes().stream()
        .map(AccessResponse.Outcome::result)
        .toList();
  }

  @Test
  void aSettingWaitsForItsStartAndOverridesTheCalendarThroughACut() {
    estate.send(ECS38, "--offset-limit 0");
    estate.send(
        ECS46d,
        "--schedule output-3=40 00:00 --schedule input-3=7 00:00 --schedule output-1=99 00:00 --schedule close-2 00:00");
    estate.send(ECS47a, "--controller 3 --level 75 --minutes 2" + AT_ONE);
    assertThat(states())
        .containsExactly(state(0, 0), state(100, 0), state(40, 7), "{}", state(100, 0));
    rig.runUntil("2026-01-01T00:00:59Z");
    assertThat(level(3)).isEqualTo(40);
    rig.runFor(1);
    assertThat(level(3)).isEqualTo(75);
    rig.powerUp("2026-01-01T00:02:59Z");
    assertThat(level(3)).isEqualTo(75);
    rig.runFor(1);
    assertThat(level(3)).isEqualTo(40);
    assertThat(IntStream.rangeClosed(1, 5).filter(rig.meter.mains()::isAuxiliaryClosed))
        .containsExactly(2, 3, 5);
  }

  @Test
  void aLimitCapsBoostButRaisesNothingAndIsCancelledByOneThatIsOver() {
    estate.send(ECS46d, "--schedule output-3=10 00:00");
    estate.send(ECS47e, "--controller 3 --level 30 --start 2026-01-01");
    assertThat(level(3)).isEqualTo(10);
    estate.send(ECS62, "--boost 3");
    estate.meter().switches.boost.extend();
    rig.runFor(1);
    assertThat(level(3)).isEqualTo(30);
    rig.takeAlerts();
    estate.send(ECS47e, "--controller 3 --level 0 --start 2025-01-01");
    assertThat(rig.takeAlerts()).containsExactly("8F86", "8F87", "8F88");
    assertThat(level(3)).isEqualTo(100);
  }

  @Test
  void aLimitThatEndsInACutIsReportedOnce() {
    estate.send(ECS47e, "--controller 5 --level 30 --minutes 1 --start 2026-01-01");
    rig.takeAlerts();
    rig.powerUp("2026-01-01T00:02:00Z");
    assertThat(rig.takeAlerts()).containsOnlyOnce("8F87", "8F88");
    rig.powerUp("2026-01-01T00:02:10Z");
    assertThat(rig.takeAlerts()).doesNotContain("8F87", "8F88");
  }

  /** The notes of ECS47a and ECS47e: other-reason for the end and for what follows it. */
  @ParameterizedTest
  @CsvSource({
    "2026-01-01T00:01:00, 250",
    "2026-01-01T00:01:01, 0",
    "2026-01-02T00:01:00, 0",
    "2026-01-02T00:01:01, 250"
  })
  void aPeriodEndsAfterItsStartAndWithinADay(String end, int result) {
    for (EsmeUseCase useCase : List.of(ECS47a, ECS47e)) {
      assertThat(results(estate, useCase, "--controller 3 --level 1 --end " + end + AT_ONE))
          .containsExactly(0, result, result);
    }
  }

  @Test
  void onlyAnApcHasALimitOrAnInputAndAnAbsentControllerHasNothing() {
    assertThat(results(estate, ECS47e, "--controller 1 --level 0")).containsExactly(0, 0, 250);
    assertThat(results(estate, ECS47a, "--controller 1 --level 100 --direction input"))
        .containsExactly(0, 0, 250);
    assertThat(results(estate, ECS47a, "--controller 4 --level 100")).containsExactly(0, 0, 250);
    assertThat(
            estate.send(ECS35g, new Arguments()).value(0).elements().stream()
                .map(entry -> "%04X %s".formatted(entry.get(1).number(), entry.get(2).number())))
        .containsExactly("1100 2", "2164 2", "1464 2");
  }

  /** The times of another controller, a level above 100, a calendar's script, and one of GBCS 3. */
  @ParameterizedTest
  @ValueSource(ints = {0x1532, 0x1365, 0x13B2, 0x0311})
  void aScriptThatDoesNotFitIsRefused(int script) {
    byte[] payload =
        Rig.parse(estate.command(ECS47a, Options.parse("--controller 3 --level 50")))
            .payload
            .toArray();
    Bytes.put(payload, payload.length - 2, 2, script);
    Header header =
        estate.headEnd().header(Role.SUPPLIER, ECS47a.messageCode(), estate.counter, false);
    assertThat(estate.refusalOf(estate.headEnd().protect(header, payload, Role.SUPPLIER)))
        .isEqualTo(Refusal.WRONG_PAYLOAD);
  }

  @Test
  void aJoinedSwitchTakesTheFreePlaceUntilItLeaves() {
    estate.ask(
        estate.command(Asn1UseCase.CS03A1, "--device 0200000000000077 --device-type hcalcs"));
    assertThat(estate.send(ECS61e, new Arguments()).value(3).bytes().i64(0))
        .isEqualTo(0x0200000000000077L);
    estate.ask(estate.command(Asn1UseCase.CS04AC, "--device 0200000000000077"));
    assertThat(estate.send(ECS61e, new Arguments()).value(3).bytes().isEmpty()).isTrue();
  }

  @Test
  void theLastOf120EntriesRuns() {
    estate.send(ECS38, "--offset-limit 0");
    estate.send(
        ECS46d,
        IntStream.range(0, 120)
            .mapToObj(i -> "--schedule output-3=%s 00:%02d:%02d".formatted(i % 100, i / 60, i % 60))
            .collect(Collectors.joining(" ")));
    rig.runFor(125);
    assertThat(level(3)).isEqualTo(19);
    assertThat(estate.send(ECS61d, new Arguments()).value(6).elements()).hasSize(120);
  }

  private int level(int controller) {
    return rig.meter.mains().levelOf(controller);
  }

  private List<String> states() {
    AccessResponse answer = estate.send(ECS61e, new Arguments());
    return IntStream.range(5, 10)
        .mapToObj(i -> new String(answer.value(i).bytes().toArray(), StandardCharsets.UTF_8))
        .toList();
  }

  private static String state(int output, int input) {
    return "{\"outputState\": %s, \"inputState\": %s}".formatted(output, input);
  }
}
