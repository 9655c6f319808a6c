package org.refmeter.bench.duis;

import java.util.Map;
import org.refmeter.core.gbcs.credentials.Role;

/**
 * The ids of the DCC's own two parties. A request names neither, and does not give its sender's
 * role.
 */
public record DccParties(long broker, long transitionalCos) {

  /** Those of the DCC's test tools and its reference messages. */
  public static final DccParties TEST = new DccParties(0x90B3D51F30000002L, 0x90B3D51F30000004L);

  /** The users of those tools. The broker acts for one whom no device knows. */
  static final Map<Long, Role> TEST_USERS =
      Map.of(
          0x90B3D51F30010000L, Role.SUPPLIER,
          0x90B3D51F30020000L, Role.NETWORK_OPERATOR,
          0x90B3D51F30010008L, Role.LOAD_CONTROLLER,
          0x90B3D51F30030000L, Role.ACCESS_CONTROL_BROKER);
}
