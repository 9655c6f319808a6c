package org.refmeter.zigbee.host;

import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.core.platform.han.DutyState;
import org.refmeter.core.platform.han.LinkKeys;
import org.refmeter.core.platform.han.SecondRadio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspHost;
import org.refmeter.zigbee.ezsp.EzspStatus;
import org.refmeter.zigbee.ezsp.SubGhzFrames;

/**
 * The host's side of a coordinator's sub-GHz radio. Whenever the network comes up, it reads what
 * that radio is doing, and makes it what the owner says.
 */
final class SecondPhy implements SecondRadio, Task {
  /** GBCS Table 10.6.2.2. */
  private static final int SCAN_DURATION = 5;

  private final NcpRadio radio;
  private final EzspHost ezsp;
  private final Owner owner;
  private final SubGhzChildren children;

  private LinkKeys.Progress scan = LinkKeys.Progress.DONE;
  private boolean asked;
  private boolean ready;
  private boolean missing;
  private DutyState duty = DutyState.NORMAL;
  private int running;
  private int limitsTold;
  private long tuneAt = Long.MIN_VALUE;
  private long scanEndsAt;
  private long now;

  SecondPhy(NcpRadio radio, Owner owner) {
    this.radio = radio;
    this.owner = owner;
    ezsp = radio.ezsp;
    children = new SubGhzChildren(ezsp, owner);
  }

  /** A device that is put back in the log may have been a child all along. */
  void registerChanged() {
    if (isReady()) {
      children.readAgain();
    }
  }

  /** True if the NCP has only one radio. */
  boolean isMissing() {
    return missing;
  }

  @Override
  public boolean isReady() {
    return ready && radio.isUp();
  }

  @Override
  public boolean isSorting() {
    return !missing && (!ready || children.isReading());
  }

  @Override
  public DutyState duty() {
    return duty;
  }

  @Override
  public void scan(int channels) {
    ezsp.send(
        ezsp.command(Ezsp.START_SCAN).u8(SubGhzFrames.ENERGY_SCAN).u32(channels).u8(SCAN_DURATION));
    scan = LinkKeys.Progress.WORKING;
    scanEndsAt = NEVER; // Its time runs from the next step, since the last may be long ago.
  }

  @Override
  public LinkKeys.Progress scanProgress() {
    return scan;
  }

  @Override
  public void announce(long device, int channel, int number) {
    LeWriter request =
        radio.zdo.begin().u8(1).u32(channel).u8(SubGhzFrames.CHANGE_CHANNEL).u8(number);
    radio.outbox.add(radio.zdo.request(device, SubGhzFrames.UPDATE_REQUEST, request));
  }

  @Override
  public void count() {
    ezsp.send(ezsp.command(SubGhzFrames.READ_AND_CLEAR_COUNTERS));
  }

  @Override
  public boolean step(long nowMillis) {
    now = nowMillis;
    scanEndsAt = Math.min(scanEndsAt, now + Network.STEP_MILLIS);
    if (scan == LinkKeys.Progress.WORKING && (!radio.isUp() || now >= scanEndsAt)) {
      scan = LinkKeys.Progress.FAILED;
      return true;
    }
    if (!radio.isUp()) {
      asked = false;
      ready = false;
      return false;
    }
    if (!asked) {
      asked = true;
      limitsTold = 0;
      tuneAt = Long.MIN_VALUE;
      ezsp.send(ezsp.command(SubGhzFrames.GET_PHY_COUNT));
      return true;
    }
    return ready && (tellLimits() || tune());
  }

  @Override
  public long wakeAt(long nowMillis) {
    return Math.min(
        isReady() && isOffChannel() ? tuneAt : NEVER,
        scan == LinkKeys.Progress.WORKING ? scanEndsAt : NEVER);
  }

  void frame(int id, LeReader in) {
    switch (id) {
      case SubGhzFrames.GET_PHY_COUNT:
        missing = in.u8() <= SubGhzFrames.SECOND_PHY;
        if (!missing) {
          children.readAll();
          ezsp.send(ezsp.command(SubGhzFrames.GET_DUTY_CYCLE_STATE));
          ezsp.send(ezsp.command(SubGhzFrames.GET_RADIO_PARAMETERS).u8(SubGhzFrames.SECOND_PHY));
        }
        break;
      case SubGhzFrames.GET_DUTY_CYCLE_STATE:
        takeDuty(ezsp.accepted(in) ? in.u8() : 0);
        break;
      case SubGhzFrames.DUTY_CYCLE_HANDLER:
        takeDuty(in.skip(2).u8());
        break;
      case SubGhzFrames.GET_RADIO_PARAMETERS:
        running = ezsp.status(in) == EzspStatus.SUCCESS ? channelIn(in.skip(1)) : Channels.NONE;
        ready = true;
        break;
      case SubGhzFrames.MULTI_PHY_START:
      case SubGhzFrames.MULTI_PHY_SET_CHANNEL:
        if (ezsp.accepted(in)) {
          running = channelIn(ezsp.asked().skip(1));
          tuneAt = Long.MIN_VALUE;
        }
        break;
      case SubGhzFrames.READ_AND_CLEAR_COUNTERS:
        takeCounters(in.skip(2 * SubGhzFrames.COUNTERS_BEFORE_UNICASTS));
        break;
      case SubGhzFrames.SET_DUTY_CYCLE_LIMITS:
      case SubGhzFrames.REMOVE_DEVICE:
        ezsp.accepted(in);
        break;
      default:
        takeScan(id, in);
        children.frame(id, in);
        break;
    }
  }

  private void takeScan(int id, LeReader in) {
    if (scan != LinkKeys.Progress.WORKING) {
      return;
    }
    if (id == Ezsp.START_SCAN
        && (in.u8() != 0 || !in.ok())) { // Its status is wide in every version.
      scan = LinkKeys.Progress.FAILED;
    } else if (id == SubGhzFrames.ENERGY_SCAN_RESULT_HANDLER) {
      int channel = Channels.unpack(in.u8());
      int dbm = (int) in.signed(1);
      if (in.ok() && Channels.isOne(channel)) {
        owner.measured(channel, dbm);
      }
    } else if (id == Ezsp.SCAN_COMPLETE_HANDLER && ezsp.status(in.skip(1)) == EzspStatus.SUCCESS) {
      scan = LinkKeys.Progress.DONE; // A failure is of one channel, and the scan goes on.
    }
  }

  private void takeCounters(LeReader in) {
    int succeeded = in.u16();
    int retried = in.u16();
    int failed = in.u16();
    owner.counted(succeeded + failed, failed, retried);
  }

  /** The NCP numbers the states from one. Zero says that it is not counting. */
  private void takeDuty(int state) {
    duty = DutyState.at(state - 1);
  }

  private static int channelIn(LeReader in) {
    return Channels.of(in.u8(), in.u8());
  }

  private boolean tellLimits() {
    int limited = owner.threshold(DutyState.LIMITED);
    int critical = owner.threshold(DutyState.CRITICAL);
    if (limitsTold == (limited << 16 | critical)) {
      return false;
    }
    limitsTold = limited << 16 | critical;
    ezsp.send(
        ezsp.command(SubGhzFrames.SET_DUTY_CYCLE_LIMITS)
            .u16(limited)
            .u16(critical)
            .u16(DutyState.REGULATED_FROM));
    return true;
  }

  private boolean isOffChannel() {
    return owner.channel() != running && owner.channel() != Channels.NONE;
  }

  private boolean tune() {
    if (!isOffChannel() || now < tuneAt) {
      return false;
    }
    tuneAt = now + Network.RETRY_MILLIS;
    boolean starts = running == Channels.NONE;
    LeWriter command =
        ezsp.command(starts ? SubGhzFrames.MULTI_PHY_START : SubGhzFrames.MULTI_PHY_SET_CHANNEL);
    command
        .u8(SubGhzFrames.SECOND_PHY)
        .u8(Channels.page(owner.channel()))
        .u8(Channels.number(owner.channel()));
    ezsp.send(starts ? command.u8(Network.TRANSMIT_DBM).u8(0) : command); // No routers may join.
    return true;
  }
}
