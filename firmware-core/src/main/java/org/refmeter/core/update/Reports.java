package org.refmeter.core.update;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.der.Der;
import org.refmeter.core.der.DerTime;
import org.refmeter.core.der.DerWriter;
import org.refmeter.core.event.AlertMessage;
import org.refmeter.core.event.AlertQueue;
import org.refmeter.core.event.Event;
import org.refmeter.core.event.Events;
import org.refmeter.core.time.MeterClock;

/** Queues the outcome of an order for whoever gave it (steps 7 to 9 of GBCS 11.5.2.2). */
final class Reports {
  private static final int MAX_SIZE = 64;

  private final MeterClock clock;
  private final Events events;
  private final AlertQueue alerts;
  private final long runningVersion;
  private final ByteWriter out = new ByteWriter(MAX_SIZE);
  private final ByteView view = new ByteView();

  Reports(MeterClock clock, Events events, AlertQueue alerts, long runningVersion) {
    this.clock = clock;
    this.events = events;
    this.alerts = alerts;
    this.runningVersion = runningVersion;
  }

  void queue(Order order, Outcome outcome) {
    boolean succeeded = outcome == Outcome.SUCCESS;
    out.reset().i64(order.originator());
    if (order.time() == Order.IMMEDIATE) {
      outcome.write(runningVersion, out);
      alerts.addActivationResponse(order.counter(), clock.now(), out.written(view));
      events.raise(
          succeeded ? Event.COMMAND_ACTIONED : Event.COMMAND_FAILED,
          AlertMessage.ACTIVATION_RESPONSE);
      return;
    }
    Event event = succeeded ? Event.ACTIVATION_ACTIONED : Event.ACTIVATION_FAILED;
    int payload = DerWriter.begin(out, Der.SEQUENCE);
    DerWriter.unsigned(out, Der.INTEGER, event.code());
    DerTime.write(out, order.time());
    DerWriter.unsigned(out, Der.INTEGER, order.counter());
    outcome.write(runningVersion, out);
    events.raise(event, out.endLength(payload).written(view));
  }
}
