package org.refmeter.bench.lab;

import org.refmeter.bench.pki.KnownDevice;

/** The way to a meter. */
public interface Connection {
  /** Sends any bytes, and waits for what the meter makes of them. */
  Reply ask(byte[] command);

  /** The same, where the link also brings other devices' messages, or the device may be asleep. */
  default Reply ask(byte[] command, KnownDevice device) {
    return ask(command);
  }

  /** The time in the meter's world, in seconds since 2000. */
  long now();
}
