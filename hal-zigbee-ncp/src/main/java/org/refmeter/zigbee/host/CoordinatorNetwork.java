package org.refmeter.zigbee.host;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.port.Entropy;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspHost;
import org.refmeter.zigbee.ezsp.EzspStatus;

/**
 * Resumes the network that is wanted, or leaves any other and forms it. A step that fails is left
 * to time out, and the NCP is then reset: wherever that finds it, the same steps lead on.
 */
final class CoordinatorNetwork extends Network {
  private enum State {
    RESUMING,
    CHECKING,
    LEAVING,
    FORMING,
    UP
  }

  /** Those that ZSE prefers: 11, 14, 15, 19, 20, 24 and 25. */
  private static final int PREFERRED_CHANNELS = 0x0318C800;

  private final Entropy entropy;
  private final byte[] key = new byte[Ezsp.KEY_SIZE];
  private final ByteView keyView = ByteView.of(key);
  private State state = State.RESUMING;
  private long wanted;
  private long running;
  private int pan;
  private int channel;

  CoordinatorNetwork(EzspHost ezsp, Entropy entropy) {
    super(ezsp);
    this.entropy = entropy;
  }

  void want(long extendedPanId) {
    wanted = extendedPanId;
  }

  /** A network key. It lasts until the next is made. */
  ByteView newKey() {
    entropy.fill(key);
    return keyView;
  }

  @Override
  boolean isUp() {
    return state == State.UP;
  }

  @Override
  boolean ncpStarted() {
    state = State.RESUMING;
    allow(NEVER); // Until the NCP has answered, EZSP's own timer watches it.
    return false;
  }

  @Override
  public boolean step(long nowMillis) {
    if (isUp() ? running == wanted : !isOverdue(nowMillis)) {
      return false;
    }
    if (isUp()) {
      leaveOther();
    } else {
      ezsp.resetNcp();
    }
    return true;
  }

  @Override
  void frame(int id, LeReader in) {
    switch (id) {
      case Ezsp.GET_EUI64:
        eui = in.i64();
        trustCentre = eui;
        break;
      case Ezsp.NETWORK_INIT:
        enter(state);
        if (ezsp.status(in) == EzspStatus.NOT_JOINED) {
          choosePlace();
        }
        break;
      case Ezsp.STACK_STATUS_HANDLER:
        changed(ezsp.status(in));
        break;
      case Ezsp.GET_NETWORK_PARAMETERS:
        if (state == State.CHECKING && ezsp.accepted(in)) {
          check(in.u8(), in.i64());
        }
        break;
      case Ezsp.UNUSED_PAN_FOUND_HANDLER:
        if (state == State.FORMING) {
          pan = in.u16();
          channel = in.u8();
          setSecurity();
        }
        break;
      case Ezsp.SET_INITIAL_SECURITY_STATE:
        if (ezsp.accepted(in)) {
          ezsp.send(writeParameters(ezsp.command(Ezsp.FORM_NETWORK), wanted, pan, channel));
        }
        break;
      case Ezsp.FIND_UNUSED_PAN:
      case Ezsp.FORM_NETWORK:
      case Ezsp.SET_VALUE:
        ezsp.accepted(in);
        break;
      default:
        break;
    }
  }

  private void changed(EzspStatus status) {
    if (status == EzspStatus.NETWORK_UP) {
      freshJoin |= state == State.FORMING;
      ignoreLeaveRequests();
      ezsp.send(ezsp.command(Ezsp.GET_NETWORK_PARAMETERS));
      enter(State.CHECKING);
    } else if (status == EzspStatus.NETWORK_DOWN && state == State.LEAVING) {
      choosePlace();
    } else if (status == EzspStatus.NETWORK_DOWN && isUp()) {
      ezsp.resetNcp();
    }
  }

  private void check(int nodeType, long extendedPanId) {
    running = extendedPanId;
    if (nodeType == Ezsp.COORDINATOR && running == wanted) {
      enter(State.UP);
    } else {
      leaveOther();
    }
  }

  private void leaveOther() {
    sendLeave();
    enter(State.LEAVING);
  }

  private void choosePlace() {
    ezsp.send(ezsp.command(Ezsp.FIND_UNUSED_PAN).u32(PREFERRED_CHANNELS).u8(SCAN_DURATION));
    enter(State.FORMING);
  }

  /** There is no global link key, so the network key goes only under a device's own. */
  private void setSecurity() {
    int security = Ezsp.HAVE_NETWORK_KEY | Ezsp.REQUIRE_ENCRYPTED_KEY | Ezsp.KEEP_FRAME_COUNTERS;
    LeWriter command = ezsp.command(Ezsp.SET_INITIAL_SECURITY_STATE).u16(security);
    ezsp.send(command.zeros(Ezsp.KEY_SIZE).bytes(newKey()).zeros(1 + 8));
  }

  private void enter(State next) {
    state = next;
    allow(STEP_MILLIS);
  }
}
