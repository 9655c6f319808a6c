package org.refmeter.sim.radio;

import java.util.Arrays;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspStatus;
import org.refmeter.zigbee.host.Zdo;

/** A simulated NCP's endpoints, and its answers to requests for them, its address and bindings. */
final class SimulatedZdo {
  private static final int ACTIVE_ENDPOINTS = 0x0005;
  private static final int BIND_ONLY_CLIENTS = 0x12;
  private static final int NOT_ACTIVE = 0x83;
  private static final int NOT_SUPPORTED = 0x84;
  private static final int NO_ENTRY = 0x88;
  private static final int TABLE_FULL = 0x8C;
  private static final int UNICAST = 1;
  private static final int KEY_ESTABLISHMENT = 0x0800;

  final SimulatedEndpoints endpoints = new SimulatedEndpoints();

  private final SimulatedStack stack;
  private final Air air;
  private final Responder host;
  private final int node;

  /** A digest of each binding. They outlast a reset. */
  private final long[] bindings = new long[0xFF];

  /** A bit for each node that has asked to bind Key Establishment. */
  private long partners;

  private final LeReader in = new LeReader();

  SimulatedZdo(SimulatedStack stack, Air air) {
    this.air = air;
    this.stack = stack;
    host = stack.host;
    node = stack.node;
  }

  void clear() {
    endpoints.clear();
  }

  boolean expectsKeyFrom(int other) {
    return (partners & (1L << Air.indexOf(other))) != 0;
  }

  boolean command(int id, LeReader command) {
    if (id == Ezsp.ADD_ENDPOINT) {
      host.respond(
          !stack.up && endpoints.add(command) ? EzspStatus.SUCCESS : EzspStatus.INVALID_CALL);
    } else if (id == Ezsp.CLEAR_BINDING_TABLE) {
      Arrays.fill(bindings, 0);
      host.respond(EzspStatus.SUCCESS);
    }
    return id == Ezsp.ADD_ENDPOINT || id == Ezsp.CLEAR_BINDING_TABLE;
  }

  /** Returns false if the request has no answer. */
  boolean answer(AirFrame request, LeWriter out) {
    out.u8(in.open(request.payload.written()).u8());
    int kind = request.header.cluster;
    switch (kind) {
      case Zdo.NETWORK_ADDRESS -> {
        long eui = in.i64();
        SimulatedStack child =
            stack == air.hub() ? air.childWith(eui) : null; // Its parent answers for a sleeper.
        out.u8(0).i64(eui).u16(child == null ? node : child.node);
        return eui == stack.eui || child != null;
      }
      case Zdo.IEEE_ADDRESS -> {
        out.u8(0).i64(stack.eui).u16(node);
        return in.u16() == node;
      }
      case Zdo.NODE_DESCRIPTOR -> describeNode(out);
      case Zdo.SIMPLE_DESCRIPTOR -> describeEndpoint(out);
      case ACTIVE_ENDPOINTS -> {
        out.u8(0).u16(node).u8(endpoints.count());
        for (int i = 0; i < endpoints.count(); i++) {
          out.u8(endpoints.numberAt(i));
        }
      }
      case Zdo.MATCH_DESCRIPTOR -> {
        return (match(request.payload.written(), out) || !request.isBroadcast()) && in.ok();
      }
      case Zdo.BIND, Zdo.UNBIND -> out.u8(changeBinding(kind == Zdo.BIND, request.from));
      default -> {
        out.u8(NOT_SUPPORTED);
        return !request.isBroadcast();
      }
    }
    return in.ok();
  }

  /** Type, band, capabilities, maker, buffer, transfer size in, servers, size out, and extras. */
  private void describeNode(LeWriter out) {
    boolean awake = !stack.child.sleeps();
    out.u8(0).u16(node).u8(node == Ezsp.TRUST_CENTRE_NODE ? 0 : awake ? 1 : 2).u8(0x40);
    out.u8(awake ? 0x86 | Zdo.RECEIVER_ALWAYS_ON : 0x80).u16(0).u8(AirFrame.MAX_PAYLOAD);
    out.u16(ApsMessage.MAX_PAYLOAD).u16(0).u16(ApsMessage.MAX_PAYLOAD).u8(0);
  }

  private void describeEndpoint(LeWriter out) {
    ByteView descriptor = endpoints.descriptorOf(in.skip(2).u8());
    out.u8(descriptor.isEmpty() ? NOT_ACTIVE : 0).u16(node).string(descriptor);
  }

  /** An endpoint of the profile matches if it has any of the servers, or any of the clients. */
  private boolean match(ByteView request, LeWriter out) {
    int start = out.u8(0).u16(node).u8(0).position();
    for (int i = 0; i < endpoints.count(); i++) {
      int endpoint = endpoints.numberAt(i);
      boolean inProfile = in.open(request).skip(3).u16() == endpoints.profileOf(endpoint);
      if (inProfile && (hasAny(endpoint, true) || hasAny(endpoint, false))) {
        out.u8(endpoint);
      }
    }
    out.patch(start - 1, out.position() - start);
    return out.position() > start;
  }

  private boolean hasAny(int endpoint, boolean asServer) {
    boolean found = false;
    for (int left = in.u8(); left > 0; left--) {
      found |= endpoints.has(endpoint, in.u16(), asServer);
    }
    return found;
  }

  private int changeBinding(boolean binds, int from) {
    int endpoint = in.skip(8).u8();
    int cluster = in.u16();
    long peer = in.skip(1).i64();
    int peerEndpoint = in.u8();
    if (!in.ok() || !mayBind(endpoint, cluster)) {
      return NOT_SUPPORTED;
    }
    long digest =
        ((peer * 0x9E3779B97F4A7C15L) | 1)
            ^ ((long) cluster << 24 | endpoint << 16 | peerEndpoint << 8);
    int index = indexOf(digest);
    if (!binds) {
      if (index >= 0) {
        bindings[index] = 0;
      }
      return index < 0 ? NO_ENTRY : 0;
    }
    index = index < 0 ? indexOf(0) : index;
    if (index >= 0) {
      bindings[index] = digest;
      partners |= cluster == KEY_ESTABLISHMENT ? 1L << Air.indexOf(from) : 0;
    }
    LeWriter binding = host.callback(Ezsp.REMOTE_SET_BINDING_HANDLER).u8(UNICAST).u8(endpoint);
    binding.u16(cluster).u8(peerEndpoint).i64(peer).u8(0).u8(index);
    host.send((index < 0 ? EzspStatus.FAILURE : EzspStatus.SUCCESS).write(binding, host.wide));
    return index < 0 ? TABLE_FULL : 0;
  }

  private int indexOf(long digest) {
    for (int i = 0; i < stack.settings.image.bindings; i++) {
      if (bindings[i] == digest) {
        return i;
      }
    }
    return -1;
  }

  /** The stricter policy is taken at its word, and so allows no server to be bound. */
  private boolean mayBind(int endpoint, int cluster) {
    int policy = stack.settings.policy(Ezsp.BINDING_POLICY);
    return policy == Ezsp.ALLOW_BINDINGS
        || (policy == BIND_ONLY_CLIENTS && endpoints.has(endpoint, cluster, false));
  }
}
