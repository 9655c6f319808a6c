package org.refmeter.board.local;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.Closeable;
import java.nio.ByteBuffer;
import org.refmeter.board.UserError;
import org.refmeter.core.port.OpticalPort;

/**
 * The optical port on a serial device or a pty. A write to either can block, so a thread stands in
 * for the UART's transmitter, and the loop only fills its FIFO.
 */
public final class SerialOptical implements OpticalPort, Closeable {
  private static final int FIFO_SIZE = 256;
  private static final int INPUT_SIZE = 4096;

  private final SerialPort device;
  private final Thread transmitter = new Thread(this::transmit, "optical transmitter");
  private final byte[] fifo = new byte[FIFO_SIZE];
  private final ByteBuffer input = ByteBuffer.allocate(INPUT_SIZE).flip();
  private int queued;
  private boolean sending;

  public SerialOptical(String name) {
    try {
      device = SerialPort.getCommPort(name);
    } catch (SerialPortInvalidPortException e) {
      throw new UserError("--optical: there is no serial device '" + name + "'");
    }
    device.setComPortTimeouts(
        SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, 100, 0);
    if (!device.openPort(0)) {
      throw new UserError(
          "--optical: cannot open '"
              + name
              + "' as a serial device (error "
              + device.getLastErrorCode()
              + ")");
    }
    transmitter.setDaemon(true);
    transmitter.start();
  }

  /** Call between turns of the loop. Returns true if bytes are coming or going. */
  public boolean poll() {
    int wanted = Math.min(device.bytesAvailable(), input.compact().remaining());
    int count =
        wanted > 0 ? Math.max(0, device.readBytes(input.array(), wanted, input.position())) : 0;
    input.position(input.position() + count).flip();
    return count > 0;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    int count = Math.min(length, input.remaining());
    input.get(into, offset, count);
    return count;
  }

  @Override
  public synchronized int write(byte[] from, int offset, int length) {
    int count = Math.min(length, FIFO_SIZE - queued);
    System.arraycopy(from, offset, fifo, queued, count);
    queued += count;
    notifyAll();
    return count;
  }

  /** A pty refuses 7E1, and has no use for it. */
  @Override
  public synchronized boolean configure(int baud, Format format) {
    if (queued > 0 || sending) {
      return false;
    }
    if (format == Format.EIGHT_NONE
        || !device.setComPortParameters(baud, 7, SerialPort.ONE_STOP_BIT, SerialPort.EVEN_PARITY)) {
      device.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    }
    return true;
  }

  @Override
  public void close() {
    transmitter.interrupt();
    device.flushIOBuffers(); // Frees a write that nobody is reading.
    device.closePort();
  }

  private void transmit() {
    byte[] bytes = new byte[FIFO_SIZE];
    try {
      while (!Thread.interrupted()) {
        device.writeBytes(bytes, take(bytes));
      }
    } catch (InterruptedException closing) {
      // The port is being closed.
    }
  }

  private synchronized int take(byte[] bytes) throws InterruptedException {
    sending = false;
    while (queued == 0) {
      wait();
    }
    int count = queued;
    System.arraycopy(fifo, 0, bytes, 0, count);
    queued = 0;
    sending = true;
    return count;
  }
}
