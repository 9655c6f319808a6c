package org.refmeter.cosem.axdr;

import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.time.DateTimes;

/**
 * Reads data an item at a time, where an array or a structure is one item and its elements are the
 * next. As with {@link ByteReader}, a fault sticks, so read a whole value and then check {@link
 * #ok}.
 */
public final class AxdrReader {
  /** The deepest nesting that is accepted. GBCS needs six levels. */
  public static final int MAX_DEPTH = 16;

  private final ByteReader in;
  private final int[] elementsLeft = new int[MAX_DEPTH + 1];
  private final int[] descriptionsLeft = new int[MAX_DEPTH + 1];
  private final ByteView value = new ByteView();
  private final ByteView description = new ByteView();
  private DataType type = DataType.NULL_DATA;
  private int count;

  public AxdrReader() {
    this(new ByteReader());
  }

  /** Reads through another parser's cursor. */
  public AxdrReader(ByteReader in) {
    this.in = in;
  }

  public AxdrReader open(ByteView data) {
    in.open(data);
    return this;
  }

  public boolean ok() {
    return in.ok();
  }

  public boolean hasMore() {
    return in.remaining() > 0;
  }

  public boolean require(boolean condition) {
    return in.require(condition);
  }

  /** Reads the next item, of any type. */
  public DataType next() {
    return nextUntagged(tag());
  }

  /** Reads an item that has no tag, as in the contents of a compact array. */
  public DataType nextUntagged(DataType known) {
    type = known;
    if (type == DataType.COMPACT_ARRAY) {
      readDescription();
    }
    count = type.size() == DataType.VARIABLE ? in.length() : type.size();
    if (type.hasElements()) {
      in.require(count <= in.remaining());
      value.clear();
    } else {
      in.take(type == DataType.BIT_STRING ? (int) ((count + 7L) / 8) : count, value);
    }
    if (!in.ok()) {
      count = 0;
    }
    return type;
  }

  /** The elements, bits or bytes in the item just read. */
  public int count() {
    return count;
  }

  /** The bytes of the item just read, until the next is. For a compact array, its contents. */
  public ByteView value() {
    return value;
  }

  /** The {@code TypeDescription} of the compact array just read. */
  public ByteView description() {
    return description;
  }

  /** The item just read, as a number with its type's sign. For a float, its bits. */
  public long number() {
    long number = type.isSigned() && !value.isEmpty() && value.u8(0) >= 0x80 ? -1 : 0;
    for (int i = 0; i < value.length(); i++) {
      number = number << 8 | value.u8(i);
    }
    return number;
  }

  /** Steps over one value, with all that is nested in it. */
  public boolean skip() {
    int depth = 0;
    elementsLeft[0] = 1;
    while (depth >= 0 && in.ok()) {
      if (elementsLeft[depth]-- == 0) {
        depth--;
      } else if (next().hasElements() && in.require(depth < MAX_DEPTH)) {
        elementsLeft[++depth] = count;
      }
    }
    return in.ok();
  }

  /** Takes all that is left, unread. */
  public ByteView whole(ByteView view) {
    return in.take(in.remaining(), view);
  }

  /** Reads an item that must have this type. */
  public boolean expect(DataType expected) {
    return in.require(next() == expected);
  }

  public long number(DataType expected) {
    return expect(expected) ? number() : 0;
  }

  public boolean structure(int elements) {
    return expect(DataType.STRUCTURE) && in.require(count == elements);
  }

  /** Returns the number of elements, or zero on a fault. */
  public int array(int fewest, int most) {
    return expect(DataType.ARRAY) && in.require(count >= fewest && count <= most) ? count : 0;
  }

  /** Points the view at the string, or empties it on a fault. */
  public ByteView octetString(int shortest, int longest, ByteView view) {
    boolean fits =
        expect(DataType.OCTET_STRING) && in.require(count >= shortest && count <= longest);
    return fits ? view.set(value) : view.clear();
  }

  /** An octet string of up to eight bytes, such as an OBIS code or an entity id, as a number. */
  public long identifier(int size) {
    return expect(DataType.OCTET_STRING) && in.require(count == size) ? number() : 0;
  }

  /** A date-time in an octet string, as {@link DateTimes#parse} gives it. */
  public long dateTime() {
    return DateTimes.parse(octetString(DateTimes.SIZE, DateTimes.SIZE, value));
  }

  public boolean bool() {
    return number(DataType.BOOLEAN) != 0;
  }

  public int integer() {
    return (int) number(DataType.INTEGER);
  }

  public int unsigned() {
    return (int) number(DataType.UNSIGNED);
  }

  public int longUnsigned() {
    return (int) number(DataType.LONG_UNSIGNED);
  }

  public int enumeration() {
    return (int) number(DataType.ENUM);
  }

  private DataType tag() {
    DataType tagged = DataType.ofTag(in.u8());
    in.require(tagged != null);
    return tagged == null ? DataType.NULL_DATA : tagged;
  }

  private void readDescription() {
    int start = in.position();
    int depth = 0;
    descriptionsLeft[0] = 1;
    while (depth >= 0 && in.ok()) {
      if (descriptionsLeft[depth]-- == 0) {
        depth--;
        continue;
      }
      DataType described = tag();
      in.require(described != DataType.COMPACT_ARRAY);
      if (described.hasElements() && in.require(depth < MAX_DEPTH)) {
        // An array has a 16-bit count and one description. A structure has one for each element.
        boolean isArray = described == DataType.ARRAY && in.skip(2);
        descriptionsLeft[++depth] = isArray ? 1 : in.length();
      }
    }
    in.since(start, description);
  }
}
