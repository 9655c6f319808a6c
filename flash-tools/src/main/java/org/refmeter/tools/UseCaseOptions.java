package org.refmeter.tools;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.refmeter.bench.headend.Options;
import org.refmeter.bench.headend.UseCases;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.usecase.UseCase;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Gives {@code send} an option for each {@link Parameter}. One that a use case has no place for is
 * an error.
 */
final class UseCaseOptions implements IModelTransformer {
  @Override
  public CommandSpec transform(CommandSpec command) {
    return add(Options.all(), command);
  }

  static CommandSpec add(List<Parameter> parameters, CommandSpec command) {
    Map<Parameter, String> takers = takers();
    for (Parameter parameter : parameters) {
      String fallback =
          parameter
              .fallback()
              .filter(text -> !text.isEmpty())
              .map(text -> " Default: " + text + ".")
              .orElse("");
      command.addOption(
          OptionSpec.builder(parameter.option())
              .paramLabel(parameter.label().length() > 12 ? "VALUE" : parameter.label())
              .type(parameter.repeats() ? String[].class : String.class)
              .description(
                  (takers.get(parameter)
                          + ": "
                          + parameter.description()
                          + spelling(parameter)
                          + fallback)
                      .replace("%", "%%"))
              .build());
    }
    return command;
  }

  static Arguments argumentsFor(UseCase useCase, CommandSpec command) {
    return argumentsFor(UseCases.parametersOf(useCase), command);
  }

  /** Any other option is an error. */
  static Arguments argumentsFor(Collection<Parameter> allowed, CommandSpec command) {
    Arguments arguments = given(Options.all(), command);
    for (Parameter parameter : Options.all()) {
      if (!arguments.all(parameter).isEmpty() && !allowed.contains(parameter)) {
        throw new UserError(parameter.option() + " is only for " + takers().get(parameter));
      }
    }
    return arguments;
  }

  static Arguments given(List<Parameter> parameters, CommandSpec command) {
    Arguments arguments = new Arguments();
    for (Parameter parameter : parameters) {
      command
          .findOption(parameter.option())
          .originalStringValues()
          .forEach(value -> arguments.with(parameter, value));
    }
    return arguments;
  }

  private static String spelling(Parameter parameter) {
    return parameter.label().length() > 12 ? " Write " + parameter.label() + "." : "";
  }

  private static Map<Parameter, String> takers() {
    Map<Parameter, String> takers = new HashMap<>();
    for (UseCase useCase : UseCases.all().toList()) {
      UseCases.parametersOf(useCase)
          .forEach(
              parameter ->
                  takers.merge(
                      parameter, useCase.reference(), (earlier, next) -> earlier + ", " + next));
    }
    return takers;
  }
}
