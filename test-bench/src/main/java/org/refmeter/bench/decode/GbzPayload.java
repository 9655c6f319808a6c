package org.refmeter.bench.decode;

import static org.refmeter.bench.zcl.Gbz.ENCRYPTED;
import static org.refmeter.bench.zcl.Gbz.HAS_FROM_TIME;
import static org.refmeter.bench.zcl.Gbz.LAST;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.refmeter.bench.text.Outline;
import org.refmeter.bench.text.Spelling;
import org.refmeter.bench.zcl.Encoding;
import org.refmeter.bench.zcl.Frame;
import org.refmeter.bench.zcl.Scales;
import org.refmeter.bench.zcl.ZclNames;
import org.refmeter.bench.zcl.gas.GasValues;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;

/**
 * A GBZ payload: ZigBee commands, each under an extended header (GBCS 7.2.10). The headers have the
 * high byte first, and the commands the low. What is damaged is explained as far as it goes.
 */
final class GbzPayload {

  /**
   * What could be read of a component.
   *
   * @param headers what its headers say, and what is wrong with them
   * @param payload null if it is not to be had in the clear
   */
  private record Component(
      String title, Outline headers, @Nullable Frame frame, @Nullable ByteView payload) {
    void describe(Scales scales, Outline out) {
      if (frame != null && payload != null) {
        frame.describe(payload, scales, out);
      }
    }

    Scales stated() {
      Scales scales = new Scales();
      describe(scales, new Outline());
      return scales;
    }
  }

  private final Header header;
  private final KnownParties parties;
  private final ByteReader in = new ByteReader();

  GbzPayload(Message message, KnownParties parties) {
    header = message.header;
    this.parties = parties;
    in.open(message.payload);
  }

  void describe(Outline top) {
    in.skip(2);
    int promised = in.u8();
    if (!in.ok()) {
      top.field("Payload", "GBZ").line("Note: it ends before the number of its components");
      return;
    }
    Outline out =
        top.field("Payload", "GBZ, " + promised + (promised == 1 ? " component" : " components"));
    if (header.kind != Header.ALERT || GbzAlerts.describe(in, promised, out)) {
      components(promised, out);
    }
    if (in.remaining() > 0) {
      out.hex("Note: left over:", in.take(in.remaining(), new ByteView()));
    }
  }

  private void components(int promised, Outline out) {
    List<Component> components = new ArrayList<>();
    while (components.size() < promised && in.remaining() > 0) {
      components.add(component(components.size() == promised - 1));
    }
    // A divisor or a currency may come after the values that it scales, or in another component.
    List<Scales> stated = components.stream().map(Component::stated).toList();
    Scales all = new Scales();
    stated.forEach(all::fillFrom);
    for (int i = 0; i < components.size(); i++) {
      Component component = components.get(i);
      Outline beneath = out.line((i + 1) + ". " + component.title);
      component.headers.lines().forEach(beneath::line);
      component.describe(stated.get(i).fillFrom(all), beneath);
    }
    if (components.size() < promised) {
      out.line("Note: it ends after " + components.size() + " of its components");
    }
  }

  private Component component(boolean last) {
    int control = in.u8();
    int cluster = in.u16();
    int length = in.u16();
    Outline out = new Outline();
    if (!in.ok()) {
      out.line("Note: it ends in the extended header");
      return new Component("A damaged component", out, null, null);
    }
    out.field(
        "Extended header",
        "control %s, cluster %s, %s%s"
            .formatted(
                Spelling.octet(control),
                Spelling.code(cluster),
                Spelling.bytes(length),
                (control & LAST) == 0 ? "" : ", the last"));
    if (length > in.remaining()) {
      out.line(
          "Note: its header promises %s, but the payload has only %s more"
              .formatted(Spelling.bytes(length), in.remaining()));
    }
    if (((control & LAST) != 0) != last) {
      out.line(last ? "Note: it is not marked as the last" : "Note: it is not the last");
    }
    int kind = control & ~LAST;
    if (kind != 0 && kind != ENCRYPTED && kind != HAS_FROM_TIME) {
      out.line("Note: GBCS has no extended header control " + Spelling.octet(control));
    }
    return command(
        control, cluster, in.take(Math.min(length, in.remaining()), new ByteView()), out);
  }

  private Component command(int control, int cluster, ByteView bytes, Outline out) {
    ByteReader body = new ByteReader().open(bytes);
    boolean dated = (control & HAS_FROM_TIME) != 0;
    boolean encrypted = (control & ENCRYPTED) != 0;
    long from = dated ? body.u32() : 0;
    int reserved = encrypted ? body.u8() : 0;
    int frameCounter = encrypted ? body.u8() : 0;
    Frame frame = new Frame(GasValues.TABLE, cluster, body.u8(), body.u8(), body.u8());
    int cipheredLength = encrypted ? body.u16() : 0;
    if (!body.ok()) {
      out.hex("Note: it ends in its headers:", bytes);
      return new Component(ZclNames.cluster(cluster) + ": a damaged command", out, null, null);
    }
    if (dated) {
      GasValues.fromTime(frame).show(Encoding.instant(from), out);
    }
    out.field("ZCL header", frame.header());
    ByteView payload = body.take(body.remaining(), new ByteView());
    if (!encrypted) {
      return new Component(frame.title(), out, frame, payload);
    }
    Optional<byte[]> plaintext = parties.decrypt(header, payload);
    Outline cipher = parties.encrypted(header, payload, plaintext.isPresent(), out);
    cipher.field("Frame counter", Integer.toString(frameCounter));
    if (reserved != 0) {
      cipher.line(
          "Note: the additional header control is " + Spelling.octet(reserved) + ", and not 0");
    }
    if (cipheredLength != payload.length()) {
      cipher.line("Note: its length is given as " + Spelling.bytes(cipheredLength));
    }
    return new Component(frame.title(), out, frame, plaintext.map(ByteView::of).orElse(null));
  }
}
