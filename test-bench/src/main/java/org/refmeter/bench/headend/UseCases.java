package org.refmeter.bench.headend;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.tariff.Line;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.board.host.UserError;
import org.refmeter.core.electricity.Esme;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.cosem.gbcs.DlmsUseCase;
import org.refmeter.cosem.hub.HubUseCase;

/** Every use case that a head end can build, whatever its payload, and who can send one. */
public final class UseCases {
  private static final Map<String, Role> SENDERS =
      new TreeMap<>(
          Map.of(
              "supplier",
              Role.SUPPLIER,
              "network-operator",
              Role.NETWORK_OPERATOR,
              "acb",
              Role.ACCESS_CONTROL_BROKER,
              "transitional-cos",
              Role.TRANSITIONAL_COS,
              "wan-provider",
              Role.WAN_PROVIDER,
              "recovery",
              Role.RECOVERY,
              "load-controller",
              Role.LOAD_CONTROLLER));

  private UseCases() {}

  /** Of every kind of device, once each. */
  public static Stream<UseCase> all() {
    Map<Integer, UseCase> byCode = new LinkedHashMap<>();
    Stream.of(Product.values())
        .flatMap(Product::useCases)
        .forEach(useCase -> byCode.putIfAbsent(useCase.messageCode(), useCase));
    inAsn1().forEach(useCase -> byCode.putIfAbsent(useCase.messageCode(), useCase));
    return byCode.values().stream();
  }

  /**
   * Those that the electricity meter takes, and CS03C, which it must refuse (GBCS Table 13.7.4.1).
   */
  public static Stream<Asn1UseCase> inAsn1() {
    return Stream.concat(Stream.of(Esme.KIND.useCasesOfAnyVersion()), Stream.of(Asn1UseCase.CS03C))
        .sorted();
  }

  public static Optional<UseCase> find(String name) {
    return all().filter(known -> known.reference().equalsIgnoreCase(name)).findAny();
  }

  public static Set<Parameter> parametersOf(UseCase useCase) {
    if (useCase == HubUseCase.CCS07) {
      return Set.of(SecurityOptions.OUT);
    }
    if (GasCommands.builds(useCase)) {
      return GasCommands.parametersOf(useCase);
    }
    return useCase instanceof Asn1UseCase security
        ? SecurityCommands.parametersOf(security)
        : Commands.parametersOf((DlmsUseCase) useCase);
  }

  /** The first that may send it to an electricity meter. */
  public static Role senderOf(UseCase useCase) {
    return senderOf(useCase, Product.ESME);
  }

  /** The first that may send it, among those whom the device knows if there are any. */
  public static Role senderOf(UseCase useCase, Product to) {
    List<Role> senders =
        Stream.concat(
                Stream.of(Role.SUPPLIER, Role.NETWORK_OPERATOR, Role.ACCESS_CONTROL_BROKER),
                Stream.of(Role.values()))
            .filter(role -> (useCase.roles() & role.bit()) != 0)
            .toList();
    return senders.stream()
        .filter(role -> to.kind.takesFrom(role, useCase))
        .findFirst()
        .orElse(senders.get(0));
  }

  /** What {@code --as} takes. */
  public static List<String> senderNames() {
    return List.copyOf(SENDERS.keySet());
  }

  public static Role senderNamed(String name) {
    Role role = SENDERS.get(name.toLowerCase(Locale.ROOT));
    if (role == null) {
      throw new UserError(
          "--as: " + Line.quote(name) + " is not one of " + String.join(", ", senderNames()));
    }
    return role;
  }

  /** A command's payload, for which no key is needed. A CS02b or a top-up must be given whole. */
  public static byte[] payload(
      UseCase useCase, Product to, Role sender, Header header, Arguments arguments) {
    if (GasCommands.builds(useCase)) {
      return GasCommands.payload(useCase, arguments);
    }
    return useCase instanceof Asn1UseCase security
        ? SecurityCommands.encode(security, to, sender, header.counter, arguments)
        : new PayloadWriter(header, arguments).write((DlmsUseCase) useCase);
  }

  public static byte[] build(
      HeadEnd headEnd, Pki pki, UseCase useCase, Role sender, long counter, Arguments arguments) {
    if (GasCommands.builds(useCase)) {
      return new GasCommands(headEnd).build(useCase, sender, counter, arguments);
    }
    return useCase instanceof Asn1UseCase security
        ? new SecurityCommands(headEnd, pki).build(security, sender, counter, arguments)
        : new Commands(headEnd).build((DlmsUseCase) useCase, sender, counter, arguments);
  }
}
