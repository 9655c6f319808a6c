package org.refmeter.zigbee.host;

import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspHost;
import org.refmeter.zigbee.ezsp.EzspStatus;

/**
 * Gets a node onto a network and keeps it there: resume, or scan and join, and rejoin.
 *
 * <p>A rejoin is also the search for a new hub (ZSE's trust centre swap-out). The NCP tries the
 * hash of its link key by itself. It saves nothing meanwhile, so a reset brings back the old
 * network.
 */
class JoinedNetwork extends Network {
  private enum State {
    RESUMING,
    ALONE,
    SCANNING,
    /** Leaving a lost hub's network, for one that the scan has found. */
    MOVING,
    JOINING,
    IDENTIFYING,
    UP,
    REJOINING,
    LEAVING
  }

  /** Why it looks for a network. */
  enum Search {
    JOIN,
    TRUST_CENTRE_REJOIN,
    SECURE_REJOIN
  }

  private static final int ACTIVE_SCAN = 1;
  private static final int ZIGBEE_PRO = 2;
  private static final int APPLICATION_REASON = 0xFF;
  private static final int SECURITY_STATE_KEYS_SIZE = 16 + 16 + 1 + 8;

  private final Candidates candidates = new Candidates();
  private State state = State.RESUMING;
  private boolean secureRejoin;
  private boolean swapped;
  private boolean onTrial;
  private boolean saving = true;
  private boolean hasNetwork;
  private boolean hubLost;
  private boolean resetOnPurpose;
  private boolean refusesSecurity;

  JoinedNetwork(EzspHost ezsp) {
    super(ezsp);
  }

  int nodeType() {
    return Ezsp.ROUTER;
  }

  /** How long to leave it, when no network has been found. */
  long nextRest() {
    return RETRY_MILLIS;
  }

  /** Where a search begins. */
  int firstChannels(Search search) {
    return ALL_CHANNELS;
  }

  /** Where it goes on, if that has led nowhere. Zero ends it. */
  int nextChannels() {
    return 0;
  }

  /** Is asked of each network that a scan hears. */
  boolean isWorthTrying(long extendedPan, int dbm) {
    return true;
  }

  /** True between two searches. */
  final boolean isAlone() {
    return state == State.ALONE;
  }

  @Override
  boolean isUp() {
    return state == State.UP;
  }

  @Override
  boolean isOnTrial() {
    return onTrial;
  }

  @Override
  boolean refusesSecurity() {
    return refusesSecurity;
  }

  @Override
  boolean takeSwap() {
    boolean was = swapped;
    swapped = false;
    return was;
  }

  @Override
  boolean ncpStarted() {
    boolean was = resetOnPurpose;
    resetOnPurpose = false;
    onTrial = false;
    saving = true;
    hasNetwork = false;
    state = State.RESUMING;
    allow(NEVER); // Until the NCP has answered, EZSP's own timer watches it.
    return was;
  }

  @Override
  void heardHub() {
    hubLost = false;
  }

  @Override
  boolean joinNow() {
    if (state == State.ALONE) {
      allow(0);
    } else if (isUp() && hubLost) {
      scan();
    }
    return !isUp();
  }

  /** Any router would grant a secure rejoin, so the trust centre is tried first. */
  @Override
  void rejoin() {
    if (isUp()) {
      hubLost = true;
      setSaving(false);
      enter(State.REJOINING);
    }
  }

  @Override
  void keepHub() {
    if (onTrial) {
      setSaving(true);
    }
    onTrial = false;
  }

  @Override
  void leave() {
    if (onTrial) {
      hubLost = true;
      undo();
    } else {
      leave(State.LEAVING);
    }
  }

  @Override
  public boolean step(long nowMillis) {
    if (!isOverdue(nowMillis)) {
      return false;
    }
    if (state == State.ALONE) {
      scan();
    } else {
      ezsp.resetNcp(); // It never said how the step ended.
    }
    return true;
  }

  @Override
  void frame(int id, LeReader in) {
    switch (id) {
      case Ezsp.GET_EUI64:
        eui = in.i64();
        break;
      case Ezsp.NETWORK_INIT:
        // After any other failure the NCP may still have a network, whose keys a join would erase.
        enter(ezsp.status(in) == EzspStatus.NOT_JOINED ? State.ALONE : state);
        joinNow();
        break;
      case Ezsp.START_SCAN:
        if (in.u8() != 0 && state == State.SCANNING) { // Its status is wide in every version.
          scanned();
        }
        break;
      case Ezsp.SET_VALUE:
        takeValue(ezsp.asked(), ezsp.accepted(in));
        break;
      case Ezsp.SET_INITIAL_SECURITY_STATE:
        refusesSecurity = !ezsp.accepted(in);
        if (state == State.JOINING) {
          join();
        }
        break;
      case Ezsp.NETWORK_FOUND_HANDLER:
        consider(in);
        break;
      case Ezsp.SCAN_COMPLETE_HANDLER:
        // A failure is of one channel, and the scan goes on.
        if (state == State.SCANNING && ezsp.status(in.skip(1)) == EzspStatus.SUCCESS) {
          scanned();
        }
        break;
      case Ezsp.JOIN_NETWORK:
      case Ezsp.FIND_AND_REJOIN_NETWORK:
        if (!ezsp.accepted(in)) {
          attemptFailed();
        }
        break;
      case Ezsp.STACK_STATUS_HANDLER:
        changed(ezsp.status(in));
        break;
      case Ezsp.GET_CURRENT_SECURITY_STATE:
        if (state == State.IDENTIFYING && ezsp.accepted(in)) {
          trustCentre = in.skip(2).i64();
          enter(State.UP);
        }
        break;
      default:
        break;
    }
  }

  private void changed(EzspStatus status) {
    boolean isSwap =
        status == EzspStatus.SWAPPED_TO_NEW_EUI || status == EzspStatus.SWAPPED_TO_SAME_EUI;
    if (isSwap || status == EzspStatus.NETWORK_UP) {
      cameUp(isSwap);
    } else if (status != EzspStatus.NETWORK_DOWN) {
      if (!status.isOnlyNews()) {
        attemptFailed();
      }
    } else if (state == State.LEAVING || state == State.MOVING) {
      hasNetwork = false;
      hubLost = false;
      if (state == State.LEAVING) {
        candidates.clear();
      }
      joinNext();
    } else if (isUp()) {
      ezsp.resetNcp(); // Starting again finds out whether it still has a network.
    }
  }

  private void cameUp(boolean isSwap) {
    freshJoin |= state == State.JOINING;
    hubLost &= state == State.RESUMING || secureRejoin;
    swapped |= isSwap;
    onTrial |= isSwap;
    hasNetwork = true;
    if (!saving && !onTrial) {
      setSaving(true);
    }
    ignoreLeaveRequests();
    ezsp.send(ezsp.command(Ezsp.GET_CURRENT_SECURITY_STATE));
    enter(State.IDENTIFYING);
  }

  private void attemptFailed() {
    int further = state == State.REJOINING ? nextChannels() : 0;
    if (further != 0) {
      findNetwork(secureRejoin, further);
    } else if (state == State.JOINING) {
      joinNext();
    } else if (state == State.REJOINING && !secureRejoin) {
      findNetwork(true); // The hub may have changed channel, and allow no other kind.
    } else if (state == State.REJOINING) {
      undo(); // Its devices must not depend on the hub (GBCS 13.7.2).
    }
  }

  /** An NCP that cannot stop saving might save an impostor, so it makes only a secure rejoin. */
  private void takeValue(LeReader asked, boolean accepted) {
    if (asked.u8() == Ezsp.TOKEN_WRITING && asked.skip(1).u8() == 0 && state == State.REJOINING) {
      saving = !accepted;
      findNetwork(!accepted);
    }
  }

  private void setSaving(boolean on) {
    saving = on;
    ezsp.setValue(Ezsp.TOKEN_WRITING, 1, on ? 1 : 0);
  }

  private void undo() {
    resetOnPurpose = true;
    ezsp.resetNcp();
  }

  private void leave(State next) {
    sendLeave();
    enter(next);
  }

  private void scan() {
    scan(firstChannels(Search.JOIN));
  }

  /** Goes on to other channels, or else to this state. */
  private void scanFurther(State otherwise) {
    int further = nextChannels();
    if (further == 0) {
      enter(otherwise);
    } else {
      scan(further);
    }
  }

  private void scan(int mask) {
    candidates.clear();
    ezsp.send(ezsp.command(Ezsp.START_SCAN).u8(ACTIVE_SCAN).u32(mask).u8(SCAN_DURATION));
    enter(State.SCANNING);
  }

  /** Leaving costs every key, so an orphan leaves only when it has somewhere to go. */
  private void scanned() {
    if (!hasNetwork) {
      joinNext();
    } else if (!candidates.isEmpty()) {
      leave(State.MOVING);
    } else {
      scanFurther(State.UP);
    }
  }

  private void consider(LeReader in) {
    if (state == State.SCANNING && !candidates.isFull()) {
      int channel = in.u8();
      int pan = in.u16();
      long extendedPan = in.i64();
      boolean isOpen = in.u8() != 0;
      if (in.u8() == ZIGBEE_PRO
          && isWorthTrying(extendedPan, (int) in.skip(2).signed(1))
          && isOpen) {
        candidates.add(extendedPan, pan, channel);
      }
    }
  }

  /** Peers remember our frame counter, and would ignore us if a new join started it again. */
  private void joinNext() {
    if (candidates.isEmpty()) {
      scanFurther(State.ALONE);
      return;
    }
    candidates.takeNext();
    int security =
        Ezsp.KEY_FROM_INSTALL_CODE | Ezsp.REQUIRE_ENCRYPTED_KEY | Ezsp.KEEP_FRAME_COUNTERS;
    ezsp.send(ezsp.command(Ezsp.CLEAR_KEY_TABLE));
    ezsp.send(
        ezsp.command(Ezsp.SET_INITIAL_SECURITY_STATE)
            .u16(security)
            .zeros(SECURITY_STATE_KEYS_SIZE));
    enter(State.JOINING);
  }

  private void join() {
    if (refusesSecurity) {
      enter(State.ALONE);
      return;
    }
    ignoreLeaveRequests();
    ezsp.send(candidates.writeTaken(ezsp.command(Ezsp.JOIN_NETWORK).u8(nodeType())));
  }

  final void findNetwork(boolean secure) {
    findNetwork(secure, firstChannels(secure ? Search.SECURE_REJOIN : Search.TRUST_CENTRE_REJOIN));
  }

  private void findNetwork(boolean secure, int mask) {
    secureRejoin = secure;
    LeWriter command = ezsp.command(Ezsp.FIND_AND_REJOIN_NETWORK).u8(secure ? 1 : 0).u32(mask);
    ezsp.send(ezsp.isWide() ? command.u8(APPLICATION_REASON).u8(nodeType()) : command);
    enter(State.REJOINING);
  }

  private void enter(State next) {
    state = next;
    allow(next == State.ALONE ? nextRest() : STEP_MILLIS);
  }
}
