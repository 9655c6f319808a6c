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
public sealed class TcpLink implements MessageLink, Closeable permits WanPort {
  /**
   * One more pushes out the client that has been quiet longest, so none can lock the others out.
   */
  private static final int MAX_CLIENTS = 4;

  final Client[] clients;
  private final Selector selector = ServerPort.newSelector();
  private @Nullable ServerPort server;
  @Nullable Client asker;
  private long activity;
  private int turn;

  /** A link that nobody can reach, until it is told to {@link #listen}. */
  public TcpLink() {
    this(MAX_CLIENTS);
  }

  TcpLink(int maxClients) {
    clients = new Client[maxClients];
    Arrays.setAll(clients, i -> new Client());
  }

  /** Port 0 takes any free one. Returns the address taken. */
  public InetSocketAddress listen(InetAddress address, int port) {
    server = new ServerPort(address, port, selector);
    return server.address();
  }

  /** Ends a wait early, or else the next one. Any thread may call it. */
  public void wake() {
    selector.wakeup();
  }

  /** Waits for traffic, for no longer than this, and takes in what has come. False if none has. */
  public boolean await(long millis) {
    for (Client client : clients) {
      if (client.isDone() && !isOwed(client)) {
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
      return ready > 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public int receive(byte[] into) {
    for (int i = 0; i < clients.length; i++) {
      turn = (turn + 1) % clients.length;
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

  /** True if an answer is still to come for the client. A meter gives its own at once. */
  boolean isOwed(Client client) {
    return false;
  }

  private void accept() {
    SocketChannel accepted = server == null ? null : server.accept();
    if (accepted == null) {
      return;
    }
    Client quietest = clients[0];
    for (Client client : clients) {
      boolean isQuieter =
          isOwed(client) == isOwed(quietest)
              ? client.lastActive < quietest.lastActive
              : isOwed(quietest);
      quietest = isQuieter ? client : quietest;
    }
    if (quietest.equals(asker)) {
      asker = null;
    }

    quietest.open(accepted, selector);
    quietest.lastActive = ++activity;
    quietest.serial = activity;
  }

  @Nullable
  Client latestListener() {
    Client latest = null;
    for (Client client : clients) {
      if (client.isListening() && (latest == null || client.lastActive > latest.lastActive)) {
        latest = client;
      }
    }
    return latest;
  }
}
