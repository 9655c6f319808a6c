package org.refmeter.zse.zcl;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;

/**
 * A cluster's attributes. Each is read from its source when it is asked for, and none is written.
 */
public final class Attributes {
  /** The source of a number. */
  public interface NumberSource {
    long get();
  }

  /** The source of a run of numbers, such as one for each tier. */
  public interface SeriesSource {
    long get(int index);
  }

  /** The source of a string. */
  public interface TextSource {
    ByteView get();
  }

  static final int NONE = -1;

  /** One attribute, or a run of them. */
  static final class Row {
    final int type;
    private final int firstId;
    private final int count;
    private final int step;
    private final SeriesSource numbers;
    private final @Nullable TextSource text;

    Row(
        int firstId,
        int count,
        int step,
        int type,
        SeriesSource numbers,
        @Nullable TextSource text) {
      this.firstId = firstId;
      this.count = count;
      this.step = step;
      this.type = type;
      this.numbers = numbers;
      this.text = text;
    }

    long number(int id) {
      return numbers.get((id - firstId) / step);
    }

    /** The type, then the value. */
    void write(int id, LeWriter out) {
      out.u8(type);
      if (text == null) {
        ZclType.write(type, number(id), out);
      } else {
        out.string(text.get());
      }
    }

    private int firstFrom(int id) {
      if (count == 0 || id > firstId + (count - 1) * step) {
        return NONE;
      }
      return id <= firstId ? firstId : firstId + (id - firstId + step - 1) / step * step;
    }
  }

  private final List<Row> rows = new ArrayList<>();

  @StartUp
  public Attributes constant(int id, int type, long value) {
    return number(id, type, () -> value);
  }

  @StartUp
  public Attributes number(int id, int type, NumberSource source) {
    return series(id, 1, 1, type, index -> source.get());
  }

  /** So many attributes, whose ids are a step apart. */
  @StartUp
  public Attributes series(int firstId, int count, int step, int type, SeriesSource source) {
    rows.add(new Row(firstId, count, step, type, source, null));
    return this;
  }

  @StartUp
  public Attributes text(int id, int type, TextSource source) {
    rows.add(new Row(id, 1, 1, type, index -> 0, source));
    return this;
  }

  public boolean has(int id) {
    return find(id) != null;
  }

  /** Writes the id, the type and the value of each attribute in a range. */
  public LeWriter write(int first, int last, LeWriter out) {
    for (int id = firstFrom(first); id != NONE && id <= last; id = firstFrom(id + 1)) {
      Objects.requireNonNull(find(id)).write(id, out.u16(id));
    }
    return out;
  }

  @Nullable
  Row find(int id) {
    for (int i = 0; i < rows.size(); i++) {
      if (rows.get(i).firstFrom(id) == id) {
        return rows.get(i);
      }
    }
    return null;
  }

  /** The lowest id that is not below this one, or {@link #NONE}. */
  int firstFrom(int id) {
    int lowest = NONE;
    for (int i = 0; i < rows.size(); i++) {
      int first = rows.get(i).firstFrom(id);
      lowest = first != NONE && (lowest == NONE || first < lowest) ? first : lowest;
    }
    return lowest;
  }
}
