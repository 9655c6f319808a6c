package org.refmeter.zse.gbz;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.LinkKeys;
import org.refmeter.core.platform.han.Radio;

/** Stands where a node's radio would, so that what its clusters send goes into a GBZ response. */
final class Loopback implements Radio {
  /** Takes each frame. It is valid only during the call. */
  interface Taker {
    void take(ByteView frame);
  }

  private final Taker taker;

  Loopback(Taker taker) {
    this.taker = taker;
  }

  @Override
  public boolean send(ApsMessage message) {
    taker.take(message.payload);
    return true;
  }

  @Override
  public int transferLimit(long peer) {
    return Integer.MAX_VALUE;
  }

  @Override
  public LinkKeys keys() {
    throw new IllegalStateException("there is no network");
  }

  @Override
  public void setListener(Listener listener) {}

  @Override
  public void addEndpoint(int endpoint, int deviceId, int[] servers, int[] clients) {}

  @Override
  public boolean step(long nowMillis) {
    return false;
  }

  @Override
  public boolean isUp() {
    return true;
  }

  @Override
  public boolean hasRoom() {
    return true;
  }

  @Override
  public long trustCentre() {
    return 0;
  }

  @Override
  public long eui() {
    return 0;
  }

  @Override
  public boolean join() {
    return false;
  }

  @Override
  public void rejoin() {}

  @Override
  public boolean isOnTrial() {
    return false;
  }

  @Override
  public void keepHub() {}

  @Override
  public void leave() {}

  @Override
  public void expect(long peer) {}

  @Override
  public void discover(long peer, int cluster) {}

  @Override
  public void bind(long peer, int cluster, int localEndpoint, int peerEndpoint) {}

  @Override
  public void unbind(long peer, int cluster, int localEndpoint, int peerEndpoint) {}
}
