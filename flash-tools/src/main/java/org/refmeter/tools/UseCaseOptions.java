package org.refmeter.tools;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.refmeter.board.UserError;
import org.refmeter.board.Utc;
import org.refmeter.core.Nullable;
import org.refmeter.core.time.Dates;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.tools.headend.Arguments;
import org.refmeter.tools.tariff.TariffFile;
import picocli.CommandLine.Option;

/**
 * The options of {@code send} that go into a use case. One that it has no place for is an error.
 */
final class UseCaseOptions {
  @Option(names = "--tariff", paramLabel = "FILE", description = "ECS01a, ECS01b: the tariff file.")
  @Nullable
  Path tariff;

  @Option(
      names = "--at",
      paramLabel = "INSTANT",
      description = "ECS01a, ECS01b: when it takes effect, or 'never' to cancel. Default: at once.")
  @Nullable
  String at;

  @Option(
      names = "--from",
      paramLabel = "INSTANT",
      description = "ECS22b, ECS35b: the first entry. Default: the oldest.")
  @Nullable
  String from;

  @Option(
      names = "--until",
      paramLabel = "INSTANT",
      description = "ECS22b, ECS35b: the last entry. Default: the newest.")
  @Nullable
  String until;

  @Option(
      names = "--time",
      paramLabel = "INSTANT",
      description = "ECS70: the supplier's time. ECS12: the change of tenancy. Default: now.")
  @Nullable
  String time;

  @Option(
      names = "--tolerance",
      paramLabel = "SECONDS",
      description = "ECS70: how far ahead the hub's time may be. Default: 60.")
  @Nullable
  Integer tolerance;

  /** With no use case, the command comes from a file, and takes none of these. */
  Arguments argumentsFor(@Nullable EsmeUseCase useCase) {
    Arguments arguments = new Arguments();
    if (tariff != null) {
      onlyFor("--tariff", useCase, EsmeUseCase.ECS01a, EsmeUseCase.ECS01b);
      arguments.tariff = TariffFile.read(tariff);
    } else if (useCase == EsmeUseCase.ECS01a || useCase == EsmeUseCase.ECS01b) {
      throw new UserError(useCase + " needs --tariff FILE");
    }
    if (at != null) {
      onlyFor("--at", useCase, EsmeUseCase.ECS01a, EsmeUseCase.ECS01b);
      arguments.activation =
          at.equalsIgnoreCase("never") ? Dates.END_OF_TIME : Utc.parse("--at", at);
    }
    if (from != null) {
      onlyFor("--from", useCase, EsmeUseCase.ECS22b, EsmeUseCase.ECS35b);
      arguments.from = Utc.parse("--from", from);
    }
    if (until != null) {
      onlyFor("--until", useCase, EsmeUseCase.ECS22b, EsmeUseCase.ECS35b);
      arguments.to = Utc.parse("--until", until);
    }
    if (time != null) {
      onlyFor("--time", useCase, EsmeUseCase.ECS70, EsmeUseCase.ECS12);
      arguments.time = Utc.parse("--time", time);
    }
    if (tolerance != null) {
      onlyFor("--tolerance", useCase, EsmeUseCase.ECS70);
      arguments.tolerance = tolerance;
    }
    if (arguments.from > arguments.to) {
      throw new UserError("--from is after --until");
    }
    if (arguments.tolerance < 0) {
      throw new UserError("--tolerance is negative");
    }
    return arguments;
  }

  private static void onlyFor(String option, @Nullable EsmeUseCase useCase, EsmeUseCase... takers) {
    if (Stream.of(takers).noneMatch(taker -> taker == useCase)) {
      throw new UserError(
          option
              + " is only for "
              + Stream.of(takers).map(EsmeUseCase::reference).collect(Collectors.joining(" and ")));
    }
  }
}
