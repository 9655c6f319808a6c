package org.refmeter.bench.decode;

import java.util.List;
import org.refmeter.bench.data.Value;
import org.refmeter.bench.dlms.Member;
import org.refmeter.bench.dlms.PlainAxdr;
import org.refmeter.bench.dlms.Times;
import org.refmeter.bench.dlms.TypedValue;
import org.refmeter.bench.dlms.esme.ControllerText;
import org.refmeter.bench.dlms.hub.HubValues;
import org.refmeter.bench.dlms.hub.SubGhzValues;
import org.refmeter.bench.text.AlertCodes;
import org.refmeter.bench.text.MessageCodes;
import org.refmeter.bench.text.Mismatch;
import org.refmeter.bench.text.Outline;
import org.refmeter.bench.text.Spelling;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.cosem.esme.EsmeObject;

/** The body of a DLMS alert (GBCS Table 7.2.9c): a code, a time, and what that code adds. */
final class Alerts {
  /** Message code, originator counter, class, OBIS code and attribute (GBCS 9.2.2.6). */
  private static final int FUTURE_DATED_SIZE = 2 + 8 + 2 + 6 + 1;

  /** Originator, target, CRA flag and counter (GBCS 10.2.2.4). */
  private static final int MESSAGE_IDENTIFIER_SIZE = 8 + 8 + 1 + 8;

  private Alerts() {}

  static void describe(Value body, Context context, Outline out) {
    if (!out.attempt(named -> alert(new TypedValue(body), context, named))) {
      PlainAxdr.describe(body, out);
    }
  }

  private static void alert(TypedValue body, Context context, Outline out) {
    List<TypedValue> fields = body.structure(2, Integer.MAX_VALUE);
    int code = fields.get(0).longUnsigned();
    out.field("Alert", AlertCodes.name(code));
    out.field("Raised", Times.dateTime(fields.get(1)));
    List<TypedValue> extra = fields.subList(2, fields.size());
    if (!out.attempt(named -> detail(code, extra, context, named))) {
      extra.forEach(field -> PlainAxdr.describe(field.value(), out));
    }
  }

  private static void detail(int code, List<TypedValue> extra, Context context, Outline out) {
    switch (code) {
      case 0x8F66, 0x8F67 -> futureDated(only(extra).octets(FUTURE_DATED_SIZE), out);
      case 0x8F1C, 0x8F72 -> out.hex("Hash of the image:", only(extra).octets());
      case 0x81A0 -> out.field("Issue", AlertCodes.integrityIssue((int) only(extra).identifier(2)));
      case 0x8F12 -> HubValues.showBackup(only(extra), out);
      case 0x8F20, 0x8F2D -> out.field("Device", Spelling.hex(only(extra).octets(Long.BYTES)));
      case 0x8F26, 0x8F28, 0x8F2A -> SubGhzValues.showAlert(code, only(extra), out);
      case 0x8F2C, 0x8F84 -> undelivered(only(extra).octets(MESSAGE_IDENTIFIER_SIZE), out);
      case 0x8F85 -> command(only(extra).octets(2 + 8), out);
      case 0x8F86, 0x8F87 -> limit(extra, code == 0x8F86, out);
      case 0x8F88 -> ControllerText.state(only(extra), out);
      case 0x8F0A -> billingEntry(extra, context, out);
      default -> {
        Mismatch.require(AlertCodes.isRestoration(code) && extra.size() == 2);
        out.field("Supply lost", Times.dateTime(extra.get(0)));
        out.field("Supply back", Times.dateTime(extra.get(1)));
      }
    }
  }

  /** ECS68. */
  private static void billingEntry(List<TypedValue> extra, Context context, Outline out) {
    Mismatch.require(extra.size() == 2);
    Protection.open(extra.get(0), extra.get(1), List.of(EsmeObject.BILLING_READS), context, out);
  }

  private static void undelivered(ByteView identifier, Outline out) {
    Mismatch.require(identifier.u8(16) == Header.COMMAND);
    out.field(
        "Not delivered",
        "the command from %016X to %016X, originator counter %s"
            .formatted(
                identifier.i64(0), identifier.i64(8), Long.toUnsignedString(identifier.i64(17))));
  }

  /** ECS101 has the limit's period, and ECS102 has not. */
  private static void limit(List<TypedValue> extra, boolean hasPeriod, Outline out) {
    Mismatch.require(extra.size() == (hasPeriod ? 4 : 2));
    out.field("Limit on", ControllerText.channel(extra.get(0).unsigned()));
    if (hasPeriod) {
      out.field("Starts", Times.dateTime(extra.get(1)));
      out.field("Ends", Times.dateTime(extra.get(2)));
    }
    out.field("Resulting level", extra.get(extra.size() - 1).unsigned() + "%");
  }

  private static void command(ByteView detail, Outline out) {
    String counter = Long.toUnsignedString(detail.i64(2));
    out.field("Command", MessageCodes.name(detail.u16(0)) + ", originator counter " + counter);
  }

  private static void futureDated(ByteView detail, Outline out) {
    command(detail, out);
    Member set = Member.attribute(detail.u16(10), detail.i64(10) & 0xFFFFFFFFFFFFL, detail.u8(18));
    out.field("Instruction", "Set " + set.name()).line(set.address());
  }

  private static TypedValue only(List<TypedValue> extra) {
    Mismatch.require(extra.size() == 1);
    return extra.get(0);
  }
}
