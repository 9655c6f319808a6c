package org.refmeter.sim.han;

import org.refmeter.core.gbcs.blocks.Address;
import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.hub.device.Hub;
import org.refmeter.core.hub.routing.Mailbox;
import org.refmeter.core.hub.routing.Outbox;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.port.MessageLink;

/**
 * The WAN, as the ready-made hub sees it. The hub is given one frame at a time, so an answer can go
 * to whoever sent the last. Nothing waits in the hub, whose store will not outlast it: it takes
 * from a device only what the WAN takes at once, and sends no message of its own.
 */
final class RelayedWan implements MessageLink, Outbox {
  private static final int LONGEST_FRAME = 0xFFFF;

  /** True once the WAN has turned a device's alert away. */
  boolean refusedAlert;

  private final MessageLink wan;
  private final byte[] command = new byte[LONGEST_FRAME];
  private final byte[] outgoing = new byte[MAX_FRAME];
  private final ByteView view = new ByteView();
  private final Address address = new Address();
  private int length = NO_FRAME;
  private long lastCounter;

  RelayedWan(MessageLink wan) {
    this.wan = wan;
  }

  /** Fetches the hub's next frame. Returns false if there is none. */
  boolean fetch() {
    if (length != NO_FRAME) {
      return false;
    }
    length = wan.receive(command);
    if (length != NO_FRAME && address.read(view.set(command, 0, Math.min(length, LONGEST_FRAME)))) {
      lastCounter = address.header.counter;
    }
    return length != NO_FRAME;
  }

  @Override
  public boolean step(long nowMillis) {
    return false;
  }

  @Override
  public boolean hasRoomForAlert(int sender) {
    return false;
  }

  @Override
  public boolean add(int sender, ByteView frame, boolean isAlert) {
    System.arraycopy(frame.array(), frame.offset(), outgoing, 0, frame.length());
    return sender >= HUB || push(outgoing, frame.length());
  }

  /**
   * Gives a meter the frame that was fetched if the hub would drop it, so that the meter's own
   * checks can be tried.
   */
  void divertStray(Hub hub, Mailbox mailbox, long meter) {
    boolean isAddressed = address.read(view.set(command, 0, Math.min(length, Message.MAX_COMMAND)));
    long target = address.header.target;
    if (!isAddressed && length <= Message.MAX_COMMAND && hub.takeOther(view)) {
      length = NO_FRAME;
    } else if (!isAddressed
        || target == meter
        || (target != hub.entityId()
            && target != hub.proxyId()
            && hub.devices.slotOf(target) == Roster.NOT_FOUND)) {
      mailbox.add(
          meter, isAddressed ? view : view.set(command, 0, Math.min(length, Block.MAX_FRAME)));
      length = NO_FRAME;
    }
  }

  @Override
  public int receive(byte[] into) {
    int taken = length;
    if (taken != NO_FRAME) {
      System.arraycopy(command, 0, into, 0, Math.min(into.length, Math.min(taken, LONGEST_FRAME)));
    }
    length = NO_FRAME;
    return taken;
  }

  @Override
  public boolean reply(byte[] frame, int size) {
    return wan.reply(frame, size);
  }

  @Override
  public boolean isUp() {
    return wan.isUp();
  }

  /** A response can come unasked too: to a top-up at the premises, or after a restart. */
  @Override
  public boolean push(byte[] frame, int size) {
    address.read(view.set(frame, 0, size));
    Header header = address.header;
    if (address.isBlock || (header.kind != Header.ALERT && header.counter == lastCounter)) {
      return wan.reply(frame, size);
    }
    boolean taken = wan.push(frame, size);
    refusedAlert |= !taken;
    return taken;
  }
}
