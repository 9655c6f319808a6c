package org.refmeter.board.serial;

import java.util.function.ObjIntConsumer;
import org.refmeter.core.port.MonotonicClock;

/**
 * A write to a serial device blocks while the other end takes nothing. So a thread stands in for
 * the UART's transmitter, and the loop only fills its FIFO.
 */
final class Transmitter {
  private final ObjIntConsumer<byte[]> device;
  private final MonotonicClock clock;
  private final Thread thread = new Thread(this::run, "serial transmitter");
  private final byte[] fifo;
  private int queued;
  private boolean sending;
  private long sendingSince;

  Transmitter(int fifoSize, ObjIntConsumer<byte[]> device, MonotonicClock clock) {
    this.device = device;
    this.clock = clock;
    fifo = new byte[fifoSize];
    thread.setDaemon(true);
    thread.start();
  }

  /** Takes up to this many bytes, and returns how many. */
  synchronized int queue(byte[] from, int offset, int length) {
    int count = Math.min(length, fifo.length - queued);
    System.arraycopy(from, offset, fifo, queued, count);
    queued += count;
    notifyAll();
    return count;
  }

  synchronized boolean isIdle() {
    return queued == 0 && !sending;
  }

  /** How long the write that is under way has taken so far. */
  synchronized long millisStalled() {
    return sending ? clock.millis() - sendingSince : 0;
  }

  void stop() {
    thread.interrupt();
  }

  private void run() {
    byte[] bytes = new byte[fifo.length];
    try {
      while (!Thread.interrupted()) {
        device.accept(bytes, take(bytes));
      }
    } catch (InterruptedException closing) {
      // The line is being closed.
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
    sendingSince = clock.millis();
    return count;
  }
}
