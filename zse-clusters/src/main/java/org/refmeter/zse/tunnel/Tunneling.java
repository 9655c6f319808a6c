package org.refmeter.zse.tunnel;

import org.refmeter.core.StartUp;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.zse.zcl.Attributes;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/** What every end of a tunnel has in common, with the values that GBCS 10.2.2 fixes. */
public final class Tunneling {
  public static final int MAX_TRANSFER = 1500;

  // TunnelStatus.
  public static final int GRANTED = 0;
  static final int NO_MORE_TUNNEL_IDS = 2;
  private static final int PROTOCOL_NOT_SUPPORTED = 3;
  private static final int FLOW_CONTROL_NOT_SUPPORTED = 4;

  // TransferDataStatus.
  public static final int NO_SUCH_TUNNEL = 0;
  static final int OVERFLOW = 2;

  // The Tunnel Manager Header, which starts all data to or from a gas meter (GBCS 10.2.4).
  public static final int GET = 1;
  public static final int GET_RESPONSE = 2;
  public static final int PUT = 3;

  static final int NO_TUNNEL = 0xFFFF;
  private static final int GB_HRGP = 6;
  private static final int NO_MANUFACTURER = 0xFFFF;

  private Tunneling() {}

  public static ZseCommand dataFrom(Side side) {
    return side == Side.SERVER ? ZseCommand.DATA_TO_CLIENT : ZseCommand.DATA_TO_SERVER;
  }

  public static ZseCommand dataTo(Side side) {
    return side == Side.SERVER ? ZseCommand.DATA_TO_SERVER : ZseCommand.DATA_TO_CLIENT;
  }

  static ZseCommand errorFrom(Side side) {
    return side == Side.SERVER ? ZseCommand.DATA_ERROR_TO_CLIENT : ZseCommand.DATA_ERROR_TO_SERVER;
  }

  public static boolean isError(ZseCommand command) {
    return command == ZseCommand.DATA_ERROR_TO_CLIENT || command == ZseCommand.DATA_ERROR_TO_SERVER;
  }

  @StartUp
  public static void describeServer(Attributes attributes) {
    attributes.constant(0x0000, ZclType.UINT16, 0xFFFF); // CloseTunnelTimeout
  }

  /** What a server says to a RequestTunnel. */
  public static int statusOf(Payload request) {
    if (request.small("protocol") != GB_HRGP || request.small("manufacturer") != NO_MANUFACTURER) {
      return PROTOCOL_NOT_SUPPORTED;
    }
    return request.small("flowControl") == 0 ? GRANTED : FLOW_CONTROL_NOT_SUPPORTED;
  }

  public static int answerRequest(Cluster server, int status, int tunnelId, Peer client) {
    LeWriter out = server.begin(ZseCommand.REQUEST_TUNNEL_RESPONSE, client);
    return server.send(
        out.u16(status == GRANTED ? tunnelId : NO_TUNNEL).u8(status).u16(MAX_TRANSFER));
  }

  static void request(Cluster client, Peer server) {
    LeWriter out = client.begin(ZseCommand.REQUEST_TUNNEL, server).u8(GB_HRGP).u16(NO_MANUFACTURER);
    client.send(out.u8(0).u16(MAX_TRANSFER));
  }
}
