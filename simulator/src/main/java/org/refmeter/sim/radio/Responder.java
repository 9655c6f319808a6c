package org.refmeter.sim.radio;

import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.zigbee.ash.AshLink;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspStatus;
import org.refmeter.zigbee.ezsp.SubGhzFrames;

/** The NCP's side of EZSP framing. */
final class Responder {
  final int version;
  final boolean wide;
  boolean sleeps;

  /** It has sent something other than the everyday traffic, which changes no token. */
  boolean hasSentNews;

  private final AshLink link;
  private final LeWriter out = new LeWriter(AshLink.MAX_FRAME);
  private int sequence;
  private int command;
  private boolean legacy;

  Responder(AshLink link, int version) {
    this.link = link;
    this.version = version;
    wide = version >= Ezsp.WIDE_VERSION;
  }

  /** Reads a command's header, and returns its id. */
  int begin(LeReader in) {
    legacy = in.remaining() == 4;
    sequence = in.u8();
    sleeps = (in.u8() & Ezsp.SLEEP_BITS) != 0;
    command = legacy ? in.u8() : in.skip(1).u16();
    return command;
  }

  LeWriter response() {
    return header(Ezsp.RESPONSE, command);
  }

  LeWriter response(EzspStatus status) {
    return status.write(response(), wide);
  }

  void respond(EzspStatus status) {
    send(response(status));
  }

  void refuse(EzspStatus reason) {
    send(reason.write(header(Ezsp.RESPONSE, Ezsp.INVALID_COMMAND), wide));
  }

  LeWriter callback(int id) {
    return header(Ezsp.RESPONSE | Ezsp.CALLBACK, id);
  }

  LeWriter callback(int id, EzspStatus status) {
    return status.write(callback(id), wide);
  }

  void send(LeWriter frame) {
    if (link.isConnected()) {
      link.send(frame.written());
    }
  }

  private static boolean isEveryday(int id) {
    return switch (id) {
      case Ezsp.NOP,
          Ezsp.SEND_UNICAST,
          Ezsp.SEND_REPLY,
          Ezsp.MESSAGE_SENT_HANDLER,
          Ezsp.INCOMING_MESSAGE_HANDLER,
          Ezsp.LOOKUP_NODE_ID,
          Ezsp.LOOKUP_EUI64,
          Ezsp.POLL_FOR_DATA,
          SubGhzFrames.READ_AND_CLEAR_COUNTERS,
          SubGhzFrames.GET_CHILD_DATA,
          Ezsp.POLL_COMPLETE_HANDLER ->
          true;
      default -> false;
    };
  }

  private LeWriter header(int control, int id) {
    hasSentNews |= !isEveryday(id);
    out.reset().u8(sequence).u8(control);
    return legacy ? out.u8(id) : out.u8(Ezsp.EXTENDED_HEADER).u16(id);
  }
}
