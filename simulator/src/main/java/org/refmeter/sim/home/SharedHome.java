package org.refmeter.sim.home;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.refmeter.board.accessory.ResidentAccessory;
import org.refmeter.board.gsme.run.ResidentGasMeter;
import org.refmeter.board.host.InstallCode;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.board.hub.HubFirmware;
import org.refmeter.board.hub.run.ResidentHub;
import org.refmeter.board.world.Resident;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.port.MessageLink;
import org.refmeter.sim.board.SimulatedAccessory;
import org.refmeter.sim.board.SimulatedGasMeter;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.sim.han.Station;
import org.refmeter.sim.han.Tokens;
import org.refmeter.sim.load.Charger;
import org.refmeter.sim.load.ConstantLoad;
import org.refmeter.sim.load.GasLoad;
import org.refmeter.sim.load.Load;
import org.refmeter.sim.radio.RadioUse;
import org.refmeter.sim.radio.SimulatedNcp;

/** The devices of one home, on one HAN. With a hub of its own, its radios remember the network. */
public final class SharedHome implements AutoCloseable {
  /** A hub's device log has room for 16, and a gas proxy takes one. */
  public static final int MAX_DEVICES = 15;

  public final SimulatedHan han;

  final MessageLink wan;
  final Trace listener;
  final List<Occupant> occupants = new ArrayList<>();

  /** For the radios that have no directory. */
  final Tokens tokens;

  /** Is told the name and ports of a device that has started again. */
  Consumer<String> restarted = device -> {};

  final boolean hasOwnHub;
  boolean wanGivesTime = true;
  private boolean syncing = true;
  private @Nullable Path firstMeter;

  /** No device has moved in yet. The listener hears their traces. */
  SharedHome(List<Path> directories, MessageLink wan, Trace listener) {
    this.wan = wan;
    this.listener = listener;
    hasOwnHub = hasHub(directories);
    // A meter's appliances are kept with it, and so are still there when the hub is replaced.
    List<Path> metersFirst =
        directories.stream().sorted(Comparator.comparing(StoredDevice::in)).toList();
    tokens = hasOwnHub ? new TokenFiles(metersFirst) : Tokens.NONE;
    han =
        hasOwnHub
            ? new SimulatedHan(tokens)
            : new SimulatedHan(wan, SimulatedHan.DEFAULT_EZSP_VERSION);
  }

  /**
   * The other devices of a home whose first meter the caller runs, on {@code han.meter}. None has a
   * load, and none waits for the disk.
   */
  public static SharedHome around(Path meter, List<Path> others, MessageLink wan, Trace listener) {
    SharedHome home =
        new SharedHome(Stream.concat(Stream.of(meter), others.stream()).toList(), wan, listener);
    home.syncing = false;
    home.firstMeter = meter;
    others.forEach(other -> home.moveIn(other, List.of(), new ConstantLoad(0)));
    return home;
  }

  /** Call once that meter has opened its store, and before it is powered up. */
  public void fitFirstMeter(long eui) {
    fit(han.meter, Objects.requireNonNull(firstMeter), eui);
  }

  private static boolean hasHub(List<Path> directories) {
    return directories.stream()
        .anyMatch(directory -> StoredDevice.in(directory) == StoredDevice.HUB);
  }

  /**
   * The home's gas meter, as it is until it next restarts. The argument lets the home act on a key.
   */
  public SimulatedGasMeter gasMeter(Runnable settle) {
    Occupant occupant = first(StoredDevice.GSME);
    if (!(occupant.resident() instanceof ResidentGasMeter installed)) {
      throw outOfReach(occupant);
    }
    return new SimulatedGasMeter(installed.meter, occupant.world, settle);
  }

  /** Likewise its keypad, or its load switch. */
  public SimulatedAccessory accessory(StoredDevice kind, Runnable settle) {
    Occupant occupant = first(kind);
    if (!(occupant.resident() instanceof ResidentAccessory installed)) {
      throw outOfReach(occupant);
    }
    return new SimulatedAccessory(installed.firmware, occupant.world, settle);
  }

  /** For a hub of the home's own. At first it does. */
  public void setWanGivesTime(boolean gives) {
    wanGivesTime = gives;
    occupants.forEach(one -> one.world.setWanGivesTime(gives));
  }

  public boolean has(StoredDevice kind) {
    return occupants.stream().anyMatch(one -> one.kind == kind);
  }

  /** Likewise its own hub. */
  public HubFirmware hub() {
    Occupant occupant = first(StoredDevice.HUB);
    if (!(occupant.resident() instanceof ResidentHub installed)) {
      throw outOfReach(occupant);
    }
    return installed.firmware();
  }

  /** Whether the first device of this kind is running. */
  public boolean hasPower(StoredDevice kind) {
    return first(kind).hasPower;
  }

  /** From now on, each gas meter has this behind it. */
  public void setGas(GasLoad load) {
    occupants.stream()
        .filter(one -> one.kind == StoredDevice.GSME)
        .forEach(one -> one.world.board().gas().connect(load));
  }

  /** Each electricity meter gets one, as each has the load. */
  void plugIn(Charger charger) {
    occupants.stream()
        .filter(one -> one.kind == StoredDevice.ESME)
        .forEach(one -> one.world.plugIn(charger));
  }

  /** The first device of this kind has no power until then. */
  public void cut(StoredDevice kind, long until) {
    first(kind).cut(until);
  }

  /** The home's own hub has no power until then. */
  public void cutHub(long until) {
    cut(StoredDevice.HUB, until);
  }

  public void replaceHub(Path directory) {
    Occupant old = first(StoredDevice.HUB);
    old.close();
    occupants.remove(old);
    han.remove(old);
    moveIn(directory, List.of(), new ConstantLoad(0));
  }

  /** That of the device in a directory, other than a first meter that the caller runs. */
  public SimulatedNcp ncpOf(Path directory) {
    Path wanted = directory.toAbsolutePath().normalize();
    return occupants.stream()
        .filter(one -> one.directory.toAbsolutePath().normalize().equals(wanted))
        .findFirst()
        .orElseThrow(() -> new UserError(directory + " is not one of this home's devices"))
        .station
        .ncp;
  }

  /** What the radio of the first device of this kind has done. */
  public RadioUse radioUse(StoredDevice kind) {
    return first(kind).station.ncp.use();
  }

  /** That device's firmware, on its drivers. */
  public Resident resident(StoredDevice kind) {
    return first(kind).resident();
  }

  /** How often that device's loop has been turned. */
  public long turns(StoredDevice kind) {
    return first(kind).turns;
  }

  public void powerDown() {
    occupants.forEach(Occupant::powerDown);
  }

  /** Those of this kind alone. */
  public void powerDown(StoredDevice kind) {
    occupants.stream().filter(one -> one.kind == kind).forEach(Occupant::powerDown);
  }

  /** Without a power-down first, it is a cut. */
  @Override
  public void close() {
    occupants.forEach(Occupant::close);
    occupants.forEach(han::remove);
    occupants.clear();
  }

  /**
   * A device's first frames would be lost on one that is not up, and the clock may never move on to
   * a retry. So whoever speaks first starts last. On a new network that is the meter, which agrees
   * its keys again.
   */
  void startInOrder(Runnable settle) {
    boolean hasAccessory = occupants.stream().anyMatch(one -> one.kind.isAccessory());
    List<Occupant> late =
        occupants.stream()
            .filter(
                one ->
                    one.kind == StoredDevice.GSME
                        || (hasOwnHub
                            ? one.kind.isAccessory()
                            : hasAccessory && one.kind == StoredDevice.ESME))
            .toList();
    late.forEach(han::remove);
    han.air.hold(hasOwnHub); // That hub and its meter both speak first.
    settle.run();
    han.air.hold(false);
    settle.run();
    late.forEach(han::add);
    settle.run();
  }

  void moveIn(Path directory, List<String> options, Load load) {
    Station station =
        StoredDevice.in(directory) == StoredDevice.HUB
            ? han.hubStation
            : firstMeter == null ? han.meter : han.addStation();
    firstMeter = station == han.meter ? directory : firstMeter;
    Occupant occupant = new Occupant(this, directory, options, station, load);
    occupants.add(occupant);
    han.add(occupant);
    occupant.setSyncing(syncing);
    for (Occupant other : occupants.subList(0, occupants.size() - 1)) {
      if (other.sharesAnIdWith(occupant)) {
        throw new UserError(
            other.directory + " and " + directory + " hold devices with the same id");
      }
    }
    station.ncp.setDualBand(occupant.resident().isDualBand());
    fit(station, directory, occupant.resident().radioAddress());
  }

  /** The ready-made hub asks for no install code, so a directory is given none for it. */
  private void fit(Station station, Path directory, long eui) {
    if (hasOwnHub) {
      ByteView code = ByteView.of(InstallCode.in(directory).bytes());
      station.manufacture(eui, code, new TokenFiles(List.of(directory)));
    } else {
      station.manufacture(eui, Tokens.NONE);
    }
  }

  private static UserError outOfReach(Occupant occupant) {
    return new UserError(occupant.directory + " runs an image, whose insides are out of reach");
  }

  private Occupant first(StoredDevice kind) {
    return occupants.stream()
        .filter(one -> one.kind == kind)
        .findFirst()
        .orElseThrow(() -> new UserError("this home has no " + kind.noun()));
  }
}
