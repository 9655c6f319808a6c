package org.refmeter.cosem.directory;

/** What an association has proved. Each right names the clearance that it needs. */
public final class Clearance {
  public static final int ANYONE = 0;

  /** It is the reader or the manager, and has authenticated. */
  public static final int READER = 1;

  public static final int MANAGER = 2;

  /** Everything in it is encrypted. */
  public static final int ENCRYPTED = 4;

  /** For the data that GBCS encrypts. */
  public static final int SENSITIVE = READER | ENCRYPTED;

  // How it refers to objects, which decides the class of its own association object.
  public static final int LOGICAL_NAMES = 8;
  public static final int SHORT_NAMES = 16;

  /** No association has this. */
  static final int NOBODY = 32;

  private Clearance() {}
}
