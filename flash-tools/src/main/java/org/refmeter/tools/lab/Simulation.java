package org.refmeter.tools.lab;

import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.refmeter.board.FileStorage;
import org.refmeter.board.SystemEntropy;
import org.refmeter.board.UserError;
import org.refmeter.board.Utc;
import org.refmeter.board.load.Load;
import org.refmeter.board.sim.SimulatedHan;
import org.refmeter.board.sim.SimulatedMeter;
import org.refmeter.core.Nullable;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.crypto.BouncyCastleCryptography;
import org.refmeter.core.crypto.SoftwareSecureElement;
import org.refmeter.core.envelope.Refusal;
import org.refmeter.core.envelope.Trace;
import org.refmeter.core.envelope.UseCase;
import org.refmeter.core.gbt.BlockTransfer;
import org.refmeter.core.message.Header;
import org.refmeter.core.message.Message;
import org.refmeter.core.meter.Meter;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.store.Store;
import org.refmeter.core.store.StoreFault;
import org.refmeter.zigbee.sim.Air;

/**
 * A simulated meter in this process, and the world around it. Time moves only when it is told to.
 */
public final class Simulation implements Connection, AutoCloseable {
  private static final int MINUTE = 60;

  /** How long the world runs on for a command that has had neither a response nor a refusal. */
  private static final int PATIENCE_SECONDS = 120;

  private final Path directory;
  private final FileStorage storage;
  private final Traffic traffic = new Traffic();
  private final Wire wire = new Wire();
  private final BlockTransfer transfer =
      new BlockTransfer(wire.headEnd(), Message.MAX_RESPONSE, Message.MAX_RESPONSE);
  private final List<byte[]> arrivals = new ArrayList<>();
  private final Map<Integer, Load> loads = new TreeMap<>();
  private final Map<Integer, Integer> centivolts = new TreeMap<>();
  private final Function<SimulatedHan, Air.Sniffer> airListener;
  private HomeNetwork network;
  private int lostPercent;
  private SimulatedMeter meter;
  private Consumer<byte[]> alertListener = alert -> {};
  private Runnable timeListener = () -> {};
  private @Nullable Refusal refusal;
  private @Nullable ImageSlots images;
  private boolean durable;

  /** Powers up the meter in a directory: at the time given, or else where it stopped. */
  public Simulation(Path directory, Load load, OptionalLong clock) {
    this(directory, load, clock, han -> frame -> {});
  }

  /** The same, with a listener to every frame on the HAN. */
  public Simulation(
      Path directory,
      Load load,
      OptionalLong clock,
      Function<SimulatedHan, Air.Sniffer> airListener) {
    this.airListener = airListener;
    this.directory = directory;
    storage = FileStorage.open(directory);
    storage.setSyncing(false);
    loads.put(0, load);
    network = newNetwork();
    meter = assemble(load);
    meter.powerUp(clock.orElse(meter.resumeTime(Utc.of(Instant.now()))));
  }

  /** For a meter that outlives this process: from now on, its commits wait for the disk. */
  public void makeDurable() {
    durable = true;
    storage.setSyncing(true);
  }

  public SimulatedMeter meter() {
    return meter;
  }

  public Meter state() {
    return meter.firmware().meter();
  }

  public HomeNetwork network() {
    return network;
  }

  /** From now on, so many of the HAN's frames in a hundred are lost. */
  public void loseFrames(int percent) {
    lostPercent = percent;
    network.lose(percent);
  }

  public Traffic traffic() {
    return traffic;
  }

  public void onAlert(Consumer<byte[]> listener) {
    alertListener = listener;
  }

  /** The listener is called whenever time has moved, and at least at the end of each minute. */
  public void onTime(Runnable listener) {
    timeListener = listener;
  }

  /** Lets other head ends in, on loopback. Returns the port. */
  public int listen(int port) {
    return wire.outside.listen(InetAddress.getLoopbackAddress(), port).getPort();
  }

  /** Deals with whatever is waiting on the links, with the clock standing still. */
  public void serve() {
    wire.outside.await(0);
    exchangeFrames();
    arrivals.clear();
  }

  @Override
  public long now() {
    return meter.now();
  }

  /** Only a short step waits for the disk. */
  public void runUntil(long utc) {
    storage.setSyncing(durable && utc - now() <= MINUTE);
    while (now() < utc) {
      meter.runUntil(Math.min(utc, (now() / MINUTE + 1) * MINUTE));
      exchangeFrames();
      arrivals.clear();
      timeListener.run();
    }
    storage.setSyncing(durable);
  }

  /** Inputs are elements or phases, from 0. */
  public void setLoad(int input, Load load) {
    loads.put(input, load);
    meter.mains().connect(input, load);
  }

  public void setVoltage(int input, int newCentivolts) {
    centivolts.put(input, newCentivolts);
    meter.mains().setVoltage(input, newCentivolts);
  }

  /** The firmware gets no warning, and starts again from what it had committed. */
  public void cutPower(long seconds) {
    boot(now() + seconds);
    serve();
    timeListener.run();
  }

  /** Puts an OTA file straight into the meter's download. */
  public void deliver(long version, byte[] file) {
    if (durable) {
      throw new UserError("only a new meter takes an image here; use 'refmeter run'");
    }
    if (images == null) {
      images = new ImageSlots();
      state().update.start(images);
    }
    ImageSlots.deliver(version, file, meter);
    serve();
  }

  private void boot(long utc) {
    int tampers = meter.panel().present();
    network = newNetwork();
    network.lose(lostPercent);
    meter = assemble(Objects.requireNonNull(loads.get(0)));
    loads.forEach(meter.mains()::connect);
    centivolts.forEach(meter.mains()::setVoltage);
    meter.panel().setTampers(tampers);
    if (images != null) {
      images.boot();
      state().update.start(images);
    }
    meter.powerUp(utc);
  }

  @Override
  public Reply ask(byte[] command) {
    serve();
    Message sent = new Message();
    sent.parse(ByteView.of(command));
    refusal = null;
    transfer.send(sent.header, ByteView.of(command), millis());
    exchangeFrames();
    for (int waited = 0; waited < PATIENCE_SECONDS && !isSettled(); waited++) {
      meter.runUntil(now() + 1);
      exchangeFrames();
    }
    return new Reply(
        arrived(Header.RESPONSE).findFirst(),
        arrived(Header.ALERT).toList(),
        Optional.ofNullable(refusal));
  }

  /** An orderly power-down. */
  @Override
  public void close() {
    meter.firmware().powerDown();
    wire.outside.close();
    storage.close();
  }

  private boolean isSettled() {
    return refusal != null || arrived(Header.RESPONSE).findAny().isPresent();
  }

  private Stream<byte[]> arrived(int kind) {
    return arrivals.stream().filter(bytes -> kindOf(bytes) == kind);
  }

  /** A frame that the hub cannot take yet stays on the wire until time moves. */
  private void exchangeFrames() {
    ByteView received = new ByteView();
    BlockTransfer.Arrival arrival;
    do {
      transfer.flush(millis());
      meter.settle();
      if (meter.firmware().wantsRestart()) {
        meter.firmware().powerDown();
        boot(now());
      }
      arrival = transfer.receive(received, millis());
      if (arrival == BlockTransfer.Arrival.MESSAGE) {
        byte[] message = received.toArray();
        arrivals.add(message);
        if (kindOf(message) == Header.ALERT) {
          alertListener.accept(message);
        }
      }
    } while (arrival != BlockTransfer.Arrival.NOTHING);
  }

  private long millis() {
    return now() * 1000;
  }

  private static int kindOf(byte[] bytes) {
    Message message = new Message();
    return message.parse(ByteView.of(bytes)) ? message.header.kind : 0;
  }

  private HomeNetwork newNetwork() {
    MessageLink link =
        new TappedLink(
            wire,
            message -> traffic.add(now(), Traffic.WAN, true, message),
            message -> traffic.add(now(), Traffic.WAN, false, message));
    return new HomeNetwork(link, traffic, airListener);
  }

  private SimulatedMeter assemble(Load load) {
    try {
      Store store = new Store(storage);
      return new SimulatedMeter(
          store,
          load,
          wire,
          network.han(),
          new Listener(),
          new SoftwareSecureElement(store, new SystemEntropy()),
          new BouncyCastleCryptography());
    } catch (StoreFault fault) {
      wire.outside.close();
      storage.close();
      throw new UserError(directory + ": " + fault.getMessage());
    }
  }

  private final class Listener implements Trace {
    @Override
    public void answered(UseCase useCase) {
      traffic.count("Answered");
    }

    @Override
    public void refused(Refusal why) {
      refusal = why;
      traffic.refused(why.reason());
    }

    @Override
    public void droppedBlock() {
      traffic.count("Dropped: a block that is malformed or belongs to no series");
    }
  }
}
