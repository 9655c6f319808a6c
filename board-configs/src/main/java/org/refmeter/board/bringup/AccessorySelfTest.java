package org.refmeter.board.bringup;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;
import org.refmeter.board.bringup.Finding.Verdict;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.board.wired.Hardware;
import org.refmeter.core.Nullable;
import org.refmeter.core.port.OutputPin;

/** Tries each part of a keypad's or a load switch's board, and says what is wrong. */
public final class AccessorySelfTest {
  private static final int CLICK_MILLIS = 500;

  private final BoardFile file;
  private final Hardware hardware;
  private final Checks checks;

  public AccessorySelfTest(BoardFile file, Hardware hardware, Consumer<Finding> report) {
    this.file = file;
    this.hardware = hardware;
    checks = new Checks(file, hardware, report);
  }

  /** Returns true if nothing failed. */
  public boolean run(@Nullable Path directory, boolean moveRelay) {
    // A device that is running holds these pins, so this throws before its NCP could be reset.
    if (file.device() == StoredDevice.HCALCS) {
      OutputPin coil = hardware.output(Key.RELAY);
      checks.check("relay", part -> relay(part, coil, moveRelay));
    } else if (file.device() == StoredDevice.SAPC) {
      // To claim them shows that they are there. It leaves each relay open, and each level at zero.
      EnumSet.range(Key.SWITCH_1, Key.LEVEL_5).forEach(hardware::output);
      checks.rtc();
    } else {
      checks.add(buttons());
    }
    checks.ncp(checks.store(file.device(), directory));
    checks.watchdog();
    checks.wiring();
    return checks.passed();
  }

  /** Nothing senses the contacts, so only a person can tell that they have moved. */
  private Finding relay(String part, OutputPin coil, boolean move) {
    boolean driven = true;
    if (move) {
      driven = coil.set(true);
      hardware.pause(CLICK_MILLIS);
    }
    if (!coil.set(false) || !driven) {
      throw new UserError("the pin of " + Key.RELAY.title() + " cannot be driven");
    }
    return move
        ? new Finding(
            part, Verdict.OK, "its coil was on for half a second: it should have clicked twice")
        : new Finding(part, Verdict.NOT_TESTED, "it is open; not moved (see --move-contactor)");
  }

  private Finding buttons() {
    if (!file.has(Key.NEXT)) {
      return new Finding("buttons", Verdict.NOT_TESTED, "the board file has none");
    }
    List<String> down =
        EnumSet.range(Key.DIGIT_0, Key.CLEAR).stream()
            .filter(key -> hardware.input(key).isActive())
            .map(Key::title)
            .toList();
    return down.isEmpty()
        ? new Finding("buttons", Verdict.OK, "none is pressed")
        : new Finding(
            "buttons",
            Verdict.WARNING,
            "pressed now, or wired the other way round: " + String.join(", ", down));
  }
}
