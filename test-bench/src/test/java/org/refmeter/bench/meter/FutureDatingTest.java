package org.refmeter.bench.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS01a;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS01b;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS01c;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS01d;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS02;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS03;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS08a;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS24;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS24b;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS26a;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS26j;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS27;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS28a;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS46c;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS61a;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.refmeter.bench.headend.Options;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.core.electricity.Variant;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.sim.load.ConstantLoad;

/** Every use case that can be future-dated, seen through the use case that reads what it sets. */
class FutureDatingTest {
  private static final String DUE = "2026-03-02T12:05:00Z";

  private final Supplier supplier = new Supplier();
  private final Rig rig = supplier.rig;

  enum Story {
    ON_TIME,
    OUTAGE,
    CLOCK_PUT_BACK,
    CANCELLED
  }

  static Stream<org.junit.jupiter.params.provider.Arguments> cases() {
    Map<EsmeUseCase, EsmeUseCase> readers =
        Map.of(
            ECS01a, ECS24, ECS01b, ECS24, ECS01c, ECS24b, ECS01d, ECS24b, ECS02, ECS26j, ECS03,
            ECS26a, ECS08a, ECS26a, ECS28a, ECS27, ECS46c, ECS61a);
    return Examples.ofVersion3()
        .filter(useCase -> activations(useCase) > 0)
        .flatMap(
            useCase ->
                Stream.of(Story.values())
                    .map(
                        story ->
                            org.junit.jupiter.params.provider.Arguments.of(
                                useCase, readers.get(useCase), story)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void itActsOnceAtItsTimeWithAnAlertForEachActivation(
      EsmeUseCase useCase, EsmeUseCase reader, Story story) {
    supplier.install(Examples.variantFor(useCase), new ConstantLoad(0), "2026-03-02T12:00Z");
    if (useCase == ECS02) {
      supplier.send(ECS03, "");
    }
    String before = supplier.answerInHex(reader);
    supplier.send(useCase, Examples.argumentsFor(useCase).with(Parameter.AT, DUE));
    rig.runFor(299);
    assertThat(supplier.answerInHex(reader)).isEqualTo(before);
    switch (story) {
      case ON_TIME -> rig.runFor(1);
      case OUTAGE -> rig.powerUp("2026-03-09");
      case CLOCK_PUT_BACK -> {
        rig.powerUp("2026-03-02T11:00Z");
        rig.runFor(3899);
        assertThat(supplier.answerInHex(reader)).isEqualTo(before);
      }
      case CANCELLED ->
          supplier.send(useCase, Examples.argumentsFor(useCase).with(Parameter.AT, "never"));
    }
    rig.runFor(story == Story.ON_TIME ? 0 : 10);
    assertThat(supplier.answerInHex(reader).equals(before)).isEqualTo(story == Story.CANCELLED);

    rig.powerUp("2026-03-02T12:04:50Z");
    rig.runFor(60);
    assertThat(rig.takeAlerts())
        .doesNotContain("8F67")
        .filteredOn("8F66"::equals)
        .hasSize(story == Story.CANCELLED ? 0 : activations(useCase));
  }

  static Stream<EsmeUseCase> futureDatable() {
    return Examples.ofVersion3().filter(useCase -> activations(useCase) > 0);
  }

  /** GBCS 9.2.2.3 and 9.2.2.5: only the same message code overwrites or cancels. */
  @ParameterizedTest
  @MethodSource("futureDatable")
  void noOtherUseCaseDisturbsOneThatWaits(EsmeUseCase waiting) {
    Supplier undisturbed = new Supplier();
    for (Supplier each : List.of(supplier, undisturbed)) {
      each.install(Variant.TWIN, new ConstantLoad(0), "2026-03-02T12:00Z");
      each.send(waiting, forTwin(waiting).with(Parameter.AT, DUE));
    }
    for (EsmeUseCase other : futureDatable().filter(other -> other != waiting).toList()) {
      for (Supplier each : List.of(supplier, undisturbed)) {
        each.send(other, forTwin(other));
      }
      supplier.send(other, forTwin(other).with(Parameter.AT, "2027-01-01"));
      supplier.send(other, forTwin(other).with(Parameter.AT, "never"));
    }
    rig.powerUp(DUE);
    undisturbed.rig.powerUp(DUE);
    assertThat(rig.takeAlerts())
        .doesNotContain("8F67")
        .filteredOn("8F66"::equals)
        .hasSize(activations(waiting));
    for (EsmeUseCase reader : List.of(ECS24, ECS24b, ECS26a, ECS26j, ECS27)) {
      assertThat(supplier.answerInHex(reader)).isEqualTo(undisturbed.answerInHex(reader));
    }
    assertThat(supplier.numbersIn(ECS26j)).startsWith(waiting == ECS02 ? 1L : 2L);
  }

  private static Arguments forTwin(EsmeUseCase useCase) {
    return useCase == ECS02 || useCase == ECS03
        ? Options.parse("--variant twin")
        : Examples.argumentsFor(useCase);
  }

  private static int activations(EsmeUseCase useCase) {
    return (int)
        IntStream.range(0, useCase.instructions())
            .filter(i -> useCase.instruction(i).activates())
            .count();
  }
}
