package org.refmeter.zse.client;

/** The clusters with which a device talks to one meter. */
public interface MeterClient {
  /** Asks a meter for what it publishes. It needs no agreed key, and no answer is awaited. */
  default void bind(long meterEui, int meterEndpoint) {}

  /** Looks for the meter's endpoint. They must have agreed a key. */
  void connect(long meterEui);

  /** The two have been unjoined. */
  void disconnect();

  boolean isConnected();
}
