package org.refmeter.core.hub.routing;

import org.refmeter.core.gbcs.blocks.Address;
import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.han.Drop;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.loop.Reaction;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.MessageLink;

/**
 * Takes each frame to its device's {@link Mailbox}, to the hub itself, or to the WAN (GBCS 10.8).
 */
public final class Router implements Reaction {
  /** What the rest of the hub does for routing. */
  public interface Owner {
    /** The hub's own entity id. */
    long entityId();

    /** A message will never reach its device. This raises 0x8F84, whose detail it is given. */
    void undelivered(ByteView messageIdentifier);

    /** Returns true if a frame from the WAN that is no GBCS message was part of an image. */
    boolean takeOther(ByteView frame);
  }

  /** A device's alerts may not take this much of its share, which is kept for its responses. */
  private static final int KEPT_FOR_RESPONSES = 64;

  /** The link of the hub's own commands and alerts. */
  public final MessageLink ownLink = new OwnLink();

  final Roster roster;

  // The mailboxes share these, since each uses them only within a call.
  final Block block = new Block();
  final ByteWriter scratch = new ByteWriter(Block.MAX_FRAME + 8);

  private final Store store;
  private final MessageLink wan;
  private final Owner owner;
  private final Drops drops;
  private final WanQueue toWan;
  private final Mailbox[] mailboxes = new Mailbox[Roster.SLOTS];
  private final Address address = new Address();
  private final byte[] received = new byte[Message.MAX_COMMAND];
  private final ByteView view = new ByteView();
  private final ByteWriter identifier = new ByteWriter(Address.IDENTIFIER_SIZE);

  private int ownLength = MessageLink.NO_FRAME;
  private boolean isRelay;
  private int straysSlot = Roster.NOT_FOUND;

  public Router(Store store, MessageLink wan, Roster roster, Owner owner, Drops drops) {
    this.store = store;
    this.wan = wan;
    this.roster = roster;
    this.owner = owner;
    this.drops = drops;
    toWan = new WanQueue(store);
    for (int slot = 0; slot < mailboxes.length; slot++) {
      mailboxes[slot] = new Mailbox(this, store, slot);
    }
  }

  /**
   * Makes it a bench's relay, whose store will not outlast it. It takes from a device only what the
   * WAN takes at once, and sends no message of its own. What is for nobody in the log goes to this
   * slot, if it is one, so that a device's own checks can be tried.
   */
  public void actAsRelay(int slotForStrays) {
    isRelay = true;
    straysSlot = slotForStrays;
  }

  public Mailbox mailbox(int slot) {
    return mailboxes[slot];
  }

  @Override
  public boolean step(long nowMillis) {
    boolean sent = toWan.offerTo(wan);
    return receive() || sent;
  }

  /**
   * Takes what came through a device's tunnel, and makes it durable. Returns false if there is no
   * room, and the device must keep it.
   */
  public boolean takeFrom(int slot, ByteView frame) {
    boolean isMessage = frame.length() <= WanQueue.MAX_FRAME && address.read(frame);
    if (!isMessage || (address.header.kind == Header.COMMAND && !address.isBlock)) {
      drops.add(Drop.NOT_A_MESSAGE);
      return true;
    }
    boolean isAnswer = address.isBlock && block.parse(frame) && block.data.isEmpty();
    if (isAnswer && mailboxes[slot].takeAnswer(block)) {
      return true;
    }
    return queue(slot, frame, address.header.kind == Header.ALERT);
  }

  boolean takesStrays(int slot) {
    return slot == straysSlot;
  }

  void giveUp(Address message) {
    owner.undelivered(message.writeIdentifier(identifier.reset()).written(view));
  }

  private boolean receive() {
    int length = ownLength == MessageLink.NO_FRAME ? wan.receive(received) : MessageLink.NO_FRAME;
    if (length == MessageLink.NO_FRAME) {
      return false;
    }
    if (!address.read(view.set(received, 0, Math.min(length, received.length)))) {
      if (length > received.length || !owner.takeOther(view)) {
        stray(Drop.NOT_A_MESSAGE, Math.min(length, Block.MAX_FRAME));
      }
    } else if (address.header.target == owner.entityId()) {
      ownLength = length;
    } else {
      post(length);
    }
    return true;
  }

  private void post(int length) {
    int slot = roster.slotOf(address.header.target);
    if (slot == Roster.NOT_FOUND) {
      stray(Drop.UNKNOWN_TARGET, view.length());
    } else if (length > (address.isBlock ? Block.MAX_FRAME : received.length)
        && !takesStrays(slot)) {
      drops.add(Drop.NOT_A_MESSAGE);
      giveUp(address);
    } else if (!mailboxes[slot].add(view)) {
      drops.add(Drop.QUEUE_FULL);
      giveUp(address);
    }
  }

  private void stray(Drop reason, int length) {
    if (straysSlot == Roster.NOT_FOUND
        || !mailboxes[straysSlot].add(view.set(received, 0, length))) {
      drops.add(reason);
    }
  }

  private boolean queue(int sender, ByteView frame, boolean isAlert) {
    if (isRelay) {
      return sender == WanQueue.OWN || toWan.pass(frame, wan);
    }
    if (!hasRoom(sender, isAlert)) {
      return false;
    }
    toWan.add(sender, frame);
    store.commit();
    return true;
  }

  private boolean hasRoom(int sender, boolean forAlert) {
    return toWan.count(sender) < WanQueue.SHARE - (forAlert ? KEPT_FOR_RESPONSES : 0);
  }

  private final class OwnLink implements MessageLink {
    private final ByteView outgoing = new ByteView();

    @Override
    public int receive(byte[] into) {
      int length = ownLength;
      if (length != NO_FRAME) {
        System.arraycopy(
            received, 0, into, 0, Math.min(length, Math.min(into.length, received.length)));
        ownLength = NO_FRAME;
      }
      return length;
    }

    @Override
    public boolean reply(byte[] frame, int length) {
      return queue(WanQueue.OWN, outgoing.set(frame, 0, length), false);
    }

    @Override
    public boolean isUp() {
      return !isRelay && hasRoom(WanQueue.OWN, true);
    }

    @Override
    public boolean push(byte[] frame, int length) {
      return queue(WanQueue.OWN, outgoing.set(frame, 0, length), true);
    }
  }
}
