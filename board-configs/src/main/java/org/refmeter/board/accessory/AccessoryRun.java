package org.refmeter.board.accessory;

import java.nio.file.Path;
import java.util.List;
import org.refmeter.board.boot.Boot;
import org.refmeter.board.boot.JarCheck;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.board.host.FileStorage;
import org.refmeter.board.log.EventLines;
import org.refmeter.board.log.HanLines;
import org.refmeter.board.log.RunLines;
import org.refmeter.board.run.RealBoard;
import org.refmeter.board.run.RunOptions;
import org.refmeter.board.run.Tracing;
import org.refmeter.board.wired.Drivers;
import org.refmeter.board.wired.Hardware;
import org.refmeter.board.wired.NcpWatch;
import org.refmeter.board.wired.Screens;
import org.refmeter.board.wired.WatchedPins;
import org.refmeter.board.wired.WiredPanel;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.platform.clock.NoRtc;
import org.refmeter.core.platform.loop.Loop;
import org.refmeter.core.platform.store.Store;
import org.refmeter.rtc.WatchdogFeeder;

/** {@code refmeter run} of a keypad or a load switch on a real board, in real time. */
record AccessoryRun(AccessoryProgram program, Hardware hardware, BoardFile file) {
  /** The NCP's line and the buttons are polled. */
  private static final int IDLE_MILLIS = 4;

  void run(RunOptions options, Boot boot, List<Path> jars) {
    List<Path> damaged = JarCheck.damagedAmong(jars);
    try (Tracing tracing = new Tracing(options);
        FileStorage storage = FileStorage.open(options.directory)) {
      WatchedPins pins = new WatchedPins(hardware);
      WiredPanel panel =
          new WiredPanel(pins, display -> System.out.println(Screens.describe(display)));
      panel.followOutcomes();
      AccessoryParts parts =
          AccessoryParts.on(
              new Store(storage),
              hardware,
              file.has(Key.RTC_DEVICE) ? Drivers.rtc(file, hardware.rtcBus()) : new NoRtc(),
              hardware.ncp().orElseThrow(),
              panel,
              pins::output,
              tracing.trace());
      AccessoryFirmware firmware = program.wire(parts);
      Device device = firmware.device;
      device.events.setWatcher(new EventLines());
      parts.store().open();
      RunLines.starting(device.identity.entityId(), AccessoryFirmware.VERSION, file.name());
      firmware.start();
      boot.attach(device.update, firmware::wantsRestart);
      tracing.attachTo(new TappedAccessory(program.kind, firmware));
      RealBoard.reportDamage(damaged, device.events);
      HanLines hanLines = new HanLines(parts.ncp().radio());
      // The watchdog is last, so that a mistake in setting up cannot restart the board for ever.
      Loop watches =
          new Loop(
              hardware,
              new NcpWatch(parts.ncp().radio(), device.events, hardware.millis()),
              new WatchdogFeeder(hardware.watchdog(), device.events));
      System.out.printf(
          "ready: %s %016X%s%n",
          file.device().noun(), device.identity.entityId(), tracing.describe());
      while (!boot.isOver()) {
        panel.buttons.sample(hardware.millis());
        boolean busy = firmware.turn();
        pins.report(device.events);
        hanLines.look();
        watches.turn();
        if (tracing.poll(IDLE_MILLIS) > 0 && !busy) {
          hardware.pause(IDLE_MILLIS);
        }
      }
      firmware.powerDown();
      hardware.stopWatchdog();
    }
  }
}
