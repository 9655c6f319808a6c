package org.refmeter.core.gbcs.command.credentials;

import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.command.Procedure;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.credentials.Status;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.envelope.Exchange;
import org.refmeter.core.gbcs.envelope.PayloadHandler;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.der.Der;
import org.refmeter.core.platform.der.DerWriter;
import org.refmeter.core.port.Cryptography;

/** CS02a and CS02f: says whose keys are in the trust anchor cells (GBCS 13.2). */
public final class CredentialDetails implements Procedure {
  /** There are nine roles to ask about. */
  private static final int MAX_ROLES = 16;

  private final Device device;
  private final Cryptography cryptography;
  private final ByteReader in = new ByteReader();
  private final CellIdentifier authority = new CellIdentifier();
  private final int[] roleCodes = new int[MAX_ROLES];
  private int count;

  /** The bits of the roles that came after the use case: only CS02f knows the load controller. */
  private final int unknown;

  public CredentialDetails(Device device, UseCase useCase) {
    unknown = Role.LOAD_CONTROLLER.bit() & ~useCase.roles();
    this.device = device;
    cryptography = device.cryptography;
  }

  static void writeIdentifiers(Certificate certificate, ByteWriter out) {
    DerWriter.identifier(out, certificate.entityId());
    DerWriter.identifier(out, certificate.keyIdentifier());
  }

  @Override
  public boolean parse(ByteView payload) {
    int end = Der.enter(in.open(payload), Der.SEQUENCE);
    authority.read(in, Der.SEQUENCE);
    in.require(Der.enter(in, Der.SEQUENCE) == end);
    count = 0;
    do {
      roleCodes[count++] = Der.code(in, Der.INTEGER);
    } while (Der.hasMore(in, end) && count < MAX_ROLES);
    Der.leave(in, end);
    return in.finished();
  }

  /** GBCS 13.2.4.3.1 and 4.3.1.1. A restricted role keeps this command (4.3.2.5). */
  @Override
  @Nullable
  public Refusal authenticate(Exchange exchange) {
    AnchorCell cell = authority.cellAmong(device.anchors);
    if (cell == null
        || cell == AnchorCell.ROOT
        || !cell.controlsRole()
        || (cell.role().bit() & unknown) != 0) {
      return Refusal.NO_AUTHORITY;
    }
    Certificate held = device.anchors.get(cell);
    if (!held.isWellFormed() || held.entityId() != exchange.command.header.originator) {
      return Refusal.NO_AUTHORITY;
    }
    exchange.setOriginator(cell);
    if (cell == AnchorCell.ACB_KA) {
      return exchange.hasBrokersMac() ? null : Refusal.WRONG_MAC;
    }
    return exchange.command.isSignedBy(held.publicKey(), cryptography)
        ? null
        : Refusal.WRONG_SIGNATURE;
  }

  @Override
  public PayloadHandler.Progress work(Exchange exchange, ByteWriter out) {
    int response = DerWriter.begin(out, Der.SEQUENCE);
    for (int i = 0; i < count; i++) {
      int details = DerWriter.begin(out, Der.SEQUENCE);
      DerWriter.unsigned(out, Der.INTEGER, roleCodes[i]);
      Role role = Role.withCode(roleCodes[i]);
      Status status = statusOf(role);
      status.write(out);
      if (role != null && status == Status.SUCCESS) {
        DerWriter.unsigned(out, Der.INTEGER, device.sequenceNumbers.of(role));
        writeCells(role, out);
      }
      out.endLength(details);
    }
    out.endLength(response);
    return PayloadHandler.Progress.SUCCEEDED;
  }

  private Status statusOf(@Nullable Role role) {
    Status status = Status.TRUST_ANCHOR_NOT_FOUND;
    for (int i = 0; role != null && i < device.anchors.count(); i++) {
      if (device.anchors.cellAt(i).role() == role && (role.bit() & unknown) == 0) {
        if (!device.anchors.get(device.anchors.cellAt(i)).isWellFormed()) {
          return Status.OTHER;
        }
        status = Status.SUCCESS;
      }
    }
    return status;
  }

  private void writeCells(Role role, ByteWriter out) {
    int cells = DerWriter.begin(out, Der.SEQUENCE);
    for (int i = 0; i < device.anchors.count(); i++) {
      AnchorCell cell = device.anchors.cellAt(i);
      if (cell.role() == role) {
        int contents = DerWriter.begin(out, Der.SEQUENCE);
        CellIdentifier.writeUsages(cell, out);
        writeIdentifiers(device.anchors.get(cell), out);
        out.endLength(contents);
      }
    }
    out.endLength(cells);
  }
}
