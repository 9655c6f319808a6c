package org.refmeter.zse.tunnel;

import org.refmeter.core.bytes.LeWriter;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.store.Region;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * The meter's end of the hub's tunnel, as its link. An alert counts as sent once the hub has it.
 */
public final class TunnelServer extends Tunnel implements MessageLink {
  // GBCS 10.2.2: the tunnel outlasts a loss of power. The last id is kept when it closes.
  private static final int OPEN = 0;
  private static final int ID = OPEN + 1;
  private static final int CLIENT = ID + 2;
  private static final int CLIENT_ENDPOINT = CLIENT + 8;

  public static final int SIZE = CLIENT_ENDPOINT + 1;

  private static final int GRANTED = 0;
  private static final int PROTOCOL_NOT_SUPPORTED = 3;
  private static final int FLOW_CONTROL_NOT_SUPPORTED = 4;
  private static final long FIRST_PAUSE_MILLIS = 30_000;
  private static final long LONGEST_PAUSE_MILLIS = 3_600_000;

  private final Region state;
  private boolean pushing;
  private boolean pushed;
  private long pushedChecksum;
  private long pauseMillis = FIRST_PAUSE_MILLIS;
  private long pausedUntil = Long.MIN_VALUE;

  public TunnelServer(ZclNode node, int endpoint, Region state) {
    super(node, Side.SERVER, endpoint);
    this.state = state;
    attributes.constant(0x0000, ZclType.UINT16, 0xFFFF); // CloseTunnelTimeout
  }

  public void close() {
    closed();
  }

  @Override
  public int receive(byte[] into) {
    if (!isHolding()) {
      return NO_FRAME;
    }
    System.arraycopy(held().array(), 0, into, 0, Math.min(into.length, held().length()));
    release(true);
    return held().length();
  }

  @Override
  public boolean reply(byte[] frame, int length) {
    if (isSending()) {
      return false;
    }
    if (isOpen()) {
      transfer(frame, length);
    }
    return true;
  }

  @Override
  public boolean join() {
    return node.radio.join();
  }

  @Override
  public boolean isUp() {
    return pushed || (now >= pausedUntil && !isSending() && isOpen() && node.radio.isUp());
  }

  /** The first offer starts the transfer. The frame is taken when it is offered after that ends. */
  @Override
  public boolean push(byte[] frame, int length) {
    long checksum = checksumOf(frame, 0, length);
    boolean delivered = pushed && checksum == pushedChecksum;
    pushed = false;
    if (!delivered && isUp()) {
      pushing = true;
      pushedChecksum = checksum;
      transfer(frame, length);
    }
    return delivered;
  }

  @Override
  protected int command(ZseCommand command, Payload payload, Peer sender) {
    if (command == ZseCommand.REQUEST_TUNNEL) {
      return open(payload, sender);
    }
    if (command != ZseCommand.CLOSE_TUNNEL) {
      return super.command(command, payload, sender);
    }
    if (!isOpen() || payload.small("tunnel") != tunnelId() || sender.eui != state.i64(CLIENT)) {
      return ZclStatus.NOT_FOUND;
    }
    closed();
    return ZclStatus.SUCCESS;
  }

  @Override
  int tunnelId() {
    return state.u8(OPEN) == 0 ? NO_TUNNEL : state.u16(ID);
  }

  @Override
  Peer aim(Peer atFarEnd) {
    return atFarEnd.set(state.i64(CLIENT), state.u8(CLIENT_ENDPOINT));
  }

  @Override
  void closed() {
    state.putU8(OPEN, 0);
  }

  /** A hub that cannot take an alert is asked less and less often, until it shows signs of life. */
  @Override
  void transferEnded(int status) {
    if (pushing && status == ZclStatus.SUCCESS) {
      pushed = true;
      resume();
    } else if (pushing) {
      pausedUntil = now + pauseMillis;
      pauseMillis = Math.min(LONGEST_PAUSE_MILLIS, 2 * pauseMillis);
    }
    pushing = false;
  }

  private void resume() {
    pauseMillis = FIRST_PAUSE_MILLIS;
    pausedUntil = Long.MIN_VALUE;
  }

  private int open(Payload request, Peer sender) {
    int status = request.small("flowControl") == 0 ? GRANTED : FLOW_CONTROL_NOT_SUPPORTED;
    if (request.small("protocol") != GB_HRGP || request.small("manufacturer") != NO_MANUFACTURER) {
      status = PROTOCOL_NOT_SUPPORTED;
    }
    if (status == GRANTED) {
      if (!isOpen() || sender.eui != state.i64(CLIENT)) {
        state.putU16(ID, (state.u16(ID) + 1) % NO_TUNNEL);
      }
      state.putU8(OPEN, 1);
      state.putI64(CLIENT, sender.eui);
      state.putU8(CLIENT_ENDPOINT, sender.endpoint);
      resume();
    }
    LeWriter out = begin(ZseCommand.REQUEST_TUNNEL_RESPONSE, sender);
    return send(out.u16(status == GRANTED ? tunnelId() : NO_TUNNEL).u8(status).u16(MAX_TRANSFER));
  }
}
