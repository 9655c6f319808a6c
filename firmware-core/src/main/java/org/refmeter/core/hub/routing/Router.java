package org.refmeter.core.hub.routing;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.blocks.Address;
import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.han.Drop;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.MessageLink;

/**
 * Takes each frame to its device's {@link Mailbox}, to one of the hub's own two devices, or to the
 * WAN (GBCS 10.8).
 */
public final class Router implements Task {
  /** What the rest of the hub does for routing. */
  public interface Owner {
    /** The hub's own entity id. */
    long entityId();

    /** Its gas proxy's. */
    long proxyId();

    /** A message will never reach its device. This raises 0x8F84, whose detail it is given. */
    void undelivered(ByteView messageIdentifier);

    /** Returns true if a frame from the WAN that is no GBCS message was part of an image. */
    boolean takeOther(ByteView frame);

    /** True while a sub-GHz device is to be sent nothing (GBCS 10.6.2.5). */
    default boolean withholdsFrom(int slot) {
      return false;
    }

    /** A command came for it meanwhile. Only a gas meter's would have been kept. */
    default void discarded(int slot, ByteView messageIdentifier) {}
  }

  /** A third way in to the hub itself, beside the WAN and a terminal's tunnel. */
  public interface SideDoor {
    /** Called whenever the hub is ready for a command. Returns one, or null. */
    @Nullable
    ByteView nextCommand();

    /** Is offered each of the hub's responses. Returns true if it is to the last such command. */
    boolean takeResponse(ByteView response);
  }

  /** A keypad is refused while so many frames wait, so it cannot crowd a supplier's out. */
  private static final int MOST_BEFORE_KEYPAD = 8;

  // The links of the commands and alerts of the hub itself, and of its gas proxy.
  public final MessageLink ownLink = new OwnLink(Outbox.HUB);
  public final MessageLink proxyLink = new OwnLink(Outbox.PROXY);

  final Roster roster;
  final GasWatch gas;
  final DeviceClock clock;

  // The mailboxes share these, since each uses them only within a call.
  final Block block = new Block();
  final ByteWriter scratch = new ByteWriter(Block.MAX_FRAME + 8);

  private final Store store;
  private final MessageLink wan;
  private final Outbox toWan;
  final Owner owner;
  private final Drops drops;
  private final Mailbox[] mailboxes = new Mailbox[Roster.SLOTS];
  private final Address address = new Address();
  private final byte[] received = new byte[Message.MAX_COMMAND];
  private final ByteView view = new ByteView();
  private final ByteWriter identifier = new ByteWriter(Address.IDENTIFIER_SIZE);
  private int ownLength = MessageLink.NO_FRAME;
  private int ownTarget;
  private @Nullable SideDoor sideDoor;

  public Router(
      Store store,
      DeviceClock clock,
      MessageLink wan,
      Outbox toWan,
      Roster roster,
      Owner owner,
      GasWatch gas,
      Drops drops) {
    this.store = store;
    this.clock = clock;
    this.wan = wan;
    this.toWan = toWan;
    this.roster = roster;
    this.owner = owner;
    this.gas = gas;
    this.drops = drops;
    for (int slot = 0; slot < mailboxes.length; slot++) {
      mailboxes[slot] = new Mailbox(this, store, slot);
    }
  }

  @StartUp
  public void setSideDoor(SideDoor door) {
    sideDoor = door;
  }

  public Mailbox mailbox(int slot) {
    return mailboxes[slot];
  }

  @Override
  public boolean step(long nowMillis) {
    boolean busy = toWan.step(nowMillis);
    for (Mailbox mailbox : mailboxes) {
      if (nowMillis >= mailbox.lapsesAt()) {
        mailbox.lapse();
        busy = true;
      }
    }
    return receive() || busy;
  }

  @Override
  public long wakeAt(long nowMillis) {
    long earliest = NEVER;
    for (Mailbox mailbox : mailboxes) {
      earliest = Math.min(earliest, mailbox.lapsesAt());
    }
    return earliest;
  }

  /**
   * Takes what came through a device's tunnel, and makes it durable. Returns false if there is no
   * room, and the device must keep it.
   */
  public boolean takeFrom(int slot, ByteView frame) {
    if (frame.length() > Outbox.MAX_FRAME || !address.read(frame)) {
      drops.add(Drop.NOT_A_MESSAGE);
      return true;
    }
    if (slot == roster.terminalSlot()) {
      return takeFromTerminal(frame);
    }
    boolean isAnswer = address.isBlock && block.parse(frame) && block.data.isEmpty();
    if (isAnswer && mailboxes[slot].takeAnswer(block)) {
      return true;
    }
    Header header = address.header;
    if (header.kind == Header.COMMAND && !address.isBlock) {
      return takeCommand(slot, frame);
    }
    boolean isFromGas = roster.isGasMeter(slot) && !address.isBlock;
    int keypad =
        isFromGas && header.kind == Header.RESPONSE
            ? roster.slotOf(header.target)
            : Roster.NOT_FOUND;
    boolean isForWan =
        keypad == Roster.NOT_FOUND || keypad == slot || frame.length() > Block.MAX_FRAME;
    if (!(isForWan
        ? sendOut(slot, frame, header.kind == Header.ALERT)
        : mailboxes[keypad].add(header.target, frame))) {
      return false;
    }
    if (isFromGas) {
      mailboxes[slot].overheard(header);
      gas.overheard(frame);
    }
    store.commit();
    return true;
  }

  void giveUp(Address message) {
    owner.undelivered(message.writeIdentifier(identifier.reset()).written(view));
  }

  /** As if it had come from the WAN (GBCS 10.5.3.4). */
  private boolean takeFromTerminal(ByteView frame) {
    if (ownLength != MessageLink.NO_FRAME) {
      return false; // The hub has yet to take the frame that is in the buffer.
    }
    System.arraycopy(frame.array(), frame.offset(), received, 0, frame.length());
    view.set(received, 0, frame.length());
    route(frame.length());
    return true;
  }

  /**
   * To the WAN and to any terminal (GBCS 10.5.3.4). A terminal that has fallen behind, or gone,
   * loses its copy. A WAN that is down, and has no room left, loses its copy of a response, but
   * never of an alert.
   */
  private boolean sendOut(int sender, ByteView frame, boolean isAlert) {
    boolean isKept = toWan.add(sender, frame, isAlert);
    int slot = roster.terminalSlot();
    if (slot == Roster.NOT_FOUND || (!isKept && (isAlert || wan.isUp()))) {
      return isKept;
    }
    boolean isCopied =
        (sender == Outbox.HUB && !isAlert && sideDoor != null && sideDoor.takeResponse(frame))
            || (frame.length() <= Block.MAX_FRAME && mailboxes[slot].add(roster.id(slot), frame));
    if (isKept != isCopied) {
      drops.add(Drop.QUEUE_FULL);
    }
    return isKept || isCopied;
  }

  /** The only commands that cross the HAN are a keypad's to a gas meter (GBCS 10.8.2). */
  private boolean takeCommand(int from, ByteView frame) {
    int to = roster.slotOf(address.header.target);
    if (to == Roster.NOT_FOUND
        || to == from
        || !roster.isGasMeter(to)
        || frame.length() > Block.MAX_FRAME) {
      drops.add(Drop.NOT_A_MESSAGE);
      return true;
    }
    return mailboxes[to].size() < MOST_BEFORE_KEYPAD
        && mailboxes[to].add(address.header.target, frame);
  }

  private boolean receive() {
    int length = ownLength == MessageLink.NO_FRAME ? wan.receive(received) : MessageLink.NO_FRAME;
    if (length == MessageLink.NO_FRAME) {
      return false;
    }
    if (!address.read(view.set(received, 0, Math.min(length, received.length)))) {
      if (length > received.length || !owner.takeOther(view)) {
        drops.add(Drop.NOT_A_MESSAGE);
      }
    } else {
      route(length);
    }
    return true;
  }

  private void route(int length) {
    if (address.header.target == owner.entityId() || address.header.target == owner.proxyId()) {
      ownLength = length;
      ownTarget = address.header.target == owner.entityId() ? Outbox.HUB : Outbox.PROXY;
    } else {
      post(length);
    }
  }

  /** Later blocks, and answers to a device's blocks, wait in the mailbox. */
  private boolean startsACommand() {
    return !address.isBlock || (block.parse(view) && block.number == 1 && !block.data.isEmpty());
  }

  private void post(int length) {
    int slot = roster.slotOf(address.header.target);
    if (slot == Roster.NOT_FOUND || slot == roster.terminalSlot()) {
      drops.add(Drop.UNKNOWN_TARGET);
    } else if (length > (address.isBlock ? Block.MAX_FRAME : received.length)) {
      drops.add(Drop.NOT_A_MESSAGE);
      giveUp(address);
    } else if (owner.withholdsFrom(slot) && !roster.isGasMeter(slot) && startsACommand()) {
      owner.discarded(slot, address.writeIdentifier(identifier.reset()).written(view));
    } else if (!mailboxes[slot].add(address.header.target, view)) {
      drops.add(Drop.QUEUE_FULL);
      giveUp(address);
    }
  }

  private final class OwnLink implements MessageLink {
    private final int device;
    private final ByteView outgoing = new ByteView();

    OwnLink(int device) {
      this.device = device;
    }

    @Override
    public int receive(byte[] into) {
      ByteView command = device == Outbox.HUB && sideDoor != null ? sideDoor.nextCommand() : null;
      if (command != null) {
        System.arraycopy(command.array(), command.offset(), into, 0, command.length());
        return command.length();
      }
      int length = ownTarget == device ? ownLength : NO_FRAME;
      if (length != NO_FRAME) {
        System.arraycopy(
            received, 0, into, 0, Math.min(length, Math.min(into.length, received.length)));
        ownLength = NO_FRAME;
      }
      return length;
    }

    @Override
    public boolean reply(byte[] frame, int length) {
      return send(frame, length, false);
    }

    @Override
    public boolean isUp() {
      return toWan.hasRoomForAlert(device);
    }

    @Override
    public boolean push(byte[] frame, int length) {
      return send(frame, length, true);
    }

    private boolean send(byte[] frame, int length, boolean isAlert) {
      boolean taken = sendOut(device, outgoing.set(frame, 0, length), isAlert);
      store.commit();
      return taken;
    }
  }
}
