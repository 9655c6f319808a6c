package org.refmeter.board.local;

import java.io.Closeable;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import org.refmeter.board.UserError;

/**
 * A TCP port with a few places. One client too many pushes out the one that has been quiet longest.
 */
final class Listener implements Closeable {
  final SocketSlot[] slots;

  private final ServerSocketChannel server;
  private final Selector arrivals;
  private long activity;

  Listener(InetAddress address, int port, int places) {
    slots = new SocketSlot[places];
    Arrays.setAll(slots, i -> new SocketSlot());
    try {
      // Without the family, an IPv4 address would be bound as a mapped IPv6 one.
      server =
          ServerSocketChannel.open(
              address instanceof Inet4Address
                  ? StandardProtocolFamily.INET
                  : StandardProtocolFamily.INET6);
      server.setOption(StandardSocketOptions.SO_REUSEADDR, true);
      server.bind(new InetSocketAddress(address, port));
      arrivals = Selector.open();
      server.configureBlocking(false).register(arrivals, SelectionKey.OP_ACCEPT);
    } catch (IOException | UnsupportedOperationException e) {
      throw new UserError(
          "cannot listen on " + address.getHostAddress() + " port " + port + ": " + e.getMessage());
    }
  }

  /** As the {@code ready} line has it. */
  String address() {
    return server.socket().getInetAddress().getHostAddress() + ":" + server.socket().getLocalPort();
  }

  /** Takes in a new client and new bytes. Returns true if there were any. */
  boolean poll() {
    long before = activity;
    try {
      if (arrivals.selectNow(key -> {}) > 0) {
        accept();
      }
    } catch (IOException lostOnArrival) {
      // That client has gone again, and the port is as it was.
    }
    for (SocketSlot slot : slots) {
      if (slot.poll()) {
        slot.lastHeard = ++activity;
      }
    }
    return activity != before;
  }

  void hangUpOnThoseDone() {
    for (SocketSlot slot : slots) {
      if (slot.isDone()) {
        slot.hangUp();
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (SocketSlot slot : slots) {
      slot.hangUp();
    }
    try (arrivals) {
      server.close();
    }
  }

  private void accept() throws IOException {
    SocketChannel accepted = server.accept();
    if (accepted != null) {
      SocketSlot quietest = slots[0];
      for (SocketSlot slot : slots) {
        quietest = slot.lastHeard < quietest.lastHeard ? slot : quietest;
      }
      quietest.open(accepted);
      quietest.lastHeard = ++activity;
    }
  }
}
