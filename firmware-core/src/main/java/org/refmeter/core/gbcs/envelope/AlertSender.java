package org.refmeter.core.gbcs.envelope;

import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.event.Address;
import org.refmeter.core.gbcs.event.AlertMessage;
import org.refmeter.core.gbcs.event.AlertQueue;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.MessageCipher;
import org.refmeter.core.gbcs.message.MessageWriter;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.MessageLink;

/**
 * Protects the oldest waiting alert, and offers it to the link until it is taken (GBCS 6.7, 6.8).
 */
public final class AlertSender implements Task {
  private final Device device;
  private final AlertQueue queue;

  private final MessageLink link;
  private final Trace trace;
  private final MessageCipher cipher;
  private final AlertFormat payloads;
  private final MessageWriter alert = new MessageWriter(Block.MAX_FRAME);
  private final Header header = new Header();
  private final ByteView detail = new ByteView();
  private long built = -1;
  private int keyChangesWhenBuilt;
  private boolean turnedAway;

  public AlertSender(Device device, AlertFormat payloads, MessageLink link, Trace trace) {
    this.device = device;
    queue = device.alerts;

    this.link = link;
    this.trace = trace;
    cipher = new MessageCipher(device.secureElement, device.cryptography);
    this.payloads = payloads;
  }

  @Override
  public boolean step(long nowMillis) {
    turnedAway = false;
    if (!link.isUp() || !queue.peek()) {
      return false;
    }
    int keyChanges = device.certificates.changes();
    if (built != queue.number() || keyChanges != keyChangesWhenBuilt) {
      device.store.commit(); // The counter must never come round again with another alert.
      if (!build()) {
        queue.remove();
        return true;
      }
      built = queue.number();
      keyChangesWhenBuilt = keyChanges;
    }
    if (!link.push(alert.written().array(), alert.written().length())) {
      turnedAway = true;
      return false;
    }
    trace.pushed(queue.code());
    queue.remove();
    return true;
  }

  /** A task that is later in the turn may have raised an alert, or brought the link up. */
  @Override
  public long wakeAt(long nowMillis) {
    return !turnedAway && link.isUp() && queue.peek() ? nowMillis : NEVER;
  }

  /** Returns false if its key is no good. */
  private boolean build() {
    int messageCode = queue.messageCode();
    Address address = queue.address();
    header.set(
        Header.ALERT,
        queue.counter(),
        device.identity.entityId(),
        address.target(),
        payloads.messageCodeFor(messageCode));
    header.supplementaryParty = address.supplementaryParty();
    header.hasSupplementaryParty = header.supplementaryParty != 0;
    if (messageCode == AlertMessage.TOP_UP || messageCode == AlertMessage.ACTIVATION_RESPONSE) {
      header.kind = Header.RESPONSE;
      header.time = queue.time();
    }
    if (messageCode == AlertMessage.NOT_SUPPORTED) {
      header.supplementaryCounter = queue.detail(detail).i64(16);
    }
    boolean outcome = AlertMessage.isOutcome(messageCode);
    if (outcome) {
      queue.detail(detail);
      alert.begin(header).bytes(detail.array(), detail.offset() + 8, detail.length() - 8);
    } else if (!payloads.write(queue, header, cipher, address.key(), alert.begin(header))) {
      return false;
    }
    if (AlertMessage.isSigned(queue.code(), messageCode)) {
      alert.sign(device.secureElement);
      return true;
    }
    alert.leaveUnsigned();
    if (!cipher.beginMac(header, address.key(), alert.written())) {
      return false;
    }
    alert.addMac(cipher.finish());
    return true;
  }
}
