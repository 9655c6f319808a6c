package org.refmeter.board.wired;

import org.refmeter.core.StartUp;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.zigbee.ash.Uart;
import org.refmeter.zigbee.host.NcpRadio;
import org.refmeter.zigbee.host.SleepyRadio;

/** The host of a board's ZigBee co-processor, and its count of what it has dropped. */
@StartUp
public record Ncp(NcpRadio radio, Drops drops) {
  public static Ncp on(Uart line) {
    Drops drops = new Drops();
    return new Ncp(new NcpRadio(line, drops), drops);
  }

  public static Ncp sleepy(Uart line) {
    Drops drops = new Drops();
    return new Ncp(new SleepyRadio(line, drops), drops);
  }
}
