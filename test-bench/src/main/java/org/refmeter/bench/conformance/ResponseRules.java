package org.refmeter.bench.conformance;

import static org.refmeter.bench.conformance.Probe.require;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.refmeter.bench.data.AccessResponse;
import org.refmeter.bench.data.Value;
import org.refmeter.bench.lab.Round;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.cosem.esme.EsmeObject;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.cosem.gbcs.Instruction;
import org.refmeter.cosem.xdlms.Service;

/** What GBCS fixes about a response, whatever the meter holds. */
final class ResponseRules {
  private static final int SCALER_UNIT = 3;
  private static final Set<Integer> REGISTER_CLASSES = Set.of(3, 4);

  private ResponseRules() {}

  static void check(Probe probe, EsmeUseCase useCase, Round round) {
    checkForm(probe, useCase, round);
    checkScalers(probe, useCase, round.values());
  }

  /** The decoder has a note for whatever the templates lack. */
  static void checkGas(Probe probe, UseCase useCase, Round round) {
    checkForm(probe, useCase, round);
    List<String> answer = round.answer().stream().map(String::strip).toList();
    Optional<String> note = answer.stream().filter(line -> line.startsWith("Note:")).findFirst();
    probe.confirm(
        "it fits the GBZ template",
        note.isEmpty(),
        "the response departs from the template: " + note.orElse(""));
    require(
        !useCase.is(UseCase.TIME_STAMPED) || round.response().header.time != Header.NO_TIME,
        "the response must carry the time");
    require(
        !useCase.is(UseCase.CLOCK_STATUS)
            || useCase.isIn(GbcsVersion.V3)
            || round.response().header.timeStatus != Header.NO_STATUS,
        "the response must carry the clock's status");
    boolean isEmpty = answer.stream().anyMatch(line -> line.contains("not a failure"));
    require(
        !useCase.is(UseCase.ENCRYPTED)
            || isEmpty
            || answer.stream().anyMatch(line -> line.startsWith("Encrypted")),
        "the response must be encrypted");
    for (String asked : round.explain(round.command())) {
      boolean isAttribute = asked.matches("[^:]* \\(0x\\p{XDigit}{4}\\)");
      require(
          !isAttribute || answer.stream().anyMatch(line -> line.startsWith(asked.strip())),
          "the response lacks " + asked.strip());
    }
  }

  /** Its protection, and the shape of its values. */
  static void checkForm(Probe probe, UseCase useCase, Round round) {
    Message response = round.response();
    boolean critical = useCase.is(UseCase.CRITICAL);
    probe.confirm(
        "the response has " + (critical ? "a signature" : "a MAC") + " alone",
        response.mac.isEmpty() == critical && response.signature.isEmpty() != critical,
        "the response must have "
            + (critical ? "a signature and no MAC" : "a MAC and no signature"));
    Optional<String> misfit = round.misfit();
    probe.confirm(
        "its values have the shapes of the use case",
        misfit.isEmpty(),
        "the response departs from the use case at " + misfit.orElse(""));
  }

  /** The values are those of each use case's table of objects. */
  private static void checkScalers(Probe probe, EsmeUseCase useCase, AccessResponse values) {
    if (useCase == EsmeUseCase.ECS17b) {
      requireScaler(probe, "active import", values.value(0).get(1), 0, 30);
      requireScaler(probe, "reactive import", values.value(0).get(3), 0, 32);
    } else if (useCase == EsmeUseCase.ECS17c) {
      requireScaler(probe, "power", values.value(0).get(1), 0, 27);
    }
    for (int i = 0; i < Math.min(useCase.instructions(), values.outcomes().size()); i++) {
      Instruction instruction = useCase.instruction(i);
      EsmeObject object = (EsmeObject) instruction.object;
      if (instruction.service == Service.GET
          && instruction.member == SCALER_UNIT
          && REGISTER_CLASSES.contains(object.classId())) {
        int unit =
            switch (object) {
              case ACTIVE_EXPORT -> 30;
              case REACTIVE_EXPORT -> 32;
              case DEMAND_IMPORT, DEMAND_IN_HOURS, DEMAND_EXPORT -> 27;
              case ACTIVE_PRICE, SECONDARY_ACTIVE_PRICE -> 254;
              default -> 255;
            };
        requireScaler(probe, object.smetsName(), values.value(i), unit == 254 ? -5 : 0, unit);
      }
    }
  }

  private static void requireScaler(Probe probe, String name, Value found, int scaler, int unit) {
    probe.confirm(
        "its scalers and units are those of GBCS",
        found.get(0).number() == scaler && found.get(1).number() == unit,
        "%s has scaler %s and unit %s, where GBCS has %s and %s"
            .formatted(name, found.get(0).number(), found.get(1).number(), scaler, unit));
  }
}
