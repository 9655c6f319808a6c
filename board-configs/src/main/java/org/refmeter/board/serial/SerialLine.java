package org.refmeter.board.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import org.refmeter.core.Nullable;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.OpticalPort.Format;

/**
 * A serial device or a pty, which never keeps the loop waiting. One that is unplugged is opened
 * again, as it was set, once it is back. Until then its bytes are lost.
 */
final class SerialLine implements Closeable {
  private static final int REOPEN_MILLIS = 1000;

  /** The library closes every port as the JVM shuts down, and that is no fault. */
  private static final int GONE_MILLIS = REOPEN_MILLIS / 2;

  /** Far longer than a full FIFO takes, at any rate that is used with it. */
  private static final int STUCK_MILLIS = 30_000;

  private final File device;
  private final int flowControl;
  private final MonotonicClock clock;
  private final Transmitter transmitter;

  /** Null while the device is gone. */
  private volatile @Nullable SerialPort port;

  private int baud;
  private Format format = Format.EIGHT_NONE;
  private long lostAt;
  private long reopenAt;

  /**
   * @param flowControl in {@link SerialPort}'s terms
   * @throws IOException if it cannot be opened now
   */
  SerialLine(String name, int baud, int flowControl, int fifoSize, MonotonicClock clock)
      throws IOException {
    // The library takes a bare name, such as ttyUSB0, to be in /dev.
    device = new File(name).exists() ? new File(name) : new File("/dev", name);
    this.baud = baud;
    this.flowControl = flowControl;
    this.clock = clock;
    port = open(name);
    transmitter = new Transmitter(fifoSize, this::transmit, clock);
  }

  /** Takes up to this many of the bytes that have come. Call it often: it watches the device. */
  int read(byte[] into, int offset, int length) {
    SerialPort open = port;
    if (open == null) {
      reopenIfDue();
      return 0;
    }
    int available = open.bytesAvailable();
    if (available < 0) {
      // Closing frees the name, or Linux would give the device another when it comes back.
      shut();
      lostAt = clock.millis();
      reopenAt = lostAt + REOPEN_MILLIS;
    }
    int wanted = Math.min(available, length);
    return wanted > 0 ? Math.max(0, open.readBytes(into, wanted, offset)) : 0;
  }

  /** Queues up to this many bytes, and returns how many. */
  int write(byte[] from, int offset, int length) {
    return transmitter.queue(from, offset, length);
  }

  /** Returns false while bytes are still leaving at the old setting. */
  boolean configure(int newBaud, Format newFormat) {
    if (!transmitter.isIdle()) {
      return false;
    }
    baud = newBaud;
    format = newFormat;
    SerialPort open = port;
    if (open != null) {
      applyTo(open);
    }
    return true;
  }

  /** True while the device is gone, or takes no bytes. */
  boolean hasFailed() {
    return port == null
        ? clock.millis() - lostAt >= GONE_MILLIS
        : transmitter.millisStalled() >= STUCK_MILLIS;
  }

  @Override
  public void close() {
    transmitter.stop();
    shut();
    reopenAt = Long.MAX_VALUE;
  }

  private void reopenIfDue() {
    if (clock.millis() < reopenAt) {
      return;
    }
    reopenAt = clock.millis() + REOPEN_MILLIS;
    try {
      port = device.exists() ? open(device.getPath()) : null;
    } catch (IOException notYet) {
      // udev may still be setting its permissions.
    }
  }

  private SerialPort open(String name) throws IOException {
    SerialPort opened;
    try {
      opened = SerialPort.getCommPort(name);
    } catch (SerialPortInvalidPortException e) {
      throw new NoSuchFileException(name);
    }
    opened.setBaudRate(baud);
    opened.setFlowControl(flowControl);
    opened.setComPortTimeouts(
        SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, 100, 0);
    if (!opened.openPort(0)) {
      throw new IOException("error " + opened.getLastErrorCode());
    }
    applyTo(opened);
    return opened;
  }

  /** A pty refuses 7E1, and has no use for it. */
  private void applyTo(SerialPort open) {
    if (format == Format.EIGHT_NONE
        || !open.setComPortParameters(baud, 7, SerialPort.ONE_STOP_BIT, SerialPort.EVEN_PARITY)) {
      open.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    }
  }

  private void transmit(byte[] bytes, int length) {
    SerialPort open = port;
    if (open != null) {
      open.writeBytes(bytes, length);
    }
  }

  private void shut() {
    SerialPort open = port;
    port = null;
    if (open != null) {
      open.flushIOBuffers(); // Frees a write that nobody is reading.
      open.closePort();
    }
  }
}
