package org.refmeter.tools;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.refmeter.bench.pki.Provisioner;
import org.refmeter.board.host.InstallCode;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.tools.flash.Batch;
import org.refmeter.tools.flash.Manifest;
import org.refmeter.tools.flash.Unit;

/** Which devices {@code flash} is to make: the one that its options name, or some of a batch. */
record UnitChoice(
    @Nullable String id,
    @Nullable String gpfId,
    @Nullable String installCode,
    @Nullable Path batch) {
  /** At least one for each card. */
  List<Unit> units(Manifest manifest, int cards, boolean replace) {
    Set<Long> made = manifest.ids();
    if (id == null && batch != null) {
      List<Unit> left =
          Batch.read(batch).stream().filter(unit -> !made.contains(unit.id())).toList();
      if (left.size() < cards) {
        throw new UserError(
            batch + ": only " + left.size() + " of its identifiers are not in " + manifest.file());
      }
      for (Unit unit : left) {
        if (!Collections.disjoint(unit.ids(), made)) {
          throw new UserError(manifest.file() + ": already has the gpf id of " + unit.label());
        }
      }
      return left;
    }
    if (id == null || batch != null || cards > 1) {
      throw new UserError("--id is for one card; for more, use --batch alone");
    }
    Unit unit =
        new Unit(
            ProvisionCommand.eui("--id", id),
            Optional.ofNullable(installCode).map(InstallCode::parse),
            gpfId == null
                ? OptionalLong.empty()
                : OptionalLong.of(ProvisionCommand.eui("--gpf-id", gpfId)));
    if (!Collections.disjoint(unit.ids(), made) && !replace) {
      throw new UserError(
          manifest.file()
              + ": already has "
              + (made.contains(unit.id()) ? id : gpfId)
              + "; --replace makes it again");
    }
    return List.of(unit);
  }

  /** None is made up, because it has to be the address that is already in the hub's radio. */
  static void checkGpfId(Unit unit, StoredDevice kind) {
    if (unit.gpfId().isPresent() != (kind == StoredDevice.HUB)) {
      throw new UserError(
          unit.label()
              + (kind == StoredDevice.HUB
                  ? ": a hub needs its radio's EUI-64, as --gpf-id or in a column headed 'gpf id'"
                  : ": a gpf id is only for a hub, and this board is not a hub's"));
    }
    unit.gpfId().ifPresent(proxyId -> Provisioner.checkProxyId(unit.id(), proxyId));
  }
}
