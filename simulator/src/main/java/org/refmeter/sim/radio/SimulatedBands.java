package org.refmeter.sim.radio;

import org.refmeter.core.Nullable;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspStatus;
import org.refmeter.zigbee.ezsp.SubGhzFrames;

/** A simulated NCP's sub-GHz side. A hub's has a second radio, and a device's can change band. */
final class SimulatedBands {
  static final int UNHEARD = -1;

  private static final int COUNTERS = 41;
  private static final int CHILD_SIZE = 8 + 1 + 2 + 3 + 4;
  private static final int LONGEST_SCAN = 14;

  final SimulatedDuty duty;
  boolean isDual;
  Place place = Place.NEAR;

  private final SimulatedStack stack;
  private final Responder host;
  private final Air air;
  private final LeReader in = new LeReader();

  // Of unicasts, on both bands together.
  private int succeeded;
  private int retried;
  private int failed;

  SimulatedBands(SimulatedStack stack, Air air) {
    this.stack = stack;
    this.air = air;
    host = stack.host;
    duty = new SimulatedDuty(stack, air);
  }

  /** Of a hub's second radio, or of a device's only one. None if that is off, or at 2.4 GHz. */
  int channel() {
    return isDual ? stack.network.attachment.subGhz : Channels.NONE;
  }

  boolean isLinked() {
    return stack == air.hub() || air.subGhz.links(stack, channel());
  }

  /** False if a mask names a page that the chip lacks, or channels that the page does. */
  boolean canTune(int mask) {
    int page = Channels.page(mask);
    return page == 0
        || (isDual
            && page >= Channels.FIRST_PAGE
            && (mask & Channels.BITS) != 0
            && (mask & ~Channels.all(page)) == 0);
  }

  /** Where among these channels it hears the hub, or {@link #UNHEARD}. */
  int findHub(int mask) {
    int channel = Channels.page(mask) == 0 ? Channels.NONE : air.hub().bands.channel();
    int wanted = Channels.page(mask) == 0 ? 1 << Air.CHANNEL : channel;
    boolean named =
        Channels.page(mask) == Channels.page(wanted) && (mask & wanted & Channels.BITS) != 0;
    return named && canTune(mask) && air.subGhz.links(stack, channel) ? channel : UNHEARD;
  }

  /** Returns what it is given. */
  boolean count(boolean delivered, int retries) {
    succeeded += delivered ? 1 : 0;
    failed += delivered ? 0 : 1;
    retried += retries;
    return delivered;
  }

  void scanForEnergy(int mask, int duration) {
    boolean valid = canTune(mask) && duration <= LONGEST_SCAN;
    host.send(host.response().u32(valid ? 0 : 1));
    for (int number = 0; valid && number < Channels.IN_A_PAGE; number++) {
      int channel = Channels.of(Channels.page(mask), number);
      if ((mask >> number & 1) != 0) {
        LeWriter out = host.callback(SubGhzFrames.ENERGY_SCAN_RESULT_HANDLER);
        host.send(
            Channels.page(mask) == 0
                ? out.u8(number).u8(-100)
                : out.u8(Channels.pack(channel)).u8(air.subGhz.noiseOn(channel)));
      }
    }
    if (valid) {
      host.send(
          EzspStatus.SUCCESS.write(host.callback(Ezsp.SCAN_COMPLETE_HANDLER).u8(0), host.wide));
    }
  }

  /** The stack obeys the hub's Mgmt_NWK_Enhanced_Update_req by itself. */
  void takeUpdateRequest(AirFrame request) {
    boolean hasOnePage = in.open(request.payload.written()).skip(1).u8() == 1;
    int next = (int) in.u32();
    if (hasOnePage
        && in.u8() == SubGhzFrames.CHANGE_CHANNEL
        && Channels.isOne(next)
        && channel() != Channels.NONE
        && request.from == Ezsp.TRUST_CENTRE_NODE) {
      stack.network.attachment.subGhz = next;
      host.send(host.callback(Ezsp.STACK_STATUS_HANDLER, EzspStatus.CHANNEL_CHANGED));
    }
  }

  /** Tells a hub's host of a new child. */
  void adopted(SimulatedStack child) {
    int index = 0;
    while (childAt(index) != null && childAt(index) != child) {
      index++;
    }
    if (childAt(index) != null) {
      LeWriter out = host.callback(SubGhzFrames.CHILD_JOIN_HANDLER).u8(index).u8(1);
      host.send(out.u16(child.node).i64(child.eui).u8(child.network.nodeType()));
    }
  }

  boolean command(int id, LeReader command) {
    switch (id) {
      case SubGhzFrames.GET_PHY_COUNT -> host.send(host.response().u8(hasSecondRadio() ? 2 : 1));
      case SubGhzFrames.MULTI_PHY_START -> tune(channel() == Channels.NONE, command, 2);
      case SubGhzFrames.MULTI_PHY_SET_CHANNEL -> tune(channel() != Channels.NONE, command, 0);
      case SubGhzFrames.GET_RADIO_PARAMETERS -> describeRadio(command.u8());
      case SubGhzFrames.GET_CHILD_DATA -> describeChild(childAt(command.u8()));
      case SubGhzFrames.REMOVE_DEVICE -> remove(air.withNode(command.u16()), command.skip(8).i64());
      case SubGhzFrames.READ_AND_CLEAR_COUNTERS -> giveCounters();
      default -> {
        return isDual && duty.command(id, command);
      }
    }
    return true;
  }

  private boolean hasSecondRadio() {
    return isDual && stack == air.hub();
  }

  private void tune(boolean isInTurn, LeReader command, int bytesAfter) {
    boolean isSecond = command.u8() == SubGhzFrames.SECOND_PHY;
    int page = command.u8();
    int number = command.u8();
    boolean exists =
        page < Channels.FIRST_PAGE + Channels.PAGES
            && number < Channels.IN_A_PAGE
            && Channels.isOne(Channels.of(page, number));
    boolean valid =
        isInTurn
            && isSecond
            && exists
            && hasSecondRadio()
            && stack.up
            && command.skip(bytesAfter).ok();
    stack.network.attachment.subGhz = valid ? Channels.of(page, number) : channel();
    host.respond(valid ? EzspStatus.SUCCESS : EzspStatus.INVALID_CALL);
  }

  private void describeRadio(int phy) {
    int channel =
        phy == (hasSecondRadio() ? SubGhzFrames.SECOND_PHY : 0) ? channel() : Channels.NONE;
    boolean runs = stack.up && (phy == 0 || channel != Channels.NONE);
    LeWriter out = host.response(runs ? EzspStatus.SUCCESS : EzspStatus.INVALID_CALL).u8(0);
    host.send(
        out.u8(Channels.page(channel))
            .u8(channel == Channels.NONE ? Air.CHANNEL : Channels.number(channel)));
  }

  private void describeChild(@Nullable SimulatedStack child) {
    if (child == null) {
      host.send(host.response(EzspStatus.NOT_JOINED).zeros(CHILD_SIZE));
    } else {
      LeWriter out =
          host.response(EzspStatus.SUCCESS)
              .i64(child.eui)
              .u8(child.network.nodeType())
              .u16(child.node);
      host.send(
          out.u8(child.bands.channel() == Channels.NONE ? 0 : SubGhzFrames.SECOND_PHY)
              .zeros(2 + 4));
    }
  }

  private void remove(@Nullable SimulatedStack device, long eui) {
    boolean valid = stack == air.hub() && stack.up && stack.table.sharedWith(eui).exists();
    host.respond(valid ? EzspStatus.SUCCESS : EzspStatus.INVALID_CALL);
    if (valid
        && device != null
        && device.eui == eui
        && device.bands.isLinked()
        && !device.settings.ignoresLeave) {
      device.network.leave();
    }
  }

  private void giveCounters() {
    LeWriter out = host.response().zeros(2 * SubGhzFrames.COUNTERS_BEFORE_UNICASTS);
    out.u16(Math.min(succeeded, 0xFFFF))
        .u16(Math.min(retried, 0xFFFF))
        .u16(Math.min(failed, 0xFFFF));
    host.send(out.zeros(2 * (COUNTERS - SubGhzFrames.COUNTERS_BEFORE_UNICASTS - 3)));
    succeeded = 0;
    retried = 0;
    failed = 0;
  }

  @Nullable
  private SimulatedStack childAt(int index) {
    for (int i = 1, seen = 0; i < air.size() && stack == air.hub(); i++) {
      Attachment other = air.at(i).network.attachment;
      boolean isChild =
          (other.sleepy || other.endDevice) && other.exists() && other.trustCentre == stack.eui;
      if (isChild && seen++ == index) {
        return air.at(i);
      }
    }
    return null;
  }
}
