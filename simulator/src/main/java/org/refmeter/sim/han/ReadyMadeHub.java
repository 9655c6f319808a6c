package org.refmeter.sim.han;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.board.hub.HubWiring;
import org.refmeter.board.world.WorldTime;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.update.OtaFile;
import org.refmeter.core.hub.device.Hub;
import org.refmeter.core.hub.images.StoredImage;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.log.HanDeviceType;
import org.refmeter.core.hub.log.Standing;
import org.refmeter.core.hub.proxy.GasProxy;
import org.refmeter.core.hub.routing.Mailbox;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.hub.routing.Router;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.clock.TimeStatus;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Entropy;
import org.refmeter.core.port.HubTime;
import org.refmeter.core.port.MessageLink;
import org.refmeter.sim.radio.SimulatedNcp;

/**
 * The hub's firmware, with an installer who never leaves. Every device is put in its log as it is
 * plugged in. It has no credentials, and nothing of it outlasts the process, so it is a relay.
 */
public final class ReadyMadeHub {
  public static final long EUI = 0x02_52_4D_00_00_00_C0_01L;

  private static final long CHF_ID = 0x02_52_4D_00_00_00_C0_00L;

  /** Its journal, which is written for ever, and the logs that follow that. */
  private static final int BUSY_PART_OF_STORE = 1 << 20;

  private static final int LONGEST_JOIN_SECONDS = 0xFFFF;

  private final Station station;
  private final RelayedWan wan;
  private final List<SimulatedNcp> guests = new ArrayList<>();
  private final ByteView anyCode = ByteView.of(new byte[ChfDeviceLog.KEY_SIZE]);
  private final boolean[] isMeter = new boolean[Roster.SLOTS];
  private HubWiring wiring;
  private HanDeviceType meterType = HanDeviceType.ESME;
  private byte[] image = {};
  private int loneMeter = Roster.NOT_FOUND;
  private long now;
  private long utc;
  private long clockError;
  private boolean knowsTime = true;
  private boolean stirred = true;
  private boolean hasGas;
  private boolean mayDoze = true;
  private long turnAt;
  private long renewAt;

  ReadyMadeHub(Station station, MessageLink wan) {
    this.station = station;
    this.wan = new RelayedWan(wan);
    wiring = manufacture(EUI);
  }

  /** The argument of {@code --ota}. */
  @StartUp
  public static byte[] readImage(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(StoredImage.MAX_SIZE);
      if (bytes.length < OtaFile.HEADER_SIZE || OtaFile.u32(bytes, 0) != OtaFile.MAGIC) {
        throw new UserError(path + ": not an OTA file; make one with 'refmeter image build'");
      }
      if (in.read() >= 0) {
        throw new UserError(
            path + ": is larger than the limit of " + (StoredImage.MAX_SIZE >> 20) + " MiB");
      }
      return bytes;
    } catch (IOException e) {
      throw UserError.about(path, e);
    }
  }

  /** Offers every meter a file, unchecked, so that it is the meter's checks that are tried. */
  @StartUp
  public void offer(byte[] otaFile) {
    image = otaFile;
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      offerTo(slot);
    }
  }

  /** By default a download takes no simulated time. */
  public void setPace(int blocksPerSecond) {
    wiring.han().images.setPace(blocksPerSecond);
    stirred = true;
  }

  /** Puts a new hub in its place, with the old one's backup or with only its list of devices. */
  @StartUp
  public void replace(long eui, boolean restored) {
    ChfDeviceLog old = log();
    wiring = manufacture(eui);
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      if (old.id(slot) != 0) {
        admit(
            old.id(slot),
            Objects.requireNonNullElse(old.type(slot), HanDeviceType.ESME),
            old.installCode(slot, new ByteView()));
      }
    }
    if (restored) {
      restoreFrom(old);
    }
    chooseMeterForStrays();
  }

  /** Puts the hub's clock ahead of the world's. */
  public void setClockError(long seconds) {
    clockError = seconds;
    wiring.turn(); // It may have dozed, and its clock is set as of its last turn.
    state().clock.set(utc + clockError, TimeStatus.RELIABLE);
  }

  /** From now on, its WAN gives no time. */
  public void loseTime() {
    knowsTime = false;
    state().clock.doubt();
  }

  /** Call before the meter starts. It is logged as a device that must ask for its own tunnel. */
  public void askForNoTunnel() {
    meterType = HanDeviceType.CAD;
  }

  public GasProxy proxy() {
    return state().proxy;
  }

  /** For a caller who sends frames in its name. From now on it never dozes. */
  public Radio radio() {
    mayDoze = false;
    return wiring.radio();
  }

  @StartUp
  void admitMeter(long eui, StoredDevice kind) {
    if (log().slotOf(eui) == Roster.NOT_FOUND) {
      int slot =
          admit(
              eui,
              kind == StoredDevice.ESME || kind == StoredDevice.SAPC
                  ? meterType
                  : HanDeviceType.valueOf(kind.name()),
              anyCode);
      isMeter[slot] = true;
      hasGas |= kind == StoredDevice.GSME;
      joinDisplaysToProxy();
      chooseMeterForStrays();
      offerTo(slot);
    }
  }

  /** It may be of any kind, so it is asked for a tunnel as a meter would be. */
  @StartUp
  void admitGuest(SimulatedNcp guest, ByteView installCode) {
    guests.add(guest);
    admit(guest.eui(), HanDeviceType.ESME, installCode);
    joinDisplaysToProxy();
  }

  /** It takes the place of one that was unplugged for it, or in a full log of any other. */
  void admitAppliance(long eui, long unplugged) {
    int place = log().slotOf(unplugged);
    for (int slot = 0; slot < Roster.SLOTS && place == Roster.NOT_FOUND && isFull(); slot++) {
      place = log().type(slot) == HanDeviceType.IHD ? slot : place;
    }
    if (place != Roster.NOT_FOUND) {
      state().proxy.deviceLog.remove(log().id(place));
      log().remove(place);
    }
    admit(eui, HanDeviceType.IHD, anyCode);
    joinDisplaysToProxy();
  }

  boolean step(long nowMillis, long worldUtc) {
    now = nowMillis;
    utc = worldUtc;
    boolean isCalled = stirred || station.hasNewsForHost();
    if (mayDoze && !isCalled && now < turnAt) {
      return false;
    }
    stirred = wiring.turn();
    turnAt = stirred ? now : wiring.wakeAt();
    return stirred;
  }

  long newsForSleepers() {
    return wiring.han().newsForGasMeters();
  }

  long wakeAt() {
    return mayDoze ? Math.min(turnAt, renewAt) : now;
  }

  /**
   * Starts something new, when nothing else on the HAN can move. So an answer goes back to the WAN
   * before the next command is taken from it. Returns false if there was nothing to start.
   */
  boolean start() {
    if (wan.refusedAlert && wan.isUp()) {
      wan.refusedAlert = false;
      wiring.han().reopenTunnels(); // A meter takes this as the sign to offer its alerts again.
      stirred = true;
    } else {
      stirred = keepOpen() || (hasIdleMeter() && fetch());
    }

    return stirred;
  }

  private boolean fetch() {
    boolean fetched = wan.fetch();
    if (fetched && loneMeter != Roster.NOT_FOUND) {
      wan.divertStray(state(), router().mailbox(loneMeter), log().id(loneMeter));
    }
    return fetched;
  }

  /** Any device may join at any time, even one that has left. */
  private boolean keepOpen() {
    for (int i = 0; i < guests.size(); i++) {
      SimulatedNcp guest = guests.get(i);
      int slot = log().slotOf(guest.eui());
      if (!guest.isOnANetwork() && log().standing(slot) == Standing.AGREED) {
        log().expectAfresh(slot);
        return true;
      }
    }
    if (now >= renewAt) {
      renewAt = now + LONGEST_JOIN_SECONDS / 2 * 1000L;
      for (int slot = 0; slot < Roster.SLOTS; slot++) {
        log().allowJoining(slot, log().id(slot) == 0 ? 0 : LONGEST_JOIN_SECONDS);
      }
    }
    return false;
  }

  private boolean hasIdleMeter() {
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      Mailbox mailbox = router().mailbox(slot);
      // A gas meter fetches nothing until all the blocks of a command have come.
      boolean isIdle = log().isGasMeter(slot) ? mailbox.waiting() == 0 : mailbox.isEmpty();
      if (isMeter[slot] && wiring.han().hasTunnel(slot) && isIdle) {
        return true;
      }
    }
    return false;
  }

  private boolean isFull() {
    boolean full = true;
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      full &= log().id(slot) != 0;
    }
    return full;
  }

  /** Once there is gas, any device but a meter may read it. */
  private void joinDisplaysToProxy() {
    for (int slot = 0; hasGas && slot < Roster.SLOTS; slot++) {
      boolean isKeypad = log().type(slot) == HanDeviceType.PPMID;
      if (log().id(slot) != 0 && (isKeypad || !isMeter[slot])) {
        state()
            .proxy
            .deviceLog
            .add(log().id(slot), isKeypad ? DeviceType.PPMID : DeviceType.TYPE_2);
      }
    }
    wiring.firmware().commit();
  }

  private int admit(long eui, HanDeviceType type, ByteView installCode) {
    int slot = log().add(eui, type, installCode);
    if (slot != Roster.NOT_FOUND) {
      log().allowJoining(slot, LONGEST_JOIN_SECONDS);
    }
    wiring.firmware().commit();
    stirred = true;
    return slot;
  }

  /** A lone meter gets whatever is for nobody else. Among several, nobody could say whose it is. */
  @StartUp
  private void chooseMeterForStrays() {
    int[] meters = IntStream.range(0, Roster.SLOTS).filter(slot -> isMeter[slot]).toArray();
    loneMeter = meters.length == 1 ? meters[0] : Roster.NOT_FOUND;
  }

  @StartUp
  private void offerTo(int slot) {
    if (isMeter[slot] && image.length > 0) {
      state().images.offer(slot, ByteView.of(image));
      stirred = true;
    }
  }

  @StartUp
  private void restoreFrom(ChfDeviceLog old) {
    int[] keyed =
        IntStream.range(0, Roster.SLOTS)
            .filter(slot -> old.standing(slot).isEstablished())
            .toArray();
    ByteView[] hashes = new ByteView[keyed.length];
    for (int i = 0; i < keyed.length; i++) {
      hashes[i] = ByteView.of(old.hash(keyed[i]).toArray());
    }
    log()
        .restore(
            old.extendedPanId(),
            IntStream.of(keyed).mapToLong(old::id).toArray(),
            hashes,
            keyed.length);
  }

  /** Its keys guard nothing, and are the same in every run. */
  @StartUp
  private HubWiring manufacture(long eui) {
    station.manufacture(eui, Tokens.NONE);
    station.ncp.powerOff();
    RamStorage storage = new RamStorage(StoredDevice.HUB.storeSize);
    storage.reserve(BUSY_PART_OF_STORE);
    Store store = new Store(storage);
    Entropy entropy = new Random(eui + now)::nextBytes;
    HubTime time = new WorldTime(() -> knowsTime ? utc + clockError : HubTime.UNKNOWN);
    HubWiring made =
        new HubWiring(
            store,
            new HubWiring.Parts(() -> now, null, station.hostEnd(), entropy, wan, time),
            wan,
            Trace.NONE,
            new SoftwareSecureElement(store, entropy),
            new BouncyCastleCryptography());
    made.firmware().hub().manufacture(CHF_ID, eui);
    store.format(entropy);

    made.firmware().start();
    stirred = true;
    return made;
  }

  private Hub state() {
    return wiring.firmware().hub();
  }

  private ChfDeviceLog log() {
    return state().devices;
  }

  private Router router() {
    return wiring.firmware().router();
  }
}
