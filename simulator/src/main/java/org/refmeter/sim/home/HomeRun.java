package org.refmeter.sim.home;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.refmeter.board.host.FileStorage;
import org.refmeter.board.host.StandardOutput;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.SystemClock;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.board.log.Level;
import org.refmeter.board.log.Log;
import org.refmeter.board.log.RunLines;
import org.refmeter.board.run.Pace;
import org.refmeter.board.run.RunOptions;
import org.refmeter.board.tcp.ServerPort;
import org.refmeter.board.tcp.TcpLink;
import org.refmeter.board.tcp.WanPort;
import org.refmeter.board.world.Resident;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.core.port.MessageLink;
import org.refmeter.sim.han.Capture;
import org.refmeter.sim.han.ReadyMadeHub;
import org.refmeter.sim.load.Charger;
import org.refmeter.sim.load.GasLoad;
import org.refmeter.sim.load.GasLoads;
import org.refmeter.sim.load.Load;
import org.refmeter.sim.load.Loads;
import org.refmeter.sim.radio.Place;

/** {@code refmeter run} of a shared home: one clock, one WAN, and as fast as the options say. */
public final class HomeRun {
  private final RunOptions options;
  private final BooleanSupplier off;
  private final List<Path> meters;
  private final boolean hasOwnHub;
  private @Nullable OneAtATime gate;
  private long millis;
  private long utc;

  public HomeRun(RunOptions options, BooleanSupplier off) {
    this.options = options;
    this.off = off;
    options.directories.forEach(FileStorage::requireIn);
    meters =
        options.directories.stream()
            .filter(directory -> StoredDevice.in(directory) != StoredDevice.HUB)
            .toList();
    hasOwnHub = meters.size() < options.directories.size();
    checkOptions();
  }

  public void run() {
    Log.start(Level.OFF);
    Load load = Loads.parse(options.load, options.loadFormat);
    GasLoad gas = GasLoads.parse(options.gas, options.gasFormat);
    // A hub of the home's own answers long after it was asked, and the ready-made one at once.
    try (TcpLink link = hasOwnHub ? new WanPort(SystemClock::millis) : new TcpLink();
        SharedHome home = new SharedHome(options.directories, gated(link), Trace.NONE);
        Guests guests = new Guests(home, options.bind)) {
      for (Path directory : options.directories) {
        home.moveIn(directory, optionsFor(directory), load);
      }
      home.setGas(gas);
      options.far.forEach(directory -> home.ncpOf(Path.of(directory)).moveTo(Place.FAR));
      options.noises.forEach(noise -> Interference.parse(noise).putOn(home.han.air));
      Charger.in(options.loadFormat).ifPresent(home::plugIn);
      options.ncps.forEach(guests::add);
      home.restarted = device -> System.out.println("restarted: " + device);
      utc = options.clock.orElse(resumeTime(home));
      long until = options.until.orElse(utc);
      if (until < utc) {
        throw new UserError("--until is before the home's clock, " + Utc.toInstant(utc));
      }
      String wan = options.openWan(link);
      Loads.describe(load, utc, until).forEach(System.out::println);
      gas.describe(utc, until).forEach(System.out::println);
      options.ota.ifPresent(file -> home.han.hub().offer(ReadyMadeHub.readImage(file)));
      try (Capture capture =
          options.capture.map(file -> new Capture(file, home.han)).orElse(null)) {
        if (capture != null) {
          home.han.air.setSniffer(capture);
        }
        fastForward(home, until);
        if (!off.getAsBoolean()) {
          guests.describe().forEach(System.out::println);
          System.out.println(readyLine(home, wan));
          StandardOutput.check();
          keepPace(home, link, guests, capture);
        }
      }
      home.powerDown();
      RunLines.stopped(false);
    }
  }

  /** The ready-made hub takes one frame at a time by itself. */
  private MessageLink gated(MessageLink link) {
    gate = hasOwnHub && options.speed == 0 ? new OneAtATime(link) : null;
    return gate == null ? link : gate;
  }

  private void checkOptions() {
    if (options.directories.size() - meters.size() > 1) {
      throw new UserError("a home has one hub, and more than one of these directories holds a hub");
    }
    if (meters.size() + options.ncps.size() > SharedHome.MAX_DEVICES) {
      throw new UserError(
          "a home has up to "
              + SharedHome.MAX_DEVICES
              + " devices beside its hub, counting each --ncp");
    }
    for (String far : options.far) {
      if (StoredDevice.in(Path.of(far)) == StoredDevice.HUB) {
        throw new UserError("--far: the hub cannot be far from itself");
      }
    }
    if (hasOwnHub && options.ota.isPresent()) {
      throw new UserError(
          "--ota is for the ready-made hub; give this one an image with 'send CS05b'");
    }

    if (options.directories.stream()
            .map(path -> path.toAbsolutePath().normalize())
            .distinct()
            .count()
        < options.directories.size()) {
      throw new UserError("a directory is named twice");
    }
  }

  /** The tap is on the first device, and the local ports on the first electricity meter. */
  private List<String> optionsFor(Path directory) {
    List<String> own = new ArrayList<>(List.of("--bind=" + options.bind.getHostAddress()));
    if (options.verbose) {
      own.add("--verbose");
    }
    InetSocketAddress tap = options.tap;
    if (tap != null && directory.equals(options.directory)) {
      own.add("--tap=" + ServerPort.describe(tap));
    }
    if (meters.stream()
        .filter(one -> StoredDevice.in(one) == StoredDevice.ESME)
        .limit(1)
        .anyMatch(directory::equals)) {
      options.local.forEach((name, value) -> own.add(name + "=" + value));
    }
    return own;
  }

  /** No device's clock may go back, so the home goes on from the one that stopped last. */
  private static long resumeTime(SharedHome home) {
    return home.occupants.stream()
        .mapToLong(occupant -> occupant.resident().stoppedAt())
        .filter(time -> time != Resident.NEVER_RUN)
        .max()
        .orElse(Utc.forNewWorld());
  }

  private String readyLine(SharedHome home, String wan) {
    return "ready: %s, clock %s%s, %s"
        .formatted(
            home.occupants.stream().map(Occupant::name).collect(Collectors.joining(", ")),
            Utc.toInstant(utc),
            home.occupants.stream()
                .map(occupant -> occupant.resident().describePorts())
                .collect(Collectors.joining()),
            wan);
  }

  private void fastForward(SharedHome home, long until) {
    home.occupants.forEach(occupant -> occupant.setSyncing(false));
    home.startInOrder(() -> settle(home));
    while (utc < until && !off.getAsBoolean()) {
      runUntil(home, Math.min(until, utc + Dates.SECONDS_PER_DAY));
    }
    home.occupants.forEach(occupant -> occupant.setSyncing(true));
  }

  private void keepPace(SharedHome home, TcpLink link, Guests guests, @Nullable Capture capture) {
    Pace pace = new Pace(utc, options.speed);
    if (options.speed == 0) {
      home.han.standStill();
    }
    while (!off.getAsBoolean()) {
      runUntil(home, pace.next(utc));
      long idle = Math.min(pace.idleMillis(utc), guests.idleMillis());
      for (int i = 0; i < home.occupants.size(); i++) {
        idle = Math.min(idle, home.occupants.get(i).resident().poll());
      }
      link.await(idle);
      settle(home);
      if (capture != null) {
        capture.flush();
      }
    }
  }

  private void runUntil(SharedHome home, long time) {
    while (utc < time) {
      long next = Math.min(time, home.han.wakeSecond());
      millis += 1000 * (next - utc);
      utc = next;
      home.han.leaveAlone(utc < time);
      settle(home);
    }
  }

  private void settle(SharedHome home) {
    boolean busy = true;
    while (busy) {
      busy = home.han.step(millis, utc) || home.han.start() || (gate != null && gate.letNextIn());
    }
  }
}
