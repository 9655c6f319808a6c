package org.refmeter.core.asn1;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.credentials.PathValidator;
import org.refmeter.core.der.Der;
import org.refmeter.core.der.DerTime;
import org.refmeter.core.der.DerWriter;
import org.refmeter.core.event.AlertQueue;
import org.refmeter.core.event.Event;
import org.refmeter.core.loop.Alarm;
import org.refmeter.core.message.Message;
import org.refmeter.core.meter.Meter;
import org.refmeter.core.store.Region;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.time.Dates;

/**
 * One role's future-dated CS02b. Its payload is kept as it came, and its certificates are validated
 * when its time comes (GBCS 13.3.4.3).
 */
final class WaitingReplacement implements Alarm {
  /** Three of the DCC's certificates, each with an authority of its own, take under 2,700 bytes. */
  static final int MAX_PAYLOAD = 4096;

  private static final int TIME = 0;
  private static final int ORIGINATOR = TIME + 8;
  private static final int LENGTH = ORIGINATOR + 8;
  private static final int PAYLOAD = LENGTH + 2;

  private final Meter meter;
  private final Region state;
  private final ReplacementOrder command = new ReplacementOrder();
  private final Replacement replacement;
  private final ByteWriter alert = new ByteWriter(AlertQueue.MAX_DETAIL);
  private final ByteView view = new ByteView();

  WaitingReplacement(Meter meter, Mode mode, PathValidator validator, ChangeOfControl control) {
    this.meter = meter;
    state =
        meter.settings.store.region(
            RegionId.WAITING_CREDENTIALS + mode.code(), PAYLOAD + MAX_PAYLOAD);
    replacement = new Replacement(meter, command, validator, control);
    cancel();
    // Added last, so in a tie it follows the ordinary alarms and beats the old supplier's settings.
    meter.scheduler.add(this);
  }

  void keep(Message message, long utc) {
    state.putI64(TIME, utc);
    state.putI64(ORIGINATOR, message.header.originator);
    state.putU16(LENGTH, message.payload.length());
    state.put(PAYLOAD, message.payload);
    meter.scheduler.reconsider();
  }

  void cancel() {
    state.putI64(TIME, Dates.END_OF_TIME);
  }

  @Override
  public long dueAt() {
    return state.i64(TIME);
  }

  @Override
  public void fire() {
    cancel();
    command.parse(state.view(PAYLOAD, state.u16(LENGTH), view));
    replacement.begin();
    boolean more = true;
    while (more) {
      more = replacement.validateNext();
    }
    Event event = replacement.isValid() ? Event.CREDENTIALS_ACTIONED : Event.CREDENTIALS_FAILED;
    int payload = DerWriter.begin(alert.reset().i64(state.i64(ORIGINATOR)), Der.SEQUENCE);
    DerWriter.unsigned(alert, Der.INTEGER, event.code());
    DerTime.write(alert, meter.clock.now());
    replacement.finish(alert);
    meter.events.raise(event, alert.endLength(payload).written(view));
  }
}
