package org.refmeter.sim.radio;

import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.zigbee.ash.AshLink;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspStatus;

/** The NCP's side of EZSP framing. */
final class Responder {
  final int version;
  final boolean wide;
  boolean sleeps;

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

  private LeWriter header(int control, int id) {
    out.reset().u8(sequence).u8(control);
    return legacy ? out.u8(id) : out.u8(Ezsp.EXTENDED_HEADER).u16(id);
  }
}
