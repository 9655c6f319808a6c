package org.refmeter.zigbee.host;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.LinkKeys.Progress;
import org.refmeter.core.platform.han.TrustCentre.Register;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspHost;

/**
 * Changes the network key (GBCS 10.7.2). Each device is sent it under its own link key: a broadcast
 * would go under the old network key, which a removed device still has. A device that misses it
 * gets it when it next rejoins through the trust centre.
 */
final class NetworkKeyChange {
  private enum State {
    FINDING,
    SENDING,
    WAITING,
    SWITCHING,
    DONE,
    FAILED
  }

  /** Time for a device that sleeps to poll, and for the NCP's retries. */
  private static final long DELIVERY_MILLIS = 30_000;

  private final NcpRadio radio;
  private final EzspHost ezsp;
  private final Register register;
  private final LeWriter key = new LeWriter(Ezsp.KEY_SIZE);
  private State state = State.FAILED;
  private int slot;
  private boolean anySent;
  private long dueAt;
  private long now;

  NetworkKeyChange(NcpRadio radio, Register register) {
    this.radio = radio;
    this.register = register;
    ezsp = radio.ezsp;
  }

  /** It first asks each device something, which finds any whose short address is not known. */
  void begin(ByteView newKey) {
    key.reset().bytes(newKey);
    for (int i = 0; i < register.slots(); i++) {
      if (register.isEstablished(i)) {
        radio.outbox.add(radio.zdo.nodeDescriptorRequest(register.deviceAt(i)));
      }
    }
    slot = 0;
    anySent = false;
    pause(State.FINDING);
  }

  void abandon() {
    state = state == State.DONE ? state : State.FAILED;
  }

  Progress progress() {
    return state == State.DONE
        ? Progress.DONE
        : state == State.FAILED ? Progress.FAILED : Progress.WORKING;
  }

  long wakeAt() {
    return state == State.FINDING || state == State.WAITING ? dueAt : Task.NEVER;
  }

  boolean step(long nowMillis) {
    now = nowMillis;
    if (now < wakeAt()) {
      return false;
    }
    if (state == State.FINDING) {
      sendNext();
    } else {
      ezsp.send(ezsp.command(Ezsp.SWITCH_NETWORK_KEY));
      state = State.SWITCHING;
    }
    return true;
  }

  void frame(int id, LeReader in) {
    if (id == Ezsp.SEND_NETWORK_KEY && state == State.SENDING) {
      anySent |= ezsp.accepted(in);
      state = State.FINDING; // The next step takes the next device.
    } else if (id == Ezsp.SWITCH_NETWORK_KEY && state == State.SWITCHING) {
      state = ezsp.accepted(in) ? State.DONE : State.FAILED;
    }
  }

  private void sendNext() {
    while (slot < register.slots()) {
      long device = register.deviceAt(slot);
      int node = register.isEstablished(slot++) ? radio.addresses.nodeOf(device) : Ezsp.NO_NODE;
      if (node < Ezsp.FIRST_RESERVED_NODE) {
        ezsp.send(ezsp.command(Ezsp.SEND_NETWORK_KEY).u16(node).i64(device).bytes(key.written()));
        state = State.SENDING;
        return;
      }
    }
    pause(anySent ? State.WAITING : State.FAILED); // The NCP learns the key only by sending it.
  }

  private void pause(State next) {
    state = next;
    dueAt = now + DELIVERY_MILLIS;
  }
}
