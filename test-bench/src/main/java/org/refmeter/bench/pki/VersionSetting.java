package org.refmeter.bench.pki;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.FileStorage;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.electricity.switches.ControllerType;
import org.refmeter.core.electricity.switches.FittedControllers;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.Identity;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.credentials.TrustAnchors;
import org.refmeter.core.hub.Gpf;
import org.refmeter.core.platform.store.Store;

/**
 * The factory's choice of a version of GBCS, and of what comes with it.
 *
 * @param controllers the auxiliary controllers from the first on, or none for the usual ones
 */
public record VersionSetting(GbcsVersion version, List<ControllerType> controllers) {
  public static final VersionSetting V3 = new VersionSetting(GbcsVersion.V3, List.of());

  public static GbcsVersion parse(String number) {
    return Stream.of(GbcsVersion.values())
        .filter(version -> number.strip().matches("[vV]?" + version.number))
        .findAny()
        .orElseThrow(() -> new UserError("--gbcs: '" + number + "' is not 1, 3 or 4"));
  }

  /** From the text of {@code --gbcs} and {@code --controllers}, where they are given. */
  public static VersionSetting parse(
      Product product, @Nullable String number, @Nullable String list) {
    GbcsVersion version = number == null ? product.kind.usualVersion() : parse(number);
    if (version != product.kind.usualVersion() && product.kind.usualVersion() == GbcsVersion.V4) {
      throw new UserError("--gbcs: a " + product.noun + " exists only in version 4");
    }
    if (list == null) {
      return new VersionSetting(version, List.of());
    }
    if (!product.kind.hasCellFor(Role.LOAD_CONTROLLER, version)) {
      throw new UserError(
          "--controllers is only for an electricity meter with --gbcs 4, or an SAPC");
    }
    List<ControllerType> types =
        Stream.of(list.split(",", -1)).map(VersionSetting::typeNamed).toList();
    if (types.size() > AuxiliarySwitches.COUNT) {
      throw new UserError("--controllers: a device has at most " + AuxiliarySwitches.COUNT);
    }

    return new VersionSetting(version, types);
  }

  /**
   * Reads the certificates that the version adds, and gives the step that puts all into a store.
   */
  public Consumer<Path> prepare(Product product, Pki pki) {
    Map<AnchorCell, Certificate> added = new EnumMap<>(AnchorCell.class);
    Stream.of(product.kind.cells(version))
        .filter(cell -> !cell.isIn(product.kind.usualVersion()))
        .forEach(cell -> added.put(cell, pki.certificate(cell)));
    boolean usual = version == product.kind.usualVersion() && controllers.isEmpty();
    return usual ? directory -> {} : directory -> putInto(directory, added, product == Product.HUB);
  }

  /** For a device that has been provisioned, and has never run. */
  private void putInto(Path directory, Map<AnchorCell, Certificate> added, boolean isHub) {
    try (FileStorage storage = FileStorage.open(directory)) {
      Store store = new Store(storage);
      Identity identity = new Identity(store);
      TrustAnchors anchors = new TrustAnchors(store, added.keySet().toArray(AnchorCell[]::new));
      // A hub's gas proxy is of the hub's version.
      Identity proxy = isHub ? new Identity(Gpf.storeIn(store)) : identity;
      FittedControllers fitted = new FittedControllers(store);
      store.open();
      identity.buildTo(version);
      proxy.buildTo(version);
      added.forEach(anchors::replace);
      if (!controllers.isEmpty()) {
        fitted.manufacture(controllers.toArray(ControllerType[]::new));
      }
      store.close();
    }
  }

  private static ControllerType typeNamed(String word) {
    return Stream.of(ControllerType.values())
        .filter(type -> type.name().equalsIgnoreCase(word.strip()))
        .findAny()
        .orElseThrow(
            () -> new UserError("--controllers: '" + word + "' is not alcs, apc, hcalcs or none"));
  }
}
