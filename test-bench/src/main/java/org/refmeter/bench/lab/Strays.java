package org.refmeter.bench.lab;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.refmeter.board.hub.HubFirmware;
import org.refmeter.core.gbcs.blocks.Address;
import org.refmeter.core.hub.device.Hub;
import org.refmeter.core.hub.images.ImageTransfer;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.port.MessageLink;

/**
 * A hub's WAN, which can put what the hub would drop into the electricity meter's mailbox. On a
 * bench, a damaged or misaddressed command is sent to see what the meter makes of it.
 */
final class Strays implements MessageLink {
  private final MessageLink wan;
  private final BooleanSupplier goToMeter;
  private final Supplier<HubFirmware> hub;
  private final LongSupplier meterId;
  private final Address address = new Address();

  /** How many frames have gone that way. */
  long count;

  Strays(
      MessageLink wan, BooleanSupplier goToMeter, Supplier<HubFirmware> hub, LongSupplier meterId) {
    this.wan = wan;
    this.goToMeter = goToMeter;
    this.hub = hub;
    this.meterId = meterId;
  }

  @Override
  public int receive(byte[] into) {
    int length = wan.receive(into);
    while (length > 0 && length <= into.length && divert(new ByteView().set(into, 0, length))) {
      count++;
      length = wan.receive(into);
    }
    return length;
  }

  @Override
  public boolean reply(byte[] frame, int length) {
    return wan.reply(frame, length);
  }

  @Override
  public boolean isUp() {
    return wan.isUp();
  }

  @Override
  public boolean push(byte[] frame, int length) {
    return wan.push(frame, length);
  }

  private boolean divert(ByteView frame) {
    if (!goToMeter.getAsBoolean() || !isStray(frame)) {
      return false;
    }
    int slot = hub.get().hub().devices.slotOf(meterId.getAsLong());
    return slot != Roster.NOT_FOUND
        && hub.get().router().mailbox(slot).add(meterId.getAsLong(), frame);
  }

  private boolean isStray(ByteView frame) {
    if (!address.read(frame)) {
      return frame.u8(0) != ImageTransfer.PART;
    }
    Hub own = hub.get().hub();
    long target = address.header.target;
    return target != own.entityId()
        && target != own.proxyId()
        && own.devices.slotOf(target) == Roster.NOT_FOUND;
  }
}
