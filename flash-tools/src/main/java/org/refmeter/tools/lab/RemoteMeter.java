package org.refmeter.tools.lab;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.refmeter.board.Utc;
import org.refmeter.board.tcp.Wrapper;
import org.refmeter.core.port.MessageLink;
import org.refmeter.tools.headend.Conversation;
import org.refmeter.tools.headend.WrapperSocket;

/** Anyone's meter, behind the TCP wrapper. */
public final class RemoteMeter implements Connection, AutoCloseable {
  private static final int IDLE_MILLIS = 50;

  private final WrapperSocket socket;
  private final Duration timeout;
  private final Traffic traffic = new Traffic();
  private final List<byte[]> alerts = new ArrayList<>();
  private final MessageLink link;
  private final Conversation conversation;

  public RemoteMeter(InetSocketAddress address, Duration timeout) {
    this.timeout = timeout;
    socket = new WrapperSocket(address);
    link =
        new TappedLink(
            socket,
            message -> traffic.add(now(), Traffic.WAN, false, message),
            message -> traffic.add(now(), Traffic.WAN, true, message));
    conversation = new Conversation(link, () -> socket.await(IDLE_MILLIS), alerts::add);
  }

  public Traffic traffic() {
    return traffic;
  }

  /** Takes in what the meter has sent unasked. */
  public void listen() {
    byte[] frame = new byte[Wrapper.MAX_FRAME];
    socket.await(1);
    while (link.receive(frame) != MessageLink.NO_FRAME) {
      socket.await(1);
    }
  }

  @Override
  public Reply ask(byte[] command) {
    alerts.clear();
    Optional<byte[]> response = conversation.ask(command, timeout);
    if (response.isPresent()) {
      traffic.count("Answered");
    } else {
      alerts.stream()
          .flatMap(bytes -> Alert.parse(bytes).stream())
          .filter(Alert::isRefusal)
          .reduce((earlier, later) -> later)
          .ifPresent(alert -> traffic.refused("alert " + alert.name()));
    }
    return new Reply(response, List.copyOf(alerts), Optional.empty());
  }

  @Override
  public long now() {
    return Utc.of(Instant.now());
  }

  @Override
  public void close() {
    socket.close();
  }
}
