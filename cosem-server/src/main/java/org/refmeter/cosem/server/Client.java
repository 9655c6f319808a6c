package org.refmeter.cosem.server;

import org.refmeter.core.Nullable;
import org.refmeter.cosem.directory.Clearance;

/** The three clients, by their addresses. */
public enum Client {
  PUBLIC(16, Clearance.ANYONE),
  READER(32, Clearance.READER),
  MANAGER(1, Clearance.READER | Clearance.MANAGER);

  private static final Client[] ALL = values();

  public final int address;
  final int clearance;

  Client(int address, int clearance) {
    this.address = address;
    this.clearance = clearance;
  }

  @Nullable
  static Client at(int address) {
    for (Client client : ALL) {
      if (client.address == address) {
        return client;
      }
    }
    return null;
  }

  boolean uses(int mechanism) {
    if (this == MANAGER) {
      return mechanism == Aarq.GMAC || mechanism == Aarq.ECDSA;
    }
    return mechanism == (this == READER ? Aarq.PASSWORD : Aarq.NO_MECHANISM);
  }
}
