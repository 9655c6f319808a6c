package org.refmeter.cosem.xdlms;

import org.refmeter.core.StartUp;

/** OBIS codes, held as the number that their six bytes make. */
public final class Obis {
  public static final int SIZE = 6;

  private Obis() {}

  /** From the first five value groups. The last is 255. */
  public static long of(int a, int b, int c, int d, int e) {
    return (long) a << 40 | (long) b << 32 | (long) c << 24 | d << 16 | e << 8 | 0xFF;
  }

  /** From the usual spelling, such as {@code 1-0:1.8.0.255}. */
  @StartUp
  public static long of(String text) {
    long code = 0;
    int group = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        group = 10 * group + (c - '0');
      } else {
        code = code << 8 | group;
        group = 0;
      }
    }
    return code << 8 | group;
  }
}
