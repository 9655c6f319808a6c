package org.refmeter.bench.scenario;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.refmeter.bench.headend.GasCommands;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.tariff.Line;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.message.Message;

/** The devices of a scenario's home, by name, and the last backup that its hub has sent. */
final class Devices {
  static final String PROXY = "proxy";

  private final Parties parties;
  private @Nullable NewHome home;
  private byte[] backup = {};
  private byte[] proxysBackup = {};

  /** The parties talk to the first meter. */
  Devices(Parties parties) {
    this.parties = parties;
  }

  /** Until this is called, there is only that meter. */
  void liveIn(NewHome newHome) {
    home = newHome;
  }

  Optional<Path> directoryOf(String name) {
    return Optional.ofNullable(home)
        .map(made -> made.directories().get(name.toLowerCase(Locale.ROOT)));
  }

  Parties partiesTo(String name) {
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
    return parties.headEnd().isAuthentic(message)
        || (home != null
            && home.others().stream()
                .anyMatch(other -> parties.to(other).headEnd().isAuthentic(message)))
        || (directoryOf(NewHome.HUB).isPresent()
            && partiesTo(PROXY).headEnd().isAuthentic(message));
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
    Path file = withOwnHub().meter.directory().resolveSibling("backup");
    if (alert.length == 0) {
      throw new UserError("no hub has sent a backup yet");
    }
    try {
      return Files.writeString(file, HexFormat.of().formatHex(alert));
    } catch (IOException e) {
      throw UserError.about(file, e);
    }
  }
}
