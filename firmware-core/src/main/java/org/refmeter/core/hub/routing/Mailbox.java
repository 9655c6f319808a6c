package org.refmeter.core.hub.routing;

import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.blocks.Address;
import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.hub.HubRegion;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.platform.time.Dates;

/**
 * The frames that wait, in the store, for one device. They go one at a time, and each is sent three
 * times at most (GBCS 10.2.2.3). A command that is too long for a frame goes in blocks.
 *
 * <p>A gas meter is sent nothing. It fetches its frames when it wakes, and has 24 hours to (GBCS
 * 10.3.4.2).
 *
 * <p>A frame's sequence number is stored too. So one that is sent again after a cut is the very
 * same, and a device that has had it can tell.
 */
public final class Mailbox {
  /** In frames. The longest command takes 18. */
  public static final int CAPACITY = 64;

  private static final int ATTEMPTS = 3;
  private static final long ANSWER_MILLIS = 10_000;
  private static final long REPLAY_MILLIS = 30_000;

  // How far the oldest command has got.
  private static final int SEQUENCE = 0;
  private static final int BLOCKS_DONE = SEQUENCE + 1;
  private static final int WINDOW_END = BLOCKS_DONE + 1;
  private static final int LAST_ANSWER = WINDOW_END + 1;
  private static final int FETCHED = LAST_ANSWER + 2;

  /** The number of the entry after the last that ends a command, or a window of its blocks. */
  private static final int WHOLE_UP_TO = FETCHED + 1;

  private static final int SIZE = WHOLE_UP_TO + 8;

  private final Router router;
  private final int slot;
  private final Store store;
  private final StoredFrames entries;
  private final Region progress;
  private final Address address = new Address();
  private final ByteView frame = new ByteView();

  private final Header lastInBlocks = new Header();

  /** Zero if there was none, and one unless the device has taken them all. */
  private int blocksInLast;

  private int attempts;
  private long retryAt = Long.MIN_VALUE;
  private boolean owed;
  private boolean awaitsAcknowledgement;

  Mailbox(Router router, Store store, int slot) {
    this.router = router;
    this.store = store;
    this.slot = slot;
    entries = new StoredFrames(store, slot, address);
    progress = store.region(HubRegion.DELIVERIES + slot, SIZE);
    progress.putU8(WINDOW_END, Block.COMMAND_WINDOW);
  }

  /** The frame to send now, or null. It counts as sent even if there is no tunnel for it. */
  @Nullable
  public ByteView takeDue(long nowMillis) {
    if (!pushes() || (!owed && nowMillis < retryAt)) {
      return null;
    }

    if (nowMillis >= retryAt) {
      attempts++;
      retryAt = nowMillis + ANSWER_MILLIS + REPLAY_MILLIS;
      askForAcknowledgement();
    }
    owed = false;

    return sendOrGiveUp(attempts > ATTEMPTS);
  }

  /** How many frames a gas meter could fetch now. */
  public int waiting() {
    return awaitsAcknowledgement || router.owner.withholdsFrom(slot)
        ? 0
        : (int) Math.max(0, progress.i64(WHOLE_UP_TO) - entries.first() - blocksDone());
  }

  /** The frame that a gas meter has asked for, or null. It stays until it is {@link #answered}. */
  @Nullable
  public ByteView fetch(long nowMillis) {
    ByteView fetched = null;
    while (fetched == null && waiting() > 0) {
      fetched = sendOrGiveUp(false);
    }
    if (fetched != null && progress.u8(FETCHED) == 0) {
      progress.putU8(FETCHED, 1);
      store.commit();
    }
    retryAt = nowMillis + ANSWER_MILLIS + REPLAY_MILLIS;
    return fetched;
  }

  /** When {@link #takeDue} will next have something to do. */
  public long wakeAt() {
    return !pushes() ? Task.NEVER : owed ? Long.MIN_VALUE : retryAt;
  }

  /** How many frames it has ever been given. */
  public long added() {
    return entries.end();
  }

  /** The ZCL sequence number of the frame that is under way. */
  public int sequence() {
    return progress.u8(SEQUENCE);
  }

  public boolean isEmpty() {
    return entries.size() == 0;
  }

  /** The frame under way went into a tunnel that was not there, and now there is one. */
  public void tunnelOpened() {
    owed = attempts > 0 && !awaitsAcknowledgement;
  }

  /** The device's Default Response to a frame. */
  public void answered(int toSequence, boolean taken, long nowMillis) {
    boolean isUnderWay = attempts > 0 || progress.u8(FETCHED) != 0;
    if (!isUnderWay || awaitsAcknowledgement || toSequence != sequence() || !entries.readOldest()) {
      return;
    }
    int blocks = entries.blocks();
    if (!taken) {
      retryAt = Math.min(retryAt, nowMillis + REPLAY_MILLIS);
    } else if (blocksDone() + 1 >= blocks) {
      blocksInLast = blocks > 0 ? blocks : blocksInLast;
      tellOfRetrieval();
      remove(blocks);
    } else if (blocksDone() + 1 == progress.u8(WINDOW_END)) {
      awaitsAcknowledgement = true;
    } else {
      goOn(blocksDone() + 1, progress.u8(WINDOW_END));
    }
  }

  /** Returns false, with nothing added, if there is no room for all of it. */
  public boolean add(long device, ByteView message) {
    if (!entries.add(device, message, router.clock.startSpan())) {
      return false;
    }
    if (message.length() > Block.MAX_FRAME
        || !Block.startsLikeOne(message)
        || !router.block.parse(message)
        || !router.block.streaming) {
      progress.putI64(WHOLE_UP_TO, entries.end());
    }
    store.commit();
    return true;
  }

  int size() {
    return entries.size();
  }

  /**
   * A gas meter's response shows that it has the command, even if its Default Response was lost.
   */
  void overheard(Header message) {
    if (progress.u8(FETCHED) != 0
        && entries.readOldest()
        && entries.blocks() == 0
        && message.isResponseTo(address.header)) {
      tellOfRetrieval();
      remove(1);
    }
  }

  /** When a gas meter's oldest frame, or the wait for its acknowledgement of blocks, runs out. */
  long lapsesAt() {
    if (isEmpty() || !router.roster.isGasMeter(slot)) {
      return Task.NEVER;
    }
    long left =
        entries.readOldest()
            ? entries.came() + Dates.SECONDS_PER_DAY - router.clock.steadySeconds()
            : 0;
    return Math.min(
        router.clock.millisAt(router.clock.now() + left),
        awaitsAcknowledgement ? retryAt : Task.NEVER);
  }

  /**
   * Call at that time. Blocks that a head end made are one command, and only the last is told of.
   */
  void lapse() {
    if (awaitsAcknowledgement) {
      askForAcknowledgement();
      return;
    }
    boolean isWhole = entries.readOldest();
    if (isWhole
        && (!address.isBlock
            || (router.block.parse(entries.bytes())
                && router.block.last
                && !router.block.data.isEmpty()))) {
      router.gas.notRetrieved();
    }
    remove(isWhole ? entries.blocks() : 1);
  }

  /**
   * Acts on an acknowledgement or a request to resend, if it is about blocks that were made here.
   */
  boolean takeAnswer(Block answer) {
    if (!entries.readOldest() || entries.blocks() == 0 || !answer.answers(address.header)) {
      return takeLateAnswer(answer);
    }
    boolean isNew = answer.number != progress.u16(LAST_ANSWER);
    if (isNew
        && answer.acknowledged <= blocksDone() + 1
        && answer.acknowledged < entries.blocks()) {
      progress.putU16(LAST_ANSWER, answer.number);
      goOn(answer.acknowledged, answer.acknowledged + Math.max(1, answer.window));
    }
    return true;
  }

  /** A device that has restarted between two blocks asks for the first when they have all gone. */
  private boolean takeLateAnswer(Block answer) {
    if (blocksInLast == 0 || !answer.answers(lastInBlocks)) {
      return false;
    }
    if (answer.acknowledged < blocksInLast - 1) {
      blocksInLast = 1; // Once is enough.
      address.header.setLike(lastInBlocks);
      router.giveUp(address);
    }
    return true;
  }

  /** The next frame of the oldest command, or null if that has had to go. */
  @Nullable
  private ByteView sendOrGiveUp(boolean isTooLate) {
    if (!entries.readOldest()) {
      remove(1);
      return null;
    }
    int blocks = entries.blocks();
    boolean belongs = router.roster.slotOf(entries.device()) == slot;
    // A terminal's copy is addressed to someone else, who gets the original.
    boolean isCopy = entries.device() != address.header.target;
    if (isTooLate || !belongs || !entries.read(blocksDone())) {
      if (!isCopy) {
        router.giveUp(address);
      }
      remove(blocks);
      return null;
    }
    return blocks == 0 ? entries.bytes() : nextBlock(blocks);
  }

  /** As a new frame, the last block asks for it again. */
  private void askForAcknowledgement() {
    if (awaitsAcknowledgement) {
      awaitsAcknowledgement = false;
      progress.putU8(SEQUENCE, sequence() + 1);
    }
  }

  /** No command that the proxy wants is long enough for blocks. */
  private void tellOfRetrieval() {
    if (router.roster.isGasMeter(slot) && entries.blocks() == 0 && !address.isBlock) {
      router.gas.retrieved(entries.bytes());
    }
  }

  private boolean pushes() {
    return !isEmpty() && !router.roster.isGasMeter(slot) && !router.owner.withholdsFrom(slot);
  }

  private ByteView nextBlock(int blocks) {
    lastInBlocks.setLike(address.header);
    blocksInLast = 1;
    Block block = router.block;
    block.header.setLike(address.header);
    block.number = blocksDone() + 1;
    block.last = block.number == blocks;
    block.streaming = !block.last && block.number < progress.u8(WINDOW_END);
    block.window = Block.COMMAND_WINDOW;
    block.acknowledged = progress.u16(LAST_ANSWER);
    block.data.set(entries.bytes());
    block.write(router.scratch);
    return router.scratch.written(frame);
  }

  private int blocksDone() {
    return progress.u8(BLOCKS_DONE);
  }

  private void remove(int blocks) {
    entries.remove(blocks);
    progress.putU16(LAST_ANSWER, 0);
    goOn(0, Block.COMMAND_WINDOW);
  }

  /** It commits, or a cut could bring back a frame after its successor had gone. */
  private void goOn(int blocksDone, int windowEnd) {
    progress.putU8(BLOCKS_DONE, blocksDone);
    progress.putU8(FETCHED, 0);
    progress.putU8(WINDOW_END, windowEnd);
    progress.putU8(SEQUENCE, sequence() + 1);
    store.commit();
    attempts = 0;
    retryAt = Long.MIN_VALUE;
    owed = false;
    awaitsAcknowledgement = false;
  }
}
