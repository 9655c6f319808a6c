package org.refmeter.core.gbcs.event;

import org.refmeter.core.gbcs.message.Header;

/** The message codes of what the meter sends unasked. Each has its own kind of detail. */
public final class AlertMessage {
  // No detail.
  public static final int CRITICAL = 0x1000;
  public static final int NON_CRITICAL = 0x1001;

  // An octet string.
  public static final int FUTURE_DATED = 0x00CC;
  public static final int INTEGRITY = 0x00F0;
  public static final int IMAGE_RECEIPT = 0x00CE;

  /** A future-dated CS02b: the entity id of its sender, then the whole payload. */
  public static final int CREDENTIALS = 0x00CB;

  /** A future-dated CS02g, likewise. */
  public static final int LOAD_CONTROLLER = 0x0124;

  /** A future-dated CS06, likewise. */
  public static final int ACTIVATION = 0x00CA;

  /** CS09: a keypad has tried an image by itself, likewise. */
  public static final int OWN_ACTIVATION = 0x012B;

  /** CCS08: what became of a hub's image for a keypad or a load switch, likewise. */
  public static final int IMAGE_TRANSFER = 0x0128;

  /** No alert, but the response to a CS06 that took a restart, likewise. */
  public static final int ACTIVATION_RESPONSE = 0x0012;

  /** ECS80: the times of interruption and restoration, four bytes each. */
  public static final int OUTAGE = 0x0067;

  /** ECS68: the length of a compact array's description, the description, and one row. */
  public static final int BILLING = 0x0061;

  /** No alert, but the CS01a response to a top-up that was typed in (GBCS 14.6.5). */
  public static final int TOP_UP = 0x0007;

  /** CS14: a hub's backup of its device log. */
  public static final int DEVICE_LOG = 0x0018;

  /** The identifier of a message that a hub could not deliver, as an octet string. */
  public static final int UNDELIVERED = 0x00D5;

  /** GCS62: the entries of a gas proxy's device log, in DER. */
  public static final int PROXY_LOG = 0x00B2;

  /**
   * ECS100: the refused command's originator, supplementary party and its counter, code, counter.
   */
  public static final int NOT_SUPPORTED = Header.NOT_SUPPORTED;

  /** ECS101: an APC's direction and number, its level, and the limit's start and end (4 each). */
  public static final int LIMIT_PROCESSED = 0x0121;

  /** ECS102: the first two of those. */
  public static final int LIMIT_ENDED = 0x0122;

  /** ECS200: an APC's number, its output level and its input level. */
  public static final int OPERATIONAL_UPDATE = 0x0123;

  private AlertMessage() {}

  /**
   * False for one that has a MAC instead. CS14 and the sub-GHz alerts have, despite their codes.
   */
  public static boolean isSigned(int code, int messageCode) {
    boolean isSubGhz = code >= 0x8F20 && code <= 0x8F2D;
    return isOutcome(messageCode)
        || (Event.isCritical(code) && messageCode != DEVICE_LOG && !isSubGhz);
  }

  /** True for those whose detail is an entity id and a whole payload. */
  public static boolean isOutcome(int messageCode) {
    return messageCode == CREDENTIALS
        || messageCode == LOAD_CONTROLLER
        || messageCode == ACTIVATION
        || messageCode == ACTIVATION_RESPONSE
        || messageCode == OWN_ACTIVATION
        || messageCode == IMAGE_TRANSFER;
  }
}
