package org.refmeter.core.gbcs.update;

import org.refmeter.core.gbcs.event.AlertMessage;
import org.refmeter.core.gbcs.event.AlertQueue;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.event.Event;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.der.Der;
import org.refmeter.core.platform.der.DerTime;
import org.refmeter.core.platform.der.DerWriter;

/** Queues the outcome of an order for whoever gave it (steps 7 to 9 of GBCS 11.5.2.2). */
final class Reports {
  private static final int MAX_SIZE = 64;

  private final DeviceClock clock;
  private final Events events;
  private final AlertQueue alerts;
  private final UpdateAlerts unasked;
  private final long runningVersion;
  private final ByteWriter out = new ByteWriter(MAX_SIZE);
  private final ByteView view = new ByteView();

  Reports(DeviceClock clock, Events events, AlertQueue alerts, long runningVersion) {
    this.clock = clock;
    this.events = events;
    this.alerts = alerts;
    unasked = new UpdateAlerts(clock, events);
    this.runningVersion = runningVersion;
  }

  void queue(Order order, Outcome outcome) {
    boolean succeeded = outcome == Outcome.SUCCESS;
    if (order.time() == Order.UNASKED) {
      unasked.imageTried(order.originator(), runningVersion, succeeded);
      return;
    }
    out.reset().i64(order.originator());
    if (order.time() == Order.IMMEDIATE) {
      outcome.write(runningVersion, out);
      alerts.addActivationResponse(order.counter(), clock.stamp(), out.written(view));
      events.raise(
          succeeded ? DeviceEvent.COMMAND_ACTIONED : DeviceEvent.COMMAND_FAILED,
          AlertMessage.ACTIVATION_RESPONSE);
      return;
    }
    Event event = succeeded ? DeviceEvent.ACTIVATION_ACTIONED : DeviceEvent.ACTIVATION_FAILED;
    int payload = DerWriter.begin(out, Der.SEQUENCE);
    DerWriter.unsigned(out, Der.INTEGER, event.code());
    DerTime.write(out, order.time());
    DerWriter.unsigned(out, Der.INTEGER, order.counter());
    outcome.write(runningVersion, out);
    events.raise(event, out.endLength(payload).written(view));
  }
}
