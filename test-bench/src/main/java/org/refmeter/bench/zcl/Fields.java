package org.refmeter.bench.zcl;

import org.refmeter.bench.text.Outline;
import org.refmeter.bench.text.Spelling;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.zse.zcl.ZclType;

/** Reads the fields of one command, in order. */
public class Fields {
  /** The command ends within the field that the message names. The lines so far still hold. */
  static final class CutShort extends RuntimeException {
    private static final long serialVersionUID = 1;

    CutShort(String field) {
      super(field, null, false, false);
    }
  }

  private final LeReader in = new LeReader();
  private final Scales scales;

  Fields(ByteView payload, Scales scales) {
    in.open(payload);
    this.scales = scales;
  }

  public boolean hasMore() {
    return in.remaining() > 0;
  }

  public <T> T read(Field<T> field) {
    T value = field.encoding().reader().apply(in);
    require(field.item().name());
    field.statement().accept(scales, value);
    return value;
  }

  /** Reads a field, and gives it a line. */
  public <T> T show(Field<T> field, Outline out) {
    T value = read(field);
    out.field(field.item().name(), spell(field, value));
    return value;
  }

  /** Reads a field, for a part of a line. */
  public <T> String text(Field<T> field) {
    return spell(field, read(field));
  }

  public <T> String spell(Field<T> field, T value) {
    return field.spell(value, scales);
  }

  public ByteView rest() {
    return in.rest(new ByteView());
  }

  /** Reads a value of which only the type is known. */
  String plain(String name, int type) {
    ByteView text = new ByteView();
    long number = ZclType.read(type, in, text);
    require(name);
    return ZclType.isText(type) || !text.isEmpty()
        ? Spelling.textOrHex(text)
        : Long.toString(number);
  }

  private void require(String name) {
    if (!in.ok()) {
      throw new CutShort(name);
    }
  }
}
