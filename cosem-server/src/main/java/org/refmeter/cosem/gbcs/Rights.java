package org.refmeter.cosem.gbcs;

import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.cosem.xdlms.Service;

/** Which roles may read, write or invoke some of an object's attributes or methods (GBCS 17.1). */
public final class Rights {
  // Sets of roles.
  public static final int SUPPLIER = Role.SUPPLIER.bit();
  public static final int NETWORK_OPERATOR = Role.NETWORK_OPERATOR.bit();
  public static final int ACB = Role.ACCESS_CONTROL_BROKER.bit();
  public static final int LOAD_CONTROLLER = Role.LOAD_CONTROLLER.bit();
  public static final int ANY_PARTY = SUPPLIER | NETWORK_OPERATOR | ACB;

  private final Service service;
  private final int roles;
  private final int[] members;

  private Rights(Service service, int roles, int[] members) {
    this.service = service;
    this.roles = roles;
    this.members = members;
  }

  @StartUp
  public static Rights read(int roles, int... attributes) {
    return new Rights(Service.GET, roles, attributes);
  }

  @StartUp
  public static Rights write(int roles, int... attributes) {
    return new Rights(Service.SET, roles, attributes);
  }

  @StartUp
  public static Rights invoke(int roles, int... methods) {
    return new Rights(Service.ACTION, roles, methods);
  }

  public static boolean allow(Rights[] all, Role role, Service service, int member) {
    for (Rights granted : all) {
      if (granted.allow(role, service, member)) {
        return true;
      }
    }
    return false;
  }

  private boolean allow(Role role, Service wanted, int member) {
    boolean named = false;
    for (int allowed : members) {
      named |= allowed == member;
    }
    return named && wanted.plain() == service && (roles & role.bit()) != 0;
  }
}
