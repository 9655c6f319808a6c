package org.refmeter.sim.radio;

import org.refmeter.core.Nullable;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspStatus;

/**
 * A simulated NCP as coordinator and trust centre. It decides as a real one does, by the policies
 * and keys that its host has given it, and tells the host afterwards.
 */
final class SimulatedCentre {
  private static final int FIRST_JOIN = 1;
  private static final int REJOIN = 3;
  private static final int KEY_SENT = 0;
  private static final int FOR_EVER = 0xFF;

  /** Its network came ready-made, for a host that cannot form one. It is open to all. */
  boolean readyMade;

  private final SimulatedStack stack;
  private final Attachment network;
  private final Responder host;
  private final Air air;
  private final ByteView view = new ByteView();
  private long openUntil = Long.MIN_VALUE;
  private long now;

  SimulatedCentre(SimulatedStack stack, Air air) {
    this.stack = stack;
    this.air = air;
    network = stack.network.attachment;
    host = stack.host;
  }

  void setTime(long nowMillis) {
    now = nowMillis;
  }

  void close() {
    openUntil = Long.MIN_VALUE;
  }

  boolean isOpen() {
    return readyMade || now < openUntil;
  }

  /** The key under which it sends a device the network key, or null if it refuses. */
  @Nullable
  LinkKey admit(SimulatedStack device, boolean rejoins) {
    if (!rejoins && !isOpen()) {
      return null; // The device's radio is turned away before the trust centre hears of it.
    }
    LinkKey key = stack.table.sharedWith(device.eui);
    int needed = rejoins ? Ezsp.ALLOW_REJOINS : Ezsp.ALLOW_JOINS;
    boolean allowed =
        key.exists() && (readyMade || (stack.settings.policy(Ezsp.JOIN_POLICY) & needed) != 0);
    if (!readyMade) {
      LeWriter out = host.callback(Ezsp.TRUST_CENTRE_JOIN_HANDLER).u16(device.node).i64(device.eui);
      host.send(
          out.u8(rejoins ? REJOIN : FIRST_JOIN)
              .u8(allowed ? KEY_SENT : Ezsp.JOIN_DENIED)
              .u16(stack.node));
    }
    return allowed ? key : null;
  }

  boolean grantsPartnerKey(SimulatedStack asker, SimulatedStack partner) {
    return stack.up
        && (readyMade
            ? stack.sharesNetworkWith(asker)
            : stack.settings.policy(Ezsp.PARTNER_KEY_POLICY) == Ezsp.GRANT_PARTNER_KEYS
                && reaches(asker)
                && reaches(partner));
  }

  boolean command(int id, LeReader in) {
    switch (id) {
      case Ezsp.FIND_UNUSED_PAN -> {
        boolean found = (in.u32() & (1 << Air.CHANNEL)) != 0;
        answer(found);
        if (found) {
          host.send(host.callback(Ezsp.UNUSED_PAN_FOUND_HANDLER).u16(Air.PAN).u8(Air.CHANNEL));
        }
      }
      case Ezsp.FORM_NETWORK -> form(in.i64(), in.u16(), in.skip(1).u8());
      case Ezsp.PERMIT_JOINING -> open(in.u8());
      case Ezsp.SEND_NETWORK_KEY ->
          sendNetworkKey(in.u16(), in.i64(), LinkKey.markOf(in.take(Ezsp.KEY_SIZE, view)));
      case Ezsp.SWITCH_NETWORK_KEY -> switchNetworkKey();
      default -> {
        return false;
      }
    }
    return true;
  }

  /** The air has room for one network, on its own PAN id and channel. */
  private void form(long extendedPan, int pan, int channel) {
    long key = stack.network.givenNetworkKey;
    if (answer(
        stack == air.hub()
            && !network.exists()
            && key != LinkKey.NONE
            && pan == Air.PAN
            && channel == Air.CHANNEL)) {
      network.clear();
      network.networkKey = key;
      network.extendedPan = extendedPan;
      network.trustCentre = stack.eui;
      stack.network.report(EzspStatus.NETWORK_UP, true);
    }
  }

  private void open(int seconds) {
    if (answer(stack.up)) {
      openUntil = seconds == FOR_EVER ? Long.MAX_VALUE : now + 1000L * seconds;
      EzspStatus news = seconds == 0 ? EzspStatus.NETWORK_CLOSED : EzspStatus.NETWORK_OPENED;
      host.send(host.callback(Ezsp.STACK_STATUS_HANDLER, news));
    }
  }

  private void sendNetworkKey(int node, long eui, long key) {
    if (answer(isRunning() && key != LinkKey.NONE && stack.table.sharedWith(eui).exists())) {
      network.nextNetworkKey = key;
      SimulatedStack device = air.withNode(node);
      if (device != null && device.eui == eui && reaches(device)) {
        if (device.child.sleeps()) {
          device.child.holdNetworkKey(key);
        } else {
          device.network.attachment.nextNetworkKey = key;
        }
      }
    }
  }

  private void switchNetworkKey() {
    long next = network.nextNetworkKey;
    if (!answer(isRunning() && next != LinkKey.NONE)) {
      return;
    }
    for (int i = 0; i < air.size(); i++) {
      SimulatedStack device = air.at(i);
      boolean hears =
          device == stack || (!air.isJammed() && !device.child.sleeps() && device.bands.isLinked());
      if (device.network.attachment.nextNetworkKey == next && device.up && hears) {
        device.network.switchKey();
      }
    }
  }

  /** Whether a device would get, and could read, what is sent under its link key. */
  private boolean reaches(SimulatedStack device) {
    return !air.isJammed()
        && device.bands.isLinked()
        && stack.sharesNetworkWith(device)
        && stack.table.sharedWith(device.eui).mark() == device.network.attachment.hubKey.mark();
  }

  private boolean isRunning() {
    return stack.up && stack == air.hub();
  }

  private boolean answer(boolean valid) {
    host.respond(valid ? EzspStatus.SUCCESS : EzspStatus.INVALID_CALL);
    return valid;
  }
}
