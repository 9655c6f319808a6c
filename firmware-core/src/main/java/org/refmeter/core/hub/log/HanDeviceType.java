package org.refmeter.core.hub.log;

import org.refmeter.core.Nullable;

/** The types of device that CCS01 can add, as its device_type numbers them. */
public enum HanDeviceType {
  ESME(0),
  GSME(1),
  HCALCS(13),
  IHD(128),
  CAD(130),
  PPMID(132),
  GPF(254),

  /** No command can name this one: it is whatever adds itself over inter-PAN (GBCS 10.5.3.3). */
  HHT(253);

  private static final HanDeviceType[] ALL = values();

  private final int code;

  HanDeviceType(int code) {
    this.code = code;
  }

  @Nullable
  public static HanDeviceType withCode(int code) {
    for (HanDeviceType type : ALL) {
      if (type.code == code) {
        return type;
      }
    }
    return null;
  }

  public int code() {
    return code;
  }
}
