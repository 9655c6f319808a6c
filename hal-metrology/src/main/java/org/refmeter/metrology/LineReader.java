package org.refmeter.metrology;

import java.util.Arrays;
import org.refmeter.core.meter.Variant;
import org.refmeter.core.port.LineReadings;

/** Reads the averages that nothing is billed by, and so only when they are asked for. */
final class LineReader {
  private final RegisterBus bus;
  private final int currentScale;

  LineReader(RegisterBus bus, int currentScale) {
    this.bus = bus;
    this.currentScale = currentScale;
  }

  /** A register that cannot be read counts as zero. */
  void read(Variant variant, LineReadings lines) {
    Arrays.fill(lines.watts, 0);
    Arrays.fill(lines.milliamps, 0);
    for (int input = 0; input < Atm90e32.inputsOf(variant); input++) {
      int phase = variant == Variant.TWIN ? 0 : input;
      int power = Registers.ACTIVE_POWER + 1 + input;
      long counts = (long) (word(power) << 16 | word(power + Registers.LOW_WORD)) * currentScale;
      long half = Registers.POWER_COUNTS_PER_WATT / 2;
      lines.watts[phase] +=
          (int) ((counts + (counts < 0 ? -half : half)) / Registers.POWER_COUNTS_PER_WATT);
      lines.milliamps[phase] += word(Registers.RMS_CURRENT + input) * currentScale;
      lines.powerFactor[phase] =
          Math.abs(
              (short) word(Registers.POWER_FACTOR + (variant == Variant.TWIN ? 0 : 1 + input)));
    }
    lines.centihertz = word(Registers.FREQUENCY);
  }

  private int word(int address) {
    return Math.max(0, bus.read(address));
  }
}
