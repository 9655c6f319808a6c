package org.refmeter.core.credentials;

import org.refmeter.core.Nullable;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.store.Region;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.store.Store;

/** The certificate in each trust anchor cell. */
public final class TrustAnchors {
  private static final AnchorCell[] CELLS = AnchorCell.values();

  private final Region[] stored = new Region[CELLS.length];
  private final Certificate[] certificates = new Certificate[CELLS.length];
  private final ByteView der = new ByteView();
  private int changes;

  public TrustAnchors(Store store) {
    for (AnchorCell cell : CELLS) {
      stored[cell.ordinal()] =
          store.region(RegionId.TRUST_ANCHORS + cell.row, 2 + Certificate.MAX_SIZE);
      certificates[cell.ordinal()] = new Certificate();
    }
  }

  /** Call once the store is open. */
  public void load() {
    for (AnchorCell cell : CELLS) {
      load(cell);
    }
  }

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
    for (AnchorCell cell : CELLS) {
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
    for (int i = after == null ? 0 : after.ordinal() + 1; i < CELLS.length; i++) {
      AnchorCell cell = CELLS[i];
      if (cell.isForManagement()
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
