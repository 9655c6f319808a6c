package org.refmeter.board.gsme;

import java.util.function.Function;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.platform.loop.EdgeInput;
import org.refmeter.core.port.I2cDevice;
import org.refmeter.core.port.InputPin;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.OutputPin;
import org.refmeter.core.port.Panel;
import org.refmeter.core.port.RealTimeClock;
import org.refmeter.core.port.TamperSensors;
import org.refmeter.metrology.gas.Cell;
import org.refmeter.metrology.gas.MotorValve;
import org.refmeter.metrology.gas.PulseCounter;
import org.refmeter.zigbee.ash.Uart;

/**
 * A gas meter's parts, whether they are on a real board or a simulated one.
 *
 * @param gaugeBus without a gauge, the battery always reads as full
 */
@StartUp
public record GasParts(
    MonotonicClock clock,
    RealTimeClock rtc,
    EdgeInput pulses,
    @Nullable I2cDevice gaugeBus,
    Function<Key, InputPin> inputs,
    Function<Key, OutputPin> outputs,
    Panel panel,
    TamperSensors tampers,
    @Nullable Uart ncp) {

  public static PulseCounter counter(BoardFile file, EdgeInput pulses) {
    return new PulseCounter(pulses, file.number(Key.LITRES_PER_PULSE), file.number(Key.RATED_FLOW));
  }

  public static MotorValve valve(
      BoardFile file, Function<Key, InputPin> inputs, Function<Key, OutputPin> outputs) {
    return new MotorValve(
        outputs.apply(Key.OPEN_MOTOR),
        outputs.apply(Key.SHUT_MOTOR),
        inputs.apply(Key.OPEN_END),
        inputs.apply(Key.SHUT_END),
        file.number(Key.TRAVEL_MILLIS));
  }

  public static Cell cell(BoardFile file) {
    return new Cell(
        file.number(Key.CAPACITY),
        file.number(Key.SENSE_MILLIOHMS),
        file.number(Key.TYPICAL_MICROAMPS),
        file.number(Key.FLAT_MILLIVOLTS));
  }
}
