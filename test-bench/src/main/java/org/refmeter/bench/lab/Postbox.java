package org.refmeter.bench.lab;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.refmeter.core.gbcs.blocks.BlockTransfer;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.port.MessageLink;

/** Our head end's place on a simulated WAN: it sends and gathers whole messages. */
final class Postbox {
  private final BlockTransfer transfer;
  private final LongSupplier millis;
  private final List<byte[]> arrivals = new ArrayList<>();
  private Consumer<byte[]> alertListener = alert -> {};

  /** How many blocks have come that completed no message. */
  long blocks;

  Postbox(MessageLink link, LongSupplier millis) {
    transfer = new BlockTransfer(link, Message.MAX_RESPONSE, Message.MAX_RESPONSE);
    this.millis = millis;
  }

  void onAlert(Consumer<byte[]> listener) {
    alertListener = listener;
  }

  void post(byte[] command) {
    transfer.send(Messages.parse(command).header, ByteView.of(command), millis.getAsLong());
  }

  /**
   * Sends and takes frames, with the far side run between, until none comes. A frame that the hub
   * cannot take yet stays on the wire until time moves.
   */
  void exchange(Runnable farSide) {
    ByteView received = new ByteView();
    BlockTransfer.Arrival arrival;
    do {
      transfer.flush(millis.getAsLong());
      farSide.run();
      arrival = transfer.receive(received, millis.getAsLong());
      if (arrival == BlockTransfer.Arrival.MESSAGE) {
        take(received.toArray());
      }
      blocks += arrival == BlockTransfer.Arrival.BLOCK ? 1 : 0;
    } while (arrival != BlockTransfer.Arrival.NOTHING);
  }

  void take(byte[] message) {
    arrivals.add(message);
    if (Messages.kindOf(message) == Header.ALERT) {
      alertListener.accept(message);
    }
  }

  /** The messages of a kind of {@link Header} that have come since it was emptied. */
  Stream<byte[]> arrived(int kind) {
    return arrivals.stream().filter(bytes -> Messages.kindOf(bytes) == kind);
  }

  /** The answer to an earlier command may come late. */
  Optional<byte[]> responseTo(Header command) {
    return arrived(Header.RESPONSE)
        .filter(bytes -> Messages.parse(bytes).header.counter == command.counter)
        .findFirst();
  }

  void empty() {
    arrivals.clear();
  }
}
