package org.refmeter.core.port;

/**
 * Non-volatile bytes. A cut may leave anything in the ranges written since the last {@link #sync},
 * but must leave all other bytes alone. Each method returns false if the medium failed.
 */
public interface Storage {
  /** Bytes that were never written may read as anything. */
  boolean read(long address, byte[] into, int offset, int length);

  boolean write(long address, byte[] from, int offset, int length);

  /** Returns once everything written is durable. */
  boolean sync();
}
