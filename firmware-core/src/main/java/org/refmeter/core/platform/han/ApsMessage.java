package org.refmeter.core.platform.han;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;

/** A whole application message, to or from one peer. It is a view, reused for each message. */
public final class ApsMessage {
  /** The tunnel's 1,500 bytes (GBCS 10.2.2), with its id and the longest ZCL header. */
  public static final int MAX_PAYLOAD = 1500 + 2 + 5;

  public static final int ADDRESS_SIZE = 8 + 2 + 3;
  public static final int MAX_QUEUED_SIZE = ADDRESS_SIZE + MAX_PAYLOAD;

  /** The other device's EUI-64. */
  public long peer;

  public int cluster;
  public int localEndpoint;
  public int peerEndpoint;

  /** True if it is encrypted with the link key that only the two devices hold. */
  public boolean secure;

  public final ByteView payload = new ByteView();

  public ApsMessage address(long peer, int cluster, int localEndpoint, int peerEndpoint) {
    this.peer = peer;
    this.cluster = cluster;
    this.localEndpoint = localEndpoint;
    this.peerEndpoint = peerEndpoint;
    return this;
  }

  /** The form in which it waits in a queue. */
  public LeWriter save(LeWriter out) {
    return saveAddress(out).bytes(payload);
  }

  /** All that {@link #save} puts before the payload. */
  public LeWriter saveAddress(LeWriter out) {
    return out.i64(peer).u16(cluster).u8(localEndpoint).u8(peerEndpoint).u8(secure ? 1 : 0);
  }

  public void load(LeReader in) {
    address(in.i64(), in.u16(), in.u8(), in.u8());
    secure = in.u8() != 0;
    in.rest(payload);
  }
}
