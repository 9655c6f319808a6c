package org.refmeter.sim.radio;

import java.util.Arrays;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspStatus;

/** What a host sets in a simulated NCP, and a reset clears. */
final class SimulatedSettings {
  private static final int GET_POLICY = 0x0056;

  NcpImage image = NcpImage.FULL;
  boolean ignoresLeave;

  /** While this is false, a reset undoes whatever has changed. */
  boolean saving = true;

  private final Responder host;
  private final int[] values = new int[256];
  private final int[] policies = new int[256];

  SimulatedSettings(Responder host) {
    this.host = host;
    clear();
  }

  void clear() {
    Arrays.fill(values, 0);
    values[Ezsp.CHILD_TIMEOUT] = Ezsp.USUAL_CHILD_TIMEOUT;
    Arrays.fill(policies, 0);
    ignoresLeave = false;
    saving = true;
  }

  /** Until its host has decided, it allows nothing. */
  int policy(int id) {
    return policies[id];
  }

  int value(int setting) {
    return values[setting];
  }

  long childTimeoutMillis() {
    return values[Ezsp.CHILD_TIMEOUT] == 0 ? 10_000 : 60_000L << values[Ezsp.CHILD_TIMEOUT];
  }

  boolean passesUpRequests() {
    return (values[Ezsp.ZDO_FLAGS] & Ezsp.PASS_UP_REQUESTS) != 0;
  }

  boolean command(int id, LeReader in) {
    switch (id) {
      case Ezsp.SET_CONFIGURATION_VALUE -> {
        int setting = in.u8();
        values[setting] = in.u16();
        host.respond(sizeOf(setting) < 0 ? EzspStatus.SUCCESS : EzspStatus.OUT_OF_MEMORY);
      }
      case Ezsp.GET_CONFIGURATION_VALUE -> {
        int setting = in.u8();
        int size = sizeOf(setting);
        host.send(host.response(EzspStatus.SUCCESS).u16(size < 0 ? values[setting] : size));
      }
      case Ezsp.SET_POLICY -> {
        policies[in.u8()] = in.u8();
        host.respond(EzspStatus.SUCCESS);
      }
      case GET_POLICY -> host.send(host.response(EzspStatus.SUCCESS).u8(policies[in.u8()]));
      case Ezsp.SET_VALUE -> {
        int value = in.u8();
        long number = in.number(Math.min(8, in.u8()));
        if (value == Ezsp.TOKEN_WRITING) {
          saving = number != 0;
        } else if (value == Ezsp.EXTENDED_SECURITY) {
          ignoresLeave = (number & Ezsp.IGNORE_LEAVE_REQUESTS) != 0;
        }
        host.respond(EzspStatus.SUCCESS);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private int sizeOf(int setting) {
    return switch (setting) {
      case Ezsp.KEY_TABLE_SIZE -> image.keys;
      case Ezsp.BINDING_TABLE_SIZE -> image.bindings;
      case Ezsp.ADDRESS_TABLE_SIZE -> image.addresses;
      default -> -1;
    };
  }
}
