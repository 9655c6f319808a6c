package org.refmeter.core.port;

/** Random bytes, fit for making keys. */
public interface Entropy {
  void fill(byte[] bytes);
}
