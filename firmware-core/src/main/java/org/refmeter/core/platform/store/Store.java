package org.refmeter.core.platform.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.bytes.Bytes;
import org.refmeter.core.platform.bytes.Crc32;
import org.refmeter.core.port.Entropy;
import org.refmeter.core.port.Storage;

/**
 * All durable state, as regions and rings. Whatever has changed since the last commit becomes
 * durable in the next one, together or not at all.
 *
 * <p>Each part of the meter asks for its regions as it is constructed. Then the store is opened.
 */
public final class Store {
  public static final int FORMAT_VERSION = 1;

  /** "REFMETER" in ASCII. */
  private static final long MAGIC = 0x5245464D45544552L;

  /** A frame gives offsets and lengths in 16 bits. */
  private static final int MAX_REGION_SIZE = 0xFFFF;

  private static final int HEADER_SIZE = 8 + 2 + 4 + 4;
  private static final int JOURNAL_ADDRESS = 4096;
  private static final int RINGS_ADDRESS = JOURNAL_ADDRESS + 2 * Journal.BANK_SIZE;

  /** In a frame, a region's number, offset and length go before its bytes. */
  private static final int CHANGE_HEADER_SIZE = 6;

  private final Storage storage;
  private final Medium medium;
  private final Journal journal;
  private final List<Region> regions;
  private final List<Ring> rings;

  /** Itself, unless it is a view. What changes is kept there. */
  private final Store whole;

  private final int firstId;
  private final ByteWriter changeHeader = new ByteWriter(CHANGE_HEADER_SIZE);
  private final Region ringSpace;
  private @Nullable Region firstChanged;
  private int leastSpool;
  private int spools;
  private long commits;
  private long witnessedCommits;
  private boolean commitRequested;
  private boolean faultToReport;

  public Store(Storage storage) {
    this.storage = storage;
    whole = this;
    firstId = 0;
    regions = new ArrayList<>();
    rings = new ArrayList<>();
    medium = new Medium(storage);
    journal = new Journal(medium, JOURNAL_ADDRESS);
    ringSpace = region(RegionId.RING_SPACE, 8);
    ringSpace.putI64(0, RINGS_ADDRESS);
  }

  private Store(Store whole, int firstId) {
    this.whole = whole;
    this.firstId = firstId;
    storage = whole.storage;
    medium = whole.medium;
    journal = whole.journal;
    regions = whole.regions;
    rings = whole.rings;
    ringSpace = whole.ringSpace;
  }

  /**
   * A view for a second device, which asks for its regions by the usual numbers and gets ones that
   * are so much higher. Its commits are this store's. Only this one can be opened or closed.
   */
  @StartUp
  public Store renumberedFrom(int offset) {
    return new Store(whole, firstId + offset);
  }

  @StartUp
  public Region region(int number, int size) {
    int id = firstId + number;
    if (find(id) != null) {
      throw new IllegalStateException("two regions have the number " + id);
    }
    if (size > MAX_REGION_SIZE) {
      throw new IllegalStateException("region " + id + " is too large");
    }
    Region region = new Region(whole, id, size);
    regions.add(region);
    return region;
  }

  @StartUp
  public Ring ring(int id, int entrySize, int capacity) {
    Ring ring = new Ring(whole, medium, region(id, Ring.HEADER_SIZE), entrySize, capacity, rings);
    rings.add(ring);
    return ring;
  }

  /**
   * An equal share, for each that asks, of the storage beyond the rings. The store does not open
   * unless that is at least so long.
   */
  @StartUp
  public Spool spool(int leastSize) {
    whole.leastSpool = Math.max(whole.leastSpool, leastSize);
    int share = whole.spools++;
    return new Spool() {
      @Override
      public long start() {
        return startOfShare(share);
      }

      @Override
      public long end() {
        return startOfShare(share + 1);
      }

      @Override
      public void write(long address, ByteView bytes) {
        medium.write(address, bytes.array(), bytes.offset(), bytes.length());
        requestCommit();
      }

      @Override
      public void read(long address, byte[] into, int length) {
        medium.read(address, into, length);
      }
    };
  }

  /** Writes a new store, with the regions as they stand, to blank storage. */
  @StartUp
  public void format(Entropy entropy) {
    byte[] mark = new byte[4];
    entropy.fill(mark);
    journal.useMark(Bytes.u32(mark, 0));
    placeRings();
    checkRoom();
    ByteWriter header =
        new ByteWriter(HEADER_SIZE).i64(MAGIC).u16(FORMAT_VERSION).bytes(mark, 0, 4);
    header.u32(Crc32.of(header.array(), 0, header.position()));
    medium.write(0, header.array(), HEADER_SIZE);
    writeSnapshot();
  }

  /**
   * Loads every region. One that the store lacks, wholly or at its end, keeps its factory setting.
   * One that this firmware does not know is kept as it is, for the firmware that does.
   */
  @StartUp
  public void open() {
    readHeader();
    journal.recover(this::apply);
    placeRings();
    checkRoom();
    writeSnapshot();
    faultToReport = storage.hasNotedFault();
  }

  /** True once a log entry is found damaged, or if a fault of the store stopped the last run. */
  public boolean hasFaultToReport() {
    return faultToReport;
  }

  /** Call once the event is raised. It is committed first, so that no cut can lose the report. */
  public void faultReported() {
    commit();
    storage.forgetFault();
    faultToReport = false;
  }

  void foundDamagedEntry() {
    faultToReport = true;
  }

  /** Asks for a commit at the end of this turn of the loop. */
  public void requestCommit() {
    whole.commitRequested = true;
  }

  boolean hasChanges() {
    return firstChanged != null;
  }

  public boolean isCommitRequested() {
    return whole.commitRequested;
  }

  /** Returns once every change is durable. Writes nothing if there is none. */
  public void commit() {
    whole.commitUnwitnessed();
    journal.witness();
    whole.witnessedCommits++;
  }

  /** Half the writing, for changes that nobody has been told of, and that a cut may lose anyway. */
  void commitUnwitnessed() {
    int length = 0;
    for (Region region = firstChanged; region != null; region = region.nextChanged) {
      length += CHANGE_HEADER_SIZE + region.changedTo - region.changedFrom;
    }
    if (length > 0 && journal.fitsInBank(length)) {
      journal.begin(length);
      for (Region region = firstChanged; region != null; region = region.nextChanged) {
        write(region, region.changedFrom, region.changedTo);
      }
      firstChanged = null;
      journal.end();
    } else if (length > 0) {
      writeSnapshot();
    }
    commits++;
    commitRequested = false;
  }

  /** How many there have been, with or without a change. */
  public long commits() {
    return whole.commits;
  }

  /** The same, without the checkpoints that nobody asked for. */
  public long witnessedCommits() {
    return whole.witnessedCommits;
  }

  /** Changed regions form a chain, so that a commit need not look at the hundreds of others. */
  void noteFirstChange(Region region) {
    region.nextChanged = firstChanged;
    firstChanged = region;
  }

  /** For an orderly power-down. */
  public void close() {
    commit();
    medium.syncAll();
  }

  private long startOfShare(int share) {
    return ringSpace.i64(0) + (storage.size() - ringSpace.i64(0)) * share / whole.spools;
  }

  private void writeSnapshot() {
    journal.changeBank();
    journal.begin(snapshotLength());
    for (int i = 0; i < regions.size(); i++) {
      write(regions.get(i), 0, regions.get(i).bytes.length);
    }
    firstChanged = null;
    journal.end();
    journal.witness();
  }

  private int snapshotLength() {
    int length = 0;
    for (int i = 0; i < regions.size(); i++) {
      length += CHANGE_HEADER_SIZE + regions.get(i).bytes.length;
    }
    return length;
  }

  private void write(Region region, int from, int to) {
    changeHeader.reset().u16(region.id).u16(from).u16(to - from);
    journal.write(changeHeader.array(), 0, CHANGE_HEADER_SIZE);
    journal.write(region.bytes, from, to - from);
    region.markSaved();
  }

  @StartUp
  private void apply(long from, long to) {
    for (long at = from; at < to; ) {
      int id = (int) journal.number(at, 2);
      int offset = (int) journal.number(at + 2, 2);
      int length = (int) journal.number(at + 4, 2);
      at += CHANGE_HEADER_SIZE + length;
      if (at > to || offset + length > MAX_REGION_SIZE) {
        throw medium.fault("the store is damaged: a commit is malformed");
      }
      Region known = find(id);
      Region region = known == null ? region(id, 0) : known;
      if (offset + length > region.bytes.length) {
        region.bytes = Arrays.copyOf(region.bytes, offset + length);
      }
      journal.read(at - length, region.bytes, offset, length);
    }
  }

  @StartUp
  private void readHeader() {
    byte[] header = new byte[HEADER_SIZE];
    medium.read(0, header, HEADER_SIZE);
    ByteReader in = new ByteReader().open(header, 0, HEADER_SIZE);
    long magic = in.i64();
    int version = in.u16();
    journal.useMark(in.u32());
    if (magic != MAGIC || Crc32.of(header, 0, in.position()) != in.u32()) {
      throw medium.fault("the store is damaged, or is not a meter's: its header is wrong");
    }
    if (version != FORMAT_VERSION) {
      throw new StoreFault(
          "the store has format version " + version + "; this firmware reads " + FORMAT_VERSION);
    }
  }

  @StartUp
  private void placeRings() {
    for (Ring ring : rings) {
      ringSpace.addI64(0, ring.placeAt(ringSpace.i64(0)));
      if (!ring.isSoundWithin(RINGS_ADDRESS, ringSpace.i64(0))) {
        throw medium.fault("the store is damaged: the header of a log is impossible");
      }
    }
  }

  /** Regions grow only as the store opens, so a meter that starts can never fill its journal. */
  @StartUp
  private void checkRoom() {
    if (snapshotLength() > Journal.MAX_BODY) {
      throw medium.fault("the store is full: its regions do not fit in a snapshot");
    }
    if (leastSpool > 0 && ringSpace.i64(0) > storage.size() - (long) spools * leastSpool) {
      throw medium.fault("the store is full: its logs leave no room for a long response");
    }
  }

  @Nullable
  private Region find(int id) {
    for (int i = 0; i < regions.size(); i++) {
      if (regions.get(i).id == id) {
        return regions.get(i);
      }
    }
    return null;
  }
}
