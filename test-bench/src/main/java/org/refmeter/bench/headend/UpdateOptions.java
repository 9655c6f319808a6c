package org.refmeter.bench.headend;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.refmeter.bench.pki.Pem;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.value.Argument;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.command.credentials.Mode;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.device.DeviceKind;

/** Makes a CS02b from the options of {@code send}. */
final class UpdateOptions {
  private final Mode mode;
  private final DeviceKind kind;
  private final Pki current;
  private final Arguments arguments;

  UpdateOptions(Mode mode, DeviceKind kind, Pki current, Arguments arguments) {
    this.mode = mode.on(kind);
    this.kind = kind;
    this.current = current;
    this.arguments = arguments;
  }

  static Set<Parameter> parametersOf(Mode mode) {
    Set<Parameter> parameters =
        new HashSet<>(
            List.of(
                SecurityOptions.REPLACE,
                SecurityOptions.NEW_PKI,
                SecurityOptions.ISSUER,
                SecurityOptions.FLOOR,
                SecurityOptions.TIME_CHECKS));
    if (mode.mayReplace(AnchorCell.SUPPLIER_DS)) {
      parameters.addAll(List.of(SecurityOptions.NEW_SUPPLIER, SecurityOptions.TOP_UP_FLOOR));
    }
    if (mode.mayBeFutureDated()) {
      parameters.add(Parameter.AT);
    }
    return parameters;
  }

  CredentialsUpdate build(long counter) {
    CredentialsUpdate update = new CredentialsUpdate(mode);
    Pki source = given(SecurityOptions.NEW_PKI).map(name -> new Pki(Path.of(name))).orElse(current);
    Map<AnchorCell, Certificate> replacements = replacements(source);
    Argument floor = arguments.get(SecurityOptions.FLOOR);
    replacements.forEach(
        (cell, certificate) -> {
          update.replace(cell, certificate.der().toArray());
          if (cell.controlsRole() && cell != AnchorCell.ROOT) {
            update.floor(cell.role(), floor.is("counter") ? counter : floor.unsigned());
          }
        });
    long topUpFloor = arguments.get(SecurityOptions.TOP_UP_FLOOR).number(0, 0xFFFFFFFFL);
    if (replacements.containsKey(AnchorCell.SUPPLIER_DS)) {
      update.topUpFloor(topUpFloor << 32);
    }
    issuers(source).forEach(issuer -> update.through(issuer.der().toArray()));
    Certificate newRoot = replacements.get(AnchorCell.ROOT);
    if (mode == Mode.ANY_BY_CONTINGENCY) {
      update.unwrappingWith(current.contingencySecret());
    } else if (newRoot != null) {
      update.through(current.linkTo(newRoot));
    }
    if (!arguments.get(SecurityOptions.TIME_CHECKS).isYes()) {
      update.withoutTimeChecks();
    }
    return update;
  }

  /** The more particular option wins. */
  private Map<AnchorCell, Certificate> replacements(Pki source) {
    Map<AnchorCell, Certificate> chosen = new EnumMap<>(AnchorCell.class);
    Optional<Pki> supplier = given(SecurityOptions.NEW_SUPPLIER).map(source::withSupplier);
    // The modes of last resort take the load controller's certificates only from --replace.
    for (AnchorCell cell :
        kind.cells(mode.mayReplace(AnchorCell.SUPPLIER_DS) ? GbcsVersion.V3 : GbcsVersion.V4)) {
      if (supplier.isPresent() && cell.role() == Role.SUPPLIER) {
        chosen.put(cell, supplier.get().certificate(cell));
      } else if (given(SecurityOptions.NEW_PKI).isPresent() && mode.mayReplace(cell)) {
        chosen.put(cell, source.certificate(cell));
      }
    }
    for (Argument one : arguments.all(SecurityOptions.REPLACE)) {
      chosen.put(
          Pki.cellNamed(SecurityOptions.REPLACE.option(), one.half("=", 0).text()),
          Pem.readCertificate(Path.of(one.half("=", 1).text())));
    }
    if (chosen.isEmpty()) {
      throw new UserError(
          "say which certificates to put in, with --new-supplier, --new-pki or --replace");
    }
    return chosen;
  }

  private List<Certificate> issuers(Pki source) {
    List<Argument> files = arguments.all(SecurityOptions.ISSUER);
    return files.isEmpty()
        ? List.of(source.issuingAuthority())
        : files.stream().map(file -> Pem.readCertificate(Path.of(file.text()))).toList();
  }

  private Optional<String> given(Parameter parameter) {
    return arguments.all(parameter).stream().map(Argument::text).reduce((first, last) -> last);
  }
}
