package org.refmeter.cosem.xdlms;

/** The bits of the conformance block, of which the first is the highest of 24. */
public final class Conformance {
  public static final int GENERAL_PROTECTION = bit(1);
  public static final int GENERAL_BLOCK_TRANSFER = bit(2);
  public static final int READ = bit(3);
  public static final int WRITE = bit(4);
  public static final int UNCONFIRMED_WRITE = bit(5);
  public static final int ATTRIBUTE_0_WITH_GET = bit(10);
  public static final int BLOCKS_WITH_GET_OR_READ = bit(11);
  public static final int BLOCKS_WITH_SET_OR_WRITE = bit(12);
  public static final int BLOCKS_WITH_ACTION = bit(13);
  public static final int MULTIPLE_REFERENCES = bit(14);
  public static final int INFORMATION_REPORT = bit(15);
  public static final int DATA_NOTIFICATION = bit(16);
  public static final int ACCESS = bit(17);
  public static final int PARAMETERIZED_ACCESS = bit(18);
  public static final int GET = bit(19);
  public static final int SET = bit(20);
  public static final int SELECTIVE_ACCESS = bit(21);
  public static final int EVENT_NOTIFICATION = bit(22);
  public static final int ACTION = bit(23);

  private static final int COMMON =
      GENERAL_PROTECTION
          | GENERAL_BLOCK_TRANSFER
          | BLOCKS_WITH_GET_OR_READ
          | BLOCKS_WITH_SET_OR_WRITE
          | MULTIPLE_REFERENCES
          | DATA_NOTIFICATION;

  /** What the meter offers with logical names. */
  public static final int BY_LOGICAL_NAME =
      COMMON
          | ATTRIBUTE_0_WITH_GET
          | BLOCKS_WITH_ACTION
          | ACCESS
          | GET
          | SET
          | SELECTIVE_ACCESS
          | EVENT_NOTIFICATION
          | ACTION;

  /** What it offers with short names. */
  public static final int BY_SHORT_NAME =
      COMMON | READ | WRITE | UNCONFIRMED_WRITE | INFORMATION_REPORT | PARAMETERIZED_ACCESS;

  private Conformance() {}

  public static int bit(int number) {
    return 1 << (23 - number);
  }
}
