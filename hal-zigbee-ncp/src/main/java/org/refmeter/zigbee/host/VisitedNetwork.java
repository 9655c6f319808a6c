package org.refmeter.zigbee.host;

import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.InterPan;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspHost;
import org.refmeter.zigbee.ezsp.EzspStatus;

/**
 * A hand-held terminal's way on to a network and off it. It does nothing unasked, other than to
 * leave whatever network its NCP was left on.
 */
public final class VisitedNetwork extends Network {
  /** As many as it tells apart in one scan. */
  public static final int MAX_HEARD = 32;

  private enum State {
    STARTING,
    LEAVING,
    ALONE,
    SCANNING,
    JOINING,
    UP
  }

  private static final int ACTIVE_SCAN = 1;

  private final long[] extendedPans = new long[MAX_HEARD];
  private final int[] pans = new int[MAX_HEARD];
  private final int[] channels = new int[MAX_HEARD];
  private final ExportedKey exported = new ExportedKey();
  private State state = State.STARTING;
  private int heard;
  private int chosen;

  VisitedNetwork(EzspHost ezsp) {
    super(ezsp);
  }

  /** True while it is on no network, and is ready to be told what to do. */
  public boolean isAlone() {
    return state == State.ALONE;
  }

  public void scan() {
    heard = 0;
    ezsp.send(ezsp.command(Ezsp.START_SCAN).u8(ACTIVE_SCAN).u32(ALL_CHANNELS).u8(SCAN_DURATION));
    state = State.SCANNING;
  }

  /** How many networks the last scan found, open or not. */
  public int heard() {
    return heard;
  }

  public long extendedPanId(int index) {
    return extendedPans[index];
  }

  public int channel(int index) {
    return channels[index];
  }

  /** Listens on the channel of one of them. Returns the hub's inter-PAN endpoint there. */
  public int choose(int index, long hub) {
    chosen = index;
    trustCentre = hub;
    ezsp.send(ezsp.command(Ezsp.SET_LOGICAL_AND_RADIO_CHANNEL).u8(channels[index]));
    return InterPan.MARK + pans[index];
  }

  /** With the key that it has agreed with that hub, as its preconfigured one (GBCS 10.5.3.4). */
  public void join() {
    ezsp.send(ezsp.command(Ezsp.EXPORT_KEY_BY_EUI).i64(trustCentre));
    state = State.JOINING;
  }

  @Override
  public void leave() {
    sendLeave();
    state = State.LEAVING;
  }

  @Override
  boolean isUp() {
    return state == State.UP;
  }

  @Override
  boolean ncpStarted() {
    state = State.STARTING;
    return false;
  }

  /** Whoever asks for a step also times it. */
  @Override
  public boolean step(long nowMillis) {
    return false;
  }

  @Override
  public long wakeAt(long nowMillis) {
    return NEVER;
  }

  @Override
  void frame(int id, LeReader in) {
    switch (id) {
      case Ezsp.GET_EUI64:
        eui = in.i64();
        break;
      case Ezsp.NETWORK_INIT:
        if (ezsp.status(in) == EzspStatus.NOT_JOINED) {
          forgetKeys();
        }
        break;
      case Ezsp.START_SCAN:
        goOnIf(in.u8() == 0); // Its status is wide in every version.
        break;
      case Ezsp.NETWORK_FOUND_HANDLER:
        note(in.u8(), in.u16(), in.i64());
        break;
      case Ezsp.SCAN_COMPLETE_HANDLER:
        // A failure is of one channel, and the scan goes on.
        goOnIf(state != State.SCANNING || ezsp.status(in.skip(1)) != EzspStatus.SUCCESS);
        break;
      case Ezsp.EXPORT_KEY_BY_EUI:
        if (goOnIf(exported.read(id, in, ezsp.isWide()))) {
          int security = Ezsp.HAVE_LINK_KEY | Ezsp.REQUIRE_ENCRYPTED_KEY | Ezsp.KEEP_FRAME_COUNTERS;
          LeWriter command = ezsp.command(Ezsp.SET_INITIAL_SECURITY_STATE).u16(security);
          ezsp.send(command.bytes(exported.key).zeros(Ezsp.KEY_SIZE + 1 + 8));
        }
        break;
      case Ezsp.SET_INITIAL_SECURITY_STATE:
        if (goOnIf(ezsp.accepted(in))) {
          // It will soon be gone, so no other device must come to route through it.
          LeWriter join = ezsp.command(Ezsp.JOIN_NETWORK).u8(Ezsp.END_DEVICE);
          ezsp.send(writeParameters(join, extendedPans[chosen], pans[chosen], channels[chosen]));
        }
        break;
      case Ezsp.JOIN_NETWORK:
        goOnIf(ezsp.accepted(in));
        break;
      case Ezsp.STACK_STATUS_HANDLER:
        changed(ezsp.status(in));
        break;
      default:
        break;
    }
  }

  private void changed(EzspStatus status) {
    if (status == EzspStatus.NETWORK_UP && state == State.JOINING) {
      state = State.UP;
    } else if (status == EzspStatus.NETWORK_UP) {
      leave();
    } else if (status == EzspStatus.NETWORK_DOWN && (state == State.LEAVING || isUp())) {
      forgetKeys(); // If it was up, the hub has sent it away.
    } else {
      goOnIf(status.isOnlyNews());
    }
  }

  /** Each router of a network sends a beacon. */
  private void note(int channel, int pan, long extendedPan) {
    boolean isNew = heard < MAX_HEARD;
    for (int i = 0; i < heard; i++) {
      isNew &= extendedPans[i] != extendedPan;
    }
    if (isNew) {
      channels[heard] = channel;
      pans[heard] = pan;
      extendedPans[heard++] = extendedPan;
    }
  }

  private void forgetKeys() {
    ezsp.send(ezsp.command(Ezsp.CLEAR_KEY_TABLE));
    state = State.ALONE;
  }

  private boolean goOnIf(boolean isWell) {
    state = isWell ? state : State.ALONE;
    return isWell;
  }
}
