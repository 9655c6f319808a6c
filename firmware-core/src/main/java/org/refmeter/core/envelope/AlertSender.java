package org.refmeter.core.envelope;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.credentials.AnchorCell;
import org.refmeter.core.event.AlertQueue;
import org.refmeter.core.gbt.Block;
import org.refmeter.core.loop.Task;
import org.refmeter.core.message.Header;
import org.refmeter.core.message.MessageWriter;
import org.refmeter.core.meter.Meter;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.store.Store;
import org.refmeter.core.time.DateTimes;

/** Signs the oldest waiting alert and offers it to the link until it is taken (GBCS 6.7). */
public final class AlertSender implements Task {
  private static final int DATA_NOTIFICATION = 0x0F;
  private static final int BREAK_ON_ERROR = 0x20;
  private static final int STRUCTURE = 0x02;
  private static final int OCTET_STRING = 0x09;
  private static final int LONG_UNSIGNED = 0x12;

  private final Meter meter;
  private final Store store;
  private final SecureElement secureElement;
  private final MessageLink link;
  private final Trace trace;
  private final MessageWriter alert = new MessageWriter(Block.MAX_FRAME);
  private final Header header = new Header();
  private final ByteView detail = new ByteView();

  public AlertSender(
      Meter meter, Store store, SecureElement secureElement, MessageLink link, Trace trace) {
    this.meter = meter;
    this.store = store;
    this.secureElement = secureElement;
    this.link = link;
    this.trace = trace;
  }

  @Override
  public boolean step(long nowMillis) {
    AlertQueue queue = meter.alerts;
    if (!link.isUp() || !queue.peek()) {
      return false;
    }
    if (header.counter != queue.counter()) {
      store.commit(); // The counter must never come round again with another alert.
      build(queue);
    }
    if (!link.push(alert.written().array(), alert.written().length())) {
      return false;
    }
    trace.alerted(queue.code());
    queue.remove();
    return true;
  }

  /** GBCS Table 7.2.9c. */
  private void build(AlertQueue queue) {
    long supplier = meter.anchors.get(AnchorCell.SUPPLIER_DS).entityId();
    header.set(
        Header.ALERT, queue.counter(), meter.identity.entityId(), supplier, queue.messageCode());
    ByteWriter payload = alert.begin(header);
    payload.u8(DATA_NOTIFICATION).u8(BREAK_ON_ERROR).number(3, queue.counter()).u8(0);
    payload.u8(STRUCTURE).u8(queue.detail(detail).isEmpty() ? 2 : 3);
    payload.u8(LONG_UNSIGNED).u16(queue.code());
    DateTimes.write(queue.time(), payload.u8(OCTET_STRING).u8(DateTimes.SIZE));
    if (!detail.isEmpty()) {
      payload.u8(OCTET_STRING).length(detail.length()).bytes(detail);
    }
    alert.sign(secureElement);
  }
}
