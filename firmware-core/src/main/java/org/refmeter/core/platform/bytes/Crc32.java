package org.refmeter.core.platform.bytes;

/** The CRC-32 of IEEE 802.3. {@code java.util.zip} is not there on a small VM. */
public final class Crc32 {
  /** For a byte, and then for a byte with one, two and three more after it. */
  private static final int[] TABLE = new int[4 * 256];

  static {
    for (int i = 0; i < TABLE.length; i++) {
      int entry = i & 0xFF;
      for (int bit = 0; bit < 8 * (1 + i / 256); bit++) {
        entry = (entry & 1) == 0 ? entry >>> 1 : (entry >>> 1) ^ 0xEDB88320;
      }
      TABLE[i] = entry;
    }
  }

  private Crc32() {}

  public static long of(byte[] bytes, int offset, int length) {
    return following(0, bytes, offset, length);
  }

  /** The checksum of some earlier bytes, whose own is given, and then these. */
  public static long following(long earlier, byte[] bytes, int offset, int length) {
    int crc = ~(int) earlier;
    int i = offset;
    for (; i + 4 <= offset + length; i += 4) {
      crc =
          TABLE[768 + ((crc ^ bytes[i]) & 0xFF)]
              ^ TABLE[512 + ((crc >> 8 ^ bytes[i + 1]) & 0xFF)]
              ^ TABLE[256 + ((crc >> 16 ^ bytes[i + 2]) & 0xFF)]
              ^ TABLE[(crc >> 24 ^ bytes[i + 3]) & 0xFF];
    }
    for (; i < offset + length; i++) {
      crc = TABLE[(crc ^ bytes[i]) & 0xFF] ^ (crc >>> 8);
    }
    return ~crc & 0xFFFFFFFFL;
  }
}
