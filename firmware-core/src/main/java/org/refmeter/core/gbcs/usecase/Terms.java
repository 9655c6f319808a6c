package org.refmeter.core.gbcs.usecase;

import org.refmeter.core.StartUp;

/** The terms on which a meter takes a kind of command: the columns that every table of them has. */
public final class Terms {
  final String reference;
  final int messageCode;
  final int roles;
  final int flags;

  public Terms(String reference, int messageCode, int roles, int flags) {
    this.reference = reference;
    this.messageCode = messageCode;
    this.roles = roles;
    this.flags = flags;
  }

  /** For a kind of device that takes the same command from other roles. */
  @StartUp
  public Terms from(int otherRoles) {
    return new Terms(reference, messageCode, otherRoles, flags);
  }
}
