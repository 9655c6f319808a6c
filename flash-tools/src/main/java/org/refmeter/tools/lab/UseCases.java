package org.refmeter.tools.lab;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.refmeter.board.UserError;
import org.refmeter.core.asn1.Asn1UseCase;
import org.refmeter.core.credentials.Role;
import org.refmeter.core.envelope.UseCase;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.tools.decode.MessageCodes;
import org.refmeter.tools.headend.Commands;
import org.refmeter.tools.headend.Parameter;
import org.refmeter.tools.headend.SecurityCommands;
import org.refmeter.tools.tariff.Line;

/** Every use case that a head end can build, whatever its payload. */
public final class UseCases {
  private UseCases() {}

  public static Stream<UseCase> all() {
    return Stream.concat(Stream.of(EsmeUseCase.values()), Stream.of(Asn1UseCase.values()));
  }

  public static UseCase named(String name) {
    return all()
        .filter(known -> known.reference().equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(() -> new UserError(Line.quote(name) + " is not a use case, such as ECS17b"));
  }

  public static String titleOf(UseCase useCase) {
    return useCase instanceof EsmeUseCase dlms
        ? dlms.title()
        : MessageCodes.name(useCase.messageCode()).replaceFirst("^\\S+ ", "");
  }

  /** All but {@code --out}: nothing here writes a file for a command. */
  public static List<Parameter> parametersOf(UseCase useCase) {
    Set<Parameter> parameters =
        useCase instanceof Asn1UseCase security
            ? SecurityCommands.parametersOf(security)
            : Commands.parametersOf((EsmeUseCase) useCase);
    return parameters.stream().filter(parameter -> parameter != Parameter.OUT).sorted().toList();
  }

  static Role senderOf(UseCase useCase) {
    return useCase instanceof Asn1UseCase security
        ? SecurityCommands.senderOf(security)
        : Commands.senderOf((EsmeUseCase) useCase);
  }
}
