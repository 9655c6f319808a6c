package org.refmeter.zigbee.host;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Drop;
import org.refmeter.core.platform.han.InterPan;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspHost;
import org.refmeter.zigbee.ezsp.MacFilter;
import org.refmeter.zigbee.ezsp.MacHeader;

/** Inter-PAN on an NCP, which passes raw frames and leaves all their headers to the host. */
final class RawFrames implements InterPan {
  /** A terminal may name the hub by either address, and give either PAN id as its own. */
  static final int[] AT_HUB = {
    MacFilter.TO_OUR_PAN | MacFilter.FROM_OTHER_PAN | MacFilter.TO_LONG_ADDRESS,
    MacFilter.TO_OUR_PAN | MacFilter.FROM_OUR_PAN | MacFilter.TO_LONG_ADDRESS,
    MacFilter.TO_OUR_PAN | MacFilter.FROM_OTHER_PAN | MacFilter.TO_SHORT_ADDRESS,
    MacFilter.TO_OUR_PAN | MacFilter.FROM_OUR_PAN | MacFilter.TO_SHORT_ADDRESS
  };

  /** A radio that is on no network has the broadcast PAN id. */
  static final int[] AT_TERMINAL = {
    MacFilter.TO_EVERY_PAN | MacFilter.FROM_OTHER_PAN | MacFilter.TO_LONG_ADDRESS
  };

  // GBCS Tables 10.5.3.5a and b.
  private static final int NETWORK_CONTROL = 0x000B;
  private static final int APS_CONTROL = 0x03;

  private static final int NORMAL_PRIORITY = 1;
  private static final int LISTEN_FIRST = 1;

  private final NcpRadio radio;
  private final EzspHost ezsp;
  private final int[] filters;
  private final MacHeader header = new MacHeader();
  private final ApsMessage message = new ApsMessage();
  private final LeWriter out = new LeWriter(MacHeader.MAX_FRAME);
  private final LeReader frame = new LeReader();
  private final ByteView view = new ByteView();
  private @Nullable Listener listener;
  private int ownPan = MacHeader.BROADCAST;
  private boolean isListening;

  RawFrames(NcpRadio radio, int[] filters) {
    this.radio = radio;
    this.filters = filters;
    ezsp = radio.ezsp;
  }

  @Override
  @StartUp
  public void setListener(Listener listener) {
    this.listener = listener;
  }

  /** Call before the endpoints are added, while the NCP can still size its tables. */
  void ncpStarted() {
    ezsp.send(
        ezsp.command(Ezsp.SET_CONFIGURATION_VALUE)
            .u8(Ezsp.MAC_FILTER_TABLE_SIZE)
            .u16(filters.length + 1));
    if (isListening) {
      sendFilters();
    }
  }

  @Override
  public void listen(boolean listens) {
    boolean isNews = listens != isListening;
    isListening = listens;
    if (isNews && ezsp.isReady()) {
      sendFilters();
    }
  }

  /** Only the radio's own receipt and retries stand behind it. */
  boolean send(ApsMessage outgoing) {
    if (!ezsp.isReady() || radio.keys.isComputing() || outgoing.payload.length() > MAX_PAYLOAD) {
      return false;
    }
    MacHeader.writeUnicast(
        out.reset(), outgoing.peerEndpoint - MARK, outgoing.peer, ownPan, radio.eui());
    out.u16(NETWORK_CONTROL).u8(APS_CONTROL).u16(outgoing.cluster).u16(Radio.SMART_ENERGY);
    out.bytes(outgoing.payload);
    ezsp.send(
        ezsp.command(Ezsp.SEND_RAW_MESSAGE)
            .string(out.written())
            .u8(NORMAL_PRIORITY)
            .u8(LISTEN_FIRST));
    return true;
  }

  void frame(int id, LeReader in) {
    if (id == Ezsp.SEND_RAW_MESSAGE) {
      ezsp.accepted(in);
    } else if (id == Ezsp.MAC_FILTER_MATCH_HANDLER && isListening) {
      // The filter's index and the frame's type, and then what the radio measured.
      in.skip(ezsp.version() >= Ezsp.WIDE_FILTER_VERSION ? 3 : 2).skip(ezsp.isWide() ? 18 : 2);
      take(frame.open(in.take(in.u8(), view)));
    }
  }

  private void take(LeReader in) {
    boolean isSound =
        header.read(in)
            && header.isFromLong
            && in.u16() == NETWORK_CONTROL
            && in.u8() == APS_CONTROL;
    int cluster = in.u16();
    if (!isSound || in.u16() != Radio.SMART_ENERGY || header.from == radio.eui()) {
      radio.drops.add(Drop.INTER_PAN_REFUSED);
    } else if (listener != null) {
      ownPan = header.toPan; // The filters pass no other.
      in.rest(message.address(header.from, cluster, 0, MARK + header.fromPan).payload);
      listener.received(message);
    }
  }

  private void sendFilters() {
    LeWriter command = ezsp.command(Ezsp.SET_VALUE).u8(Ezsp.MAC_FILTER_LIST).u8(2 * filters.length);
    for (int filter : filters) {
      command.u16(isListening ? filter : 0);
    }
    ezsp.send(command);
  }
}
