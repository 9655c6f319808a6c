package org.refmeter.board.local;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import org.refmeter.board.tcp.ServerPort;

/**
 * A TCP port with a few places. One client too many pushes out the one that has been quiet longest.
 */
final class Listener implements Closeable {
  final SocketSlot[] slots;

  private final Selector arrivals = ServerPort.newSelector();
  private final ServerPort server;
  private long activity;

  Listener(InetAddress address, int port, int places) {
    slots = new SocketSlot[places];
    Arrays.setAll(slots, i -> new SocketSlot());
    server = new ServerPort(address, port, arrivals);
  }

  /** As the {@code ready} line has it. */
  String address() {
    return ServerPort.describe(server.address());
  }

  /** Takes in a new client and new bytes. Returns true if there were any. */
  boolean poll() {
    long before = activity;
    try {
      if (arrivals.selectNow(key -> {}) > 0) {
        accept();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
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

  private void accept() {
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
