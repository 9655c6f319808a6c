package org.refmeter.zse.client;

import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.OutputPin;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.LoadControl;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * An HCALCS (GBCS 18.1.1). It does as each Load Control Event says, for as long as that says, and
 * then asks for the next. Whenever it has no order, its switch is open.
 */
public final class LoadSwitchClient extends Cluster implements MeterClient {

  /** It holds on for the answer, so that a load which is to stay on is not interrupted. */
  private static final long ANSWER_MILLIS = 60_000;

  private static final long LONGEST_PAUSE_MILLIS = 30 * 60_000L;

  private final OutputPin relay;
  private final Peer meter = new Peer();
  private boolean closed;
  private long endsAt = Long.MIN_VALUE;
  private long askAt = Long.MAX_VALUE;
  private long pauseMillis;
  private long now;

  public LoadSwitchClient(ZclNode node, int endpoint, OutputPin relay) {
    super(node, ClusterId.LOAD_CONTROL, Side.CLIENT, endpoint);
    this.relay = relay;
  }

  @Override
  public void connect(long meterEui) {
    meter.set(meterEui, 0);
    node.radio.discover(meterEui, id);
  }

  @Override
  public void disconnect() {
    meter.set(HomeDevice.NO_METER, 0);
    endsAt = Long.MIN_VALUE;
  }

  @Override
  public boolean isConnected() {
    return meter.endpoint != 0;
  }

  public boolean isClosed() {
    return closed;
  }

  public void step(long nowMillis) {
    now = nowMillis;
    if (closed && now >= endsAt + ANSWER_MILLIS) {
      drive(false); // If the relay will not move, this comes round again.
    }
    if (now >= askAt && isConnected()) {
      askAt = now + pauseMillis;
      pauseMillis = Math.min(LONGEST_PAUSE_MILLIS, 2 * pauseMillis);
      send(begin(ZseCommand.GET_SCHEDULED_EVENTS, meter).u32(0).u8(1));
    }
  }

  public long wakeAt() {
    return Math.min(
        closed ? endsAt + ANSWER_MILLIS : Task.NEVER, isConnected() ? askAt : Task.NEVER);
  }

  @Override
  protected void discovered(long peer, int peerEndpoint) {
    if (peer == meter.eui && !isConnected()) {
      meter.endpoint = peerEndpoint;
      askFrom(now);
    }
  }

  /** NOT_FOUND: the meter's calendar has nothing for this switch (GBCS 18.1.1.3). */
  @Override
  protected void defaultResponse(int commandId, int status, Peer sender) {
    boolean nothing =
        commandId == ZseCommand.GET_SCHEDULED_EVENTS.id && status == ZclStatus.NOT_FOUND;
    if (nothing && sender.eui == meter.eui && now >= endsAt) {
      endsAt = Long.MIN_VALUE;
      askAt = now + LONGEST_PAUSE_MILLIS;
    } else if (nothing && sender.eui == meter.eui) {
      askFrom(endsAt);
    }
  }

  @Override
  protected int command(ZseCommand command, Payload event, Peer sender) {
    if (sender.eui != meter.eui) {
      return ZclStatus.NOT_AUTHORISED;
    }
    int duty = event.small("dutyCycle");
    int minutes = event.small("minutes");
    // With no clock, it can only start at once.
    boolean valid =
        (duty == 0 || duty == LoadControl.DUTY_ON)
            && minutes >= 1
            && minutes <= LoadControl.LONGEST_MINUTES
            && event.number("start") == 0;
    boolean done = valid && drive(duty == LoadControl.DUTY_ON);
    if (done) {
      endsAt = now + 60_000L * minutes;
      askFrom(endsAt);
    }
    // GBCS Table 18.1.1.4.
    LeWriter out =
        beginAcknowledged(ZseCommand.REPORT_EVENT_STATUS, sender).u32(event.number("event"));
    out.u8(done ? LoadControl.EVENT_STARTED : LoadControl.EVENT_REJECTED)
        .u32(1)
        .u8(1)
        .u16(0x8000)
        .u16(0x8000)
        .u8(0x80);
    return send(out.u8(closed ? LoadControl.DUTY_ON : 0).u8(0).u8(0));
  }

  private boolean drive(boolean close) {
    boolean moved = relay.set(close);
    closed = moved ? close : closed;
    return moved;
  }

  private void askFrom(long millis) {
    askAt = millis;
    pauseMillis = ANSWER_MILLIS / 2;
  }
}
