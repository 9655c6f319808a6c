package org.refmeter.core.asn1;

import org.refmeter.core.bytes.ByteReader;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.der.Der;
import org.refmeter.core.der.DerTime;
import org.refmeter.core.der.DerWriter;
import org.refmeter.core.envelope.Exchange;
import org.refmeter.core.envelope.PayloadHandler;
import org.refmeter.core.meter.Meter;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.update.HashCheck;
import org.refmeter.core.update.Order;
import org.refmeter.core.update.Outcome;

/** CS06: activates the image that the meter holds, now or later (GBCS 11.5). */
final class ActivateFirmware implements Procedure {
  private final Meter meter;
  private final HashCheck check;
  private final Order order = new Order();
  private final ByteReader in = new ByteReader();
  private final ByteView hash = new ByteView();
  private long counter;
  private long time;

  ActivateFirmware(Meter meter) {
    this.meter = meter;
    check = meter.update.newHashCheck();
  }

  @Override
  public boolean parse(ByteView payload) {
    check.reset();
    int end = Der.enter(in.open(payload), Der.SEQUENCE);
    Der.contents(in, Der.OCTET_STRING, hash);
    counter = Der.unsigned(in, Der.INTEGER);
    time = Der.has(in, end, Der.GENERALIZED_TIME) ? DerTime.read(in) : Order.IMMEDIATE;
    Der.leave(in, end);
    return in.finished() && hash.length() == Cryptography.HASH_SIZE;
  }

  @Override
  public PayloadHandler.Progress work(Exchange exchange, ByteWriter out) {
    long originator = exchange.command.header.originator;
    if (time != Order.IMMEDIATE) {
      order.set(hash, originator, counter, time);
      meter.update.schedule(order); // One for the end of time is a cancellation.
      DerWriter.nothing(out);
      return PayloadHandler.Progress.STORED;
    }
    order.set(hash, originator, exchange.command.header.counter, time);
    Outcome outcome = check.work(order);
    if (outcome == null) {
      return PayloadHandler.Progress.WORKING;
    }
    meter.update.cancel(); // GBCS 9.2.2.3: it overwrites the last with its message code.
    if (outcome == Outcome.SUCCESS) {
      if (meter.update.activate(order)) {
        return PayloadHandler.Progress.ANSWERED_LATER;
      }
      outcome = Outcome.ACTIVATION_FAILURE;
    }
    outcome.write(meter.firmwareVersion, out);
    return PayloadHandler.Progress.FAILED;
  }
}
