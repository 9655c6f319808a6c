package org.refmeter.board.pi;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputConfigBuilder;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CConfig;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBus;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalInputProvider;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import com.pi4j.plugin.linuxfs.provider.i2c.LinuxFsI2CProvider;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProvider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.board.file.Pin;
import org.refmeter.board.host.SystemClock;
import org.refmeter.board.serial.SerialOptical;
import org.refmeter.board.serial.SerialUart;
import org.refmeter.board.wired.Drivers;
import org.refmeter.board.wired.EdgeQueue;
import org.refmeter.board.wired.Hardware;
import org.refmeter.core.Nullable;
import org.refmeter.core.platform.loop.EdgeInput;
import org.refmeter.core.port.I2cDevice;
import org.refmeter.core.port.InputPin;
import org.refmeter.core.port.OpticalPort;
import org.refmeter.core.port.OutputPin;
import org.refmeter.core.port.SpiDevice;
import org.refmeter.core.port.Watchdog;
import org.refmeter.zigbee.ash.Uart;

/** A board file's buses and pins, through Pi4J. */
public final class PiHardware implements Hardware {
  private final BoardFile file;
  private final Machine machine;
  private final Context pi4j;
  private final List<OutputPin> outputs = new ArrayList<>();
  private @Nullable SerialOptical optical;
  private @Nullable LinuxWatchdog watchdog;
  private @Nullable SerialUart ncp;
  private @Nullable Runnable waker;

  PiHardware(BoardFile file, Machine machine, Context pi4j) {
    this.file = file;
    this.machine = machine;
    this.pi4j = pi4j;
  }

  public static PiHardware open(BoardFile file) {
    return open(file, Machine.THIS);
  }

  /** The providers are named here, so that Pi4J loads no plugin by itself. */
  static PiHardware open(BoardFile file, Machine machine) {
    machine.checkIsPi(file);
    Context pi4j =
        claim(
            file,
            Key.PLATFORM,
            "the GPIO chip (is this user in the group gpio?)",
            () -> {
              GpioChip.open(machine);
              return Pi4J.newContextBuilder()
                  .add(
                      LinuxFsSpiProvider.newInstance(),
                      LinuxFsI2CProvider.newInstance(),
                      GpioDDigitalInputProvider.newInstance(),
                      GpioDDigitalOutputProvider.newInstance())
                  .build();
            });
    return new PiHardware(file, machine, pi4j);
  }

  @Override
  public SpiDevice meteringBus() {
    Key key = Key.METROLOGY_DEVICE;
    SpiConfig config =
        Spi.newConfigBuilder(pi4j)
            .id(key.name())
            .bus(SpiBus.BUS_0)
            .channel(numberOf(key))
            .mode(SpiMode.MODE_3)
            .baud(file.number(Key.SPI_HERTZ))
            .build();
    return Pi4jPorts.of(claim(file, key, file.text(key), () -> pi4j.create(config)));
  }

  @Override
  public I2cDevice rtcBus() {
    return i2c(Key.RTC_DEVICE, Drivers.rtcAddress(file));
  }

  @Override
  public I2cDevice gaugeBus(int address) {
    return i2c(Key.GAUGE_DEVICE, address);
  }

  private I2cDevice i2c(Key key, int address) {
    I2CConfig config =
        I2C.newConfigBuilder(pi4j).id(key.name()).bus(numberOf(key)).device(address).build();
    return Pi4jPorts.of(claim(file, key, file.text(key), () -> pi4j.create(config)));
  }

  @Override
  public OpticalPort optical() {
    Key key = Key.OPTICAL_DEVICE;
    String device = machine.device(file, key).toString();
    optical = claim(file, key, file.text(key), () -> new SerialOptical(device, this));
    return optical;
  }

  /** Every input is pulled up, so a switch or an optocoupler needs only to pull it to ground. */
  @Override
  public InputPin input(Key key) {
    if (!file.has(key)) {
      return NO_INPUT;
    }
    Runnable wake = waker;
    DigitalInput input = claimInput(key, wake != null);
    if (wake != null) {
      input.addListener(change -> wake.run());
    }
    return Pi4jPorts.of(input, file.pin(key));
  }

  /** Linux notes each edge in an interrupt, and a thread of Pi4J's hands it on. */
  @Override
  public EdgeInput edges(Key key) {
    DigitalInput input = claimInput(key, true);
    DigitalState active = Pi4jPorts.level(file.pin(key), true);
    EdgeQueue edges = new EdgeQueue(input.state() == active);
    Runnable wake = Objects.requireNonNullElse(waker, () -> {});
    input.addListener(
        change -> {
          edges.add(change.state() == active, millis());
          wake.run();
        });
    return edges;
  }

  @Override
  public void wakeOnChange(Runnable wake) {
    waker = wake;
  }

  private DigitalInput claimInput(Key key, boolean isListenedTo) {
    Pin pin = file.pin(key);
    DigitalInputConfigBuilder config =
        DigitalInput.newConfigBuilder(pi4j)
            .id(key.name())
            .address(pin.number())
            .pull(PullResistance.PULL_UP);
    if (isListenedTo) {
      config.debounce(0L);
    } // The drivers debounce, and Pi4J would hide edges from them.
    return claim(file, key, describe(pin), () -> pi4j.create(config.build()));
  }

  @Override
  public OutputPin output(Key key) {
    if (!file.has(key)) {
      return NO_OUTPUT;
    }
    if (key.isLevel()) {
      return pwm(key);
    }
    Pin pin = file.pin(key);
    DigitalOutputConfig config =
        DigitalOutput.newConfigBuilder(pi4j)
            .id(key.name())
            .address(pin.number())
            .initial(Pi4jPorts.level(pin, false))
            .build();
    OutputPin output =
        Pi4jPorts.of(claim(file, key, describe(pin), () -> pi4j.create(config)), pin);
    outputs.add(output);
    return output;
  }

  @Override
  public Optional<Uart> ncp() {
    Key key = Key.NCP_DEVICE;
    if (file.has(key)) {
      Path device = machine.device(file, key);
      ncp = claim(file, key, file.text(key), () -> new SerialUart(device, this));
    }
    return Optional.ofNullable(ncp);
  }

  @Override
  public Watchdog watchdog() {
    Key key = Key.WATCHDOG_DEVICE;
    if (!file.has(key)) {
      return () -> true;
    }
    try {
      watchdog = new LinuxWatchdog(machine.device(file, key));
      return watchdog;
    } catch (IOException e) {
      throw file.error(
          key,
          "cannot open "
              + e.getMessage()
              + "; if systemd holds it, set RuntimeWatchdogSec=off, and stop any watchdog daemon");
    }
  }

  @Override
  public void stopWatchdog() {
    if (watchdog != null) {
      watchdog.stop();
    }
  }

  @Override
  public long millis() {
    return SystemClock.millis();
  }

  @Override
  public void pause(int millis) {
    LockSupport.parkNanos(millis * 1_000_000L);
    if (optical != null) {
      optical.poll();
    }
  }

  @Override
  public void close() {
    outputs.forEach(output -> output.set(false));
    if (optical != null) {
      optical.close();
    }
    pi4j.shutdown();
    if (ncp != null) {
      ncp.close();
    }
  }

  private OutputPin pwm(Key key) {
    try {
      OutputPin output = new LinuxPwm(machine.device(file, key));
      outputs.add(output);
      return output;
    } catch (IOException e) {
      throw file.error(key, "cannot start " + file.text(key) + ": " + e.getMessage());
    }
  }

  /** The number that a device's name ends in: its chip select, or its bus. */
  private int numberOf(Key key) {
    return Integer.parseInt(machine.device(file, key).toString().replaceFirst(".*\\D", ""));
  }

  private static String describe(Pin pin) {
    return "GPIO " + pin.number() + " (is the meter already running, or does an overlay hold it?)";
  }

  /** A native library that will not load is a LinkageError. Pi4J wraps the system's reason. */
  private static <T> T claim(BoardFile file, Key key, String what, Supplier<T> opening) {
    try {
      return opening.get();
    } catch (RuntimeException | LinkageError e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw file.error(
          key,
          "cannot open " + what + ": " + Objects.toString(cause.getMessage(), cause.toString()));
    }
  }
}
