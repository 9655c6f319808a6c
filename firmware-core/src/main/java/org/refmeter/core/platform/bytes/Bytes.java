package org.refmeter.core.platform.bytes;

/** Numbers at known offsets in an array. */
public final class Bytes {
  private Bytes() {}

  public static int u8(byte[] bytes, int offset) {
    return bytes[offset] & 0xFF;
  }

  public static int u16(byte[] bytes, int offset) {
    return u8(bytes, offset) << 8 | u8(bytes, offset + 1);
  }

  public static long u32(byte[] bytes, int offset) {
    return (long) u16(bytes, offset) << 16 | u16(bytes, offset + 2);
  }

  public static long i64(byte[] bytes, int offset) {
    return u32(bytes, offset) << 32 | u32(bytes, offset + 4);
  }

  public static void putU16(byte[] bytes, int offset, int value) {
    bytes[offset] = (byte) (value >> 8);
    bytes[offset + 1] = (byte) value;
  }

  public static void putU32(byte[] bytes, int offset, long value) {
    putU16(bytes, offset, (int) (value >> 16));
    putU16(bytes, offset + 2, (int) value);
  }

  /** Writes the low {@code size} bytes of a value. */
  public static void put(byte[] bytes, int offset, int size, long value) {
    // The commonest sizes by far are quicker without the loop.
    if (size == 8) {
      putU32(bytes, offset, value >> 32);
    }
    if (size == 4 || size == 8) {
      putU32(bytes, offset + size - 4, value);
      return;
    }
    long rest = value;
    for (int i = offset + size - 1; i >= offset; i--) {
      bytes[i] = (byte) rest;
      rest >>= 8;
    }
  }

  /** Takes the same time wherever the ranges differ, so it is fit for comparing MACs. */
  public static boolean equal(byte[] a, int offsetA, byte[] b, int offsetB, int length) {
    int difference = 0;
    for (int i = 0; i < length; i++) {
      difference |= a[offsetA + i] ^ b[offsetB + i];
    }
    return difference == 0;
  }

  /** Compares two longs as unsigned 64-bit numbers, which GBCS counters are. */
  public static boolean isAbove(long value, long other) {
    return value + Long.MIN_VALUE > other + Long.MIN_VALUE;
  }
}
