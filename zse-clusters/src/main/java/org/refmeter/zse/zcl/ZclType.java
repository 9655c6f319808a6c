package org.refmeter.zse.zcl;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;

/** The codes of data types, and how a value of each is laid out. */
public final class ZclType {
  public static final int MAP8 = 0x18;
  public static final int MAP16 = 0x19;
  public static final int MAP32 = 0x1B;
  public static final int UINT8 = 0x20;
  public static final int UINT16 = 0x21;
  public static final int UINT24 = 0x22;
  public static final int UINT32 = 0x23;
  public static final int UINT48 = 0x25;
  public static final int INT24 = 0x2A;
  public static final int INT32 = 0x2B;
  public static final int ENUM8 = 0x30;
  public static final int ENUM16 = 0x31;
  public static final int OCTETS = 0x41;
  public static final int STRING = 0x42;
  public static final int UTC = 0xE2;
  public static final int EUI64 = 0xF0;

  /** Written as the type's own mark for a value that is not known. */
  public static final long NO_VALUE = Long.MIN_VALUE;

  private static final int VARIABLE = -1;
  private static final int LONG_OCTETS = 0x43;
  private static final int LONG_STRING = 0x44;

  private ZclType() {}

  public static boolean isText(int type) {
    return type >= OCTETS && type <= LONG_STRING;
  }

  /** True of the types whose reports have a least change. */
  public static boolean isAnalogue(int type) {
    return (type >= UINT8 && type < ENUM8)
        || (type >= 0x38 && type <= 0x3A)
        || (type >= 0xE0 && type <= UTC);
  }

  static int sizeOf(int type) {
    if ((type >= 0x08 && type <= 0x10) || (type >= MAP8 && type <= ENUM16)) {
      return 1 + (type & 7);
    }
    if (type >= 0x38 && type <= 0x3A) {
      return 2 << (type & 3);
    }
    switch (type) {
      case 0xE8:
      case 0xE9:
        return 2;
      case 0xE0:
      case 0xE1:
      case UTC:
      case 0xEA:
        return 4;
      case EUI64:
        return 8;
      case 0xF1:
        return 16;
      default:
        return VARIABLE;
    }
  }

  /** True of the mark that an unsigned type has for a value that is not known. */
  public static boolean isInvalid(int type, long value) {
    return value == (1L << (8 * sizeOf(type))) - 1;
  }

  /** A value out of the type's range is written as the nearest in it, and never wraps. */
  public static void write(int type, long value, LeWriter out) {
    if (type == EUI64) {
      out.i64(value == NO_VALUE ? -1 : value);
      return;
    }
    int size = sizeOf(type);
    long top = isSigned(type) ? (1L << (8 * size - 1)) - 1 : (1L << (8 * size)) - 1;
    long bottom = isSigned(type) ? -top : 0;

    out.number(size, value == NO_VALUE ? unknown(type) : Math.max(bottom, Math.min(top, value)));
  }

  /** The number that stands on the air for a value that is not known. */
  public static long unknown(int type) {
    int bits = 8 * sizeOf(type);
    return isSigned(type) ? -(1L << (bits - 1)) : (1L << bits) - 1;
  }

  /** Gives a number, or points the view at a text. An array or a structure fails the reader. */
  public static long read(int type, LeReader in, ByteView text) {
    int size = sizeOf(type);
    text.clear();
    if (isText(type)) {
      int length = type >= LONG_OCTETS ? in.u16() : in.u8();
      in.take(length == (type >= LONG_OCTETS ? 0xFFFF : 0xFF) ? 0 : length, text);
      return 0;
    }
    if (size == VARIABLE || size > 8) {
      in.take(size, text);
      return 0;
    }
    return isSigned(type) ? in.signed(size) : in.number(size);
  }

  private static boolean isSigned(int type) {
    return type >= 0x28 && type < ENUM8;
  }
}
