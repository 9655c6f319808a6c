package org.refmeter.zse.client;

import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** An HCALCS: it does as each Load Control Event says, and asks for the next (GBCS 18.1.1). */
public final class LoadSwitchClient extends Cluster implements MeterClient {
  public static final int EVENT_STARTED = 0x02;
  public static final int DUTY_ON = 100;

  private static final int EVENT_REJECTED = 0xFE;
  private static final long ASK_AGAIN_MILLIS = 30 * 60_000L;

  private final Peer meter = new Peer();
  private boolean closed;
  private long askAt = Long.MAX_VALUE;
  private long now;

  public LoadSwitchClient(ZclNode node, int endpoint) {
    super(node, ClusterId.LOAD_CONTROL, Side.CLIENT, endpoint);
  }

  @Override
  public void connect(long meterEui) {
    meter.set(meterEui, 0);
    node.radio.discover(meterEui, id);
  }

  @Override
  public boolean isConnected() {
    return meter.endpoint != 0;
  }

  public boolean isClosed() {
    return closed;
  }

  public long wakeAt() {
    return isConnected() ? askAt : Task.NEVER;
  }

  public void step(long nowMillis) {
    now = nowMillis;
    if (now >= askAt && isConnected()) {
      askAt = now + ASK_AGAIN_MILLIS;
      send(begin(ZseCommand.GET_SCHEDULED_EVENTS, meter).u32(0).u8(1));
    }
  }

  @Override
  protected void discovered(long peer, int peerEndpoint) {
    if (peer == meter.eui && !isConnected()) {
      meter.endpoint = peerEndpoint;
      askAt = now;
    }
  }

  @Override
  protected int command(ZseCommand command, Payload event, Peer sender) {
    if (sender.eui != meter.eui) {
      return ZclStatus.NOT_AUTHORISED;
    }
    int duty = event.small("dutyCycle");
    boolean understood = duty == 0 || duty == DUTY_ON;
    if (understood) {
      closed = duty == DUTY_ON;
      askAt = now + 60_000L * Math.max(1, event.small("minutes"));
    }
    LeWriter out =
        beginAcknowledged(ZseCommand.REPORT_EVENT_STATUS, sender).u32(event.number("event"));
    out.u8(understood ? EVENT_STARTED : EVENT_REJECTED)
        .u32(1)
        .u8(1)
        .u16(0x8000)
        .u16(0x8000)
        .u8(0x80);
    return send(out.u8(closed ? DUTY_ON : 0).u8(0).u8(0));
  }
}
