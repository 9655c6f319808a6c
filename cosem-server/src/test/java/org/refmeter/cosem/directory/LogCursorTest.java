package org.refmeter.cosem.directory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.store.MemoryStorage;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.store.Store;
import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.classes.Data;
import org.refmeter.cosem.xdlms.Result;

/** A read by range gives what a plain filter of the log gives, however it finds the rows. */
class LogCursorTest {
  private static final int CAPACITY = 1500;
  private static final long CLOCK = 0x0000_0100_00FFL;
  private static final int ROW_SIZE = 2 + 14 + 5;

  private record Row(long time, long value) {}

  private final Random random = new Random(5);
  private final MemoryStorage medium =
      new MemoryStorage() {
        @Override
        public boolean write(long address, byte[] from, int offset, int length) {
          lastEntryAt = length == 8 + 4 ? (int) address : lastEntryAt;
          return super.write(address, from, offset, length);
        }
      };
  private final Store store = new Store(medium);
  private final Ring ring = store.ring(0x7000, 8, CAPACITY);
  private final List<Row> rows = new ArrayList<>();
  private final Log log = new Log(ring, new Data(AxdrWriter::nullData), 0);
  private long now = 800_000_000;
  private long added;
  private int lastEntryAt;

  @BeforeEach
  void open() {
    Listing clock = new Directory().add(CosemClass.CLOCK, CLOCK, log);
    log.column(clock, DataType.DATE_TIME).column(clock, DataType.DOUBLE_LONG_UNSIGNED);
    store.format(random::nextBytes);
  }

  @Test
  void asTheLogWrapsAndTheClockIsPutBack() {
    for (int round = 0; round < 150; round++) {
      now -= round % 40 == 20 ? 500 : 0;
      add(random.nextInt(150));
      long from = now - random.nextInt(2 * CAPACITY);
      long to = from + random.nextInt(CAPACITY) - 50;
      assertThat(read(from, to)).isEqualTo(between(from, to));
    }
  }

  @Test
  void aDamagedEntryIsLeftOut() {
    add(700);
    medium.damage(lastEntryAt);
    rows.remove(699);
    add(700);
    assertThat(read(0, now)).isEqualTo(between(0, now));
  }

  @Test
  void oneThatIsDamagedLaterIsARowOfNullsOnlyOnce() {
    add(700);
    int entryAt = lastEntryAt;
    add(700);
    assertThat(read(0, now)).hasSize(1400);
    medium.damage(entryAt);
    rows.remove(699);
    assertThat(read(0, now)).isEqualTo(between(0, now));
    assertThat(answer(0, now).position()).isEqualTo(4 + 1399 * ROW_SIZE);
  }

  @Test
  void aLogInOrderIsNotReadThroughAgain() {
    add(CAPACITY);
    medium.reads = 0;
    read(now - 5, now);
    long wholeLog = medium.reads;
    medium.reads = 0;
    assertThat(read(now - 5, now)).isEqualTo(between(now - 5, now)).isNotEmpty();
    assertThat((long) medium.reads).as("pages read").isLessThan(wholeLog / 4);
  }

  private void add(int count) {
    for (int i = 0; i < count; i++) {
      now += random.nextInt(3);
      ring.begin().u32(now).u32(++added);
      ring.append();
      store.commit();
      rows.add(new Row(now, added));
    }
    rows.subList(0, Math.max(0, rows.size() - CAPACITY)).clear();
  }

  private List<Long> between(long from, long to) {
    return rows.stream().filter(row -> row.time >= from && row.time <= to).map(Row::value).toList();
  }

  /** The values, but for any rows of nulls at the end. */
  private List<Long> read(long from, long to) {
    ByteReader in = new ByteReader().open(answer(from, to).written(new ByteView()));
    in.skip(1);
    List<Long> values = new ArrayList<>();
    for (int left = in.length(); left > 0 && in.remaining() >= ROW_SIZE; left--) {
      in.skip(ROW_SIZE - 4);
      values.add(in.u32());
    }
    assertThat(in.remaining()).isIn(0, 4);
    return values;
  }

  private ByteWriter answer(long from, long to) {
    ByteWriter range = new ByteWriter(100);
    AxdrWriter selection = new AxdrWriter().into(range).structure(4);
    log.columns.get(0).source.writeDefinition(Log.VALUE, selection);
    selection.dateTime(from).dateTime(to).array(0);
    LogCursor cursor = new LogCursor();
    AxdrReader parameters = new AxdrReader(new ByteReader()).open(range.written(new ByteView()));
    assertThat(cursor.open(log, LogCursor.BY_RANGE, parameters)).isEqualTo(Result.SUCCESS);
    AxdrWriter out = new AxdrWriter().into(new ByteWriter(1 << 16));
    boolean done = false;
    while (!done) {
      done = cursor.write(out, Integer.MAX_VALUE);
    }
    return out.raw();
  }
}
