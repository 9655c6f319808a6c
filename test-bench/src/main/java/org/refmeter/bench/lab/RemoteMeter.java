package org.refmeter.bench.lab;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.refmeter.bench.headend.Alert;
import org.refmeter.bench.headend.Conversation;
import org.refmeter.bench.headend.WrapperSocket;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.board.tcp.Wrapper;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.gbcs.envelope.TracedLink;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.port.MessageLink;

/** Anyone's meter, behind the TCP wrapper. */
public final class RemoteMeter implements Connection, AutoCloseable {
  private static final int IDLE_MILLIS = 10;

  /** How far a tap may lag behind the WAN, or an alert on the WAN behind the tap. */
  private static final Duration LAG = Duration.ofMillis(500);

  private final WrapperSocket socket;
  private final Function<Product, Duration> timeouts;
  private final MessageLink link;
  private final Conversation conversation;
  private final List<byte[]> alerts = new ArrayList<>();
  private final Map<String, Long> counts = new TreeMap<>();
  private Traffic traffic = new Traffic();
  private Recorder recorder = new Recorder(traffic, this::now);
  private @Nullable TapClient tap;
  private byte[] command = {};
  private long idBeforeCommand;
  private Consumer<byte[]> alertListener = alert -> {};
  private BooleanSupplier isStopped = () -> false;

  public RemoteMeter(InetSocketAddress address, Duration timeout) {
    this(address, product -> timeout);
    connect();
  }

  /** For a home, in which some devices sleep. It does not {@link #connect} yet. */
  public RemoteMeter(InetSocketAddress address, Function<Product, Duration> timeouts) {
    this.timeouts = timeouts;
    socket = new WrapperSocket(address, false);
    link = new TracedLink(socket, new OwnMessages());
    conversation = new Conversation(link, this::idle, this::takeAlert);
  }

  public void connect() {
    socket.connect();
  }

  public Duration timeoutFor(Product product) {
    return timeouts.apply(product);
  }

  /** It hears those that come during a command or {@link #listenFor}. */
  public void onAlert(Consumer<byte[]> listener) {
    alertListener = listener;
  }

  /** Once this is true, any wait ends with a {@link UserError}. */
  public void stopWhen(BooleanSupplier stopped) {
    isStopped = stopped;
  }

  public void listenFor(Duration time) {
    conversation.listen(() -> false, time);
    alerts.clear();
  }

  /** With {@link #outlastRestarts}, waits for a lost connection as long as for an answer. */
  public void awaitConnection() {
    Instant end = Instant.now().plus(timeoutFor(Product.ESME));
    do {
      listenFor(Duration.ofMillis(IDLE_MILLIS));
    } while (!isConnected() && Instant.now().isBefore(end));
    if (!isConnected()) {
      throw new UserError("the connection was lost, and could not be made again");
    }
  }

  /** From now on, the meter's tap lists the messages, and tells which check a command failed. */
  public void watchThrough(TapClient itsTap) {
    tap = itsTap;
    traffic = itsTap.traffic();
    recorder = new Recorder(traffic, itsTap::now);
  }

  /** From now on, a connection that is lost is made again. */
  public void outlastRestarts() {
    socket.expectRestart();
  }

  public boolean isConnected() {
    return socket.isUp();
  }

  public Traffic traffic() {
    return traffic;
  }

  /** What became of our own commands. */
  public Map<String, Long> counts() {
    return new TreeMap<>(counts);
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
  public Reply ask(byte[] bytes) {
    return ask(bytes, Messages.parse(bytes).header.target, Product.ESME);
  }

  @Override
  public Reply ask(byte[] bytes, KnownDevice device) {
    return ask(bytes, device.entityId(), device.product());
  }

  private Reply ask(byte[] bytes, long device, Product product) {
    alerts.clear();
    conversation.catchUp(() -> socket.await(1));
    // Such an alert names no command, but one that is here already cannot be for this one.
    alerts.removeIf(alert -> Alert.parse(alert).filter(Alert::isRefusal).isPresent());
    command = bytes;
    idBeforeCommand = traffic.lastId();
    Duration timeout = timeoutFor(product);
    Optional<byte[]> response = conversation.with(device, other -> {}).ask(bytes, timeout);
    String silence =
        isConnected() ? conversation.describeSilence(product, timeout) : "the connection was lost";
    Reply reply =
        new Reply(
            response, List.copyOf(alerts), failedCheck(), response.isPresent() ? "" : silence);
    if (response.isPresent()) {
      counts.merge("Answered", 1L, Long::sum);
      if (tap != null) {
        tap.listenUntil(() -> traffic.find(response.get(), idBeforeCommand).isPresent(), LAG);
      }
    } else if (reply.refusal().isEmpty()) {
      reply.whyRefused(device).ifPresent(this::noteRefusal);
    }
    return reply;
  }

  @Override
  public long now() {
    return Utc.of(Instant.now());
  }

  @Override
  public void close() {
    socket.close();
  }

  private void noteRefusal(String why) {
    counts.merge("Refused: " + why, 1L, Long::sum);
    traffic.refused(tap == null ? now() : tap.now(), why);
  }

  private void takeAlert(byte[] alert) {
    alerts.add(alert);
    alertListener.accept(alert);
  }

  private void idle() {
    if (isStopped.getAsBoolean()) {
      throw new UserError("the run was stopped");
    }
    socket.await(IDLE_MILLIS);
    if (tap != null) {
      tap.listen();
      failedCheck().ifPresent(check -> conversation.waitAtMost(LAG));
    }
  }

  private Optional<String> failedCheck() {
    return traffic
        .find(command, idBeforeCommand)
        .map(Traffic.Entry::refusal)
        .filter(why -> !why.isEmpty());
  }

  /** Lists our own messages, unless the tap does. What comes in here has left the meter. */
  private final class OwnMessages implements Trace {
    @Override
    public void carried(Link wan, boolean incoming, ByteView bytes) {
      if (tap == null || !tap.isHeard() || tap.glance().locked) {
        recorder.carried(wan, !incoming, bytes);
      }
    }
  }
}
