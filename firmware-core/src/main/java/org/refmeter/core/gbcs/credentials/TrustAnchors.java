package org.refmeter.core.gbcs.credentials;

import java.util.Arrays;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.GbcsRegion;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;

/** The certificate in each trust anchor cell that a device has. */
public final class TrustAnchors {
  private static final int ROWS = AnchorCell.values().length;

  private final AnchorCell[] cells;

  private final Region[] stored = new Region[ROWS];
  private final Certificate[] certificates = new Certificate[ROWS];
  private final ByteView der = new ByteView();
  private int count;
  private int changes;

  /** The cells are in the order of their rows, which is the precedence of GBCS 4.3.2.7.2. */
  public TrustAnchors(Store store, AnchorCell[] cells) {
    this.cells = cells.clone();
    count = cells.length;
    Arrays.fill(certificates, new Certificate());
    for (AnchorCell cell : cells) {
      stored[cell.ordinal()] =
          store.region(GbcsRegion.TRUST_ANCHORS + cell.row, 2 + Certificate.MAX_SIZE);
      certificates[cell.ordinal()] = new Certificate();
    }
  }

  /** Call once the store is open. */
  public void load() {
    for (AnchorCell cell : cells) {
      load(cell);
    }
  }

  /** Forgets the cells that a version lacks. They are the last, because rows are only added. */
  @StartUp
  public void keepThoseOf(GbcsVersion version) {
    while (!cells[count - 1].isIn(version)) {
      count--;
    }
  }

  public int count() {
    return count;
  }

  public AnchorCell cellAt(int index) {
    return cells[index];
  }

  /** For a cell that the device lacks, a certificate that is nobody's and allows nothing. */
  public Certificate get(AnchorCell cell) {
    return certificates[cell.ordinal()];
  }

  public void replace(AnchorCell cell, Certificate certificate) {
    stored[cell.ordinal()].putU16(0, certificate.der().length());
    stored[cell.ordinal()].put(2, certificate.der());
    load(cell);
    changes++;
  }

  /** Counts replacements, so that a check can be known to be out of date. */
  public int changes() {
    return changes;
  }

  /**
   * True while one of the role's cells holds another role's credentials (GBCS 4.3.2.5). The top-up
   * cell does not count, because a supplier without prepayment need never fill it (Table 13.3.4.1).
   */
  public boolean isRestricted(Role role) {
    for (AnchorCell cell : cells) {
      if (cell.role() == role && cell.isForManagement() && !get(cell).suits(cell)) {
        return true;
      }
    }
    return false;
  }

  public boolean allowsTopUps() {
    AnchorCell cell = AnchorCell.SUPPLIER_TOPUP_KA;
    return !isRestricted(Role.SUPPLIER) && get(cell).suits(cell);
  }

  /**
   * The first management cell after {@code after} that holds this party's key for this usage, in
   * one of these roles. A restricted role has no authority.
   */
  @Nullable
  public AnchorCell find(long entityId, KeyUsage usage, int roles, @Nullable AnchorCell after) {
    for (AnchorCell cell : cells) {
      if ((after == null || cell.ordinal() > after.ordinal())
          && cell.isForManagement()
          && cell.usage() == usage
          && (roles & cell.role().bit()) != 0
          && !isRestricted(cell.role())
          && get(cell).entityId() == entityId) {
        return cell;
      }
    }
    return null;
  }

  private void load(AnchorCell cell) {
    Region region = stored[cell.ordinal()];
    get(cell).parse(region.view(2, region.u16(0), der));
  }
}
