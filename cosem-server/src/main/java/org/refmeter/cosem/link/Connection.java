package org.refmeter.cosem.link;

/** A place for one TCP client at a time. Nothing here waits. */
public interface Connection {
  /** Changes whenever a client comes or goes. */
  int generation();

  /** Returns how many bytes it took, which may be none. */
  int read(byte[] into, int offset, int length);

  /** Returns how many bytes it sent, which may be none. */
  int write(byte[] from, int offset, int length);

  void hangUp();
}
