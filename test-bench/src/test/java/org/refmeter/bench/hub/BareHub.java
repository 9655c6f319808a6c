package org.refmeter.bench.hub;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.refmeter.board.factory.DeviceManufacture;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.host.Utc;
import org.refmeter.board.hub.HubFirmware;
import org.refmeter.board.hub.HubManufacture;
import org.refmeter.core.gbcs.DualBand;
import org.refmeter.core.gbcs.blocks.BlockTransfer;
import org.refmeter.core.gbcs.blocks.MemoryLink;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.device.DeviceBoard;
import org.refmeter.core.gbcs.device.DeviceKind;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.hub.Chf;
import org.refmeter.core.hub.Gpf;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.routing.WanQueue;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.store.MemoryStorage;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.HubTime;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.RealTimeClock;
import org.refmeter.core.port.SecureElement;

/** A hub's firmware on a board with no radio. A test plays the network's part, and the WAN's. */
public final class BareHub implements DeviceBoard {
  public final MemoryStorage storage = new MemoryStorage(StoredDevice.HUB.storeSize);
  public final List<byte[]> alerts = new ArrayList<>();

  /** What the WAN says that the time is when the board's own clock reads zero. */
  public long wanTimeAtZero = Utc.parse("", "2026-01-01T00:00:00Z");

  public boolean wanGivesTime = true;
  public Function<AnchorCell, Certificate> proxyAnchors = cell -> null;
  public SecureElement keys;
  public Cryptography cryptography = new BouncyCastleCryptography();
  public Consumer<Runnable> around = Runnable::run;
  public HubFirmware firmware;

  private final MemoryLink link = new MemoryLink();
  public final MemoryLink wan = link.otherEnd();

  private final BlockTransfer transfer =
      new BlockTransfer(wan, Message.MAX_RESPONSE, Message.MAX_COMMAND);
  private long millis;
  private long rtcAtZero = RealTimeClock.INVALID;

  public void manufacture(long chfId, long gpfId, Function<AnchorCell, Certificate> anchors) {
    HubManufacture factory = new HubManufacture(storage, new SystemEntropy(), chfId, gpfId);
    trust(factory, Chf.KIND, anchors);
    trust(factory.proxy, Gpf.KIND, proxyAnchors);
    factory.finish();
  }

  private static void trust(
      DeviceManufacture device, DeviceKind kind, Function<AnchorCell, Certificate> anchors) {
    Stream.of(kind.cells())
        .filter(cell -> anchors.apply(cell) != null)
        .forEach(cell -> device.trust(cell, anchors.apply(cell)));
  }

  /** Whatever was running loses its power with no warning. */
  public void powerUp() {
    Store store = new Store(storage);
    SecureElement element =
        keys == null ? new SoftwareSecureElement(store, new SystemEntropy()) : keys;
    firmware =
        new HubFirmware(
            store,
            this,
            new WanQueue(store, link),
            (hub, router) -> now -> false,
            new Drops(),
            element,
            keys == null
                ? new SoftwareSecureElement(Gpf.storeIn(store), new SystemEntropy())
                : keys,
            cryptography,
            Trace.NONE);
    store.open();
    firmware.start();
    settle();
  }

  /** It has still no radio, so a test plays the second one too. */
  public void makeDualBand() {
    firmware.hub().identity.manufacture(firmware.hub().entityId(), DualBand.VARIANT);
  }

  public ChfDeviceLog log() {
    return firmware.hub().devices;
  }

  public void runFor(int seconds) {
    for (int i = 0; i < seconds; i++) {
      skip(1);
    }
  }

  public void skip(long seconds) {
    millis += 1000 * seconds;
    settle();
  }

  /** Empty if the hub gives no response. */
  public Optional<byte[]> ask(byte[] command) {
    transfer.send(parse(command).header, ByteView.of(command), millis);
    return settle();
  }

  /** Runs until nothing more comes. Returns the response, if there was one. */
  public Optional<byte[]> settle() {
    Optional<byte[]> response = Optional.empty();
    ByteView received = new ByteView();
    BlockTransfer.Arrival arrival;
    do {
      transfer.flush(millis);
      around.accept(this::turnUntilIdle);
      arrival = transfer.receive(received, millis);
      if (arrival == BlockTransfer.Arrival.MESSAGE) {
        byte[] message = received.toArray();
        if (parse(message).header.kind == Header.ALERT) {
          alerts.add(message);
        } else {
          response = Optional.of(message);
        }
      }
    } while (arrival != BlockTransfer.Arrival.NOTHING);
    return response;
  }

  void turnUntilIdle() {
    for (int idle = 0; idle < 3; ) {
      idle = firmware.turn() ? 0 : idle + 1;
    }
  }

  public static Message parse(byte[] bytes) {
    Message message = new Message();
    assertThat(message.parse(ByteView.of(bytes))).isTrue();
    return message;
  }

  public static ByteView bytes(String hex) {
    return ByteView.of(HexFormat.of().parseHex(hex.replace(" ", "")));
  }

  @Override
  public MonotonicClock monotonicClock() {
    return () -> millis;
  }

  @Override
  public RealTimeClock realTimeClock() {
    return new RealTimeClock() {
      @Override
      public long read() {
        return rtcAtZero == INVALID ? INVALID : rtcAtZero + millis / 1000;
      }

      @Override
      public void set(long utc) {
        rtcAtZero = utc - millis / 1000;
      }
    };
  }

  @Override
  public HubTime hubTime() {
    return new HubTime() {
      @Override
      public void request() {}

      @Override
      public long answer() {
        return wanGivesTime ? wanTimeAtZero + millis / 1000 : UNKNOWN;
      }
    };
  }

  @Override
  public MessageLink link() {
    return link;
  }
}
