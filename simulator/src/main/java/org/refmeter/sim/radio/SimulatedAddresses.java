package org.refmeter.sim.radio;

import java.util.Arrays;
import org.refmeter.core.Nullable;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspStatus;

/** A simulated NCP's address table. It knows only whom its host names, and a hub its children. */
final class SimulatedAddresses {
  private static final int SET_EXTENDED_TIMEOUT = 0x007E;

  private final SimulatedStack stack;
  private final Air air;
  private final Responder host;
  private final SimulatedSettings settings;
  private final long[] euis = new long[Air.MAX_NODES];
  private final int[] nodes = new int[Air.MAX_NODES];
  private final boolean[] extended = new boolean[Air.MAX_NODES];

  SimulatedAddresses(SimulatedStack stack, Air air) {
    this.stack = stack;
    this.air = air;
    host = stack.host;
    settings = stack.settings;
    clear();
  }

  void clear() {
    Arrays.fill(euis, 0);
    Arrays.fill(nodes, Ezsp.UNKNOWN_NODE);
  }

  /** A device has announced itself. */
  void update(long eui, int node) {
    for (int i = 0; i < euis.length; i++) {
      nodes[i] = euis[i] == eui ? node : nodes[i] == node ? Ezsp.UNKNOWN_NODE : nodes[i];
    }
  }

  boolean hasExtendedTimeout(int node) {
    return (indexOf(node) >= 0 && extended[indexOf(node)]) || childWith(air.euiOf(node)) != null;
  }

  boolean command(int id, LeReader in) {
    switch (id) {
      case Ezsp.REPLACE_ADDRESS_TABLE_ENTRY -> replace(in);
      case Ezsp.LOOKUP_NODE_ID -> {
        long eui = in.i64();
        SimulatedStack child = childWith(eui);
        int node = child == null ? Ezsp.NO_NODE : child.node;
        for (int i = 0; i < euis.length; i++) {
          node = euis[i] == eui && nodes[i] != Ezsp.UNKNOWN_NODE ? nodes[i] : node;
        }
        LeWriter out = host.wide ? respond(node != Ezsp.NO_NODE) : host.response();
        host.send(out.u16(node));
      }
      case SET_EXTENDED_TIMEOUT -> {
        long eui = in.i64();
        boolean on = in.u8() != 0;
        for (int i = 0; i < euis.length; i++) {
          extended[i] = euis[i] == eui ? on : extended[i];
        }
        host.send(host.wide ? respond(true) : host.response());
      }
      case Ezsp.LOOKUP_EUI64 -> {
        int node = in.u16();
        SimulatedStack child = childWith(air.euiOf(node));
        long eui = indexOf(node) >= 0 ? euis[indexOf(node)] : child != null ? child.eui : 0;
        host.send(respond(eui != 0).i64(eui));
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private @Nullable SimulatedStack childWith(long eui) {
    return stack == air.hub() ? air.childWith(eui) : null;
  }

  private void replace(LeReader in) {
    int index = in.u8();
    boolean exists = index < settings.image.addresses;
    if (exists) {
      euis[index] = in.i64();
      nodes[index] = in.u16();
      extended[index] = in.u8() != 0;
      if (nodes[index] != Ezsp.UNKNOWN_NODE) {
        update(euis[index], nodes[index]);
      }
    }
    host.send(respond(exists).zeros(8 + 2 + 1));
  }

  private LeWriter respond(boolean found) {
    return host.response(found ? EzspStatus.SUCCESS : EzspStatus.NOT_FOUND);
  }

  private int indexOf(int node) {
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i] == node) {
        return i;
      }
    }
    return -1;
  }
}
