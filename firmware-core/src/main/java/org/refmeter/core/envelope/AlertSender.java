package org.refmeter.core.envelope;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.credentials.AnchorCell;
import org.refmeter.core.credentials.Certificate;
import org.refmeter.core.credentials.Role;
import org.refmeter.core.event.AlertMessage;
import org.refmeter.core.event.AlertQueue;
import org.refmeter.core.event.Event;
import org.refmeter.core.gbt.Block;
import org.refmeter.core.loop.Task;
import org.refmeter.core.message.Header;
import org.refmeter.core.message.MessageCipher;
import org.refmeter.core.message.MessageWriter;
import org.refmeter.core.meter.Meter;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.store.Store;

/**
 * Protects the oldest waiting alert, and offers it to the link until it is taken (GBCS 6.7, 6.8).
 */
public final class AlertSender implements Task {
  private final Meter meter;
  private final AlertQueue queue;
  private final Store store;
  private final SecureElement secureElement;
  private final MessageLink link;
  private final Trace trace;
  private final MessageCipher cipher;
  private final DlmsAlerts payloads;
  private final MessageWriter alert = new MessageWriter(Block.MAX_FRAME);
  private final Header header = new Header();
  private final ByteView detail = new ByteView();
  private long built = -1;
  private int keyChangesWhenBuilt;

  public AlertSender(
      Meter meter,
      Store store,
      SecureElement secureElement,
      Cryptography cryptography,
      MessageLink link,
      Trace trace) {
    this.meter = meter;
    queue = meter.alerts;
    this.store = store;
    this.secureElement = secureElement;
    this.link = link;
    this.trace = trace;
    cipher = new MessageCipher(secureElement, cryptography);
    payloads = new DlmsAlerts(cipher);
  }

  @Override
  public boolean step(long nowMillis) {
    if (!link.isUp() || !queue.peek()) {
      return false;
    }
    int keyChanges = meter.anchors.changes() + meter.certificates.changes();
    if (built != queue.number() || keyChanges != keyChangesWhenBuilt) {
      store.commit(); // The counter must never come round again with another alert.
      if (!build()) {
        queue.remove();
        return true;
      }
      built = queue.number();
      keyChangesWhenBuilt = keyChanges;
    }
    if (!link.push(alert.written().array(), alert.written().length())) {
      return false;
    }
    trace.pushed(queue.code());
    queue.remove();
    return true;
  }

  /**
   * Returns false if there is nobody to send it to, as while a cell is another role's (4.3.2.5).
   */
  private boolean build() {
    int messageCode = queue.messageCode();
    if (messageCode == AlertMessage.CREDENTIALS
        || messageCode == AlertMessage.ACTIVATION
        || messageCode == AlertMessage.ACTIVATION_RESPONSE) {
      buildOutcome(messageCode);
      return true;
    }
    boolean signed = Event.isCritical(queue.code());
    boolean forSupplier = queue.isFor(Role.SUPPLIER);
    AnchorCell agreement = forSupplier ? AnchorCell.SUPPLIER_KA : AnchorCell.NETWORK_OPERATOR_KA;
    Certificate recipient = meter.anchors.get(agreement);
    if (meter.anchors.isRestricted(agreement.role())) {
      return false;
    }
    // A role's two cells may name two parties. Only a MAC or encryption needs the second (6.8.3).
    AnchorCell signing = forSupplier ? AnchorCell.SUPPLIER_DS : AnchorCell.NETWORK_OPERATOR_DS;
    boolean needsAgreement = !signed || messageCode == AlertMessage.BILLING;
    long target = meter.anchors.get(needsAgreement ? agreement : signing).entityId();
    header.set(Header.ALERT, queue.counter(), meter.identity.entityId(), target, messageCode);
    if (messageCode == AlertMessage.TOP_UP) {
      header.kind = Header.RESPONSE;
      header.time = queue.time();
      header.target = meter.anchors.get(AnchorCell.SUPPLIER_TOPUP_KA).entityId();
    }
    if (!payloads.write(queue, header, recipient.publicKey(), alert.begin(header))) {
      return false;
    }
    if (signed) {
      alert.sign(secureElement);
      return true;
    }
    alert.leaveUnsigned();
    if (!cipher.beginMac(header, recipient.publicKey(), alert.written())) {
      return false;
    }
    alert.addMac(cipher.finish());
    return true;
  }

  /** It goes to whoever sent the command, who may no longer be in any cell (GBCS 13.3.3.3). */
  private void buildOutcome(int messageCode) {
    long target = queue.detail(detail).i64(0);
    header.set(Header.ALERT, queue.counter(), meter.identity.entityId(), target, messageCode);
    if (messageCode == AlertMessage.ACTIVATION_RESPONSE) {
      header.kind = Header.RESPONSE;
      header.time = queue.time();
    }
    alert.begin(header).bytes(detail.array(), detail.offset() + 8, detail.length() - 8);
    alert.sign(secureElement);
  }
}
