package org.refmeter.sim.radio;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspStatus;
import org.refmeter.zigbee.ezsp.MacFilter;
import org.refmeter.zigbee.ezsp.MacHeader;

/** A simulated NCP's raw frames. It hears one only on its channel, and through a filter. */
final class SimulatedMac {
  private static final int MAX_FILTERS = 16;
  private static final int NO_CHANNEL = 0;
  private static final int FIRST_CHANNEL = 11;
  private static final int LAST_CHANNEL = 26;
  private static final int TRIES = 4;
  private static final int PASSED_BY_FILTER = 0x08;

  private final SimulatedStack stack;
  private final Responder host;
  private final Air air;
  private final int[] filters = new int[MAX_FILTERS];
  private final MacHeader header = new MacHeader();
  private final LeWriter frame = new LeWriter(MacHeader.MAX_FRAME);
  private final LeReader reader = new LeReader();
  private final ByteView view = new ByteView();
  private int filterCount;
  private int tunedTo;
  private int sequence;

  SimulatedMac(SimulatedStack stack, Air air) {
    this.stack = stack;
    this.air = air;
    host = stack.host;
  }

  void restart() {
    filterCount = 0;
    tunedTo = NO_CHANNEL;
  }

  boolean command(int id, LeReader in) {
    if (id == Ezsp.SET_VALUE && reader.open(in.rest(view)).u8() == Ezsp.MAC_FILTER_LIST) {
      setFilters(reader);
    } else if (id == Ezsp.SET_VALUE) {
      in.open(view); // It is another part's.
      return false;
    } else if (id == Ezsp.SET_LOGICAL_AND_RADIO_CHANNEL) {
      int channel = in.u8();
      boolean exists = channel >= FIRST_CHANNEL && channel <= LAST_CHANNEL;
      tunedTo = exists ? channel : tunedTo;
      host.respond(exists ? EzspStatus.SUCCESS : EzspStatus.FAILURE);
    } else if (id == Ezsp.SEND_RAW_MESSAGE) {
      send(in);
    } else {
      return false;
    }
    return true;
  }

  /** The table needs one place more than the list, for the mark that ends it. */
  private void setFilters(LeReader in) {
    int length = in.u8();
    int room = Math.min(MAX_FILTERS, stack.settings.value(Ezsp.MAC_FILTER_TABLE_SIZE) - 1);
    boolean fits = length == in.remaining() && length % 2 == 0 && length / 2 <= room;
    filterCount = fits ? length / 2 : filterCount;
    for (int i = 0; fits && i < filterCount; i++) {
      filters[i] = in.u16();
    }
    host.respond(fits ? EzspStatus.SUCCESS : EzspStatus.FAILURE);
  }

  private void send(LeReader in) {
    in.take(in.u8(), view);
    if (view.length() > MacHeader.MAX_FRAME) {
      host.respond(EzspStatus.MESSAGE_TOO_LONG);
      return;
    }
    if (in.remaining() != 2 || view.length() <= MacHeader.SEQUENCE || stack.keys.isComputing()) {
      host.respond(EzspStatus.INVALID_CALL);
      return;
    }
    host.respond(EzspStatus.SUCCESS);
    frame.reset().bytes(view).patch(MacHeader.SEQUENCE, ++sequence);
    boolean isReceived = false;
    for (int tries = 0; tries < TRIES && !isReceived; tries++) {
      boolean arrives = channel() != NO_CHANNEL && air.carryRaw(frame.written());
      for (int i = 0; arrives && i < air.size(); i++) {
        SimulatedMac other = air.at(i).mac;
        isReceived |= other != this && other.channel() == channel() && other.hear(frame.written());
      }
    }
    LeWriter out = host.callback(Ezsp.RAW_TRANSMIT_COMPLETE_HANDLER);
    EzspStatus outcome = isReceived ? EzspStatus.SUCCESS : EzspStatus.DELIVERY_FAILED;
    host.send(outcome.write(host.wide ? out.string(frame.written()) : out, host.wide));
  }

  /** Returns true if the radio acknowledges it, which it does whether or not a filter passes it. */
  private boolean hear(ByteView raw) {
    if (stack.keys.isComputing() || !header.read(reader.open(raw))) {
      return false;
    }
    int pan = stack.up ? Air.PAN : MacHeader.BROADCAST;
    boolean isToAll = !header.isToLong && header.to == MacHeader.BROADCAST;
    boolean isToUs = header.isToLong ? header.to == stack.eui : stack.up && header.to == stack.node;
    if ((header.toPan != pan && header.toPan != MacHeader.BROADCAST) || !(isToUs || isToAll)) {
      return false;
    }
    int kind =
        (header.toPan == MacHeader.BROADCAST ? MacFilter.TO_EVERY_PAN : MacFilter.TO_OUR_PAN)
            | (header.fromPan == pan ? MacFilter.FROM_OUR_PAN : MacFilter.FROM_OTHER_PAN)
            | (header.isToLong
                ? MacFilter.TO_LONG_ADDRESS
                : isToAll ? 0 : MacFilter.TO_SHORT_ADDRESS)
            | (header.isFromLong ? 0 : MacFilter.FROM_SHORT_ADDRESS);
    for (int index = 0; index < filterCount; index++) {
      if (filters[index] == kind) {
        LeWriter out = host.callback(Ezsp.MAC_FILTER_MATCH_HANDLER);
        out.number(host.version >= Ezsp.WIDE_FILTER_VERSION ? 2 : 1, index).u8(PASSED_BY_FILTER);
        host.send(out.zeros(host.wide ? 18 : 2).string(raw));
        break;
      }
    }
    return true;
  }

  private int channel() {
    return stack.up ? Air.CHANNEL : tunedTo;
  }
}
