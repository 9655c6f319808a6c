package org.refmeter.board.pi;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.refmeter.core.port.OutputPin;

/** A channel of the kernel's pulse-width modulator, active for a percentage of each millisecond. */
final class LinuxPwm implements OutputPin {
  private static final int PERIOD_NANOS = 1_000_000;

  private final RandomAccessFile dutyCycle;

  /** Three digits of percent, and the zeros that make them nanoseconds. */
  private final byte[] text = {'0', '0', '0', '0', '0', '0', '0', '\n'};

  /** Starts the channel, at a level of zero. */
  LinuxPwm(Path channel) throws IOException {
    Files.writeString(channel.resolve("period"), PERIOD_NANOS + "\n");
    dutyCycle = new RandomAccessFile(channel.resolve("duty_cycle").toFile(), "rw");
    write(0);
    Files.writeString(channel.resolve("enable"), "1\n");
  }

  @Override
  public boolean set(boolean active) {
    return setLevel(active ? 100 : 0);
  }

  @Override
  public boolean setLevel(int percent) {
    try {
      write(percent);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private void write(int percent) throws IOException {
    text[0] = (byte) ('0' + percent / 100);
    text[1] = (byte) ('0' + percent / 10 % 10);
    text[2] = (byte) ('0' + percent % 10);
    // The kernel takes a number with a leading zero for octal.
    int first = percent >= 100 ? 0 : percent >= 10 ? 1 : 2;
    dutyCycle.seek(0);
    dutyCycle.write(text, first, text.length - first);
  }
}
