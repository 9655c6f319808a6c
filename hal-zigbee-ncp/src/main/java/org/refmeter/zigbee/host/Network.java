package org.refmeter.zigbee.host;

import org.refmeter.core.StartUp;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspHost;

/** The node's place on a network. What only a joining node does, a coordinator ignores. */
abstract class Network implements Task {
  static final int ALL_CHANNELS = 0x07FFF800;
  static final int SCAN_DURATION = 4;
  static final int TRANSMIT_DBM = 8;
  static final long STEP_MILLIS = 30_000;
  static final long RETRY_MILLIS = 60_000;

  @StartUp
  interface Maker {
    Network make(EzspHost ezsp);
  }

  private static final long NOT_BEGUN = Long.MIN_VALUE;

  final EzspHost ezsp;
  long eui;
  long trustCentre;

  /** It is on a network that it was not on before. */
  boolean freshJoin;

  /** When to give up on the step that is under way. */
  private long deadline;

  private long allowed;

  Network(EzspHost ezsp) {
    this.ezsp = ezsp;
  }

  abstract boolean isUp();

  /** Returns true if the NCP was reset on purpose, and not by a fault. */
  abstract boolean ncpStarted();

  abstract void frame(int id, LeReader in);

  final long eui() {
    return eui;
  }

  final long trustCentre() {
    return trustCentre;
  }

  final boolean takeFreshJoin() {
    boolean was = freshJoin;
    freshJoin = false;
    return was;
  }

  /** An NCP that is not fit is left for a while, and then reset and tried again. */
  final void configured(boolean fit) {
    if (fit) {
      ezsp.send(ezsp.command(Ezsp.GET_EUI64));
      ezsp.send(ezsp.command(Ezsp.NETWORK_INIT).u16(resumeOptions()));
    } else {
      allow(RETRY_MILLIS);
    }
  }

  /** The time runs from the next step, since the last may have been before a long sleep. */
  final void allow(long millis) {
    allowed = millis;
    deadline = millis == NEVER ? NEVER : NOT_BEGUN;
  }

  final boolean isOverdue(long nowMillis) {
    deadline = deadline == NOT_BEGUN ? nowMillis + allowed : deadline;
    return !isUp() && nowMillis >= deadline;
  }

  @Override
  public long wakeAt(long nowMillis) {
    return isUp() ? NEVER : deadline;
  }

  final void sendLeave() {
    LeWriter command = ezsp.command(Ezsp.LEAVE_NETWORK);
    ezsp.send(ezsp.isWide() ? command.u8(0) : command);
  }

  /** GBCS 10.7.1. A new security state or network may clear it. */
  void ignoreLeaveRequests() {
    ezsp.setValue(Ezsp.EXTENDED_SECURITY, 2, Ezsp.IGNORE_LEAVE_REQUESTS);
  }

  static LeWriter writeParameters(LeWriter out, long extendedPan, int pan, int channel) {
    return out.i64(extendedPan).u16(pan).u8(TRANSMIT_DBM).u8(channel).zeros(4).u32(ALL_CHANNELS);
  }

  int resumeOptions() {
    return 0;
  }

  boolean isOnTrial() {
    return false;
  }

  boolean refusesSecurity() {
    return false;
  }

  boolean takeSwap() {
    return false;
  }

  boolean joinNow() {
    return false;
  }

  void heardHub() {}

  void rejoin() {}

  void keepHub() {}

  void leave() {}
}
