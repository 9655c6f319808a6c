package org.refmeter.zse.client;

import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.loop.Task;

/**
 * How a display or a keypad reads gas: from the hub's proxy, under its key with the hub. It is not
 * told when the proxy is joined to it, and to ask before then would raise an alert (GBCS 13.7.3).
 * So it only binds, and waits for the proxy to speak.
 */
public final class GasClient {
  public static final int ENDPOINT = 2;

  private static final long RETRY_MILLIS = 5 * 60_000L;

  public final DisplayClient client;

  private final HomeDevice device;
  private long hub;
  private long dueAt;

  public GasClient(HomeDevice device, DisplayClient.Observer observer) {
    this.device = device;
    client = new DisplayClient(device.node, ENDPOINT, observer);
  }

  /** A new hub knows nothing of its bindings, even if it has the same EUI-64. */
  public void hubChanged() {
    hub = 0;
  }

  public long wakeAt() {
    return device.isMember() && !client.isConnected() ? dueAt : Task.NEVER;
  }

  /** Call when nothing else is moving. Returns true if it has begun something. */
  public boolean step(long nowMillis) {
    Radio radio = device.node.radio;
    boolean due =
        device.isMember()
            && (hub != radio.trustCentre() || (!client.isConnected() && nowMillis >= dueAt));
    if (due) {
      hub = radio.trustCentre();
      dueAt = nowMillis + RETRY_MILLIS;
      client.awaitProxy(hub);
    }
    return due;
  }
}
