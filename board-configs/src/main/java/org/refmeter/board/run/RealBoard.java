package org.refmeter.board.run;

import java.nio.file.Path;
import java.util.List;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.host.UserError;
import org.refmeter.board.log.Level;
import org.refmeter.board.log.Log;
import org.refmeter.board.pi.PiHardware;
import org.refmeter.board.wired.Hardware;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.event.Events;

/** What {@code run} does on a Raspberry Pi, whatever the device. */
public final class RealBoard {
  private static final String SIMULATION_OPTIONS = "--(clock|until|speed|load.*|gas.*|ota|capture)";

  private RealBoard() {}

  public static Hardware open(BoardFile file, RunOptions options) {
    for (String option : options.given) {
      if (option.matches(SIMULATION_OPTIONS)) {
        throw new UserError(option + " is for the simulated board, not " + file.name());
      }
    }
    file.doubts().forEach(doubt -> Log.add(Level.WARN, doubt));
    return PiHardware.open(file);
  }

  /** There is no other firmware to fall back on, so the device goes on as well as it can. */
  public static void reportDamage(List<Path> jars, Events events) {
    jars.forEach(jar -> System.err.println("refmeter: " + jar + " is damaged; install it again"));
    if (!jars.isEmpty()) {
      events.raise(DeviceEvent.IMAGE_DAMAGED_AT_POWER_ON);
    }
  }
}
