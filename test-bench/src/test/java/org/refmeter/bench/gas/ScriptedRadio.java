package org.refmeter.bench.gas;

import java.util.HexFormat;
import org.refmeter.core.gbcs.blocks.MemoryLink;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.LinkKeys;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.MonotonicClock;

/**
 * A sleepy radio with no network behind it, for a {@link ScriptedHub}. What comes while it is not
 * listening is lost. It allocates nothing, and its half of key establishment is constants.
 */
final class ScriptedRadio implements Radio, LinkKeys {
  /** In place of an endpoint, in the frame that stands for a discovery. */
  static final int FIND_SERVER = 0;

  static final int FIND_CLIENT = 0xFE;

  private static final int LINGER_MILLIS = 2000;

  final MemoryLink hubsEnd = new MemoryLink();
  long hub = 0x00DB_1234_5678_90A2L;
  int wakes;
  int rejoins;
  int keyWaits;
  boolean onTrial;
  Listener listener;

  private final MonotonicClock clock;
  private final MemoryLink air = hubsEnd.otherEnd();
  private final ApsMessage message = new ApsMessage();
  private final LeWriter out = new LeWriter(ApsMessage.MAX_QUEUED_SIZE);
  private final LeReader in = new LeReader();
  private final byte[] frame = new byte[ApsMessage.MAX_QUEUED_SIZE];
  private final ByteView view = new ByteView();
  private final ByteView certificate =
      ByteView.of(HexFormat.of().parseHex(certificateOf(BareGasMeter.ID)));
  private final ByteView result = ByteView.of(new byte[PUBLIC_KEY_SIZE]);
  private boolean kept;
  private long listensUntil = -1;

  ScriptedRadio(MonotonicClock clock) {
    this.clock = clock;
  }

  static String certificateOf(long subject) {
    return "00".repeat(9)
        + "0d08"
        + "00".repeat(17)
        + "%016x".formatted(subject)
        + "88"
        + "00".repeat(37);
  }

  boolean isListening() {
    return kept || clock.millis() <= listensUntil;
  }

  @Override
  public boolean step(long nowMillis) {
    int length = air.receive(frame);
    if (length != MessageLink.NO_FRAME && isListening()) {
      stir();
      message.load(in.open(view.set(frame, 0, length)));
      if (message.localEndpoint != FIND_SERVER) {
        listener.received(message);
      } else if (message.peerEndpoint == 0) {
        listener.notServed(message.peer, message.cluster);
      } else {
        listener.discovered(message.peer, message.cluster, message.peerEndpoint);
      }
    }
    return length != MessageLink.NO_FRAME;
  }

  @Override
  public long wakeAt(long nowMillis) {
    return NEVER;
  }

  @Override
  public boolean send(ApsMessage outgoing) {
    stir();
    return air.reply(outgoing.save(out.reset()).written().array(), out.position());
  }

  @Override
  public void stayAwake(boolean awaitsSomething) {
    if (kept || awaitsSomething) {
      stir();
    }
    kept = awaitsSomething;
  }

  @Override
  public void discover(long peer, int cluster) {
    send(message.address(peer, cluster, 1, FIND_SERVER));
  }

  @Override
  public void discoverClient(long peer, int cluster) {
    send(message.address(peer, cluster, 1, FIND_CLIENT));
  }

  private void stir() {
    wakes += isListening() ? 0 : 1;
    listensUntil = clock.millis() + LINGER_MILLIS;
  }

  @Override
  public void awaitNetworkKey() {
    keyWaits++;
  }

  @Override
  public void rejoin() {
    rejoins++;
  }

  @Override
  public void setListener(Listener listener) {
    this.listener = listener;
  }

  @Override
  public long trustCentre() {
    return hub;
  }

  @Override
  public boolean isOnTrial() {
    return onTrial;
  }

  @Override
  public void keepHub() {
    onTrial = false;
  }

  @Override
  public ByteView certificate() {
    return certificate;
  }

  @Override
  public ByteView result() {
    return result;
  }

  @Override
  public long eui() {
    return BareGasMeter.ID;
  }

  @Override
  public boolean isUp() {
    return true;
  }

  @Override
  public boolean hasRoom() {
    return true;
  }

  @Override
  public boolean join() {
    return false;
  }

  @Override
  public LinkKeys keys() {
    return this;
  }

  @Override
  public Progress progress() {
    return Progress.DONE;
  }

  @Override
  public Progress partnerKey() {
    return Progress.FAILED;
  }

  @Override
  public Progress erasure() {
    return Progress.FAILED;
  }

  @Override
  public void addEndpoint(int endpoint, int deviceId, int[] servers, int[] clients) {}

  @Override
  public void leave() {}

  @Override
  public void expect(long peer) {}

  @Override
  public void bind(long peer, int cluster, int localEndpoint, int peerEndpoint) {}

  @Override
  public void unbind(long peer, int cluster, int localEndpoint, int peerEndpoint) {}

  @Override
  public void generateKeys() {}

  @Override
  public void calculateSmacs(boolean initiator, ByteView certificate, ByteView key) {}

  @Override
  public void finish(boolean keep) {}

  @Override
  public void seekPartnerKey(long peer, int localEndpoint) {}

  @Override
  public void forget(long peer) {}
}
