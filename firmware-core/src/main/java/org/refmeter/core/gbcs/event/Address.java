package org.refmeter.core.gbcs.event;

import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.KeyUsage;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.credentials.TrustAnchors;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.port.SecureElement;

/**
 * Whom a waiting message is for (GBCS Table 4.3.1.1, 16.4). It is a copy of what the cells held
 * when the message was queued, so no later change of credentials gives it to anybody else.
 *
 * <pre>
 * 01 | target (8) | supplementary party, or zero (8) | key for a MAC or encryption (65)
 * </pre>
 */
public final class Address {
  private static final int PRESENT = 1;
  private static final int TARGET = 1;
  private static final int SUPPLEMENTARY_PARTY = TARGET + 8;
  private static final int KEY = SUPPLEMENTARY_PARTY + 8;
  static final int SIZE = KEY + SecureElement.POINT_SIZE;

  private final TrustAnchors anchors;
  private final ByteView stored = new ByteView();
  private final ByteView key = new ByteView();

  Address(TrustAnchors anchors) {
    this.anchors = anchors;
  }

  public long target() {
    return stored.i64(TARGET);
  }

  /** Zero if there is none. */
  public long supplementaryParty() {
    return stored.i64(SUPPLEMENTARY_PARTY);
  }

  public ByteView key() {
    return key.set(stored.array(), stored.offset() + KEY, SecureElement.POINT_SIZE);
  }

  /** Points this at what follows an entry's detail. False if no address is there. */
  boolean read(ByteView entry, int offset) {
    stored.set(entry.array(), entry.offset() + offset, entry.length() - offset);
    return stored.length() >= SIZE && stored.u8(0) == PRESENT;
  }

  /**
   * Writes the address of a message for whoever has this role now. False if nobody has, as while a
   * cell holds another role's credentials (GBCS 4.3.2.5).
   *
   * @param flags the event's, which may name a supplementary party
   */
  boolean write(int code, int messageCode, Role role, int flags, ByteView detail, ByteWriter out) {
    out.u8(PRESENT);
    if (AlertMessage.isOutcome(messageCode)) {
      out.i64(detail.i64(0)); // Its sender may no longer be in any cell (GBCS 13.3.3.3).
      return true;
    }
    if (messageCode == AlertMessage.NOT_SUPPORTED) {
      out.i64(detail.i64(0)).i64(detail.i64(8)); // It stands for a response.
      return true;
    }
    // A role's two cells may name two parties. Only a MAC or encryption needs the second (6.8.3).
    boolean needsKey =
        !AlertMessage.isSigned(code, messageCode) || messageCode == AlertMessage.BILLING;
    AnchorCell cell = cellOf(role, needsKey);
    boolean topUp = messageCode == AlertMessage.TOP_UP; // GBCS 14.6.4.1.7.
    out.i64(anchors.get(topUp ? AnchorCell.SUPPLIER_TOPUP_KA : cell).entityId());
    out.i64(supplementaryPartyFor(flags));
    out.bytes(anchors.get(cell).publicKey());
    return !anchors.isRestricted(role);
  }

  private long supplementaryPartyFor(int flags) {
    if ((flags & Event.ALSO_NETWORK) != 0 && !anchors.isRestricted(Role.NETWORK_OPERATOR)) {
      return networkOperator();
    }
    boolean controller =
        (flags & Event.ALSO_LOAD_CONTROLLER) != 0 && !anchors.isRestricted(Role.LOAD_CONTROLLER);
    return controller ? anchors.get(AnchorCell.LOAD_CONTROLLER_DS).entityId() : 0;
  }

  /** A gas meter has only its key agreement cell. */
  private long networkOperator() {
    Certificate signing = anchors.get(AnchorCell.NETWORK_OPERATOR_DS);
    return (signing.isWellFormed() ? signing : anchors.get(AnchorCell.NETWORK_OPERATOR_KA))
        .entityId();
  }

  /** The broker stands in where a device has no such cell, as for a MAC to a WAN provider. */
  private AnchorCell cellOf(Role role, boolean needsKey) {
    KeyUsage usage = needsKey ? KeyUsage.KEY_AGREEMENT : KeyUsage.DIGITAL_SIGNATURE;
    for (int i = 0; i < anchors.count(); i++) {
      AnchorCell cell = anchors.cellAt(i);
      if (cell.role() == role && cell.usage() == usage && cell.isForManagement()) {
        return cell;
      }
    }
    return AnchorCell.ACB_KA;
  }
}
