package org.refmeter.board.esme;

import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import org.refmeter.board.file.Key;
import org.refmeter.board.wired.Ncp;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.port.InputPin;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.OutputPin;
import org.refmeter.core.port.Panel;
import org.refmeter.core.port.RealTimeClock;
import org.refmeter.core.port.SpiDevice;
import org.refmeter.core.port.TamperSensors;
import org.refmeter.metrology.Coils;
import org.refmeter.metrology.FrontEnd;

/** An electricity meter's parts, whether they are on a real board or a simulated one. */
@StartUp
record Parts(
    MonotonicClock clock,
    RealTimeClock rtc,
    SpiDevice meteringBus,
    FrontEnd frontEnd,
    Coils coils,
    InputPin loadSense,
    List<OutputPin> relays,
    Panel panel,
    TamperSensors tampers,
    @Nullable Ncp ncp) {
  static List<OutputPin> relaysOf(Function<Key, OutputPin> pins) {
    return EnumSet.range(Key.SWITCH_1, Key.LEVEL_5).stream().map(pins).toList();
  }
}
