package org.refmeter.cosem.xdlms;

import org.refmeter.core.Nullable;

/** The choices of {@code Access-Request-Specification}. A response uses the first three. */
public enum Service {
  GET(1),
  SET(2),
  ACTION(3),
  GET_WITH_SELECTION(4),
  SET_WITH_SELECTION(5);

  private static final Service[] ALL = values();

  private final int tag;

  Service(int tag) {
    this.tag = tag;
  }

  @Nullable
  public static Service ofTag(int tag) {
    return tag >= 1 && tag <= ALL.length ? ALL[tag - 1] : null;
  }

  public int tag() {
    return tag;
  }

  public boolean hasSelection() {
    return this == GET_WITH_SELECTION || this == SET_WITH_SELECTION;
  }

  /** The same service without selection. */
  public Service plain() {
    if (this == GET_WITH_SELECTION) {
      return GET;
    }
    return this == SET_WITH_SELECTION ? SET : this;
  }
}
