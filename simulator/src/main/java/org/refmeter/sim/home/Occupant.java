package org.refmeter.sim.home;

import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.refmeter.board.boot.SharedBoot;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.board.log.RunLines;
import org.refmeter.board.run.Program;
import org.refmeter.board.run.RunOptions;
import org.refmeter.board.world.JoinedDevices;
import org.refmeter.board.world.Resident;
import org.refmeter.board.world.Simulator;
import org.refmeter.board.world.SimulatorLoader;
import org.refmeter.core.Nullable;
import org.refmeter.sim.board.SimulatedWorld;
import org.refmeter.sim.han.Neighbour;
import org.refmeter.sim.han.ReadyMadeHub;
import org.refmeter.sim.han.Station;
import org.refmeter.sim.load.Load;

/**
 * A device in a shared home: its board, and the firmware that its boot record names. An image is
 * loaded apart from the installed classes, so each device runs what it reports.
 */
final class Occupant implements Neighbour {
  final Path directory;
  final StoredDevice kind;
  final Station station;

  private final List<String> arguments;
  private final SharedHome home;
  final SimulatedWorld world;
  private final SharedBoot boot;
  private @Nullable URLClassLoader image;
  private @Nullable Resident resident;

  boolean hasPower;
  private boolean syncing = true;
  private long powerAt = Long.MIN_VALUE;
  private long wakeSecond = Long.MIN_VALUE;

  /** How often its loop has been turned. */
  long turns;

  /** Opens it. The options are those of {@code run} that are for this device alone. */
  Occupant(SharedHome home, Path directory, List<String> options, Station station, Load load) {
    this.home = home;
    this.directory = directory;
    this.station = station;
    arguments = Stream.concat(Stream.of(directory.toString()), options.stream()).toList();
    kind = StoredDevice.in(directory);
    world =
        kind == StoredDevice.GSME
            ? SimulatedWorld.forGas(null)
            : kind.isAccessory()
                ? SimulatedWorld.forAccessory(kind)
                : new SimulatedWorld(load, null);
    world.setWanGivesTime(home.wanGivesTime);
    boot = new SharedBoot(directory);
    try {
      open();
    } catch (UserError problem) {
      boot.close();
      throw problem;
    }
  }

  Resident resident() {
    return resident == null ? open() : resident;
  }

  boolean sharesAnIdWith(Occupant other) {
    return !Collections.disjoint(ids(), other.ids());
  }

  /** As the {@code ready} line has it. */
  String name() {
    return "%s %016X".formatted(kind.noun(), resident().entityId());
  }

  /** It starts at the first step with power. */
  @Override
  public boolean step(long nowMillis, long utc) {
    boolean sleeps = home.han.isLeftAlone() && utc < wakeSecond && !station.hasNewsForHost();
    if (sleeps || utc < powerAt) {
      return false;
    }
    try {
      return turn(utc);
    } catch (RuntimeException | LinkageError crash) {
      revertOr(crash);
      return true;
    }
  }

  @Override
  public long wakeSecond() {
    return Math.max(powerAt, wakeSecond);
  }

  @Override
  public long newsForSleepers() {
    return hasPower ? resident().newsForSleepers() : 0;
  }

  @Override
  public void rouse() {
    if (hasPower) {
      resident().rouse();
    }
  }

  void setSyncing(boolean waitsForDisk) {
    syncing = waitsForDisk;
    if (resident != null) {
      resident.setSyncing(syncing);
    }
  }

  /** It has no warning, and no power until then. */
  void cut(long until) {
    powerAt = until;
    wakeSecond = Long.MIN_VALUE;
    hasPower = false;
    station.ncp.powerOff();
    try {
      if (resident != null) {
        resident.close();
      }
      if (image != null) {
        image.close();
      }
    } catch (IOException e) {
      throw UserError.about(directory, e);
    } finally {
      resident = null;
      image = null;
    }
  }

  void powerDown() {
    if (hasPower) {
      resident().powerDown();
    }
  }

  void close() {
    cut(Long.MAX_VALUE);
    boot.close();
  }

  private List<Long> ids() {
    return List.of(resident().entityId(), resident().radioAddress());
  }

  private boolean turn(long utc) {
    Resident device = resident();
    if (!hasPower) {
      powerUp(device, utc);
    }
    if (world.utc() < utc) {
      device.sleep(Math.toIntExact(utc - 1 - world.utc()));
      device.tick();
    }
    turns++;
    boolean busy = device.turn();
    wakeSecond =
        busy || !home.han.isLeftAlone() ? Long.MIN_VALUE : world.wakeSecond(device.wakeAt());
    if (device.wantsRestart()) {
      device.powerDown();
      RunLines.stopped(true);
      cut(utc);
      return true;
    }
    return busy;
  }

  private void powerUp(Resident device, long utc) {
    device.powerUp(utc);
    hasPower = true;
    device.setProxyJoined(ReadyMadeHub.EUI, !home.hasOwnHub);
    station.setJoinKey(
        () -> {
          if (hasPower) {
            resident().seekHub();
          }
        });
    JoinedDevices joined = world.joinedDevices();
    if (joined != null || kind.isAccessory()) {
      home.han.welcomeMeter(station, joined, kind);
    }
    if (powerAt != Long.MIN_VALUE) {
      home.restarted.accept(name() + device.describePorts());
    }
  }

  private Resident open() {
    while (resident == null) {
      List<Path> classPath = boot.boot();

      try {
        resident = classPath.isEmpty() ? installed() : fromImage(classPath);
        resident.setSyncing(syncing);
      } catch (RuntimeException | LinkageError crash) {
        revertOr(crash);
      }
    }
    return resident;
  }

  private Resident installed() {
    return Program.of(kind.word())
        .moveIn(
            new RunOptions(arguments),
            home.listener,
            boot.images(),
            world,
            station.hostEnd(),
            home.wan);
  }

  private Resident fromImage(List<Path> classPath) {
    try {
      image = SimulatorLoader.apart(classPath);
      Resident.Maker maker =
          image
              .loadClass(Program.classFor(kind.word()))
              .asSubclass(Resident.Maker.class)
              .getConstructor()
              .newInstance();
      if (maker.contract() != Simulator.CONTRACT) {
        throw cannotShare();
      }
      return maker.moveIn(arguments, boot.images(), world, station.hostEnd(), home.wan);
    } catch (ReflectiveOperationException | MalformedURLException e) {
      throw cannotShare();
    }
  }

  private UserError cannotShare() {
    return new UserError(
        directory
            + ": its firmware image is not for this version of the simulated home; run it alone, or delete "
            + directory.resolve("images")
            + " to go back to the installed firmware");
  }

  /** A new image that fails gives way to the one before. Any other failure stops the home. */
  private void revertOr(Throwable crash) {
    boolean reverts = boot.isOnTrial();
    cut(reverts ? powerAt : Long.MAX_VALUE);
    if (!reverts) {
      if (crash instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      throw new UserError(directory + ": its firmware cannot be loaded: " + crash);
    }
    System.err.println(
        "refmeter: "
            + UserError.printable(
                directory
                    + ": the new image did not confirm itself, so the one before it runs again: "
                    + crash.getMessage()));
  }
}
