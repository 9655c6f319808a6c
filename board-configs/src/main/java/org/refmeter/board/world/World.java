package org.refmeter.board.world;

import org.refmeter.core.platform.loop.EdgeInput;
import org.refmeter.core.port.I2cDevice;
import org.refmeter.core.port.InputPin;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.OutputPin;
import org.refmeter.core.port.Panel;
import org.refmeter.core.port.SpiDevice;
import org.refmeter.core.port.TamperSensors;

/**
 * A simulated board and all around it. Its time moves only when it is told to, a second at a time.
 * Pins go by the names of their keys in a board file, such as {@code CLOSE_COIL}.
 */
public interface World extends MonotonicClock {
  SpiDevice meteringBus();

  /** The clock is a DS3231. */
  I2cDevice rtcBus();

  /** The battery's LTC2942. */
  I2cDevice gaugeBus();

  /** The reed switch on a gas meter's index. */
  EdgeInput gasPulses();

  InputPin input(String key);

  OutputPin output(String key);

  Panel panel();

  TamperSensors tamperSensors();

  long utc();

  /** What a hub is told by its WAN. */
  default long wanTime() {
    return utc();
  }

  /** Moves to a time, with no energy flowing on the way. */
  void jumpTo(long utc);

  /** Lets a second go by. */
  void tick();

  /** Lets many go by at once, for a device that meters no electricity. */
  void pass(int seconds);

  /**
   * True says that nobody will touch the home until it is false again, so that its parts need be
   * turned only at their wake times.
   */
  void leaveAlone(boolean alone);

  /** Moves the board's monotonic clock on, by less than a second, while the world waits. */
  void waitForChips(int millis);

  /** Moves the contactor's own time on while the world waits, so that a pulse can end. */
  void waitForContacts(int millis);

  /** Puts the contacts, or the valve, as they were left when the simulation last stopped. */
  void restoreContacts(boolean supplyIsOn);

  /** Has the hub expect this device, and plugs in an appliance for each that is joined to it. */
  void admit(long entityId, JoinedDevices joined);

  /** One turn of the HAN, after one of the device. True if either has more to do at once. */
  boolean turn(boolean deviceIsBusy);
}
