package org.refmeter.bench.lab;

import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.refmeter.bench.headend.ImageSender;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.FileStorage;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.core.Nullable;
import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.update.BootRecord;
import org.refmeter.core.gbcs.update.Slots;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.platform.store.StoreFault;
import org.refmeter.core.port.Entropy;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.Storage;
import org.refmeter.sim.board.SimulatedAccessory;
import org.refmeter.sim.board.SimulatedGasMeter;
import org.refmeter.sim.board.SimulatedMeter;
import org.refmeter.sim.han.RamStorage;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.sim.home.SharedHome;
import org.refmeter.sim.load.Load;
import org.refmeter.sim.radio.Air;

/** A simulated meter in this process, on its HAN. Time moves only when it is told to. */
public final class Simulation implements Connection, AutoCloseable {
  private static final int MINUTE = 60;

  /** How long the world runs on for a command that has had neither a response nor a refusal. */
  private static final int PATIENCE_SECONDS = 120;

  public final Surroundings surroundings;

  private final Path directory;
  private final List<Path> others;
  private final FileStorage storage;
  private final Wire wire = new Wire();
  private final Postbox postbox = new Postbox(wire.headEnd(), () -> now() * 1000);
  private final Witness witness = new Witness(this::now);
  private final Strays strays =
      new Strays(
          witness.beyondTheHub(wire),
          this::straysGoToMeter,
          () -> network().home.hub(),
          () -> state().identity.entityId());
  private final Function<SimulatedHan, Air.Sniffer> airListener;
  private final Entropy entropy;
  private HomeNetwork network;
  private SimulatedMeter meter;
  private Runnable timeListener = () -> {};
  private Runnable waitListener = () -> {};
  private @Nullable Storage imageSlots;
  private int stride = MINUTE;
  private boolean durable;
  private boolean isGasAttended;
  private boolean showsStrays;
  private boolean isAskingMeter;
  private @Nullable Postbox detour;

  /** Powers up the meter in a directory: at the time given, or else where it stopped. */
  public Simulation(Path directory, Load load, OptionalLong clock) {
    this(directory, List.of(), load, clock, han -> frame -> {}, new SystemEntropy());
  }

  /**
   * The same, with a listener to every frame on the HAN, and a source of the meter's new keys.
   *
   * @param others the directories of the home's other devices, of which one may be a hub's
   */
  public Simulation(
      Path directory,
      List<Path> others,
      Load load,
      OptionalLong clock,
      Function<SimulatedHan, Air.Sniffer> airListener,
      Entropy entropy) {
    this.airListener = airListener;
    this.entropy = entropy;
    this.directory = directory;
    this.others = new ArrayList<>(others);
    storage = FileStorage.open(directory);
    storage.setSyncing(false);
    network = newNetwork();
    meter = assemble(load);
    surroundings = new Surroundings(this, load);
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

  /** Ask again after a power cut, which makes a new one. */
  public SimulatedGasMeter gasMeter() {
    return network.home.gasMeter(this::serve);
  }

  /** Likewise the home's keypad, or its load switch. */
  public SimulatedAccessory accessory(StoredDevice kind) {
    // A keypad sends its request on the turn after the key.
    return network.home.accessory(
        kind,
        () -> {
          serve();
          serve();
        });
  }

  public HomeNetwork network() {
    return network;
  }

  public Traffic traffic() {
    return witness.traffic;
  }

  public Map<String, Long> counts() {
    return witness.counts();
  }

  public void onAlert(Consumer<byte[]> listener) {
    postbox.onAlert(listener);
  }

  /** The listener is called whenever time has moved, and at least at the end of each minute. */
  public void onTime(Runnable listener) {
    timeListener = listener;
  }

  /** The listener is called at each second for which a command waits for its answer. */
  public void onWait(Runnable listener) {
    waitListener = listener;
  }

  /**
   * Where nobody watches the clock: alerts are collected each half hour and at the end of a run,
   * and not each minute. Each collection wakes every device.
   */
  public void collectSeldom() {
    stride = 30 * MINUTE;
  }

  /**
   * From now on, a frame that a hub of the home's own would drop reaches the electricity meter, as
   * it does through the ready-made hub, unless it is known to be meant for another device.
   */
  public void showStraysToMeter() {
    showsStrays = true;
  }

  /** How many frames have reached the meter only because of that. */
  public long strays() {
    return strays.count;
  }

  /** Lets other head ends in, on loopback. Returns the port. */
  public int listen(int port) {
    return wire.outside.listen(InetAddress.getLoopbackAddress(), port).getPort();
  }

  /** Deals with whatever is waiting on the links, with the clock standing still. */
  public void serve() {
    wire.outside.await(0);
    collect();
  }

  @Override
  public long now() {
    return meter.now();
  }

  /** Only a short step waits for the disk. */
  public void runUntil(long utc) {
    storage.setSyncing(durable && utc - now() <= MINUTE);
    while (now() < utc) {
      meter.runUntil(Math.min(utc, (now() / stride + 1) * stride));
      collect();
      timeListener.run();
    }
    storage.setSyncing(durable);
  }

  /**
   * The whole home is cut. The firmware gets no warning, and starts again from what it had
   * committed.
   */
  public void cutPower(long seconds) {
    boot(now() + seconds);
    serve();
    timeListener.run();
  }

  /** The same for a hub of the home's own, while the other devices run on. */
  public void cutHub(long seconds) {
    network.home.cutHub(now() + seconds);
    runUntil(now() + seconds);
    serve();
  }

  /** Likewise for its gas meter. */
  public void cutGasMeter(long seconds) {
    network.home.cut(StoredDevice.GSME, now() + seconds);
    runUntil(now() + seconds);
    serve();
  }

  /** Takes the home's own hub away, and fits the one in this directory. */
  public void replaceHub(Path hub) {
    others.replaceAll(other -> Product.in(other) == Product.HUB ? hub : other);
    network.home.replaceHub(hub);
    serve();
  }

  /** While somebody is at the gas meter, they wake it for each command, as an installer does. */
  public void attendGas(boolean attended) {
    isGasAttended = attended;
  }

  /** As CS05b does, gives a hub of the home's own an OTA file for one of its devices. */
  public void sendImage(long device, byte[] file) {
    requireWan();
    serve();
    new ImageSender(wire.headEnd(), this::settle, postbox::take, Duration.ofMinutes(1))
        .send(device, file, size -> {});
    serve();
  }

  /** Commands go over this link in place of the WAN, and its alerts go to the listener. */
  public void sendThrough(MessageLink link, Consumer<byte[]> alertListener) {
    detour = new Postbox(link, () -> now() * 1000);
    detour.onAlert(alertListener);
  }

  public void sendThroughWan() {
    detour = null;
  }

  /** While it is down, nothing crosses the WAN, and a hub of the home's own gets no time. */
  public void setWanUp(boolean up) {
    wire.up = up;
    network.home.setWanGivesTime(up);
    serve();
  }

  @Override
  public Reply ask(byte[] command) {
    return ask(command, Product.ESME);
  }

  @Override
  public Reply ask(byte[] command, KnownDevice device) {
    return ask(command, device.product());
  }

  private Reply ask(byte[] command, Product to) {
    long patience = PATIENCE_SECONDS + to.longestSleep().toSeconds();
    if (detour == null) {
      requireWan();
    }
    serve();
    long before = traffic().lastId();
    Header sent = Messages.parse(command).header;
    route().post(command);
    isAskingMeter = to == Product.ESME;
    try {
      exchange();
    } finally {
      isAskingMeter = false;
    }
    if (to == Product.GSME && isGasAttended && !isSettled(before, command)) {
      network.home.gasMeter(this::settle).householder.select("fetch", "");
      exchange();
    }
    for (int waited = 0; waited < patience && !isSettled(before, command); waited++) {
      long blocks = route().blocks;
      meter.runUntil(now() + 1);
      waitListener.run();
      exchange();
      waited = route().blocks > blocks ? -1 : waited; // A long response is on its way.
    }
    return new Reply(
        route().responseTo(sent),
        route().arrived(Header.ALERT).toList(),
        traffic().refusalOf(command, before));
  }

  /** Sends a command and leaves it to be answered in its own time, as by a meter that sleeps. */
  public void post(byte[] command) {
    requireWan();
    serve();
    traffic().letNextCommandWait();
    postbox.post(command);
    serve();
  }

  /** An orderly power-down. */
  @Override
  public void close() {
    meter.firmware().powerDown();
    network.home.powerDown();
    network.home.close();
    wire.outside.close();
    storage.close();
  }

  /** They are in memory, and so would be lost to a meter that outlives this process. */
  void fitImageSlots() {
    if (durable) {
      throw new UserError("only a new meter takes an image here; use 'refmeter run'");
    }
    if (imageSlots == null) {
      imageSlots = new RamStorage(Slots.SIZE);
      state().update.start(imageSlots);
    }
  }

  private boolean straysGoToMeter() {
    return showsStrays
        && network.home.has(StoredDevice.HUB)
        && (isAskingMeter || wire.isAskedFromOutside());
  }

  private Postbox route() {
    return detour == null ? postbox : detour;
  }

  private void exchange() {
    if (detour != null) {
      detour.exchange(this::settle);
    }
    postbox.exchange(this::settle);
  }

  private void collect() {
    exchange();
    route().empty();
    postbox.empty();
  }

  private void requireWan() {
    if (!wire.up) {
      throw new UserError("the WAN is down, so nothing can be sent");
    }
  }

  private boolean isSettled(long sinceId, byte[] command) {
    return traffic().refusalOf(command, sinceId).isPresent()
        || route().responseTo(Messages.parse(command).header).isPresent();
  }

  private void settle() {
    meter.settle();
    if (meter.firmware().wantsRestart()) {
      meter.firmware().powerDown();
      boot(now());
    }
  }

  /** It steps the boot record as the loader does, but starts this process's firmware. */
  private void boot(long utc) {
    int tampers = meter.panel().present();
    network.home.powerDown(StoredDevice.GSME); // It has a battery, and must not see a cut.
    network.home.close();
    network = newNetwork();
    meter = assemble(surroundings.firstLoad());
    meter.panel().setTampers(tampers);
    if (imageSlots != null) {
      BootRecord record = new BootRecord(imageSlots);
      record.load();
      record.boot();
      state().update.start(imageSlots);
    }
    surroundings.restore();
    meter.powerUp(utc);
  }

  private HomeNetwork newNetwork() {
    SharedHome home = SharedHome.around(directory, others, strays, witness);
    home.setWanGivesTime(wire.up);
    return new HomeNetwork(home, traffic(), airListener);
  }

  private SimulatedMeter assemble(Load load) {
    try {
      Store store = new Store(storage);
      SimulatedMeter made =
          new SimulatedMeter(
              store,
              load,
              wire,
              network.han(),
              witness,
              new SoftwareSecureElement(store, entropy),
              new BouncyCastleCryptography());
      network.home.fitFirstMeter(made.firmware().meter().identity.entityId());
      return made;
    } catch (StoreFault fault) {
      wire.outside.close();
      storage.close();
      throw new UserError(directory + ": " + fault.getMessage());
    }
  }
}
