package org.refmeter.core.hub.routing;

import org.refmeter.core.platform.bytes.ByteView;

/** What the gas proxy is told of the gas meter's messages (GBCS 10.3.4.2). */
public interface GasWatch {
  /** The meter has fetched this command. */
  void retrieved(ByteView command);

  /** A command has waited for 24 hours, and is gone. */
  void notRetrieved();

  /** A response or an alert from the meter is on its way to the WAN. */
  void overheard(ByteView message);
}
