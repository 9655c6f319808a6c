package org.refmeter.core.gbcs.command.credentials;

import java.util.ArrayList;
import java.util.List;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.command.Procedure;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.ContingencyKey;
import org.refmeter.core.gbcs.credentials.KeyUsage;
import org.refmeter.core.gbcs.credentials.PathValidator;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.credentials.Status;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.envelope.Exchange;
import org.refmeter.core.gbcs.envelope.PayloadHandler;
import org.refmeter.core.gbcs.event.AlertQueue;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.bytes.Bytes;
import org.refmeter.core.platform.der.Der;
import org.refmeter.core.platform.der.DerWriter;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.core.port.Cryptography;

/** CS02b and CS02g: replaces the certificates in trust anchor cells (GBCS 13.3). */
public final class UpdateCredentials implements Procedure {
  private final Device device;
  private final Cryptography cryptography;
  private final ContingencyKey contingencyKey;
  private final ReplacementOrder command;
  private final Replacement replacement;
  private final List<WaitingReplacement> waiting = new ArrayList<>();

  public UpdateCredentials(Device device) {
    this.device = device;
    cryptography = device.cryptography;
    command = new ReplacementOrder(device, device.anchors.count());
    contingencyKey = new ContingencyKey(device.cryptography);
    PathValidator validator = new PathValidator(device.cryptography);
    ChangeOfControl control = new ChangeOfControl(device, this::cancelWaiting);
    replacement = new Replacement(device, command, validator, control);
    // No mode that can wait has more cells than the supplier's.
    ReplacementOrder due =
        new ReplacementOrder(device, Mode.SUPPLIER_BY_SUPPLIER.cellsOn(device.kind));
    Replacement later = new Replacement(device, due, validator, control);
    ByteWriter alert = new ByteWriter(AlertQueue.MAX_DETAIL);
    for (Asn1UseCase useCase : device.kind.useCasesOfAnyVersion()) {
      Mode mode = Mode.withMessageCode(useCase.messageCode());
      if (mode != null && mode.mayBeFutureDated()) {
        waiting.add(new WaitingReplacement(device, mode, due, later, alert));
      }
    }
  }

  @Override
  public boolean parse(ByteView payload) {
    replacement.begin();
    return command.parse(payload);
  }

  /** The checks of GBCS Table 13.3.5.1. The verifier has done 1.1, and the parser 2.1. */
  @Override
  @Nullable
  public Refusal authenticate(Exchange exchange) {
    Mode mode = command.mode;
    Header header = exchange.command.header;
    if (header.messageCode != mode.messageCode()
        || (command.isFutureDated && !mode.mayBeFutureDated())) {
      return Refusal.WRONG_PAYLOAD;
    }
    if (!Bytes.isAbove(
        command.sequenceNumber, device.sequenceNumbers.of(mode.authority().role()))) {
      return Refusal.REPLAYED;
    }
    if (!isAuthorised(header.originator)) {
      return Refusal.NO_AUTHORITY;
    }
    if (!certificatesSuitTheirCells()) {
      return Refusal.WRONG_REPLACEMENT;
    }
    if (mode.hasMac() && !exchange.hasBrokersMac()) {
      return Refusal.WRONG_MAC;
    }
    if (mode.isSigned() && !isSignedByAuthority(exchange.command)) {
      return Refusal.WRONG_SIGNATURE;
    }
    exchange.setOriginator(mode.authority());
    return null;
  }

  @Override
  public PayloadHandler.Progress work(Exchange exchange, ByteWriter out) {
    if (!command.isFutureDated && replacement.validateNext()) {
      return PayloadHandler.Progress.WORKING;
    }
    device.sequenceNumbers.set(exchange.role(), command.sequenceNumber);
    int response = DerWriter.begin(out, Der.SEQUENCE);
    DerWriter.nothing(out); // The command is accepted.
    PayloadHandler.Progress progress = execute(exchange.command, out);
    out.endLength(response);
    return progress;
  }

  private PayloadHandler.Progress execute(Message message, ByteWriter out) {
    WaitingReplacement own = null;
    for (int i = 0; i < waiting.size(); i++) {
      if (waiting.get(i).mode == command.mode) {
        own = waiting.get(i);
        own.cancel(); // GBCS 9.2.2.4: it overwrites the last with its message code.
      }
    }
    if (own != null && command.isFutureDated) {
      if (command.time == Dates.END_OF_TIME) {
        return PayloadHandler.Progress.STORED;
      }
      if (own.hasRoomFor(message)) {
        own.keep(message, command.time);
        return PayloadHandler.Progress.STORED;
      }
      replacement.failAll(Status.INSUFFICIENT_MEMORY);
    }
    replacement.finish(out);
    return replacement.isValid()
        ? PayloadHandler.Progress.SUCCEEDED
        : PayloadHandler.Progress.FAILED;
  }

  /** A new root or owner ends them all. A new load controller ends the old one's. */
  private void cancelWaiting(AnchorCell replaced) {
    for (int i = 0; i < waiting.size(); i++) {
      boolean ousted =
          replaced == AnchorCell.LOAD_CONTROLLER_DS && replaced == waiting.get(i).mode.authority();
      if (ousted || replaced == AnchorCell.ROOT || replaced == device.kind.owner) {
        waiting.get(i).cancel();
      }
    }
  }

  /** GBCS 13.3.5.5, 13.3.5.6 and 4.3.1.1. A restricted role keeps this command (4.3.2.5). */
  private boolean isAuthorised(long originator) {
    Mode mode = command.mode;
    for (int i = 0; i < command.count; i++) {
      if (!mode.mayReplace(command.cells[i])) {
        return false;
      }
    }
    boolean rightCell =
        mode.isSigned()
            ? command.namesAuthority
                && command.authority.cellAmong(device.anchors) == mode.authority()
            : !command.namesAuthority
                || command.authority.is(
                    Role.ACCESS_CONTROL_BROKER, KeyUsage.DIGITAL_SIGNATURE, true);
    // The root has no entity id to compare with.
    return rightCell
        && (mode == Mode.ANY_BY_CONTINGENCY
            || originator == device.anchors.get(mode.authority()).entityId());
  }

  /** GBCS 13.3.5.7. One that cannot be read gets its status in the response instead. */
  private boolean certificatesSuitTheirCells() {
    for (int i = 0; i < command.count; i++) {
      AnchorCell cell = command.cells[i];
      Certificate certificate = command.certificates[i];
      boolean suits =
          cell.takesAnyRole() ? certificate.allows(cell.usage()) : certificate.suits(cell);
      if (certificate.isWellFormed() && !suits) {
        return false;
      }
    }
    return true;
  }

  /** GBCS 13.3.5.8. */
  private boolean isSignedByAuthority(Message message) {
    Certificate held = device.anchors.get(command.mode.authority());
    ByteView key =
        command.mode == Mode.ANY_BY_CONTINGENCY
            ? contingencyKey.unwrap(held, command.symmetricKey)
            : held.publicKey();
    return !key.isEmpty() && message.isSignedBy(key, cryptography);
  }
}
