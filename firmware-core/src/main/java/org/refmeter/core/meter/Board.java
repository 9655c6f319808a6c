package org.refmeter.core.meter;

import org.refmeter.core.StartUp;
import org.refmeter.core.port.HubTime;
import org.refmeter.core.port.LoadSwitches;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.Metrology;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.Panel;
import org.refmeter.core.port.RealTimeClock;
import org.refmeter.core.port.TamperSensors;

/** The parts of a meter, as the firmware reaches them. To port the firmware is to write one. */
@StartUp
public interface Board {
  MonotonicClock monotonicClock();

  RealTimeClock realTimeClock();

  Metrology metrology(Identity identity);

  LoadSwitches loadSwitches();

  TamperSensors tamperSensors();

  Panel panel();

  HubTime hubTime();

  MessageLink link();
}
