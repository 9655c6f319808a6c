package org.refmeter.bench.meter;

import java.util.stream.Stream;
import org.refmeter.bench.headend.Commands;
import org.refmeter.bench.tariff.TariffFile;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.cosem.esme.EsmeUseCase;

/** For each use case, a meter that it suits and the examples from its values' descriptions. */
final class Examples {
  private static final String TARIFF =
      "standing 50p\nrate day 30p\nrate night 10p\nday all 00:30 night 07:30 day";

  private Examples() {}

  static Variant variantFor(EsmeUseCase useCase) {
    return Stream.of(Variant.values()).filter(useCase::isFor).findFirst().orElseThrow();
  }

  /** Those of the version that a rig's meter has, unless it is told otherwise. */
  static Stream<EsmeUseCase> ofVersion3() {
    return Stream.of(EsmeUseCase.values()).filter(useCase -> useCase.isIn(GbcsVersion.V3));
  }

  static GbcsVersion versionFor(EsmeUseCase useCase) {
    return Stream.of(GbcsVersion.V3, GbcsVersion.V4, GbcsVersion.V1)
        .filter(useCase::isIn)
        .findFirst()
        .orElseThrow();
  }

  static Arguments argumentsFor(EsmeUseCase useCase) {
    Arguments arguments = new Arguments().with(TariffFile.parse("tariff", TARIFF));
    for (Parameter option : Commands.parametersOf(useCase)) {
      option.exampleTexts().forEach(text -> arguments.with(option, text));
    }
    return arguments;
  }
}
