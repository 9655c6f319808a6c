package org.refmeter.core.gbcs.credentials;

import org.refmeter.core.gbcs.GbcsVersion;

/** The trust anchor cells, with their rows in GBCS Table 4.3.2.5. No device has them all. */
public enum AnchorCell {
  ROOT(1, Role.ROOT, KeyUsage.KEY_CERT_SIGN),
  RECOVERY_DS(2, Role.RECOVERY, KeyUsage.DIGITAL_SIGNATURE),
  SUPPLIER_DS(3, Role.SUPPLIER, KeyUsage.DIGITAL_SIGNATURE),
  SUPPLIER_KA(4, Role.SUPPLIER, KeyUsage.KEY_AGREEMENT),
  SUPPLIER_TOPUP_KA(5, Role.SUPPLIER, KeyUsage.KEY_AGREEMENT),
  NETWORK_OPERATOR_DS(6, Role.NETWORK_OPERATOR, KeyUsage.DIGITAL_SIGNATURE),
  NETWORK_OPERATOR_KA(7, Role.NETWORK_OPERATOR, KeyUsage.KEY_AGREEMENT),
  ACB_DS(8, Role.ACCESS_CONTROL_BROKER, KeyUsage.DIGITAL_SIGNATURE),
  ACB_KA(9, Role.ACCESS_CONTROL_BROKER, KeyUsage.KEY_AGREEMENT),
  TRANSITIONAL_COS_DS(10, Role.TRANSITIONAL_COS, KeyUsage.DIGITAL_SIGNATURE),
  WAN_PROVIDER_DS(11, Role.WAN_PROVIDER, KeyUsage.DIGITAL_SIGNATURE),
  LOAD_CONTROLLER_DS(12, Role.LOAD_CONTROLLER, KeyUsage.DIGITAL_SIGNATURE, GbcsVersion.SINCE_V4),
  LOAD_CONTROLLER_KA(13, Role.LOAD_CONTROLLER, KeyUsage.KEY_AGREEMENT, GbcsVersion.SINCE_V4);

  final int row;
  private final Role role;
  private final KeyUsage usage;

  private final int versions;

  AnchorCell(int row, Role role, KeyUsage usage) {
    this(row, role, usage, 0);
  }

  AnchorCell(int row, Role role, KeyUsage usage, int versions) {
    this.versions = versions;
    this.row = row;
    this.role = role;
    this.usage = usage;
  }

  public boolean isIn(GbcsVersion version) {
    return version.has(versions);
  }

  public Role role() {
    return role;
  }

  public KeyUsage usage() {
    return usage;
  }

  /** False for the one cell whose key checks top-ups and nothing else. */
  public boolean isForManagement() {
    return this != SUPPLIER_TOPUP_KA;
  }

  /** True for a cell whose key authorises that role's commands. */
  public boolean controlsRole() {
    return usage != KeyUsage.KEY_AGREEMENT || this == ACB_KA;
  }

  /** GBCS 13.3.5.7: these cells may hold a stand-in's certificate until their party is known. */
  public boolean takesAnyRole() {
    return role == Role.SUPPLIER || role == Role.NETWORK_OPERATOR || role == Role.LOAD_CONTROLLER;
  }
}
