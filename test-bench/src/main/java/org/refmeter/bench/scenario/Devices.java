package org.refmeter.bench.scenario;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.refmeter.bench.headend.GasCommands;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.pki.Provisioner;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.tariff.Line;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.UseCase;

/** The devices of a scenario's home, by name, and the last backup that its hub has sent. */
final class Devices {
  static final String PROXY = "proxy";

  private final Parties parties;
  private final Map<String, Path> attached = new LinkedHashMap<>();
  private final Map<Path, Product> kinds = new HashMap<>();
  private @Nullable NewHome home;
  private @Nullable Path scratch;
  private byte[] backup = {};
  private byte[] proxysBackup = {};

  /** The parties talk to the first meter. */
  Devices(Parties parties) {
    this.parties = parties;
  }

  /** Each has the name that it would have in a new home. A second of a kind has a 2 after it. */
  static Devices attached(Parties parties, Map<Path, Product> kinds, Path scratch) {
    Devices devices = new Devices(parties);
    devices.kinds.putAll(kinds);
    devices.scratch = scratch;
    kinds.forEach(
        (directory, product) -> {
          String name = nameOf(product);
          for (int number = 2; devices.attached.containsKey(name); number++) {
            name = nameOf(product) + number;
          }
          devices.attached.put(name, directory);
        });
    return devices;
  }

  /** Until this is called, there is only that meter. */
  void liveIn(NewHome newHome) {
    home = newHome;
    scratch = newHome.meter.directory().getParent();
  }

  Optional<Path> directoryOf(String name) {
    return Optional.ofNullable(directories().get(name.toLowerCase(Locale.ROOT)));
  }

  /** The usual one, unless only another attached device has the use case. */
  String targetFor(UseCase useCase, String usual) {
    boolean isHere = attached.containsKey(usual.equals(PROXY) ? NewHome.HUB : usual);
    return attached.keySet().stream()
        .filter(name -> !isHere && partiesTo(name).headEnd().device().product().has(useCase))
        .findFirst()
        .orElse(usual);
  }

  String describe() {
    return attached.keySet().stream()
        .map(name -> "%s %016X".formatted(name, partiesTo(name).headEnd().device().entityId()))
        .collect(Collectors.joining(", "));
  }

  Parties partiesTo(String name) {
    if (!attached.isEmpty()) {
      return partiesToAttached(name.toLowerCase(Locale.ROOT));
    }
    if (name.equalsIgnoreCase(PROXY)) {
      return parties.toProxy(Objects.requireNonNull(withOwnHub().directories().get(NewHome.HUB)));
    }
    if (name.equalsIgnoreCase(NewHome.METER)) {
      return parties;
    }
    if (name.equalsIgnoreCase(NewHome.HUB)) {
      withOwnHub();
    } else if (name.equalsIgnoreCase(NewHome.GAS)) {
      requireGas();
    }
    return parties.to(
        directoryOf(name)
            .orElseThrow(() -> new UserError(Line.quote(name) + " is not a device of this home")));
  }

  /** True if the device that it names as its sender has protected it. */
  boolean isAuthentic(Message message) {
    Path hub = directories().get(NewHome.HUB);
    boolean hasProxy =
        hub != null && Files.exists(hub.resolve(Provisioner.PROXY_SIGNING_CERTIFICATE));
    return parties.headEnd().isAuthentic(message)
        || Stream.concat(directories().keySet().stream(), Stream.of(PROXY).filter(name -> hasProxy))
            .anyMatch(name -> partiesTo(name).headEnd().isAuthentic(message));
  }

  void requireGas() {
    if (directoryOf(NewHome.GAS).isEmpty()) {
      throw new UserError(
          "this home has no gas meter; a line \"gas\" before the first step gives it one");
    }
  }

  NewHome withOwnHub() {
    if (home == null || !home.directories().containsKey(NewHome.HUB)) {
      throw new UserError(
          "this home has the ready-made hub; a line \"hub\" before the first step gives it its own");
    }
    return home;
  }

  void keepBackup(byte[] alert) {
    if (GasCommands.backupIn(alert).isPresent()) {
      proxysBackup = alert;
    } else {
      backup = alert;
    }
  }

  /** As {@code --backup} takes it. */
  Path backupFile(boolean ofProxy) {
    byte[] alert = ofProxy ? proxysBackup : backup;
    partiesTo(NewHome.HUB); // There must be one.
    Path file = Objects.requireNonNull(scratch).resolve("backup");
    if (alert.length == 0) {
      throw new UserError("no hub has sent a backup yet");
    }
    try {
      return Files.writeString(file, HexFormat.of().formatHex(alert));
    } catch (IOException e) {
      throw UserError.about(file, e);
    }
  }

  private Map<String, Path> directories() {
    return home == null ? attached : home.directories();
  }

  private Parties partiesToAttached(String name) {
    Path directory = attached.get(name.equals(PROXY) ? NewHome.HUB : name);
    if (directory == null) {
      throw new UserError(
          "no --meter or --hub gives a device %s; there is only %s"
              .formatted(Line.quote(name), String.join(", ", attached.keySet())));
    }
    return parties.to(
        directory,
        name.equals(PROXY) ? Product.PROXY : Objects.requireNonNull(kinds.get(directory)));
  }

  private static String nameOf(Product product) {
    return switch (product) {
      case ESME -> NewHome.METER;
      case GSME -> NewHome.GAS;
      case PPMID -> NewHome.KEYPAD;
      case HCALCS -> NewHome.SWITCH;
      default -> Names.of(product);
    };
  }
}
