package org.refmeter.zse.client;

/** The clusters with which a device talks to one meter. */
public interface MeterClient {
  /** Looks for the meter's endpoint. They must have agreed a key. */
  void connect(long meterEui);

  boolean isConnected();
}
