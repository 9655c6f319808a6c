package org.refmeter.core.gbcs.command.credentials;

import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.platform.bytes.Bytes;

/** Puts valid certificates in their cells, with all that follows from that (GBCS 13.3.5.10). */
final class ChangeOfControl {

  /** The replacements that wait for their time. */
  interface Waiting {
    void cancelFor(AnchorCell replaced);
  }

  private final Device device;
  private final Waiting waiting;

  ChangeOfControl(Device device, Waiting waiting) {
    this.device = device;
    this.waiting = waiting;
  }

  /** A role's counters move only with the key that they guard. */
  static boolean takesEffect(CounterFloor floor, ReplacementOrder command) {
    for (int i = 0; i < command.count; i++) {
      if (command.cells[i].controlsRole() && command.cells[i].role().code() == floor.roleCode) {
        return floor.hasCounter;
      }
    }
    return false;
  }

  void apply(ReplacementOrder command) {
    for (int i = 0; i < command.count; i++) {
      AnchorCell cell = command.cells[i];
      restartCounters(cell, command);
      waiting.cancelFor(cell);
      if (cell == AnchorCell.ROOT || cell == device.kind.owner) {
        device.update.cancel();
      }
      if (cell == device.kind.owner && changesParty(cell, command)) {
        device.update.download.disown();
      }
      if (cell == AnchorCell.SUPPLIER_DS) {
        restartTopUps(command);
        if (changesParty(cell, command)) {
          device.changeSupplier(command.certificates[i].commonName());
        }
      }
    }
    // Last, so that whatever the old party's leaving raises is still addressed to it.
    for (int i = 0; i < command.count; i++) {
      device.anchors.replace(command.cells[i], command.certificates[i]);
    }
    device.events.raise(DeviceEvent.CREDENTIALS_UPDATED);
  }

  /**
   * A counter falls only if the commands that it has counted can no longer pass their checks. One
   * with only a MAC passes for as long as the agreement cell names its party, whatever the key.
   */
  private void restartCounters(AnchorCell cell, ReplacementOrder command) {
    Role role = cell.role();
    CounterFloor floor = floorOf(role, command);
    if (floor != null && takesEffect(floor, command)) {
      if (cell.controlsRole()) {
        restartFrom(floor.counter, cell, command);
      }
    } else if (cell == agreementCellOf(role)
        && changesParty(cell, command)
        && command.certificateFor(signingCellOf(role)) == null) {
      // The party's signing key brings its floor, and has either come or is yet to.
      boolean hasCome =
          after(cell, command).entityId() == device.anchors.get(signingCellOf(role)).entityId();
      device.counters.startFrom(hasCome ? device.counters.floorOf(role) : 0, role, false, true);
    }
  }

  private void restartFrom(long floor, AnchorCell cell, ReplacementOrder command) {
    Role role = cell.role();
    boolean newKey = changesKey(cell, command);
    if (cell == AnchorCell.ACB_KA) {
      device.counters.startFrom(floor, role, false, newKey);
    } else {
      boolean newParty = cell.takesAnyRole() && changesParty(agreementCellOf(role), command);
      device.counters.startFrom(floor, role, newKey, newParty);
    }
    // Only one of the broker's two keys authorises its replacements.
    boolean guardsSequence = role != Role.ACCESS_CONTROL_BROKER || cell == device.kind.brokerCell();
    if ((newKey && guardsSequence) || Bytes.isAbove(floor, device.sequenceNumbers.of(role))) {
      device.sequenceNumbers.set(role, floor);
    }
  }

  private static AnchorCell signingCellOf(Role role) {
    return role == Role.SUPPLIER
        ? AnchorCell.SUPPLIER_DS
        : role == Role.LOAD_CONTROLLER
            ? AnchorCell.LOAD_CONTROLLER_DS
            : AnchorCell.NETWORK_OPERATOR_DS;
  }

  private static AnchorCell agreementCellOf(Role role) {
    return role == Role.SUPPLIER
        ? AnchorCell.SUPPLIER_KA
        : role == Role.LOAD_CONTROLLER
            ? AnchorCell.LOAD_CONTROLLER_KA
            : AnchorCell.NETWORK_OPERATOR_KA;
  }

  /** Fields [4] and [5] stand, whoever authorises the command, unless [6] names the supplier. */
  private void restartTopUps(ReplacementOrder command) {
    CounterFloor named = floorOf(Role.SUPPLIER, command);
    CounterFloor floor = named == null ? command.floors[0] : named;
    boolean oldCodesFail =
        changesParty(AnchorCell.SUPPLIER_DS, command)
            || changesKey(AnchorCell.SUPPLIER_TOPUP_KA, command);
    device.restartTopUpsFrom(
        floor.hasTopUpCounter ? floor.topUpCounter : floor.counter,
        oldCodesFail && (floor.hasTopUpCounter || floor.hasCounter));
  }

  private boolean changesParty(AnchorCell cell, ReplacementOrder command) {
    return after(cell, command).entityId() != device.anchors.get(cell).entityId();
  }

  /** Or the party, whose id is part of all that a key protects. */
  private boolean changesKey(AnchorCell cell, ReplacementOrder command) {
    return changesParty(cell, command)
        || !after(cell, command).publicKey().sameAs(device.anchors.get(cell).publicKey());
  }

  private Certificate after(AnchorCell cell, ReplacementOrder command) {
    Certificate replacement = command.certificateFor(cell);
    return replacement == null ? device.anchors.get(cell) : replacement;
  }

  /** If the command gives two, the last stands. */
  @Nullable
  private static CounterFloor floorOf(Role role, ReplacementOrder command) {
    for (int i = command.floorCount - 1; i >= 0; i--) {
      if (command.floors[i].roleCode == role.code()) {
        return command.floors[i];
      }
    }
    return null;
  }
}
