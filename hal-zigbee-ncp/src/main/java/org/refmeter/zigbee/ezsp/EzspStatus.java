package org.refmeter.zigbee.ezsp;

import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;

/** A status, as version 13 numbers it and as later versions do. */
public enum EzspStatus {
  SUCCESS(0x00, 0x0000),
  /** Also any status that is not listed here. */
  FAILURE(0x01, 0x0001),
  NO_BUFFERS(0x18, 0x0019),
  VERSION_NOT_SET(0x30, 0x0011),
  INVALID_FRAME_ID(0x31, 0x0021),
  OUT_OF_MEMORY(0x35, 0x0019),
  NOT_FOUND(0x03, 0x002D),
  NO_DATA(0x31, 0x003F),
  PARENT_SILENT(0x40, 0x0040),
  DELIVERY_FAILED(0x66, 0x0C02),
  INVALID_CALL(0x70, 0x0002),
  TOO_MANY_IN_FLIGHT(0x72, 0x0C03),
  MESSAGE_TOO_LONG(0x74, 0x0038),
  NETWORK_UP(0x90, 0x0015),
  NETWORK_DOWN(0x91, 0x0016),
  NOT_JOINED(0x93, 0x0017),
  REJOIN_FAILED(0x96, 0x0C06),
  NODE_ID_CHANGED(0x99, 0x0C07),
  PAN_ID_CHANGED(0x9A, 0x0C16),
  CHANNEL_CHANGED(0x9B, 0x0C17),
  NETWORK_OPENED(0x9C, 0x0C18),
  NETWORK_CLOSED(0x9D, 0x0C19),
  NETWORK_BUSY(0xA1, 0x0004),
  ENCRYPTION_ERROR(0xA6, 0x0C0A),
  NO_NETWORK_KEY(0xAD, 0x0C1B),
  IN_PROGRESS(0xBA, 0x0005),
  /** The network is up after a swap-out, and the trust centre's EUI-64 has changed. */
  SWAPPED_TO_NEW_EUI(0xBC, 0x0C10),
  SWAPPED_TO_SAME_EUI(0xBF, 0x0C11);

  private static final EzspStatus[] ALL = values();

  private final int narrow;
  private final int wide;

  EzspStatus(int narrow, int wide) {
    this.narrow = narrow;
    this.wide = wide;
  }

  public static EzspStatus read(LeReader in, boolean isWide) {
    long code = in.number(isWide ? 4 : 1);
    for (EzspStatus status : ALL) {
      if (in.ok() && code == (isWide ? status.wide : status.narrow)) {
        return status;
      }
    }
    return FAILURE;
  }

  /** True if the same command may succeed in a moment. */
  public boolean isPassing() {
    return this == NO_BUFFERS || this == NETWORK_BUSY || this == TOO_MANY_IN_FLIGHT;
  }

  /** True of a stack status that says nothing of whether the network is up. */
  public boolean isOnlyNews() {
    return narrow >= NODE_ID_CHANGED.narrow && narrow <= NETWORK_CLOSED.narrow;
  }

  public LeWriter write(LeWriter out, boolean isWide) {
    return isWide ? out.u32(wide) : out.u8(narrow);
  }
}
