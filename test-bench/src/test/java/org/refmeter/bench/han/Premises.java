package org.refmeter.bench.han;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.refmeter.bench.data.AccessResponse;
import org.refmeter.bench.headend.Answers;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.headend.Options;
import org.refmeter.bench.headend.UseCases;
import org.refmeter.bench.lab.Messages;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.pki.PkiMaker;
import org.refmeter.bench.pki.Provisioner;
import org.refmeter.bench.product.Product;
import org.refmeter.board.accessory.AccessoryFirmware;
import org.refmeter.board.accessory.AccessoryParts;
import org.refmeter.board.accessory.AccessoryProgram;
import org.refmeter.board.display.InHomeDisplay;
import org.refmeter.board.esme.SteppedMeter;
import org.refmeter.board.gsme.SteppedGasMeter;
import org.refmeter.board.host.InstallCode;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.host.Utc;
import org.refmeter.board.hub.HubFirmware;
import org.refmeter.board.run.Program;
import org.refmeter.board.wired.Ncp;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.gbcs.blocks.MemoryLink;
import org.refmeter.core.gbcs.device.DeviceBoard;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.update.Slots;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.hub.Gpf;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.log.Standing;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.hub.routing.WanQueue;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.clock.NoRtc;
import org.refmeter.core.platform.crypto.AesMmo;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.MemoryStorage;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.Display;
import org.refmeter.core.port.HubTime;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.Panel;
import org.refmeter.core.port.RealTimeClock;
import org.refmeter.core.port.SecureElement;
import org.refmeter.sim.board.SimulatedWorld;
import org.refmeter.sim.load.ConstantLoad;
import org.refmeter.sim.load.GasLoads;
import org.refmeter.sim.radio.Air;
import org.refmeter.sim.radio.SimulatedNcp;
import org.refmeter.sim.radio.Wire;
import org.refmeter.zigbee.host.NcpCoordinator;
import org.refmeter.zigbee.host.NcpRadio;
import org.refmeter.zse.client.DisplayClient;
import org.refmeter.zse.client.HomeDevice;
import org.refmeter.zse.hub.HubHan;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;

/** A real hub, real meters and displays on the simulated air, and a head end beyond the WAN. */
final class Premises {
  static final long START = Utc.parse("", "2026-01-01T12:00:00Z");

  final Air air = new Air();
  final Drops drops = new Drops();
  final List<Appliance> appliances = new ArrayList<>();
  final List<Message> alerts = new ArrayList<>();
  final List<Message> responses = new ArrayList<>();
  final List<Task> guests = new ArrayList<>();
  final SimulatedNcp hubChip;
  final Pki pki;

  /** The hub's turns go through this, and nothing else does. */
  Consumer<Runnable> aroundHub = Runnable::run;

  Consumer<Runnable> aroundAccessories = Runnable::run;

  Cryptography cryptography = new BouncyCastleCryptography();
  UnaryOperator<SecureElement> element = real -> real;
  AesMmo mmo = new AesMmo();
  HubFirmware hub;
  HubHan han;
  boolean wanGivesTime = true;
  long utc = START;

  final Path directory;

  private final Wire hubLine = new Wire();
  final MemoryLink hubsEnd = new MemoryLink();
  private final MemoryLink wan = hubsEnd.otherEnd();
  private final byte[] frame = new byte[Message.MAX_COMMAND];
  private MemoryStorage hubStorage;
  private HeadEnd toHub;
  private HeadEnd toProxy;
  private boolean hubIsBusy;
  private final Runnable hubTurn = this::turnHub;
  private long millis;
  private long counter = 1000;

  /** A device with a radio of its own. */
  abstract class Appliance {
    long eui;
    final InstallCode code = InstallCode.random();
    final Wire line = new Wire();
    final SimulatedNcp chip = new SimulatedNcp(line.otherEnd(), air, 13 + appliances.size() % 2);
    boolean powered = true;

    Appliance(long eui) {
      this.eui = eui;
      chip.manufacture(eui, ByteView.of(code.bytes()));
      appliances.add(this);
    }

    abstract boolean turn();

    void tick() {}

    void unplug() {
      powered = false;
      chip.powerOff();
    }

    /** Its host finds that the chip has started again. */
    void plugIn() {
      powered = true;
      chip.reset();
    }
  }

  final class Esme extends Appliance {
    final Ncp ncp = Ncp.on(line);
    final HeadEnd headEnd;
    final SteppedMeter meter;

    /** The counter of each command that it has run. */
    final List<Long> ran = new ArrayList<>();

    Esme(long eui) {
      super(eui);
      Path made = directory.resolve("meter" + eui);
      Provisioner.provision(made, eui, Variant.SINGLE, pki, 0);
      headEnd = new HeadEnd(KnownDevice.read(made), pki::party);
      Store store = new Store(load(made));
      SimulatedWorld world = new SimulatedWorld(new ConstantLoad(1000), null);
      SecureElement keys = new SoftwareSecureElement(store, new SystemEntropy());
      meter =
          new SteppedMeter(
              store, world, ncp, null, new Runs(ran), keys, new BouncyCastleCryptography());

      meter.powerUp(utc);
    }

    @Override
    boolean turn() {
      return meter.turn();
    }

    @Override
    void tick() {
      meter.tick();
    }

    /** Returns the command's counter. */
    long post(String line) {
      return Premises.this.post(headEnd, Product.ESME, line);
    }

    boolean answers() {
      return responseTo(post("ECS52")).filter(headEnd::isAuthentic).isPresent();
    }
  }

  final class Sleeper extends Appliance {
    final HeadEnd headEnd;
    final MemoryStorage images = new MemoryStorage(Slots.SIZE);
    SteppedGasMeter meter;
    GasMeter state;
    SimulatedWorld world;
    Consumer<Runnable> around = Runnable::run;

    private final MemoryStorage storage;
    private boolean isBusy;
    private final Runnable turn = this::turnMeter;

    Sleeper(long eui) {
      super(eui);
      Path made = directory.resolve("gas" + eui);
      Provisioner.provisionPlain(made, StoredDevice.GSME, eui, pki, new SecureRandom());
      headEnd = new HeadEnd(KnownDevice.read(made), pki::party, pki::topUpParty);
      storage = load(made);
      cut();
    }

    /** It loses its power with no warning, and starts again. */
    void cut() {
      chip.powerOff();
      Store store = new Store(storage);
      world = SimulatedWorld.forGas(null);
      world.board().gas().connect(GasLoads.parse("1.5", Map.of()));
      SecureElement keys = element.apply(new SoftwareSecureElement(store, new SystemEntropy()));
      meter = new SteppedGasMeter(store, world, line, null, Trace.NONE, keys, cryptography);
      state = meter.firmware().meter();
      state.update.start(images);
      meter.powerUp(utc);
    }

    @Override
    boolean turn() {
      around.accept(turn);
      return isBusy;
    }

    private void turnMeter() {
      isBusy = meter.turn();
    }

    @Override
    void tick() {
      meter.tick();
    }

    long post(String line) {
      return Premises.this.post(headEnd, Product.GSME, line);
    }

    /** It is woken for the command, which must succeed. */
    void tell(String line) {
      long command = post(line);
      settle();
      meter.firmware().wakeRadio();
      run(6);
      assertThat(
              responseTo(command).filter(response -> Answers.succeeded(headEnd, bytesOf(response))))
          .as(line)
          .isPresent();
    }
  }

  /** A keypad or a load switch. Its turns go through {@link #aroundAccessories}. */
  final class Accessory extends Appliance implements Panel {
    final AccessoryFirmware firmware;
    final StoredDevice kind;
    private final HeadEnd headEnd;
    private final Runnable oneTurn = this::turnOnce;
    private boolean busy;
    private int key = NO_KEY;

    Accessory(StoredDevice kind, long eui) {
      super(eui);
      this.kind = kind;
      Path made = directory.resolve(kind.word());
      Provisioner.provisionPlain(made, kind, eui, pki, new SecureRandom());
      headEnd = new HeadEnd(KnownDevice.read(made), pki::party);
      Store store = new Store(load(made));
      SecureElement keys = element.apply(new SoftwareSecureElement(store, new SystemEntropy()));
      firmware =
          ((AccessoryProgram) Program.of(kind.word()))
              .wire(
                  new AccessoryParts(
                      store,
                      () -> millis,
                      new NoRtc(),
                      Ncp.on(line),
                      this,
                      pin -> on -> true,
                      keys,
                      cryptography,
                      Trace.NONE));
      store.open();
      firmware.start();
    }

    @Override
    boolean turn() {
      aroundAccessories.accept(oneTurn);
      return busy;
    }

    @Override
    public int key() {
      int pressed = key;
      key = NO_KEY;
      return pressed;
    }

    @Override
    public void show(Display display) {}

    void press(int pressed) {
      key = pressed;
      settle();
    }

    long post(String line) {
      return Premises.this.post(headEnd, Product.of(kind), line);
    }

    private void turnOnce() {
      busy = firmware.turn();
    }
  }

  /** It joins and agrees a key, and then does only what a test tells it to. */
  final class Gadget extends Appliance {
    final NcpRadio radio = new NcpRadio(line, new Drops());
    final HomeDevice device = new HomeDevice(radio, new Drops());
    final DisplayClient display =
        new DisplayClient(device.node, HomeDevice.ENDPOINT, new DisplayClient.Observer() {});
    final Map<Integer, Long> time = new HashMap<>();
    final Cluster timeClient =
        new Cluster(device.node, ClusterId.TIME, Side.CLIENT, 2) {
          @Override
          protected void attribute(int attribute, long number, ByteView text, Peer sender) {
            time.put(attribute, number);
          }
        };

    private Task host = now -> device.step(now) || device.reachMeter(display);

    Gadget(long eui) {
      super(eui);
      device.node.start(HomeDevice.IN_HOME_DISPLAY);
    }

    @Override
    boolean turn() {
      return host.step(millis);
    }

    /** A user's program takes its NCP, and listens for gas. */
    InHomeDisplay runInstead(InHomeDisplay.Listener gas) {
      InHomeDisplay.SerialLine serial =
          new InHomeDisplay.SerialLine() {
            @Override
            public int read(byte[] into) {
              return line.read(into);
            }

            @Override
            public void write(byte[] bytes, int length) {
              line.write(bytes, length);
            }
          };
      InHomeDisplay program = new InHomeDisplay(serial, new InHomeDisplay.Listener() {}, gas);
      host = program::step;
      return program;
    }

    /** The hub's Time and TimeStatus, or nothing. */
    Map<Integer, Long> readTime() {
      time.clear();
      timeClient.read(0, 1, new Peer().set(radio.trustCentre(), HubHan.ENDPOINT));
      settle();
      return time;
    }
  }

  Premises(Path directory, int ezspVersion) {
    this.directory = directory;
    PkiMaker.make(directory.resolve("pki"));
    pki = new Pki(directory.resolve("pki"));
    hubChip = new SimulatedNcp(hubLine.otherEnd(), air, ezspVersion);
    fitHub(0x0200_0000_0000_00A2L);
  }

  /** A new one, in place of any other. Its radio has the next address. */
  void fitHub(long chfId) {
    Path made = directory.resolve("hub" + chfId);
    Provisioner.provisionHub(made, chfId, chfId + 1, pki);
    toHub = new HeadEnd(KnownDevice.read(made), pki::party);
    toProxy = toHub.to(KnownDevice.read(made, Product.PROXY));
    hubStorage = load(made);
    hubChip.manufacture(chfId + 1, new ByteView());
    cutHub();
  }

  /** It loses its power with no warning, and starts again. */
  void cutHub() {
    hubChip.powerOff();
    Store store = new Store(hubStorage);
    SecureElement keys = element.apply(new SoftwareSecureElement(store, new SystemEntropy()));
    Random random = new Random(counter + millis);
    HubFirmware.HanMaker maker =
        (state, router) -> {
          han =
              new HubHan(
                  state,
                  router,
                  log -> new NcpCoordinator(hubLine, drops, random::nextBytes, log),
                  mmo,
                  drops);
          return han;
        };
    HubBoard board = new HubBoard();
    hub =
        new HubFirmware(
            store,
            board,
            new WanQueue(store, board.link()),
            maker,
            drops,
            keys,
            element.apply(new SoftwareSecureElement(Gpf.storeIn(store), new SystemEntropy())),
            cryptography,
            Trace.NONE);
    store.open();
    hub.start();
  }

  ChfDeviceLog log() {
    return hub.hub().devices;
  }

  Standing standingOf(Appliance device) {
    int slot = log().slotOf(device.eui);
    return slot == Roster.NOT_FOUND ? Standing.VACANT : log().standing(slot);
  }

  /** A meter that the hub has been told of, and that has had time to join. */
  Esme commissioned(long eui) {
    Esme meter = new Esme(eui);
    admit(meter, 300);
    run(61);
    assertThat(standingOf(meter)).isEqualTo(Standing.AGREED);
    return meter;
  }

  /** Likewise, with its clock set, and joined to the proxy. */
  Sleeper commissionedGas(long eui) {
    Sleeper meter = new Sleeper(eui);
    admit(meter, 120);
    run(121);
    meter.tell("GCS28 --tolerance 3600 --time " + Utc.toInstant(utc));
    meter.tell("CS03B --device-type gpf --device %016X".formatted(hub.hub().proxyId()));
    return meter;
  }

  /** The home's one display, made anew with this address. The air has too few places for more. */
  Gadget renewed(long eui) {
    Gadget display = appliances.isEmpty() ? new Gadget(eui) : (Gadget) appliances.get(0);
    display.eui = eui;
    display.chip.manufacture(eui, ByteView.of(display.code.bytes()));
    display.chip.reset();
    return display;
  }

  void admit(Appliance device, int seconds) {
    tellHub(admission(device, device.code, seconds));
  }

  static String admission(Appliance device, InstallCode code, int seconds) {
    String type =
        device instanceof Esme
            ? "esme"
            : device instanceof Sleeper
                ? "gsme"
                : device instanceof Accessory small ? small.kind.word() : "ihd";
    return "CCS01 --device %016X --device-type %s --install-code %s --join-for %d"
        .formatted(device.eui, type, code.hex(), seconds);
  }

  void remove(Appliance device) {
    tellHub("CCS02 --device %016X".formatted(device.eui));
  }

  /** It must succeed. */
  void tellHub(String line) {
    assertThat(responseTo(postToHub(line))).as(line).isPresent();
    assertThat(
            AccessResponse.parse(responses.get(responses.size() - 1).payload)
                .orElseThrow()
                .succeeded())
        .as(line)
        .isTrue();
  }

  long postToProxy(String line) {
    return post(toProxy, Product.PROXY, line);
  }

  /** The command is not sent. */
  byte[] forHub(String line) {
    return build(toHub, Product.HUB, line);
  }

  long postToHub(String line) {
    return post(toHub, Product.HUB, line);
  }

  static byte[] bytesOf(Message message) {
    return message.payload.array();
  }

  /** No time passes. */
  Optional<Message> responseTo(long command) {
    settle();
    return responses.stream().filter(response -> response.header.counter == command).findFirst();
  }

  /** The hub's own alerts with a code. */
  List<Message> hubAlerts(int code) {
    return alerts.stream()
        .filter(
            alert ->
                alert.header.originator == hub.hub().entityId() && alert.payload.u16(9) == code)
        .toList();
  }

  void run(long seconds) {
    settle();
    for (long i = 0; i < seconds; i++) {
      tick();
      settle();
    }
  }

  void tick() {
    millis += 1000;
    utc++;
    appliances.forEach(Appliance::tick);
  }

  /** Little happens in a gas meter's home between half hours, so the loops are seldom turned. */
  void dozeUntil(long until) {
    while (utc < until) {
      tick();
      if (utc % 20 == 0 || utc % 1800 < 70) {
        settle();
      }
    }
  }

  /** The WAN's time leaps, and the hub learns that as it starts. */
  void leapTo(String instant) {
    utc = Utc.parse("", instant);
    cutHub();
  }

  void settle() {
    for (int idle = 0; idle < 3; ) {
      idle = turn() ? 0 : idle + 1;
    }
  }

  boolean turn() {
    hubIsBusy = false;
    aroundHub.accept(hubTurn);
    boolean busy = hubChip.step(millis) || hubIsBusy;
    busy |= air.step(millis);
    for (Appliance device : appliances) {
      busy |= device.powered && device.turn();
      busy |= device.powered && device.chip.step(millis);
    }
    for (Task guest : guests) {
      busy |= guest.step(millis);
    }
    for (int length = wan.receive(frame);
        length != MessageLink.NO_FRAME;
        length = wan.receive(frame)) {
      Message message = new Message();
      ByteView bytes = ByteView.of(Arrays.copyOf(frame, length));
      if (Block.startsLikeOne(bytes)) {
        continue; // A request for blocks that the hub has forgotten making.
      }
      assertThat(message.parse(bytes)).isTrue();
      (message.header.kind == Header.ALERT ? alerts : responses).add(message);
    }
    return busy;
  }

  private void turnHub() {
    hubIsBusy = hub.turn();
  }

  private long post(HeadEnd headEnd, Product product, String line) {
    byte[] command = build(headEnd, product, line);
    wan.reply(command, command.length);
    return Messages.parse(command).header.counter;
  }

  byte[] build(HeadEnd headEnd, Product product, String line) {
    String[] parts = (line + " ").split(" ", 2);
    UseCase useCase = UseCases.find(parts[0]).orElseThrow();
    long its = ++counter << (useCase.is(UseCase.TOP_UP) ? 32 : 0); // A code has the high half.
    return UseCases.build(
        headEnd, pki, useCase, UseCases.senderOf(useCase, product), its, Options.parse(parts[1]));
  }

  private static MemoryStorage load(Path made) {
    try {
      byte[] bytes = Files.readAllBytes(made.resolve("store"));
      MemoryStorage storage = new MemoryStorage(StoredDevice.in(made).storeSize);
      storage.write(0, bytes, 0, bytes.length);
      return storage;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** It has no clock chip. */
  private final class HubBoard implements DeviceBoard, HubTime, RealTimeClock {
    @Override
    public MonotonicClock monotonicClock() {
      return () -> millis;
    }

    @Override
    public RealTimeClock realTimeClock() {
      return this;
    }

    @Override
    public HubTime hubTime() {
      return this;
    }

    @Override
    public MessageLink link() {
      return hubsEnd;
    }

    @Override
    public void request() {}

    @Override
    public long answer() {
      return wanGivesTime ? utc : UNKNOWN;
    }

    @Override
    public long read() {
      return INVALID;
    }

    @Override
    public void set(long time) {}
  }
}
