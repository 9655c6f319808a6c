package org.refmeter.core.asn1;

import org.refmeter.core.Nullable;
import org.refmeter.core.bytes.ByteReader;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.credentials.AnchorCell;
import org.refmeter.core.credentials.KeyUsage;
import org.refmeter.core.credentials.Role;
import org.refmeter.core.der.Der;
import org.refmeter.core.der.DerWriter;

/** A TrustAnchorCellIdentifier, which may name a cell that an ESME does not have. */
public final class CellIdentifier {
  private static final int MANAGEMENT = 0;
  private static final int PREPAYMENT_TOP_UP = 1;

  private int roleCode;
  private @Nullable KeyUsage usage;
  private int cellUsage;

  public static void write(AnchorCell cell, int tag, ByteWriter out) {
    int mark = DerWriter.begin(out, tag);
    DerWriter.unsigned(out, Der.INTEGER, cell.role().code());
    writeUsages(cell, out);
    out.endLength(mark);
  }

  static void writeUsages(AnchorCell cell, ByteWriter out) {
    cell.usage().write(out);
    if (!cell.isForManagement()) {
      DerWriter.unsigned(out, Der.INTEGER, PREPAYMENT_TOP_UP);
    }
  }

  CellIdentifier read(ByteReader in, int tag) {
    int end = Der.enter(in, tag);
    roleCode = Der.code(in, Der.INTEGER);
    usage = KeyUsage.read(in);
    cellUsage = Der.hasMore(in, end) ? Der.code(in, Der.INTEGER) : MANAGEMENT;
    Der.leave(in, end);
    return this;
  }

  boolean is(Role role, KeyUsage keyUsage, boolean forManagement) {
    return roleCode == role.code()
        && usage == keyUsage
        && cellUsage == (forManagement ? MANAGEMENT : PREPAYMENT_TOP_UP);
  }

  @Nullable
  AnchorCell cell() {
    for (int i = 0; i < AnchorCell.COUNT; i++) {
      AnchorCell cell = AnchorCell.at(i);
      if (is(cell.role(), cell.usage(), cell.isForManagement())) {
        return cell;
      }
    }
    return null;
  }
}
