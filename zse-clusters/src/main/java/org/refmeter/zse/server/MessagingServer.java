package org.refmeter.zse.server;

import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.store.Text;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** The Messaging cluster: the supplier's message, which needs no confirmation. */
public final class MessagingServer extends Cluster implements Publisher {
  private static final int UNTIL_CHANGED = 0xFFFF;

  private final Text message;
  private final Partners partners;
  private final Edition edition;
  private final Partners.Telling change = this::sendChange;

  /** Endpoints share the edition, so each remembers what it has told. */
  private long told;

  public MessagingServer(
      ZclNode node, int endpoint, Text message, Partners partners, Edition edition) {
    super(node, ClusterId.MESSAGING, Side.SERVER, endpoint);
    this.message = message;
    this.partners = partners;
    this.edition = edition;
    told = edition.id();
  }

  @Override
  public void publishChanges(boolean settingsChanged) {
    if (settingsChanged) {
      edition.update(Edition.mix(hasMessage() ? 1 : 0, message.get()));
    }
    if (told != edition.id()) {
      told = edition.id();
      partners.publish(this, change);
    }
  }

  @Override
  public void welcome(int slot) {
    if (hasMessage()) {
      partners.tell(slot, this, change);
    }
  }

  @Override
  protected int command(ZseCommand command, Payload request, Peer sender) {
    if (command == ZseCommand.GET_LAST_MESSAGE) {
      return hasMessage() ? sendMessage(sender) : ZclStatus.NOT_FOUND;
    }
    // GBCS has no way to pass a confirmation to the supplier, so it goes no further.
    return request.number("id") == edition.id() ? ZclStatus.SUCCESS : ZclStatus.NOT_FOUND;
  }

  private boolean hasMessage() {
    return !message.get().isEmpty();
  }

  private void sendChange(Peer to) {
    if (hasMessage()) {
      sendMessage(to);
    } else {
      send(begin(ZseCommand.CANCEL_ALL_MESSAGES, to).u32(0));
    }
  }

  private int sendMessage(Peer to) {
    LeWriter out =
        begin(ZseCommand.DISPLAY_MESSAGE, to).u32(edition.id()).u8(0).u32(edition.since());
    return send(out.u16(UNTIL_CHANGED).string(message.get()).u8(0));
  }
}
