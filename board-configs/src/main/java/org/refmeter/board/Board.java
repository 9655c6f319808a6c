package org.refmeter.board;

import org.refmeter.core.StartUp;
import org.refmeter.core.meter.Identity;
import org.refmeter.core.port.HubTime;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.Metrology;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.RealTimeClock;

/** The parts of a meter, as the firmware reaches them. To port the firmware is to write one. */
@StartUp
public interface Board {
  MonotonicClock monotonicClock();

  RealTimeClock realTimeClock();

  Metrology metrology(Identity identity);

  HubTime hubTime();

  MessageLink link();
}
