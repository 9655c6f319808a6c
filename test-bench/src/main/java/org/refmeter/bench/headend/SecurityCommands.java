package org.refmeter.bench.headend;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.DERSequence;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.value.Argument;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.command.credentials.Mode;
import org.refmeter.core.gbcs.credentials.KeyUsage;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.device.DeviceKind;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.join.JoinMethod;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.der.Der;
import org.refmeter.core.platform.time.Dates;

/** Builds and protects the commands of GBCS chapters 11 and 13. */
public final class SecurityCommands {
  /** The roles, in the order of their codes. */
  private static final String[] ROLES = {
    "root",
    "recovery",
    "supplier",
    "network-operator",
    "acb",
    "transitional-cos",
    "wan-provider",
    "issuing-authority",
    "load-controller"
  };

  private final HeadEnd headEnd;
  private final Pki pki;

  public SecurityCommands(HeadEnd headEnd, Pki pki) {
    this.headEnd = headEnd;
    this.pki = pki;
  }

  public static Set<Parameter> parametersOf(Asn1UseCase useCase) {
    return switch (useCase) {
      case CS02a, CS02f -> Set.of(SecurityOptions.ROLES);
      case CS02c, CS02e -> Set.of(SecurityOptions.KEY, SecurityOptions.OUT);
      case CS02d -> Set.of(SecurityOptions.CERTIFICATE);
      case CS03A2 -> Set.of(Parameter.DEVICE);
      case CS03A1, CS03B -> Set.of(Parameter.DEVICE, SecurityOptions.DEVICE_TYPE);
      case CS03C ->
          Set.of(Parameter.DEVICE, SecurityOptions.DEVICE_TYPE, SecurityOptions.CERTIFICATE);
      case CS04AC, CS04B -> Set.of(Parameter.DEVICE);
      case CS06 -> Set.of(SecurityOptions.IMAGE, Parameter.AT);
      case CS07, CS08 -> Set.of();
      default -> UpdateOptions.parametersOf(modeOf(useCase));
    };
  }

  public byte[] build(Asn1UseCase useCase, Role sender, long counter, Arguments arguments) {
    Mode mode = Mode.withMessageCode(useCase.messageCode());
    Arguments complete =
        mode == null || arguments.has(SecurityOptions.UPDATE)
            ? arguments
            : arguments
                .copy()
                .with(
                    SecurityOptions.UPDATE,
                    new UpdateOptions(mode, kind(), pki, arguments).build(counter));
    return protect(
        useCase,
        sender,
        counter,
        encode(useCase, headEnd.device().product(), sender, counter, complete));
  }

  static byte[] encode(
      Asn1UseCase useCase, Product to, Role sender, long counter, Arguments arguments) {
    if (Mode.withMessageCode(useCase.messageCode()) == null) {
      return Asn1.encode(payload(useCase, to, sender, counter, arguments));
    }
    CredentialsUpdate update = arguments.get(SecurityOptions.UPDATE);
    long time = arguments.get(Parameter.AT).instant(Dates.START_OF_TIME);
    return (time == Dates.START_OF_TIME ? update : update.at(time)).encode(counter);
  }

  /** A CS02a names the cell that protects it, so it has to go from that cell's party. */
  public Role senderOf(Asn1UseCase useCase, Message original) {
    Role usual = UseCases.senderOf(useCase, headEnd.device().product());
    if (!asksForDetails(useCase)) {
      return original.header.hasSupplementaryParty ? Role.ACCESS_CONTROL_BROKER : usual;
    }
    ByteReader in = new ByteReader().open(original.payload);
    Der.enter(in, Der.SEQUENCE);
    Der.enter(in, Der.SEQUENCE);
    Role named = Role.withCode(Der.code(in, Der.INTEGER));
    return named != null && (useCase.roles() & named.bit()) != 0 ? named : usual;
  }

  /** GBCS 13.2.3.2 and 13.3.3.1 say which of these have no signature, and which no MAC. */
  public byte[] protect(Asn1UseCase useCase, Role sender, long counter, byte[] payload) {
    Header header = headEnd.header(sender, useCase.messageCode(), counter, false);
    if (!useCase.is(UseCase.CHECKS_ITSELF)) {
      return headEnd.protect(header, payload, useCase.is(UseCase.CRITICAL) ? sender : null);
    }
    header.hasSupplementaryParty = false;
    if (sender == Role.ACCESS_CONTROL_BROKER
        && (useCase != Asn1UseCase.CS02bACBByACB || !modeOf(useCase).on(kind()).isSigned())) {
      return headEnd.protect(header, payload, null);
    }
    return !asksForDetails(useCase) && modeOf(useCase).hasMac()
        ? headEnd.protect(header, payload, sender)
        : headEnd.signWithoutMac(header, payload, sender);
  }

  private DeviceKind kind() {
    return headEnd.device().product().kind;
  }

  private static ASN1Encodable payload(
      Asn1UseCase useCase, Product to, Role sender, long counter, Arguments arguments) {
    return switch (useCase) {
      case CS02a, CS02f ->
          new DERSequence(
              Asn1.cell(Pki.controllingCell(sender)),
              roles(useCase, to, arguments.get(SecurityOptions.ROLES)));
      case CS02c, CS02e ->
          new DERSequence(
              Asn1.usage(
                  arguments.get(SecurityOptions.KEY).choice("ds", "ka") == 0
                      ? KeyUsage.DIGITAL_SIGNATURE
                      : KeyUsage.KEY_AGREEMENT));
      case CS02d -> certificate(arguments);
      case CS03A1 ->
          Asn1.sequence(
              join(
                  JoinMethod.A_INITIATOR,
                  to == Product.SAPC ? DeviceType.HCALCS : DeviceType.PPMID,
                  arguments));
      case CS03A2 -> Asn1.sequence(join(JoinMethod.A_RESPONDER, DeviceType.ESME, arguments));
      case CS03B ->
          Asn1.sequence(
              join(
                  JoinMethod.B,
                  to == Product.GSME ? DeviceType.GPF : DeviceType.TYPE_2,
                  arguments));
      case CS03C -> {
        DeviceType other = to == Product.PPMID ? DeviceType.GSME : DeviceType.PPMID;
        List<ASN1Encodable> parts = join(JoinMethod.C, other, arguments);
        if (!arguments.all(SecurityOptions.CERTIFICATE).isEmpty()) {
          parts.add(certificate(arguments));
        }
        yield Asn1.sequence(parts);
      }
      case CS04AC, CS04B -> device(arguments);
      case CS06 -> FirmwareOrder.payload(counter, arguments);
      default -> DERNull.INSTANCE;
    };
  }

  private static boolean asksForDetails(Asn1UseCase useCase) {
    return useCase == Asn1UseCase.CS02a || useCase == Asn1UseCase.CS02f;
  }

  private static ASN1Encodable roles(Asn1UseCase useCase, Product to, Argument roles) {
    GbcsVersion version = useCase.isIn(GbcsVersion.V3) ? GbcsVersion.V3 : GbcsVersion.V4;
    IntStream codes =
        roles.is("all")
            ? Stream.of(Role.values())
                .filter(role -> to.kind.hasCellFor(role, version))
                .mapToInt(Role::code)
            : roles.items().stream().mapToInt(role -> role.choice(ROLES));
    return Asn1.sequence(codes.mapToObj(Asn1::integer).toList());
  }

  private static List<ASN1Encodable> join(
      JoinMethod method, DeviceType usual, Arguments arguments) {
    DeviceType type =
        arguments.all(SecurityOptions.DEVICE_TYPE).isEmpty()
            ? usual
            : List.of(
                    DeviceType.HCALCS,
                    DeviceType.PPMID,
                    DeviceType.TYPE_2,
                    DeviceType.GSME,
                    DeviceType.GPF)
                .get(
                    arguments
                        .get(SecurityOptions.DEVICE_TYPE)
                        .choice("hcalcs", "ppmid", "type-2", "gsme", "gpf"));
    return new ArrayList<>(
        List.of(Asn1.integer(method.code()), device(arguments), Asn1.integer(type.code())));
  }

  private static ASN1Encodable device(Arguments arguments) {
    return Asn1.entityId(arguments.get(Parameter.DEVICE).hex(16));
  }

  private static ASN1Encodable certificate(Arguments arguments) {
    return Asn1.parse(arguments.get(SecurityOptions.DEVICE_CERTIFICATE).toArray());
  }

  private static Mode modeOf(Asn1UseCase useCase) {
    return Objects.requireNonNull(Mode.withMessageCode(useCase.messageCode()));
  }
}
