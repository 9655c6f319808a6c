package org.refmeter.zse.zcl;

import java.util.Objects;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;

/** The commands that every cluster has. */
final class Foundation {
  static final int READ = 0x00;
  static final int READ_RESPONSE = 0x01;
  static final int WRITE = 0x02;
  static final int WRITE_UNDIVIDED = 0x03;
  static final int WRITE_RESPONSE = 0x04;
  static final int WRITE_SILENTLY = 0x05;
  static final int CONFIGURE_REPORTING = 0x06;
  static final int CONFIGURE_REPORTING_RESPONSE = 0x07;
  static final int READ_REPORTING = 0x08;
  static final int READ_REPORTING_RESPONSE = 0x09;
  static final int REPORT = 0x0A;
  static final int DEFAULT_RESPONSE = 0x0B;
  static final int DISCOVER = 0x0C;
  static final int DISCOVER_RESPONSE = 0x0D;
  static final int DISCOVER_RECEIVED = 0x11;
  static final int DISCOVER_RECEIVED_RESPONSE = 0x12;
  static final int DISCOVER_GENERATED = 0x13;
  static final int DISCOVER_GENERATED_RESPONSE = 0x14;

  /**
   * An answer takes no more records of numbers beyond this, so that the longest would still fit.
   */
  static final int FULL = ZclNode.MAX_FRAME - 16;

  private final Reporting reporting;
  private final LeReader in = new LeReader();
  private final ByteView text = new ByteView();

  Foundation(Reporting reporting) {
    this.reporting = reporting;
  }

  int take(Cluster cluster, ZclFrame frame) {
    Peer sender = frame.sender;
    in.open(frame.payload);
    switch (frame.commandId) {
      case READ:
        return read(cluster, sender);
      case WRITE:
      case WRITE_UNDIVIDED:
        return refuseWrites(cluster, sender);
      case WRITE_SILENTLY:
        sender.answered = true;
        return ZclStatus.READ_ONLY;
      case CONFIGURE_REPORTING:
        return reporting.configure(cluster, frame.payload, sender);
      case READ_REPORTING:
        return reporting.describe(cluster, in, sender);
      case DISCOVER:
        return discover(cluster, sender);
      case DISCOVER_RECEIVED:
        return discoverCommands(cluster, cluster.side.other(), DISCOVER_RECEIVED_RESPONSE, sender);
      case DISCOVER_GENERATED:
        return discoverCommands(cluster, cluster.side, DISCOVER_GENERATED_RESPONSE, sender);
      case READ_RESPONSE:
      case REPORT:
        return takeValues(cluster, frame.commandId == READ_RESPONSE, sender);
      case DEFAULT_RESPONSE:
        if (in.remaining() < 2) {
          return ZclStatus.MALFORMED_COMMAND;
        }
        cluster.defaultResponse(in.u8(), in.u8(), sender);
        return ZclStatus.SUCCESS;
      case WRITE_RESPONSE:
      case CONFIGURE_REPORTING_RESPONSE:
      case READ_REPORTING_RESPONSE:
      case DISCOVER_RESPONSE:
      case DISCOVER_RECEIVED_RESPONSE:
      case DISCOVER_GENERATED_RESPONSE:
        return ZclStatus.SUCCESS;
      default:
        return ZclStatus.UNSUPPORTED_FOUNDATION_COMMAND;
    }
  }

  private int read(Cluster cluster, Peer sender) {
    if (in.remaining() == 0 || in.remaining() % 2 != 0) {
      return ZclStatus.MALFORMED_COMMAND;
    }
    LeWriter out = cluster.foundation(READ_RESPONSE, sender);
    while (in.remaining() > 0) {
      int start = out.position();
      int id = in.u16();
      Attributes.Row row = cluster.attributes.find(id);
      out.u16(id).u8(row == null ? ZclStatus.UNSUPPORTED_ATTRIBUTE : ZclStatus.SUCCESS);
      if (row != null) {
        row.write(id, out);
      }
      if (out.position() > ZclNode.MAX_FRAME) {
        return cluster.send(out.rewindTo(start)); // It is for the client to ask for the rest.
      }
    }
    return cluster.send(out);
  }

  private int refuseWrites(Cluster cluster, Peer sender) {
    LeWriter out = cluster.foundation(WRITE_RESPONSE, sender);
    do {
      int id = in.u16();
      ZclType.read(in.u8(), in, text);
      out.u8(
              cluster.attributes.find(id) == null
                  ? ZclStatus.UNSUPPORTED_ATTRIBUTE
                  : ZclStatus.READ_ONLY)
          .u16(id);
    } while (in.remaining() > 0);
    return in.ok() ? cluster.send(out) : ZclStatus.MALFORMED_COMMAND;
  }

  private int discover(Cluster cluster, Peer sender) {
    int id = cluster.attributes.firstFrom(in.u16());
    int wanted = in.u8();
    if (!in.ok()) {
      return ZclStatus.MALFORMED_COMMAND;
    }
    LeWriter out = cluster.foundation(DISCOVER_RESPONSE, sender);
    int complete = out.u8(0).position() - 1;
    for (; id != Attributes.NONE && wanted > 0 && out.position() < FULL; wanted--) {
      out.u16(id).u8(Objects.requireNonNull(cluster.attributes.find(id)).type);
      id = cluster.attributes.firstFrom(id + 1);
    }
    out.patch(complete, id == Attributes.NONE ? 1 : 0);
    return cluster.send(out);
  }

  private int discoverCommands(Cluster cluster, Side from, int response, Peer sender) {
    int first = in.u8();
    int wanted = in.u8();
    if (!in.ok()) {
      return ZclStatus.MALFORMED_COMMAND;
    }
    LeWriter out = cluster.foundation(response, sender);
    int complete = out.u8(0).position() - 1;
    for (int id = first; id <= 0xFF; id++) {
      ZseCommand command = ZseCommand.find(cluster.id, from, id);
      if (command != null && cluster.lists(command) && --wanted >= 0) {
        out.u8(id);
      }
    }
    out.patch(complete, wanted >= 0 ? 1 : 0);
    return cluster.send(out);
  }

  private int takeValues(Cluster cluster, boolean withStatus, Peer sender) {
    while (in.remaining() > 0) {
      int id = in.u16();
      if (!withStatus || in.u8() == ZclStatus.SUCCESS) {
        long number = ZclType.read(in.u8(), in, text);
        if (in.ok()) {
          cluster.attribute(id, number, text, sender);
        }
      }
    }
    return in.ok() ? ZclStatus.SUCCESS : ZclStatus.MALFORMED_COMMAND;
  }
}
