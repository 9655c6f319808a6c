package org.refmeter.core.credentials;

import org.refmeter.core.Nullable;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.store.Region;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.store.Store;

/** The certificate in each trust anchor cell. */
public final class TrustAnchors {
  /** In the order of precedence of GBCS 4.3.2.7.2. */
  private static final AnchorCell[] CELLS = AnchorCell.values();

  private final Region[] stored = new Region[CELLS.length];
  private final Certificate[] certificates = new Certificate[CELLS.length];
  private final ByteView der = new ByteView();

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
      Region region = stored[cell.ordinal()];
      get(cell).parse(region.view(2, region.u16(0), der));
    }
  }

  public Certificate get(AnchorCell cell) {
    return certificates[cell.ordinal()];
  }

  public void replace(AnchorCell cell, Certificate certificate) {
    stored[cell.ordinal()].putU16(0, certificate.der().length());
    stored[cell.ordinal()].put(2, certificate.der());
    load();
  }

  /**
   * The first management cell after {@code after} that holds this party's key for this usage, in
   * one of these roles. A cell that holds another role's credentials gives no authority (GBCS
   * 4.3.2.5).
   */
  @Nullable
  public AnchorCell find(long entityId, KeyUsage usage, int roles, @Nullable AnchorCell after) {
    for (int i = after == null ? 0 : after.ordinal() + 1; i < CELLS.length; i++) {
      AnchorCell cell = CELLS[i];
      if (cell.isForManagement()
          && cell.usage() == usage
          && (roles & cell.role().bit()) != 0
          && get(cell).suits(cell)
          && get(cell).entityId() == entityId) {
        return cell;
      }
    }
    return null;
  }
}
