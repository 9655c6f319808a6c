package org.refmeter.core.bytes;

/** The CRC-32 of IEEE 802.3. {@code java.util.zip} is not there on a small VM. */
public final class Crc32 {
  private static final int[] TABLE = new int[256];

  static {
    for (int i = 0; i < TABLE.length; i++) {
      int entry = i;
      for (int bit = 0; bit < 8; bit++) {
        entry = (entry & 1) == 0 ? entry >>> 1 : (entry >>> 1) ^ 0xEDB88320;
      }
      TABLE[i] = entry;
    }
  }

  private Crc32() {}

  public static long of(byte[] bytes, int offset, int length) {
    int crc = -1;
    for (int i = offset; i < offset + length; i++) {
      crc = TABLE[(crc ^ bytes[i]) & 0xFF] ^ (crc >>> 8);
    }
    return ~crc & 0xFFFFFFFFL;
  }
}
