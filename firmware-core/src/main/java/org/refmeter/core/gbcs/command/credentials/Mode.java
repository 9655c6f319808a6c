package org.refmeter.core.gbcs.command.credentials;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.device.DeviceKind;

/** The credentialsReplacementModes (GBCS Tables 13.3.5.2, 13.3.5.5 and 13.3.5.6). */
public enum Mode {
  // spotless:off
  SUPPLIER_BY_SUPPLIER(2, AnchorCell.SUPPLIER_DS, Role.SUPPLIER),
  NETWORK_OPERATOR_BY_NETWORK_OPERATOR(3, AnchorCell.NETWORK_OPERATOR_DS, Role.NETWORK_OPERATOR),
  ACCESS_CONTROL_BROKER_BY_ACB(4, AnchorCell.ACB_KA, Role.ACCESS_CONTROL_BROKER),
  ACCESS_CONTROL_BROKER_BY_ITS_SIGNATURE(4, AnchorCell.ACB_DS, Role.ACCESS_CONTROL_BROKER),
  WAN_PROVIDER_BY_WAN_PROVIDER(5, AnchorCell.WAN_PROVIDER_DS, Role.WAN_PROVIDER),
  TRANS_COS_BY_TRANS_COS(6, AnchorCell.TRANSITIONAL_COS_DS, Role.TRANSITIONAL_COS),
  SUPPLIER_BY_TRANS_COS(7, AnchorCell.TRANSITIONAL_COS_DS, Role.SUPPLIER),
  ANY_BY_RECOVERY(8, AnchorCell.RECOVERY_DS, null),
  ANY_BY_CONTINGENCY(9, AnchorCell.ROOT, null),
  LOAD_CONTROLLER_BY_LOAD_CONTROLLER(10, AnchorCell.LOAD_CONTROLLER_DS, Role.LOAD_CONTROLLER),
  LOAD_CONTROLLER_BY_SUPPLIER(11, AnchorCell.SUPPLIER_DS, Role.LOAD_CONTROLLER);
  // spotless:on

  // A message code is one of these, plus the mode.
  private static final int CS02B = 0x0100;
  private static final int CS02G = 0x011B;

  private static final Mode[] ALL = values();

  private final int code;
  private final AnchorCell authority;
  private final @Nullable Role target;

  Mode(int code, AnchorCell authority, @Nullable Role target) {
    this.code = code;
    this.authority = authority;
    this.target = target;
  }

  @Nullable
  public static Mode withMessageCode(int messageCode) {
    for (Mode mode : ALL) {
      if (mode.messageCode() == messageCode) {
        return mode;
      }
    }
    return null;
  }

  @Nullable
  static Mode withCode(int code) {
    for (Mode mode : ALL) {
      if (mode.code == code) {
        return mode;
      }
    }
    return null;
  }

  /** The broker's mode has two rows, and a kind of device has one of them. */
  public Mode on(DeviceKind kind) {
    return this == ACCESS_CONTROL_BROKER_BY_ACB && kind.brokerCell() != authority
        ? ACCESS_CONTROL_BROKER_BY_ITS_SIGNATURE
        : this;
  }

  public int code() {
    return code;
  }

  public int messageCode() {
    return (target == Role.LOAD_CONTROLLER ? CS02G : CS02B) + code;
  }

  /** The cell whose key authorises the command. */
  public AnchorCell authority() {
    return authority;
  }

  public boolean mayReplace(AnchorCell cell) {
    return target == null || target == cell.role();
  }

  /** How many of a kind's cells it may replace. */
  @StartUp
  int cellsOn(DeviceKind kind) {
    int count = 0;
    for (AnchorCell cell : kind.cellsOfAnyVersion()) {
      count += mayReplace(cell) ? 1 : 0;
    }
    return count;
  }

  public boolean mayBeFutureDated() {
    return target == Role.SUPPLIER || target == Role.LOAD_CONTROLLER;
  }

  /** The two modes of last resort must work when the broker's key is lost (GBCS 13.3.3.1). */
  public boolean hasMac() {
    return target != null;
  }

  public boolean isSigned() {
    return this != ACCESS_CONTROL_BROKER_BY_ACB;
  }
}
