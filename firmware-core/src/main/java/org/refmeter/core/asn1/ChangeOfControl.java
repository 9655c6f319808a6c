package org.refmeter.core.asn1;

import org.refmeter.core.Nullable;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.Bytes;
import org.refmeter.core.credentials.AnchorCell;
import org.refmeter.core.credentials.Certificate;
import org.refmeter.core.credentials.Role;
import org.refmeter.core.event.Event;
import org.refmeter.core.meter.Meter;

/** Puts valid certificates in their cells, with all that follows from that (GBCS 13.3.5.10). */
final class ChangeOfControl {
  private static final int UTF8_CONTINUATION = 0b10;

  private final Meter meter;
  private final Runnable cancelWaitingReplacements;
  private final ByteView name = new ByteView();

  ChangeOfControl(Meter meter, Runnable cancelWaitingReplacements) {
    this.meter = meter;
    this.cancelWaitingReplacements = cancelWaitingReplacements;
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
      Certificate certificate = command.certificates[i];
      if (cell.controlsRole()) {
        restartCounters(cell, certificate, command);
      }
      if (cell == AnchorCell.ROOT || cell == AnchorCell.SUPPLIER_DS) {
        cancelWaitingReplacements.run();
        meter.update.cancel();
      }
      if (cell == AnchorCell.SUPPLIER_DS) {
        restartTopUps(command);
        if (certificate.entityId() != meter.anchors.get(cell).entityId()) {
          changeSupplier(certificate);
        }
      }
      meter.anchors.replace(cell, certificate);
    }
    meter.events.raise(Event.CREDENTIALS_UPDATED);
  }

  private void restartCounters(AnchorCell cell, Certificate certificate, ReplacementOrder command) {
    CounterFloor floor = floorOf(cell.role(), command);
    if (floor == null || !floor.hasCounter) {
      return;
    }
    meter.counters.startFrom(floor.counter, cell.role());
    // Under the same key, a lower number would let this very command be replayed.
    boolean keyStillAuthorises =
        cell == command.mode.authority()
            && certificate.publicKey().sameAs(meter.anchors.get(cell).publicKey());
    if (!keyStillAuthorises
        || Bytes.isAbove(floor.counter, meter.sequenceNumbers.of(cell.role()))) {
      meter.sequenceNumbers.set(cell.role(), floor.counter);
    }
  }

  /** With no floor to go by, no top-up that was used may become good again. */
  private void restartTopUps(ReplacementOrder command) {
    CounterFloor floor = floorOf(Role.SUPPLIER, command);
    long start = meter.topUps.counters.highest();
    if (floor != null && floor.hasTopUpCounter) {
      start = floor.topUpCounter >>> 32;
    } else if (floor != null && floor.hasCounter) {
      start = floor.counter >>> 32;
    }
    meter.topUps.counters.startFrom(start);
  }

  private void changeSupplier(Certificate certificate) {
    meter.settings.cancelAll();
    meter.billing.supplierChanged();
    ByteView whole = certificate.commonName();
    int length = Math.min(whole.length(), meter.details.supplierName.maxLength());
    while (length > 0 && length < whole.length() && whole.u8(length) >> 6 == UTF8_CONTINUATION) {
      length--;
    }
    meter.details.supplierName.set(name.set(whole.array(), whole.offset(), length));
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
