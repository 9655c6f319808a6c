package org.refmeter.tools.lab;

import java.io.ByteArrayOutputStream;
import org.refmeter.board.Firmware;
import org.refmeter.board.SystemEntropy;
import org.refmeter.core.Nullable;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.OpticalPort;

/** A probe on a simulated meter's optical port, which lists its telegrams. It sends nothing. */
public final class OpticalTap implements OpticalPort {
  private final Simulation simulation;
  private final MonotonicClock lineClock;
  private final ByteArrayOutputStream heard = new ByteArrayOutputStream();
  private @Nullable Firmware attachedTo;

  /** The port keeps time by this clock, so that a jump of the meter's does not flood the list. */
  public OpticalTap(Simulation simulation, MonotonicClock lineClock) {
    this.simulation = simulation;
    this.lineClock = lineClock;
  }

  /**
   * The line takes any number of bytes at once, so between turns there are only whole telegrams.
   */
  public void poll() {
    Firmware firmware = simulation.meter().firmware();
    if (!firmware.equals(attachedTo)) {
      attachedTo = firmware;
      firmware.localPorts().attach(this, lineClock, new SystemEntropy());
    }
    if (heard.size() > 0) {
      simulation.traffic().add(simulation.now(), "Optical", false, heard.toByteArray());
      heard.reset();
    }
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    return 0;
  }

  @Override
  public int write(byte[] from, int offset, int length) {
    heard.write(from, offset, length);
    return length;
  }

  @Override
  public boolean configure(int baud, Format format) {
    return true;
  }
}
