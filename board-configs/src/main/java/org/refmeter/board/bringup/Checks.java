package org.refmeter.board.bringup;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.refmeter.board.bringup.Finding.Verdict;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.board.host.FileStorage;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.board.wired.Drivers;
import org.refmeter.board.wired.Hardware;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.Identity;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.platform.store.StoreFault;
import org.refmeter.core.port.I2cDevice;
import org.refmeter.core.port.RealTimeClock;
import org.refmeter.zigbee.ash.Uart;

/** A self-test's findings, and the checks of the parts that any device may have. */
final class Checks {
  private static final int RTC_WAIT_MILLIS = 1500;

  private final BoardFile file;
  private final Hardware hardware;
  private final Consumer<Finding> report;
  private boolean passed = true;

  Checks(BoardFile file, Hardware hardware, Consumer<Finding> report) {
    this.file = file;
    this.hardware = hardware;
    this.report = report;
  }

  boolean passed() {
    return passed;
  }

  void rtc() {
    check("RTC", this::tryRtc);
  }

  void watchdog() {
    check("watchdog", this::tryWatchdog);
  }

  /** Opens the store of a device that has only an id to show. Gives that, if it can be read. */
  OptionalLong store(StoredDevice device, @Nullable Path directory) {
    if (directory == null) {
      add(new Finding("store", Verdict.NOT_TESTED, "no " + device.noun() + " directory was given"));
      return OptionalLong.empty();
    }
    try (FileStorage storage = FileStorage.open(directory)) {
      Store store = new Store(storage);
      Identity identity = new Identity(store);
      store.open();
      store.close();
      add(
          new Finding(
              "store",
              Verdict.OK,
              "%s %016X: read, written and synced".formatted(device.noun(), identity.entityId())));
      return OptionalLong.of(identity.entityId());
    } catch (UserError | StoreFault problem) {
      add(new Finding("store", Verdict.FAILED, String.valueOf(problem.getMessage())));
      return OptionalLong.empty();
    }
  }

  /** The NCP of a device that joins a network, and whose id is this, if that is known. */
  void ncp(OptionalLong id) {
    check("NCP", part -> tryNcp(part, id));
  }

  void wiring() {
    file.doubts().forEach(doubt -> add(new Finding("wiring", Verdict.WARNING, doubt)));
  }

  void check(String part, Function<String, Finding> test) {
    try {
      add(test.apply(part));
    } catch (UserError problem) {
      add(failure(part, problem));
    }
  }

  static Finding failure(String part, UserError problem) {
    return new Finding(part, Verdict.FAILED, String.valueOf(problem.getMessage()));
  }

  void add(Finding finding) {
    passed &= finding.verdict() != Verdict.FAILED;
    report.accept(finding);
  }

  private Finding tryNcp(String part, OptionalLong id) {
    Optional<Uart> line = hardware.ncp();
    if (line.isEmpty()) {
      return new Finding(part, Verdict.NOT_TESTED, "the board file has none");
    }
    NcpCheck check = new NcpCheck(hardware, line.get());
    long address = check.certifiedAddress();
    String detail =
        String.format("it answers, and has a CBKE certificate for %016X", address)
            + check.shortfall();
    // The simulated world gives its NCP whatever address the meter has.
    return id.orElse(address) == address || file.isSimulated()
        ? new Finding(part, Verdict.OK, detail)
        : new Finding(
            part,
            Verdict.WARNING,
            detail + "; a hub needs the meter to be provisioned with that --id");
  }

  private Finding tryRtc(String part) {
    if (!file.isSimulated() && !file.has(Key.RTC_DEVICE)) {
      return new Finding(part, Verdict.NOT_TESTED, "the board file has none");
    }
    I2cDevice bus = hardware.rtcBus();
    String chip = file.text(Key.RTC_CHIP).toUpperCase(Locale.ROOT);
    if (!bus.read(0, new byte[1], 1)) {
      throw new UserError(
          String.format(
              "no %s answers at 0x%02X: check its supply, SDA and SCL, and that config.txt has no i2c-rtc overlay",
              chip, Drivers.rtcAddress(file)));
    }
    RealTimeClock rtc = Drivers.rtc(file, bus);
    long before = rtc.read();
    if (before == RealTimeClock.INVALID) {
      return new Finding(
          part,
          Verdict.WARNING,
          chip + " has no valid time: it is new, or its battery is flat. The firmware will set it");
    }
    hardware.pause(RTC_WAIT_MILLIS);
    long after = rtc.read();
    if (after <= before) {
      throw new UserError(chip + " answers, but its time stands still: check its crystal");
    }
    return new Finding(part, Verdict.OK, chip + " runs, and has " + Utc.toInstant(after));
  }

  /** Opening it starts it, so it is stopped again at once. */
  private Finding tryWatchdog(String part) {
    if (!file.isSimulated() && !file.has(Key.WATCHDOG_DEVICE)) {
      return new Finding(part, Verdict.NOT_TESTED, "the board file has none");
    }
    boolean fed = hardware.watchdog().feed();
    hardware.stopWatchdog();
    if (!fed) {
      throw new UserError("it opens, but cannot be fed: see the kernel's log");
    }
    return new Finding(part, Verdict.OK, "it is free for the firmware, and was fed and stopped");
  }
}
