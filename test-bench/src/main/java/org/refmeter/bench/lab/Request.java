package org.refmeter.bench.lab;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.headend.Options;
import org.refmeter.bench.headend.SecurityOptions;
import org.refmeter.bench.headend.UseCases;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.tariff.GasPlan;
import org.refmeter.bench.tariff.Line;
import org.refmeter.bench.tariff.TariffPlan;
import org.refmeter.bench.text.MessageCodes;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.bench.zcl.gas.GasInputs;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.cosem.gbcs.DlmsUseCase;

/** A use case with its options, which becomes a command once it has a meter and a counter. */
public final class Request {
  private record Given(Parameter parameter, String text) {}

  private final UseCase useCase;
  private final List<Given> given = new ArrayList<>();
  private @Nullable Role chosenSender;
  private @Nullable TariffPlan tariff;
  private @Nullable GasPlan gasTariff;
  private @Nullable Forgery forgery;

  public Request(UseCase useCase) {
    this.useCase = useCase;
  }

  /** From text of our own, such as {@code ECS04a --amount £5}. */
  public static Request of(String text) {
    String[] parts = text.strip().split(" (?=--)", -1);
    Request request = named(parts[0]);
    for (int i = 1; i < parts.length; i++) {
      String[] option = parts[i].split(" ", 2);
      request.with(option[0], option[1]);
    }
    return request;
  }

  public static Request named(String name) {
    return new Request(
        UseCases.find(name)
            .orElseThrow(
                () -> new UserError(Line.quote(name) + " is not a use case, such as ECS17b")));
  }

  public static String titleOf(UseCase useCase) {
    return useCase instanceof DlmsUseCase dlms
        ? dlms.title()
        : MessageCodes.name(useCase.messageCode()).replaceFirst("^\\S+ ", "");
  }

  /** All but {@code --out}: a request writes no file. */
  public static List<Parameter> parametersOf(UseCase useCase) {
    return UseCases.parametersOf(useCase).stream()
        .filter(parameter -> !parameter.equals(SecurityOptions.OUT))
        .sorted(Options.ORDER)
        .toList();
  }

  /** Takes {@code --as}, {@code --forge}, or one of the use case's own options. */
  public Request with(String option, String text) {
    switch (option.toLowerCase(Locale.ROOT)) {
      case "--forge" -> forgery = Names.parse(Forgery.class, text);
      case "--as" -> chosenSender = UseCases.senderNamed(text);
      default -> given.add(new Given(parameterFor(option), text));
    }
    return this;
  }

  public Request with(TariffPlan plan) {
    parameterFor(Parameter.TARIFF.option());
    tariff = plan;
    return this;
  }

  public Request with(GasPlan plan) {
    parameterFor(Parameter.TARIFF.option());
    gasTariff = plan;
    return this;
  }

  /** Refuses an option that the use case lacks, before its value is known. */
  public void check(String option) {
    parameterFor(option);
  }

  public UseCase useCase() {
    return useCase;
  }

  public Optional<TariffPlan> tariff() {
    return Optional.ofNullable(tariff);
  }

  public Optional<GasPlan> gasTariff() {
    return Optional.ofNullable(gasTariff);
  }

  /** When it takes effect, if it is sent now. */
  public long effectiveFrom(long now) {
    return Math.max(now, arguments(now).get(Parameter.AT).instant(now));
  }

  byte[] build(HeadEnd headEnd, Pki pki, long counter, long now) {
    Role sender =
        chosenSender == null
            ? UseCases.senderOf(useCase, headEnd.device().product())
            : chosenSender;
    byte[] command = UseCases.build(headEnd, pki, useCase, sender, counter, arguments(now));
    return forgery == null ? command : forgery.spoil(command, sender, headEnd);
  }

  /** The supplier's "now" is that of the meter's world, which may be a simulated one. */
  public Arguments arguments(long now) {
    Arguments arguments = new Arguments().with(GasInputs.ISSUED, now);
    if (gasTariff != null) {
      arguments.with(GasInputs.TARIFF, gasTariff);
    }
    if (useCase == EsmeUseCase.ECS47a
        || useCase == EsmeUseCase.ECS47e
        || useCase == EsmeUseCase.ECS70
        || useCase == EsmeUseCase.ECS12) {
      arguments.with(Parameter.TIME, now);
    }
    for (Given one : given) {
      if (one.parameter().equals(Parameter.TIME) && one.text().equalsIgnoreCase("now")) {
        arguments.with(Parameter.TIME, now);
      } else {
        arguments.with(one.parameter(), one.text());
      }
    }
    return tariff == null ? arguments : arguments.with(tariff);
  }

  private Parameter parameterFor(String option) {
    List<Parameter> known = parametersOf(useCase);
    return known.stream()
        .filter(parameter -> parameter.option().equalsIgnoreCase(option))
        .findAny()
        .orElseThrow(
            () ->
                new UserError(
                    "%s has no option %s; it takes %s"
                        .formatted(
                            useCase.reference(),
                            Line.quote(option),
                            Stream.concat(
                                    known.stream().map(Parameter::option),
                                    Stream.of("--as", "--forge"))
                                .collect(Collectors.joining(", ")))));
  }
}
