package org.refmeter.board.wired;

import java.util.Optional;
import org.refmeter.board.file.Key;
import org.refmeter.board.host.UserError;
import org.refmeter.core.platform.loop.EdgeInput;
import org.refmeter.core.port.I2cDevice;
import org.refmeter.core.port.InputPin;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.OpticalPort;
import org.refmeter.core.port.OutputPin;
import org.refmeter.core.port.SpiDevice;
import org.refmeter.core.port.Watchdog;
import org.refmeter.zigbee.ash.Uart;

/**
 * The buses and pins that a board file names. Each is asked for once, and throws a {@link
 * UserError} that names its line if it cannot be had.
 */
public interface Hardware extends MonotonicClock, AutoCloseable {
  // What stands in for a pin that the file does not have.
  InputPin NO_INPUT = () -> false;
  OutputPin NO_OUTPUT = active -> true;

  SpiDevice meteringBus();

  I2cDevice rtcBus();

  /** The battery's gauge. The caller gives its address, so that no other image needs its driver. */
  I2cDevice gaugeBus(int address);

  /** An input that is watched even while the loop sleeps. */
  EdgeInput edges(Key key);

  /** From now on, a change of any input that is asked for calls this, from any thread. */
  void wakeOnChange(Runnable wake);

  /** Its bytes move during {@link #pause}, so it is for the self-test. */
  OpticalPort optical();

  InputPin input(Key key);

  OutputPin output(Key key);

  /** The line to the ZigBee NCP, if the file names one. */
  Optional<Uart> ncp();

  /** Asking for it starts it. */
  Watchdog watchdog();

  /** For an orderly power-down alone. After any other end, the watchdog restarts the board. */
  void stopWatchdog();

  /** Lets time go by. The firmware's loop never calls this. */
  void pause(int millis);

  /** Leaves every output inactive. */
  @Override
  void close();
}
