package org.refmeter.board.bringup;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.refmeter.board.bringup.Finding.Verdict;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.board.host.UserError;
import org.refmeter.board.wired.Hardware;
import org.refmeter.core.Nullable;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.port.OpticalPort;

/** Tries each part of a board through the driver that the meter uses, and says what is wrong. */
public final class SelfTest {
  // The statutory range is 216 to 253 V.
  private static final int LOWEST_VOLTS = 200;
  private static final int HIGHEST_VOLTS = 270;

  private static final int OPTICAL_BAUD = 9600;
  private static final int ECHO_WAIT_MILLIS = 300;

  private final BoardFile file;
  private final Hardware hardware;
  private final Checks checks;
  private boolean mainsIsLow;

  public SelfTest(BoardFile file, Hardware hardware, Consumer<Finding> report) {
    this.file = file;
    this.hardware = hardware;
    checks = new Checks(file, hardware, report);
  }

  /** Returns true if nothing failed. */
  public boolean run(@Nullable Path directory, boolean moveContactor) {
    // A running meter holds these pins. It must be left alone, or its energy would be read away.
    ContactorCheck contactor = new ContactorCheck(file, hardware);
    StoredMeter stored = StoredMeter.none(file);
    Finding store = new Finding("store", Verdict.NOT_TESTED, "no meter directory was given");
    if (directory != null) {
      try {
        stored = StoredMeter.open(file, directory);
        store = describe(stored);
      } catch (UserError problem) {
        store = Checks.failure("store", problem);
      }
    }
    try (StoredMeter meter = stored) {
      checks.check("metrology", part -> metrology(part, meter));
      checks.rtc();
      checks.check("contactor", part -> contactor(part, contactor, moveContactor));
      long id = meter.identity.entityId();
      checks.ncp(id == StoredMeter.NO_ID ? OptionalLong.empty() : OptionalLong.of(id));
      checks.check("optical", this::optical);
      checks.add(store);
      checks.watchdog();
      checks.wiring();
    }
    return checks.passed();
  }

  private Finding metrology(String part, StoredMeter meter) {
    Measurement now = Measurement.take(hardware, hardware.meteringBus(), meter, 1);
    mainsIsLow = now.sagging;
    List<String> readings = new ArrayList<>();
    boolean calibrated = true;
    boolean mains = true;
    for (int input = 0; input < meter.inputs(); input++) {
      readings.add(String.format(Locale.ROOT, "%.1f V %.2f A", now.volts[input], now.amps[input]));
      calibrated &= meter.calibration.isCalibrated(input) || file.isSimulated();
      mains &= now.volts[input] >= LOWEST_VOLTS && now.volts[input] <= HIGHEST_VOLTS;
    }
    String detail = "ATM90E32AS reads " + String.join(", ", readings) + ", " + now.watts + " W";
    List<String> doubts = new ArrayList<>();
    if (!mains) {
      doubts.add("that is not mains voltage: check the supply and the divider, and calibrate it");
    }
    if (now.watts < 0) {
      doubts.add("that is export: is a current sensor the wrong way round?");
    }
    if (!calibrated) {
      doubts.add("not calibrated (see 'refmeter calibrate')");
    }
    return doubts.isEmpty()
        ? new Finding(part, Verdict.OK, detail)
        : new Finding(part, Verdict.WARNING, detail + "; " + String.join("; ", doubts));
  }

  private Finding contactor(String part, ContactorCheck contactor, boolean move) {
    ContactorCheck.requireMains(move && mainsIsLow);
    return new Finding(part, Verdict.OK, move ? contactor.move() : contactor.look());
  }

  /** With nobody at the other end, only a reflection can show that the light works. */
  private Finding optical(String part) {
    if (!file.isSimulated() && !file.has(Key.OPTICAL_DEVICE)) {
      return new Finding(part, Verdict.NOT_TESTED, "the board file has none");
    }
    OpticalPort port = hardware.optical();
    byte[] sent = "Refmeter".getBytes(StandardCharsets.US_ASCII);
    port.configure(OPTICAL_BAUD, OpticalPort.Format.EIGHT_NONE);
    int queued = port.write(sent, 0, sent.length);
    hardware.pause(ECHO_WAIT_MILLIS);
    if (queued < sent.length || !port.configure(OPTICAL_BAUD, OpticalPort.Format.EIGHT_NONE)) {
      throw new UserError(
          "the port opens, but its bytes do not leave: is it a UART, with no flow control?");
    }
    byte[] echo = new byte[sent.length];
    int count = port.read(echo, 0, echo.length);
    if (count == sent.length && Arrays.equals(echo, sent)) {
      return new Finding(part, Verdict.OK, "what it sends is reflected back");
    }
    return new Finding(
        part,
        Verdict.WARNING,
        count == 0
            ? "it sends, but sees no reflection: hold white paper to the head, or check TX and RX"
            : "it receives other bytes than it sent: shade the head, or check its polarity");
  }

  private static Finding describe(StoredMeter meter) {
    String variant = Variant.of(meter.identity).name().toLowerCase(Locale.ROOT);
    return new Finding(
        "store",
        Verdict.OK,
        String.format(
            "meter %016X, %s: read, written and synced", meter.identity.entityId(), variant));
  }
}
