package org.refmeter.board.tcp;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import org.refmeter.core.Nullable;
import org.refmeter.core.port.MessageLink;

/**
 * The meter's link on a TCP port. An answer goes to the client that asked, and an alert to the one
 * that was last heard from. Sockets are looked at only in {@link #await}, between turns of the
 * loop.
 */
public final class TcpLink implements MessageLink, Closeable {
  /**
   * One more pushes out the client that has been quiet longest, so none can lock the others out.
   */
  private static final int MAX_CLIENTS = 4;

  private final Client[] clients = new Client[MAX_CLIENTS];
  private final Selector selector = ServerPort.newSelector();
  private @Nullable ServerPort server;
  private @Nullable Client asker;
  private long activity;
  private int turn;

  /** A link that nobody can reach, until it is told to {@link #listen}. */
  public TcpLink() {
    Arrays.setAll(clients, i -> new Client());
  }

  /** Port 0 takes any free one. Returns the address taken. */
  public InetSocketAddress listen(InetAddress address, int port) {
    server = new ServerPort(address, port, selector);
    return server.address();
  }

  /** Waits for traffic, for no longer than this, and takes in what has come. */
  public void await(long millis) {
    for (Client client : clients) {
      if (client.isDone()) {
        client.close();
      }
    }
    try {
      int ready = millis > 0 ? selector.select(key -> {}, millis) : selector.selectNow(key -> {});
      if (ready > 0) {
        for (Client client : clients) {
          client.exchange();
        }
        accept();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public int receive(byte[] into) {
    for (int i = 0; i < MAX_CLIENTS; i++) {
      turn = (turn + 1) % MAX_CLIENTS;
      if (clients[turn].hasFrame()) {
        asker = clients[turn];
        asker.lastActive = ++activity;
        return asker.takeFrame(into);
      }
    }
    return NO_FRAME;
  }

  @Override
  public boolean reply(byte[] frame, int length) {
    if (asker != null) {
      asker.send(frame, length);
    }
    return true;
  }

  @Override
  public boolean isUp() {
    return latestListener() != null;
  }

  @Override
  public boolean push(byte[] frame, int length) {
    Client client = latestListener();
    if (client == null) {
      return false;
    }
    client.exchange(); // Finds out if it has just hung up.
    return client.isListening() && client.send(frame, length);
  }

  @Override
  public void close() {
    for (Client client : clients) {
      client.close();
    }
    try (selector) {
      if (server != null) {
        server.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void accept() {
    SocketChannel accepted = server == null ? null : server.accept();
    if (accepted == null) {
      return;
    }
    Client quietest = clients[0];
    for (Client client : clients) {
      quietest = client.lastActive < quietest.lastActive ? client : quietest;
    }
    if (quietest.equals(asker)) {
      asker = null;
    }

    quietest.open(accepted, selector);
    quietest.lastActive = ++activity;
  }

  private @Nullable Client latestListener() {
    Client latest = null;
    for (Client client : clients) {
      if (client.isListening() && (latest == null || client.lastActive > latest.lastActive)) {
        latest = client;
      }
    }
    return latest;
  }
}
