package org.refmeter.cosem.axdr;

import org.refmeter.core.Nullable;

/** Every choice of {@code Data}, with its tag and the size of its value. */
public enum DataType {
  NULL_DATA(0, 0),
  ARRAY(1, DataType.VARIABLE),
  STRUCTURE(2, DataType.VARIABLE),
  BOOLEAN(3, 1),
  BIT_STRING(4, DataType.VARIABLE),
  DOUBLE_LONG(5, 4),
  DOUBLE_LONG_UNSIGNED(6, 4),
  OCTET_STRING(9, DataType.VARIABLE),
  VISIBLE_STRING(10, DataType.VARIABLE),
  UTF8_STRING(12, DataType.VARIABLE),
  BCD(13, 1),
  INTEGER(15, 1),
  LONG(16, 2),
  UNSIGNED(17, 1),
  LONG_UNSIGNED(18, 2),
  COMPACT_ARRAY(19, DataType.VARIABLE),
  LONG64(20, 8),
  LONG64_UNSIGNED(21, 8),
  ENUM(22, 1),
  FLOAT32(23, 4),
  FLOAT64(24, 8),
  DATE_TIME(25, 12),
  DATE(26, 5),
  TIME(27, 4),
  DONT_CARE(255, 0);

  /** The size of a type whose value starts with a length or a count. */
  public static final int VARIABLE = -1;

  private static final DataType[] BY_TAG = new DataType[256];

  static {
    for (DataType type : values()) {
      BY_TAG[type.tag] = type;
    }
  }

  private final int tag;
  private final int size;

  DataType(int tag, int size) {
    this.tag = tag;
    this.size = size;
  }

  @Nullable
  public static DataType ofTag(int tag) {
    return BY_TAG[tag & 0xFF];
  }

  public int tag() {
    return tag;
  }

  public int size() {
    return size;
  }

  public boolean isSigned() {
    return this == INTEGER || this == LONG || this == DOUBLE_LONG || this == LONG64;
  }

  /** True if the value is a count, and the elements follow. */
  public boolean hasElements() {
    return this == ARRAY || this == STRUCTURE;
  }
}
