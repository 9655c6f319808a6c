package org.refmeter.sim.board;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.board.wired.Drivers;
import org.refmeter.board.wired.Hardware;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.platform.loop.EdgeInput;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.I2cDevice;
import org.refmeter.core.port.InputPin;
import org.refmeter.core.port.OpticalPort;
import org.refmeter.core.port.OpticalPort.Format;
import org.refmeter.core.port.OutputPin;
import org.refmeter.core.port.SpiDevice;
import org.refmeter.core.port.Watchdog;
import org.refmeter.metrology.FrontEnd;
import org.refmeter.sim.chip.SimulatedAtm90e32;
import org.refmeter.sim.chip.SimulatedContactor;
import org.refmeter.sim.chip.SimulatedDs3231;
import org.refmeter.sim.chip.SimulatedLtc2942;
import org.refmeter.sim.chip.SimulatedPcf85063a;
import org.refmeter.sim.chip.SimulatedRtc;
import org.refmeter.sim.radio.Air;
import org.refmeter.sim.radio.SimulatedNcp;
import org.refmeter.sim.radio.Wire;
import org.refmeter.zigbee.ash.Uart;
import org.refmeter.zigbee.ezsp.Ezsp;

/**
 * The one simulated board: a board file's parts, and what can go wrong with them. {@link #pause}
 * runs it to the millisecond on a steady supply, and a {@link SimulatedWorld} a second at a time.
 */
public final class SimulatedBoard implements Hardware {
  /** What can be made to go wrong. */
  public enum Fault {
    METROLOGY_MISSING,
    METROLOGY_STUCK,
    SPI_FAILS,
    RTC_MISSING,
    RTC_STUCK,
    CONTACTOR_STUCK,
    SENSE_MISSING,
    NCP_MISSING,
    NCP_STUCK,
    OPTICAL_MISSING,
    OPTICAL_STUCK,
    WATCHDOG_MISSING,
    GAUGE_MISSING
  }

  private static final long NCP_EUI = 0x0252_4D00_0000_1001L;
  private static final int PHASES = SimulatedAtm90e32.PHASES;

  /** The optocoupler goes dark around each zero crossing. */
  private static final int HALF_CYCLE_MILLIS = 10;

  private static final int LIT_MILLIS = 7;

  public final EnumSet<Fault> faults = EnumSet.noneOf(Fault.class);

  /** The pins that are active. Change it to press a button or lift a cover. */
  public final EnumSet<Key> active = EnumSet.noneOf(Key.class);

  /** The pins that cannot be read or driven. */
  public final EnumSet<Key> failedPins = EnumSet.noneOf(Key.class);

  /** The line to an NCP. There is none until one is fitted. */
  public Optional<Uart> ncp = Optional.empty();

  public final SimulatedAtm90e32 meteringChip;
  public final SimulatedRtc rtcChip;
  public final SimulatedContactor contactor = new SimulatedContactor();

  /** Only a gas meter's board has it. */
  final @Nullable SimulatedGas gas;

  /** The percentage on each proportional controller's output, from the first. */
  public final int[] levels = new int[AuxiliarySwitches.COUNT];

  private final BoardFile file;
  private final int[] centivolts = {23_000, 23_000, 23_000};
  private final long[] demandMilliwatts = new long[PHASES];
  private final long[] milliwatts = new long[PHASES];
  private final long[] millijoules = new long[PHASES];
  private final long[] reactive = new long[PHASES];
  private Task radio = now -> false;
  private long millis;
  private long fedAt;
  private boolean watchdogRuns;

  /** With sensors that read true at the chip's default gains, and an RTC that has this time. */
  public SimulatedBoard(BoardFile file, long utc) {
    this(file, utc, FrontEnd.UNITY_GAIN, FrontEnd.UNITY_GAIN);
  }

  /** With sensors that are right when the meter is calibrated to these gains. */
  public SimulatedBoard(BoardFile file, long utc, int voltageGain, int currentGain) {
    this.file = file;
    meteringChip =
        new SimulatedAtm90e32(
            voltageGain * file.number(Key.VOLTAGE_SCALE),
            currentGain * file.number(Key.CURRENT_SCALE));
    rtcChip = file.hasDs3231() ? new SimulatedDs3231() : new SimulatedPcf85063a();
    Drivers.rtc(file, rtcChip).set(utc);
    gas = file.has(Key.GAS_PULSE) ? new SimulatedGas(file) : null;
    if (gas != null) {
      gas.jumpTo(utc);
    }
  }

  public SimulatedGas gas() {
    return Objects.requireNonNull(gas);
  }

  /** Sets an input's voltage, and what its load draws while the contactor is closed. */
  public void supply(int input, double volts, double watts) {
    centivolts[input] = (int) Math.round(volts * 100);
    demandMilliwatts[input] = Math.round(watts * 1000);
  }

  /** Fits an NCP that has no hub in range. */
  @StartUp
  public SimulatedNcp fitNcp() {
    Wire line = new Wire();
    Air air = new Air();
    SimulatedNcp chip = new SimulatedNcp(line.otherEnd(), air, Ezsp.OLDEST_VERSION);
    chip.manufacture(NCP_EUI);
    radio = now -> chip.step(now) || air.step(now);
    ncp =
        Optional.of(
            new Uart() {
              @Override
              public int read(byte[] into) {
                int count = line.read(into);
                return faults.contains(Fault.NCP_MISSING) ? 0 : count;
              }

              @Override
              public void write(byte[] bytes, int length) {
                line.write(bytes, faults.contains(Fault.NCP_MISSING) ? 0 : length);
              }
            });
    return chip;
  }

  public boolean isWatchdogRunning() {
    return watchdogRuns;
  }

  public long millisSinceFed() {
    return millis - fedAt;
  }

  @Override
  public void pause(int more) {
    for (int phase = 0; phase < PHASES; phase++) {
      milliwatts[phase] = contactor.isClosed() ? demandMilliwatts[phase] : 0;
      millijoules[phase] = milliwatts[phase] * more / 1000;
    }
    if (!faults.contains(Fault.METROLOGY_STUCK)) {
      meteringChip.show(centivolts, milliwatts);
      meteringChip.measure(millijoules, reactive);
    }
    if (!faults.contains(Fault.CONTACTOR_STUCK)) {
      contactor.pass(more);
    }
    moveClocks(more);
    boolean busy = !faults.contains(Fault.NCP_STUCK);
    while (busy) {
      busy = radio.step(millis);
    }
  }

  void moveClocks(int more) {
    long seconds = faults.contains(Fault.RTC_STUCK) ? 0 : (millis + more) / 1000 - millis / 1000;
    rtcChip.pass(seconds);
    if (gas != null) {
      gas.pass(millis, more);
    }
    millis += more;
  }

  @Override
  public long millis() {
    return millis;
  }

  @Override
  @StartUp
  public SpiDevice meteringBus() {
    return (bytes, length) -> {
      if (faults.contains(Fault.METROLOGY_MISSING)) {
        Arrays.fill(bytes, 0, length, (byte) 0xFF);
        return true;
      }
      return !faults.contains(Fault.SPI_FAILS) && meteringChip.transfer(bytes, length);
    };
  }

  @Override
  @StartUp
  public I2cDevice rtcBus() {
    return unless(Fault.RTC_MISSING, rtcChip);
  }

  @StartUp
  @Override
  public I2cDevice gaugeBus(int address) {
    if (address != SimulatedLtc2942.ADDRESS) {
      faults.add(Fault.GAUGE_MISSING);
    }
    return unless(Fault.GAUGE_MISSING, gas().gauge);
  }

  @Override
  public EdgeInput edges(Key key) {
    return gas().edges;
  }

  /** Whoever moves this board's time turns its loop too. */
  @Override
  public void wakeOnChange(Runnable wake) {}

  @StartUp
  private I2cDevice unless(Fault missing, I2cDevice chip) {
    return new I2cDevice() {
      @Override
      public boolean read(int firstRegister, byte[] into, int length) {
        return !faults.contains(missing) && chip.read(firstRegister, into, length);
      }

      @Override
      public boolean write(int firstRegister, byte[] from, int length) {
        return !faults.contains(missing) && chip.write(firstRegister, from, length);
      }
    };
  }

  /** A head with a mirror in front of it. */
  @Override
  @StartUp
  public OpticalPort optical() {
    ByteBuffer reflected = ByteBuffer.allocate(256);
    return new OpticalPort() {
      @Override
      public int read(byte[] into, int offset, int length) {
        int count = Math.min(length, reflected.flip().remaining());
        reflected.get(into, offset, count).compact();
        return faults.contains(Fault.OPTICAL_MISSING) ? 0 : count;
      }

      @Override
      public int write(byte[] from, int offset, int length) {
        int count =
            faults.contains(Fault.OPTICAL_STUCK) ? 0 : Math.min(length, reflected.remaining());
        reflected.put(from, offset, count);
        return count;
      }

      @Override
      public boolean configure(int baud, Format format) {
        return true;
      }
    };
  }

  @Override
  @StartUp
  public InputPin input(Key key) {
    if (!file.has(key)) {
      return NO_INPUT;
    }
    return new InputPin() {
      private boolean level;

      @Override
      public boolean isActive() {
        if (!hasFailed()) {
          level = sense(key);
        }
        return level;
      }

      @Override
      public boolean hasFailed() {
        return failedPins.contains(key);
      }
    };
  }

  @Override
  @StartUp
  public OutputPin output(Key key) {
    if (key.isLevel()) {
      return new OutputPin() {
        @Override
        public boolean set(boolean on) {
          return setLevel(on ? 100 : 0);
        }

        @Override
        public boolean setLevel(int percent) {
          levels[key.compareTo(Key.LEVEL_1)] = percent;
          return true;
        }
      };
    }
    return file.has(key) ? on -> !failedPins.contains(key) && drive(key, on) : NO_OUTPUT;
  }

  @Override
  public Optional<Uart> ncp() {
    return ncp;
  }

  @Override
  public void stopWatchdog() {
    watchdogRuns = false;
  }

  @Override
  @StartUp
  public Watchdog watchdog() {
    watchdogRuns = true;
    return () -> {
      boolean present = !faults.contains(Fault.WATCHDOG_MISSING);
      fedAt = present ? millis : fedAt;
      return present;
    };
  }

  @Override
  public void close() {
    drive(Key.CLOSE_COIL, false);
    drive(Key.OPEN_COIL, false);
    drive(Key.OPEN_MOTOR, false);
    drive(Key.SHUT_MOTOR, false);
    active.clear();
  }

  private boolean sense(Key key) {
    return switch (key) {
      case LOAD_SENSE -> isSenseLit();
      case OPEN_END -> gas().valve.isOpen() || active.contains(key);
      case SHUT_END -> gas().valve.isShut() || active.contains(key);
      default -> active.contains(key);
    };
  }

  private boolean isSenseLit() {
    return contactor.isClosed()
        && centivolts[0] > 0
        && millis % HALF_CYCLE_MILLIS < LIT_MILLIS
        && !faults.contains(Fault.SENSE_MISSING);
  }

  private boolean drive(Key key, boolean on) {
    if (on) {
      active.add(key);
    } else {
      active.remove(key);
    }
    return switch (key) {
      case CLOSE_COIL -> contactor.closeCoil.set(on);
      case OPEN_COIL -> contactor.openCoil.set(on);
      case OPEN_MOTOR, SHUT_MOTOR -> gas == null || gas.valve.drive(key == Key.OPEN_MOTOR, on);
      default -> true;
    };
  }
}
