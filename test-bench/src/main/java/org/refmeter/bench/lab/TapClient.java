package org.refmeter.bench.lab;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.refmeter.bench.headend.WrapperSocket;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.board.hub.HubGlance;
import org.refmeter.board.tap.Glance;
import org.refmeter.board.tap.Tally;
import org.refmeter.board.tap.TapFormat;
import org.refmeter.board.tcp.Wrapper;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.port.MessageLink;

/** The bench's end of a running meter's trace tap. A connection that is lost is made again. */
public final class TapClient implements Connection, AutoCloseable {
  /** The tap sends its status four times a second, and at once after a key. */
  private static final Duration SILENCE = Duration.ofSeconds(3);

  /** So that a meter that is never quiet cannot keep the page waiting. */
  private static final int MAX_RECORDS_AT_ONCE = 5000;

  private final WrapperSocket socket;
  private final Traffic traffic = new Traffic();
  private final Recorder recorder = new Recorder(traffic, this::now);
  private final HomeDisplay home = new HomeDisplay();
  private final byte[] frame = new byte[Wrapper.MAX_FRAME];
  private Glance glance = new Glance();
  private @Nullable HubGlance hub;
  private Map<String, Long> counts = Map.of();
  private StoredDevice device = StoredDevice.ESME;
  private boolean takesKeys;
  private long utc;
  private long statuses;
  private long lastStatusNanos;

  /** Waits no longer than the timeout for the meter's first word. */
  public TapClient(InetSocketAddress address, Duration timeout) {
    socket = new WrapperSocket(address);
    try {
      if (!listenUntil(() -> statuses > 0, timeout)) {
        throw new UserError(
            "--tap: that port says nothing; is it the one after 'tap' in the meter's ready line?");
      }
    } catch (UserError wrong) {
      socket.close();
      throw wrong;
    }
    socket.expectRestart();
  }

  public Traffic traffic() {
    return traffic;
  }

  /** The kind of device that the tap is on. */
  public StoredDevice device() {
    return device;
  }

  public Glance glance() {
    return glance;
  }

  /** Empty if the tap is on a meter. */
  public Optional<HubGlance> hub() {
    return Optional.ofNullable(hub);
  }

  public long entityId() {
    return hub != null ? hub.entityId : glance.entityId;
  }

  /** Since the meter started. */
  public Map<String, Long> counts() {
    return counts;
  }

  /** What the meter has been heard to tell the devices in the home. */
  public Map<String, String> home() {
    return glance.locked ? Map.of() : home.shown();
  }

  public boolean takesKeys() {
    return takesKeys;
  }

  /** False while the meter is down, or is telling another bench. */
  public boolean isHeard() {
    return socket.isUp() && System.nanoTime() - lastStatusNanos < SILENCE.toNanos();
  }

  /** Takes in what has come. */
  public void listen() {
    for (int i = 0; i < MAX_RECORDS_AT_ONCE; i++) {
      socket.await(1);
      int length = socket.receive(frame);
      if (length == MessageLink.NO_FRAME) {
        return;
      }
      take(new LeReader().open(new ByteView().set(frame, 0, length)));
    }
  }

  /** Returns false if the time runs out first. */
  public boolean listenUntil(BooleanSupplier done, Duration limit) {
    long deadline = System.nanoTime() + limit.toNanos();
    while (!done.getAsBoolean() && System.nanoTime() - deadline < 0) {
      listen();
    }
    return done.getAsBoolean();
  }

  /** Presses one of the panel's keys, and waits for the display. */
  public void press(int key) {
    if (!takesKeys) {
      throw new UserError("the meter takes keys only when its tap is on loopback");
    }
    listen();
    long before = statuses;
    socket.reply(new byte[] {(byte) TapFormat.VERSION, (byte) key}, TapFormat.KEY_SIZE);
    listenUntil(() -> statuses > before, SILENCE);
  }

  @Override
  public Reply ask(byte[] command) {
    throw new UserError("a tap takes no commands: start the bench with --to as well");
  }

  /** By the meter's clock. */
  @Override
  public long now() {
    return utc;
  }

  @Override
  public void close() {
    socket.close();
  }

  private void take(LeReader in) {
    if (in.u8() != TapFormat.VERSION) {
      throw new UserError("--tap: that port is not a tap that this version of Refmeter can read");
    }
    int kind = in.u8();
    utc = in.u32();
    switch (kind) {
      case TapFormat.STATUS,
          TapFormat.GAS_STATUS,
          TapFormat.HUB_STATUS,
          TapFormat.ACCESSORY_STATUS ->
          takeStatus(kind, in);
      case TapFormat.MESSAGE ->
          recorder.carried(
              Trace.Link.values()[in.u8() % Trace.Link.values().length],
              in.u8() != 0,
              in.rest(new ByteView()));
      case TapFormat.HAN_MESSAGE -> takeHanMessage(in.u8() != 0, in);
      case TapFormat.REFUSAL -> traffic.refused(utc, TapFormat.readText(in));
      default -> {}
    }
  }

  private void takeStatus(int kind, LeReader in) {
    device =
        switch (kind) {
          case TapFormat.HUB_STATUS -> StoredDevice.HUB;
          case TapFormat.GAS_STATUS -> StoredDevice.GSME;
          case TapFormat.ACCESSORY_STATUS ->
              StoredDevice.values()[in.u8() % StoredDevice.values().length];
          default -> StoredDevice.ESME;
        };
    if (kind == TapFormat.HUB_STATUS) {
      hub = HubGlance.read(in);
    } else {
      glance = Glance.read(in, kind == TapFormat.GAS_STATUS);
    }
    takesKeys = in.u8() != 0;
    counts = Tally.read(in);
    statuses++;
    lastStatusNanos = System.nanoTime();
  }

  private void takeHanMessage(boolean toMeter, LeReader in) {
    ApsMessage message = new ApsMessage();
    message.load(in);
    recorder.carried(toMeter, message);
    if (!toMeter) {
      home.overhear(utc, message.cluster, message.payload);
    }
  }
}
