package org.refmeter.zigbee.host;

import org.refmeter.core.platform.bytes.LeWriter;

/** The open networks that a scan has heard. The last to be heard is tried first. */
final class Candidates {
  private static final int CAPACITY = 8;

  private final long[] extendedPans = new long[CAPACITY];
  private final int[] pans = new int[CAPACITY];
  private final int[] channels = new int[CAPACITY];
  private int count;

  boolean isEmpty() {
    return count == 0;
  }

  boolean isFull() {
    return count == CAPACITY;
  }

  void clear() {
    count = 0;
  }

  void add(long extendedPan, int pan, int channel) {
    extendedPans[count] = extendedPan;
    pans[count] = pan;
    channels[count] = channel;
    count++;
  }

  /** Takes one off the list, to be tried. */
  void takeNext() {
    count--;
  }

  /** The network parameters of the one that was taken last. */
  LeWriter writeTaken(LeWriter out) {
    return Network.writeParameters(out, extendedPans[count], pans[count], channels[count]);
  }
}
