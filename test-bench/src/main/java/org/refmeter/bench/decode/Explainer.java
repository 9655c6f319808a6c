package org.refmeter.bench.decode;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.refmeter.bench.decode.paste.Foreign;
import org.refmeter.bench.decode.xdlms.DlmsKeys;
import org.refmeter.bench.decode.xdlms.Openings;
import org.refmeter.bench.decode.xdlms.XdlmsApdus;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.text.MessageCodes;
import org.refmeter.bench.text.Outline;
import org.refmeter.bench.text.Spelling;
import org.refmeter.bench.text.Variant;
import org.refmeter.bench.zcl.Gbz;
import org.refmeter.board.host.UserError;
import org.refmeter.board.tcp.Wrapper;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;

/**
 * Explains a GBCS message, a GBT block or a certificate, as an indented outline in printable ASCII.
 */
public final class Explainer {
  private final KnownParties parties;

  private final DlmsKeys dlmsKeys;

  public Explainer() {
    this(null, DlmsKeys.NONE);
  }

  /** Also verifies responses and alerts, and decrypts what is for one of the head end's parties. */
  public Explainer(HeadEnd headEnd) {
    this(headEnd, DlmsKeys.NONE);
  }

  /** Also deciphers ordinary DLMS. */
  public Explainer(@Nullable HeadEnd headEnd, DlmsKeys dlmsKeys) {
    parties = new KnownParties(headEnd);
    this.dlmsKeys = dlmsKeys;
  }

  /**
   * The bytes may start with a wrapper header of IEC 62056-47.
   *
   * @throws UserError if the envelope is damaged. A damaged payload is shown as hex.
   */
  public List<String> explain(byte[] message) {
    return explain(List.of(message));
  }

  /** Of the pieces of a file. Among several messages, a damaged one gets a note. */
  public List<String> explain(List<byte[]> pieces) {
    byte[] joined = MessageFile.requireWithinLimit(MessageFile.join(pieces));
    Outline top = new Outline();
    if (Certificates.startsLikeOne(ByteView.of(joined))) {
      Certificates.describe(ByteView.of(joined), top);
      return top.lines();
    }
    XdlmsApdus apdus = new XdlmsApdus(dlmsKeys);
    BlockSeries series = new BlockSeries();
    List<byte[]> parts =
        LocalTraffic.areApart(pieces, ByteView.of(joined)) ? pieces : List.of(joined);
    for (byte[] part : parts) {
      LocalTraffic.readerOf(part)
          .ifPresentOrElse(
              reader -> reader.accept(apdus, top),
              () -> gbcs(part, parts.size() == 1, series, top));
    }
    apdus.finish(top);
    return top.lines();
  }

  private void gbcs(byte[] bytes, boolean alone, BlockSeries series, Outline top) {
    if (alone && !GbcsMessages.opens(ByteView.of(bytes))) {
      Foreign.refuse(new String(bytes, StandardCharsets.ISO_8859_1));
    }
    List<ByteView> messages = GbcsMessages.split(ByteView.of(bytes));
    for (ByteView message : messages) {
      try {
        frame(message, series, top);
      } catch (UserError damaged) {
        if (alone && messages.size() == 1) {
          throw damaged;
        }
        top.line(
            "Note: stepped over %s, %s"
                .formatted(Spelling.bytes(message.length()), damaged.getMessage()));
      }
    }
  }

  private void frame(ByteView whole, BlockSeries series, Outline top) {
    boolean wrapped = whole.length() >= 2 && whole.u16(0) == Wrapper.VERSION;
    ByteView frame = wrapped ? unwrap(whole) : whole;
    Outline body = Block.startsLikeOne(frame) ? block(frame, series, top) : message(frame, top);
    if (wrapped) {
      body.field(
          "IEC 62056-47 wrapper",
          "from wPort %s to wPort %s, %s"
              .formatted(
                  whole.u16(Wrapper.SOURCE),
                  whole.u16(Wrapper.DESTINATION),
                  Spelling.bytes(frame.length())));
    }
  }

  private static ByteView unwrap(ByteView whole) {
    int length = whole.length() - Wrapper.SIZE;
    Damage.require(length >= 0, "truncated: it ends in the wrapper header");
    Damage.requireExactly("the wrapper header", whole.u16(Wrapper.LENGTH), length);
    return Openings.from(whole, Wrapper.SIZE);
  }

  private Outline message(ByteView frame, Outline top) {
    Message message = new Message();
    if (!message.parse(frame)) {
      throw Damage.inMessage(frame);
    }
    Header header = message.header;
    Outline out = top.field(MessageCodes.name(header.messageCode), kind(message));
    Product.useCase(header.messageCode)
        .map(useCase -> Variant.numbersOf(useCase.reference()))
        .filter(numbers -> !numbers.isEmpty())
        .ifPresent(numbers -> out.field("Service request variant", numbers));
    header(header, out);
    protection(message, out);
    payload(message, out);
    return out;
  }

  private Outline block(ByteView frame, BlockSeries earlier, Outline top) {
    Block block = new Block();
    if (!block.parse(frame)) {
      throw Damage.inBlock(frame);
    }
    String series = kind(block.header);
    Outline out =
        top.field(MessageCodes.name(block.header.messageCode), Blocks.title(block, series));
    header(block.header, out);
    Blocks.describe(block, out);
    // A series of one block holds a whole message.
    if (block.number == 1 && block.last && new Message().parse(block.data)) {
      message(block.data, out);
    } else if (!block.data.isEmpty()) {
      out.hex("Data, " + Spelling.bytes(block.data.length()) + ":", block.data);
      earlier.add(block).filter(new Message()::parse).ifPresent(joined -> message(joined, out));
    }
    return out;
  }

  private static String kind(Message message) {
    if (message.header.kind != Header.COMMAND || !message.mac.isEmpty()) {
      return kind(message.header);
    }
    return message.signature.isEmpty() ? "pre-command" : "signed pre-command";
  }

  private static String kind(Header header) {
    return switch (header.kind) {
      case Header.COMMAND -> "command";
      case Header.RESPONSE -> "response";
      default -> "alert";
    };
  }

  private void header(Header header, Outline out) {
    out.field("Message code", Spelling.code(header.messageCode));
    out.field("From", parties.name(header.originator));
    out.field("To", parties.name(header.target));
    out.field("Originator counter", Long.toUnsignedString(header.counter));
    if (header.time != Header.NO_TIME) {
      Outline time = out.field("Time", Spelling.instant(header.time));
      if (header.timeStatus != Header.NO_STATUS) {
        time.field("Clock status", clockStatus(header.timeStatus));
      }
    }
    if (header.hasSupplementaryParty) {
      Outline party = out.field("Supplementary party", parties.name(header.supplementaryParty));
      if (header.hasSupplementaryCounter()) {
        party.field("Its counter", Long.toUnsignedString(header.supplementaryCounter));
      }
      if (header.hasSupplementaryOriginatorCounter) {
        party.field(
            "The device's counter for it",
            Long.toUnsignedString(header.supplementaryOriginatorCounter));
      }
      if (!header.supplementaryCertificate.isEmpty()) {
        party.field(
            "Its key agreement certificate",
            Spelling.bytes(header.supplementaryCertificate.length()));
      }
    }
  }

  private static String clockStatus(int bits) {
    return SecurityCodes.TIME_STATUS.name(bits & ~Header.METERS_TIME)
        + ((bits & Header.METERS_TIME) == 0 ? "" : ", and the time is the gas meter's");
  }

  private void protection(Message message, Outline out) {
    boolean signed = !message.signature.isEmpty();
    String mac = "MAC " + Spelling.hex(message.mac);
    if (message.mac.isEmpty()) {
      out.field("Protection", signed ? "signature" : "none");
    } else {
      out.field("Protection", signed ? "signature and " + mac : mac);
    }
    if (message.header.kind != Header.COMMAND) {
      out.field("Authentic", parties.authenticity(message));
    }
  }

  private void payload(Message message, Outline out) {
    ByteView payload = message.payload;
    String size = Spelling.bytes(payload.length());
    if (payload.isEmpty()) {
      out.field("Payload", "none");
    } else if (Gbz.startsLikeOne(payload)) {
      new GbzPayload(message, parties).describe(out);
    } else if (DlmsPayload.startsLikeOne(payload)) {
      if (!DlmsPayload.describe(message, parties, out)) {
        out.hex("Payload: malformed DLMS, " + size + ":", payload);
      }
    } else if (!out.attempt(
            o -> new SecurityPayload(parties).describe(message, o.field("Payload", "ASN.1")))
        && !out.attempt(o -> PlainDer.describe(payload, o.field("Payload", "ASN.1")))) {
      out.hex("Payload: not DLMS, ASN.1 or GBZ, " + size + ":", payload);
    }
  }
}
