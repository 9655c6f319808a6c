package org.refmeter.bench.zcl;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.refmeter.bench.text.Outline;
import org.refmeter.bench.value.Range;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclType;

/**
 * A command that is to be sent, with values for its fields. It is written by the same layout that
 * reads it, so a field is called what {@code decode} calls it. One with no value is zero or empty.
 */
public final class Draft {
  private static final int CLUSTER_COMMAND = 0x01;
  private static final int TO_CLIENT = 0x08;

  private final Command command;
  private final int frameControl;
  private final Map<String, Deque<Long>> numbers = new HashMap<>();
  private final Map<String, ByteView> texts = new HashMap<>();
  private OptionalLong from = OptionalLong.empty();

  public Draft(Command command) {
    this(command, CLUSTER_COMMAND | (command.sender() == Side.SERVER ? TO_CLIENT : 0));
  }

  private Draft(Command command, int frameControl) {
    this.command = command;
    this.frameControl = frameControl;
  }

  public static Draft read(Table table, int cluster, int... attributes) {
    Draft draft = new Draft(new Frame(table, cluster, 0, 0, 0).command().orElseThrow(), 0);
    IntStream.of(attributes).forEach(id -> draft.with("Attribute", id));
    return draft;
  }

  /** A field of a list is given once for each entry. */
  public Draft with(String field, long value) {
    numbers.computeIfAbsent(field, unused -> new ArrayDeque<>()).add(value);
    return this;
  }

  public Draft with(String field, ByteView text) {
    texts.put(field, text);
    return this;
  }

  /** Gives its extended header a From Date Time (GBCS 7.2.10). */
  public Draft from(long utc) {
    from = OptionalLong.of(utc);
    return this;
  }

  /**
   * A GBZ payload (GBCS 7.2.10). It uses the drafts up.
   *
   * @param usual the values of fields that many commands have, where a draft gives none
   */
  public static byte[] payload(List<Draft> drafts, Map<String, Long> usual) {
    ByteWriter out = new ByteWriter(Message.MAX_RESPONSE).u16(Gbz.PROFILE).u8(drafts.size());
    for (int i = 0; i < drafts.size(); i++) {
      drafts.get(i).write(i, i == drafts.size() - 1, usual, out);
    }
    return out.toArray();
  }

  private void write(int sequence, boolean last, Map<String, Long> usual, ByteWriter out) {
    Filling fields = new Filling(usual);
    command.parts().forEach(part -> part.describe(fields, new Outline()));
    if (fields.hasMore()) {
      throw new IllegalArgumentException(command.name() + " has no place for " + numbers + texts);
    }
    ByteWriter body = new ByteWriter(2 * Message.MAX_COMMAND);
    from.ifPresent(utc -> body.u32(Math.max(0, Math.min(utc, Encoding.UINT32.range().max()))));
    body.u8(frameControl).u8(sequence).u8(command.id()).bytes(fields.out.written());
    out.u8((last ? Gbz.LAST : 0) | (from.isPresent() ? Gbz.HAS_FROM_TIME : 0))
        .u16(command.cluster());
    out.u16(body.position()).bytes(body.written(new ByteView()));
  }

  /** Writes each field just before the layout reads it. */
  private final class Filling extends Fields {
    private final LeWriter out = new LeWriter(Message.MAX_COMMAND);
    private final Map<String, Long> usual;

    Filling(Map<String, Long> usual) {
      super(new ByteView(), new Scales());
      this.usual = usual;
    }

    @Override
    public boolean hasMore() {
      return !texts.isEmpty() || numbers.values().stream().anyMatch(values -> !values.isEmpty());
    }

    @Override
    public <T> T read(Field<T> field) {
      String name = field.item().name();
      int start = out.position();
      if (ZclType.isText(field.encoding().type())) {
        ByteView text = Objects.requireNonNullElse(texts.remove(name), new ByteView());
        require(field, text.length());
        out.string(text);
      } else {
        Long given = numbers.getOrDefault(name, new ArrayDeque<>()).poll();
        long value = given == null ? usual.getOrDefault(name, 0L) : given;
        require(field, value);
        ZclType.write(field.encoding().type(), value, out);
      }
      ByteView all = out.written();
      LeReader written = new LeReader();
      written.open(new ByteView().set(all.array(), all.offset() + start, all.length() - start));
      return field.encoding().reader().apply(written);
    }

    private void require(Field<?> field, long value) {
      Range range = field.encoding().range();
      if (value < range.min() || value > range.max()) {
        throw new UserError(
            "%s has no room for %s in \"%s\""
                .formatted(command.name(), value, field.item().name()));
      }
    }
  }
}
