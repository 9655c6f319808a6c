package org.refmeter.core.credentials;

/** The trust anchor cells of an ESME, with their rows in GBCS Table 4.3.2.5. */
public enum AnchorCell {
  ROOT(1, Role.ROOT, KeyUsage.KEY_CERT_SIGN),
  RECOVERY_DS(2, Role.RECOVERY, KeyUsage.DIGITAL_SIGNATURE),
  SUPPLIER_DS(3, Role.SUPPLIER, KeyUsage.DIGITAL_SIGNATURE),
  SUPPLIER_KA(4, Role.SUPPLIER, KeyUsage.KEY_AGREEMENT),
  SUPPLIER_TOPUP_KA(5, Role.SUPPLIER, KeyUsage.KEY_AGREEMENT),
  NETWORK_OPERATOR_DS(6, Role.NETWORK_OPERATOR, KeyUsage.DIGITAL_SIGNATURE),
  NETWORK_OPERATOR_KA(7, Role.NETWORK_OPERATOR, KeyUsage.KEY_AGREEMENT),
  ACB_KA(9, Role.ACCESS_CONTROL_BROKER, KeyUsage.KEY_AGREEMENT),
  TRANSITIONAL_COS_DS(10, Role.TRANSITIONAL_COS, KeyUsage.DIGITAL_SIGNATURE);

  private static final AnchorCell[] ALL = values();

  public static final int COUNT = ALL.length;

  final int row;
  private final Role role;
  private final KeyUsage usage;

  AnchorCell(int row, Role role, KeyUsage usage) {
    this.row = row;
    this.role = role;
    this.usage = usage;
  }

  /** In the order of the table, which is also the precedence of GBCS 4.3.2.7.2. */
  public static AnchorCell at(int index) {
    return ALL[index];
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

  /** True for the one cell of each role whose key authorises that role's commands. */
  public boolean controlsRole() {
    return usage != KeyUsage.KEY_AGREEMENT || this == ACB_KA;
  }

  /** GBCS 13.3.5.7: these cells may hold a stand-in's certificate until their party is known. */
  public boolean takesAnyRole() {
    return role == Role.SUPPLIER || role == Role.NETWORK_OPERATOR;
  }
}
