package org.refmeter.tools;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.pki.Provisioner;
import org.refmeter.bench.pki.VoltageSetting;
import org.refmeter.bench.product.Product;
import org.refmeter.board.esme.EsmeBoard;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.host.InstallCode;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.UserText;
import org.refmeter.core.Nullable;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.electricity.tariff.RandomisedOffset;
import org.refmeter.tools.flash.Card;
import org.refmeter.tools.flash.Manifest;
import org.refmeter.tools.flash.Payload;
import org.refmeter.tools.flash.Unit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "flash",
    description = "Put the firmware, a board file and an identity onto a mounted card.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
final class FlashCommand implements Runnable {
  private static final int MAX_BOARD_BYTES = 64 << 10;

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "TARGET",
      arity = "1..*",
      description = "Where the root partition of an SD card or eMMC is mounted.")
  List<Path> targets;

  @Option(names = "--board", paramLabel = "NAME|FILE", description = "Default: the card's own.")
  @Nullable
  String board;

  @Option(names = "--id", paramLabel = "EUI64", description = "Make this meter or hub on the card.")
  @Nullable
  String id;

  @Option(
      names = "--gpf-id",
      paramLabel = "EUI64",
      description = "Hub: the id of its gas proxy, which must be its radio's.")
  @Nullable
  String gpfId;

  @Option(
      names = "--install-code",
      paramLabel = "HEX",
      description = "With --id, the one in its radio. Default: random.")
  @Nullable
  String installCode;

  @Option(
      names = "--device",
      paramLabel = "esme|gsme|hub|ppmid|hcalcs|sapc",
      description = "Default: the board's.")
  @Nullable
  StoredDevice device;

  @Option(
      names = "--batch",
      paramLabel = "CSV",
      description = "Or give each card the next identifier that the manifest lacks.")
  @Nullable
  Path batch;

  @Option(names = "--trust-anchors", paramLabel = "DIR", description = "As for provision.")
  @Nullable
  Path anchors;

  @Option(
      names = "--variant",
      paramLabel = "single|twin|polyphase",
      description = "Default: the board's, or single.")
  @Nullable
  Variant variant;

  @Option(names = "--voltage-unit", paramLabel = "volts|tenths", description = "As for provision.")
  @Nullable
  VoltageSetting voltageUnit;

  @Mixin VersionOptions version;
  @Mixin ManufacturerKeyOption manufacturerKey;

  @Option(
      names = "--manifest",
      paramLabel = "FILE",
      description =
          "Add each new device's install code and certificates. Default: manifest.csv, or such as hub-manifest.csv.")
  @Nullable
  Path manifestFile;

  @Option(names = "--replace", description = "Destroy the device that a card holds, for a new one.")
  boolean replace;

  @Option(names = "--dry-run", description = "Check everything, list the files, write nothing.")
  boolean dryRun;

  @Option(
      names = "--from",
      paramLabel = "DIR",
      description = "An unpacked refmeter.tar.gz. Default: this one.")
  @Nullable
  Path distribution;

  /** Every card is checked before the first is written. */
  @Override
  public void run() {
    Optional<BoardFile> file = Optional.ofNullable(board).map(BoardFile::find);
    StoredDevice kind = chosenDevice(file);
    Variant chosen = chosenVariant(file);
    Payload payload =
        new Payload(
            distribution == null ? Payload.thisDistribution() : distribution,
            Optional.ofNullable(board).map(FlashCommand::boardText));
    Manifest manifest =
        new Manifest(
            Objects.requireNonNullElse(
                manifestFile,
                Path.of((kind == StoredDevice.ESME ? "" : kind.word() + "-") + "manifest.csv")),
            kind);
    List<Unit> units = units(manifest);
    units.forEach(unit -> UnitChoice.checkGpfId(unit, kind));
    List<Card> cards = cards(payload, !units.isEmpty());
    if (units.isEmpty()) {
      cards.forEach(
          card ->
              file.ifPresent(found -> found.checkIsFor(StoredDevice.in(card.meterDirectory()))));
    }
    BiConsumer<Path, Unit> factory =
        units.isEmpty() ? (directory, unit) -> {} : factory(kind, chosen);
    if (!dryRun && !units.isEmpty()) {
      manifest.open();
    }
    for (int i = 0; i < cards.size(); i++) {
      Card card = cards.get(i);
      Optional<Unit> unit = units.isEmpty() ? Optional.empty() : Optional.of(units.get(i));
      flash(card, kind, unit, factory);
      if (!dryRun) {
        unit.ifPresent(made -> manifest.add(made, chosen, card.meterDirectory()));
      }
    }
    say(dryRun ? "Nothing was written." : "Done. Unmount before you take a card out.");
  }

  private void flash(
      Card card, StoredDevice kind, Optional<Unit> unit, BiConsumer<Path, Unit> factory) {
    String news =
        unit.map(made -> "new " + kind.noun() + " " + made.label())
            .orElseGet(() -> "its " + Product.in(card.meterDirectory()).noun + " stays");
    say(card.top() + ": " + news);
    if (kind != StoredDevice.HUB && unit.filter(made -> made.installCode().isEmpty()).isPresent()) {
      say("  No install code was given, so the manifest gets a random one for its radio.");
    }
    if (!card.hasJava()) {
      say("  It has no Java. Install default-jre-headless on it, or the firmware cannot start.");
    }
    if (dryRun) {
      card.names().forEach(name -> say("  /" + name));
      return;
    }
    try {
      card.install(spec.commandLine().getOut());
      if (unit.isPresent()) {
        card.giveIdentity(unit.get().id(), directory -> factory.accept(directory, unit.get()));
      }
    } catch (IOException e) {
      throw UserError.about(card.top(), e);
    }
  }

  private StoredDevice chosenDevice(Optional<BoardFile> file) {
    StoredDevice chosen =
        device != null ? device : file.map(BoardFile::device).orElse(StoredDevice.ESME);
    file.ifPresent(found -> found.checkIsFor(chosen));
    if (chosen != StoredDevice.ESME && (variant != null || voltageUnit != null)) {
      throw new UserError(
          "--variant and --voltage-unit are only for " + StoredDevice.ESME.beside(chosen));
    }
    return chosen;
  }

  private Variant chosenVariant(Optional<BoardFile> file) {
    Variant chosen =
        variant != null ? variant : file.flatMap(EsmeBoard::variant).orElse(Variant.SINGLE);
    file.ifPresent(found -> EsmeBoard.checkSuits(found, chosen));
    return chosen;
  }

  /** One for each target, or none if the cards keep their meters. */
  private List<Unit> units(Manifest manifest) {
    if (id == null && (gpfId != null || installCode != null)) {
      throw new UserError("--gpf-id and --install-code go with --id");
    }
    if (id == null && batch == null) {
      if (replace
          || device != null
          || anchors != null
          || variant != null
          || voltageUnit != null
          || version.version != null
          || version.controllers != null
          || version.dualBand
          || manufacturerKey.file != null) {
        throw new UserError("those options are for a new meter, which needs --id or --batch");
      }
      return List.of();
    }
    return new UnitChoice(id, gpfId, installCode, batch).units(manifest, targets.size(), replace);
  }

  private List<Card> cards(Payload payload, boolean newMeters) {
    if (newMeters && board == null) {
      throw new UserError("a new meter needs --board");
    }
    List<Card> cards = new ArrayList<>();
    for (Path target : targets) {
      try {
        Card card = new Card(target, payload);
        if (cards.stream().anyMatch(other -> other.top().equals(card.top()))) {
          throw new UserError(target + ": is given twice");
        }
        if (newMeters && card.holdsMeter() && !replace) {
          throw new UserError(
              target
                  + ": already holds a "
                  + Product.in(card.meterDirectory()).noun
                  + "; --replace destroys its keys and readings");
        }
        if (!newMeters && !card.holdsMeter()) {
          throw new UserError(target + ": holds no meter yet, so it needs --id or --batch");
        }
        cards.add(card);
      } catch (IOException e) {
        throw UserError.about(target, e);
      }
    }
    return cards;
  }

  private BiConsumer<Path, Unit> factory(StoredDevice kind, Variant chosen) {
    if (anchors == null) {
      throw new UserError("a new meter needs --trust-anchors");
    }
    Pki pki = new Pki(anchors);
    List.of(Product.of(kind).kind.cells()).forEach(pki::certificate);
    Consumer<Path> addKey = manufacturerKey.read();
    Consumer<Path> setVersion = version.read(kind, anchors);
    return (directory, unit) -> {
      switch (kind) {
        case ESME -> {
          int offsetNumber = 1 + new SecureRandom().nextInt(RandomisedOffset.MAX_NUMBER);
          Provisioner.provision(directory, unit.id(), chosen, pki, offsetNumber);
          Optional.ofNullable(voltageUnit).ifPresent(setting -> setting.putInto(directory));
        }
        case HUB -> Provisioner.provisionHub(directory, unit.id(), unit.gpfId().orElseThrow(), pki);
        default -> Provisioner.provisionPlain(directory, kind, unit.id(), pki, new SecureRandom());
      }
      unit.installCode().orElseGet(InstallCode::random).writeTo(directory);
      setVersion.accept(directory);
      addKey.accept(directory);
    };
  }

  private static String boardText(String nameOrFile) {
    return BoardFile.BUILT_IN.contains(nameOrFile)
        ? BoardFile.builtIn(nameOrFile)
        : UserText.read(Path.of(nameOrFile), MAX_BOARD_BYTES);
  }

  private void say(String line) {
    PrintWriter out = spec.commandLine().getOut();
    out.println(UserError.printable(line));
  }
}
