package org.refmeter.core.gbcs.command.credentials;

import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.credentials.TrustAnchors;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.device.DeviceKind;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.der.Der;
import org.refmeter.core.platform.der.DerTime;
import org.refmeter.core.platform.time.Dates;

/**
 * A view of the payload of CS02b (GBCS 13.3.5.11).
 *
 * <pre>
 * control:       mode, [0] secret, [1] time checks, [2] authorising cell, [3] sequence number,
 *                [4] floor, [5] top-up floor, [6] other roles' floors
 * replacements:  a certificate and its cell, for each
 * path:          the authorities' certificates
 * time           if it is future-dated
 * </pre>
 */
final class ReplacementOrder {

  /** An authority for each of the nine cells that an ESME has, and the link to a new root. */
  private static final int MAX_PATH = 10;

  private static final int DISAPPLY = 1;

  Mode mode = Mode.SUPPLIER_BY_SUPPLIER;
  final ByteView symmetricKey = new ByteView();
  boolean checksTime;
  boolean namesAuthority;
  final CellIdentifier authority = new CellIdentifier();
  long sequenceNumber;

  /** The authorising party's is first, even if it gives no counter. */
  final CounterFloor[] floors = new CounterFloor[1 + Role.COUNT];

  int floorCount;
  final AnchorCell[] cells;
  final Certificate[] certificates;
  int count;
  final ByteView path = new ByteView();
  boolean isFutureDated;
  long time;

  private final DeviceKind kind;
  private final TrustAnchors anchors;
  private final ByteReader in = new ByteReader();
  private final CellIdentifier target = new CellIdentifier();
  private final ByteView der = new ByteView();

  /** It has room for so many cells. */
  ReplacementOrder(Device device, int room) {
    kind = device.kind;
    anchors = device.anchors;
    cells = new AnchorCell[room];
    certificates = new Certificate[room];
    for (int i = 0; i < floors.length; i++) {
      floors[i] = new CounterFloor();
    }
    for (int i = 0; i < certificates.length; i++) {
      certificates[i] = new Certificate();
    }
  }

  /**
   * Returns false if it is malformed, or names a mode or a cell that the device lacks, or a cell
   * twice. A malformed certificate is no fault here: it has a status of its own.
   */
  boolean parse(ByteView payload) {
    int end = Der.enter(in.open(payload), Der.SEQUENCE);
    readControl();
    readReplacements();
    readPath();
    isFutureDated = Der.has(in, end, Der.GENERALIZED_TIME);
    time = isFutureDated ? DerTime.read(in) : Dates.START_OF_TIME;
    Der.leave(in, end);
    return in.finished();
  }

  /** Null if the command leaves the cell alone. */
  @Nullable
  Certificate certificateFor(@Nullable AnchorCell cell) {
    for (int i = 0; i < count; i++) {
      if (cells[i] == cell) {
        return certificates[i];
      }
    }
    return null;
  }

  private void readControl() {
    int end = Der.enter(in, Der.SEQUENCE);
    Mode named = Mode.withCode(Der.code(in, Der.INTEGER));
    in.require(named != null);
    mode = named == null ? mode : named.on(kind);
    symmetricKey.clear();
    if (Der.has(in, end, Der.CONTEXT)) {
      Der.contents(in, Der.CONTEXT, symmetricKey);
    }
    checksTime = !Der.has(in, end, Der.CONTEXT + 1) || Der.code(in, Der.CONTEXT + 1) != DISAPPLY;
    namesAuthority = Der.has(in, end, Der.CONSTRUCTED_CONTEXT + 2);
    if (namesAuthority) {
      authority.read(in, Der.CONSTRUCTED_CONTEXT + 2);
    }
    sequenceNumber = Der.unsigned(in, Der.CONTEXT + 3);
    floors[0].readOwn(in, end, mode.authority().role().code());
    floorCount = 1;
    if (Der.hasMore(in, end)) {
      int othersEnd = Der.enter(in, Der.CONSTRUCTED_CONTEXT + 6);
      while (Der.hasMore(in, othersEnd) && floorCount < floors.length) {
        floors[floorCount++].read(in);
      }
      Der.leave(in, othersEnd);
    }
    Der.leave(in, end);
  }

  private void readReplacements() {
    int end = Der.enter(in, Der.SEQUENCE);
    count = 0;
    do {
      int replacementEnd = Der.enter(in, Der.SEQUENCE);
      Der.element(in, Der.SEQUENCE, der);
      AnchorCell cell = target.read(in, Der.SEQUENCE).cellAmong(anchors);
      Der.leave(in, replacementEnd);
      if (in.require(cell != null && certificateFor(cell) == null)) {
        cells[count] = cell;
        certificates[count++].parse(der);
      }
    } while (Der.hasMore(in, end));
    Der.leave(in, end);
  }

  private void readPath() {
    int end = Der.enter(in, Der.SEQUENCE);
    int start = in.position();

    for (int i = 0; i < MAX_PATH && Der.hasMore(in, end); i++) {
      Der.element(in, Der.SEQUENCE, der);
    }
    Der.leave(in, end);
    in.since(start, path);
  }
}
