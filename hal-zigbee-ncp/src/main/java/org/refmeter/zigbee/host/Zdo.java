package org.refmeter.zigbee.host;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Radio;

/** Writes requests to peers' device objects. Each lasts until the next is written. */
public final class Zdo {
  public static final int PROFILE = 0;
  public static final int ENDPOINT = 0;
  public static final int NETWORK_ADDRESS = 0x0000;
  public static final int IEEE_ADDRESS = 0x0001;
  public static final int NODE_DESCRIPTOR = 0x0002;
  public static final int SIMPLE_DESCRIPTOR = 0x0004;
  public static final int MATCH_DESCRIPTOR = 0x0006;
  public static final int BIND = 0x0021;
  public static final int UNBIND = 0x0022;
  public static final int PERMIT_JOINING = 0x0036;
  public static final int RESPONSE = 0x8000;
  public static final int RECEIVER_ALWAYS_ON = 0x08;

  static final int BY_EUI64 = 3;

  private final Network network;
  private final ApsMessage message = new ApsMessage();
  private final LeWriter out = new LeWriter(32);
  private int sequence;

  Zdo(Network network) {
    this.network = network;
  }

  /** Some requests name their target's short address, which is known only as they are sent. */
  static void fillInAddress(ApsMessage request, int node) {
    if (request.localEndpoint == ENDPOINT
        && request.cluster >= IEEE_ADDRESS
        && request.cluster <= MATCH_DESCRIPTOR) {
      request.payload.array()[request.payload.offset() + 1] = (byte) node;
      request.payload.array()[request.payload.offset() + 2] = (byte) (node >> 8);
    }
  }

  /** Reads a node descriptor's response: its status, and its MAC capabilities. */
  static boolean saysAwake(ByteView response) {
    return response.length() > 6
        && response.u8(1) == 0
        && (response.u8(6) & RECEIVER_ALWAYS_ON) != 0;
  }

  /** The same response's maximum incoming transfer size, or zero. */
  static int transferLimit(ByteView response) {
    return response.length() > 11 && response.u8(1) == 0
        ? (response.u8(11) << 8) | response.u8(10)
        : 0;
  }

  /** That of the latest request. */
  int sequence() {
    return sequence;
  }

  ApsMessage networkAddressRequest(long peer) {
    return request(Radio.EVERYONE, NETWORK_ADDRESS, begin().i64(peer).zeros(2));
  }

  ApsMessage ieeeAddressRequest(int node) {
    return request(Addresses.unnamed(node), IEEE_ADDRESS, begin().u16(node).zeros(2));
  }

  ApsMessage nodeDescriptorRequest(long peer) {
    return request(peer, NODE_DESCRIPTOR, begin().u16(0));
  }

  ApsMessage simpleDescriptorRequest(long peer, int endpoint) {
    return request(peer, SIMPLE_DESCRIPTOR, begin().u16(0).u8(endpoint));
  }

  ApsMessage matchRequest(long peer, int cluster, boolean isServer) {
    LeWriter match = begin().u16(0).u16(Radio.SMART_ENERGY);
    return request(
        peer,
        MATCH_DESCRIPTOR,
        isServer ? match.u8(1).u16(cluster).u8(0) : match.u8(0).u8(1).u16(cluster));
  }

  /** So that a device can join through any router. */
  ApsMessage permitJoiningRequest(int seconds) {
    return request(Radio.EVERYONE, PERMIT_JOINING, begin().u8(seconds).u8(1));
  }

  /** The kind is {@link #BIND} or {@link #UNBIND}. */
  ApsMessage bindingRequest(int kind, long peer, int cluster, int localEndpoint, int peerEndpoint) {
    begin().i64(peer).u8(peerEndpoint).u16(cluster);
    return request(peer, kind, out.u8(BY_EUI64).i64(network.eui()).u8(localEndpoint));
  }

  LeWriter begin() {
    sequence = (sequence + 1) & 0x7F; // The NCP's own requests use the upper half.
    return out.reset().u8(sequence);
  }

  ApsMessage request(long peer, int kind, LeWriter written) {
    message.address(peer, kind, ENDPOINT, ENDPOINT).payload.set(written.written());
    return message;
  }
}
