package org.refmeter.zigbee.host;

import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.han.InterPan;
import org.refmeter.zigbee.ash.Uart;

/** The host of a hand-held terminal's NCP. */
public final class TerminalRadio extends NcpRadio {
  public final VisitedNetwork visited = (VisitedNetwork) network;

  private final RawFrames raw = new RawFrames(this, RawFrames.AT_TERMINAL);

  public TerminalRadio(Uart uart, Drops drops) {
    super(uart, drops, Sizes.END_DEVICE, VisitedNetwork::new);
  }

  public InterPan interPan() {
    return raw;
  }

  /** True when each message has been acknowledged, or given up. */
  public boolean hasSentAll() {
    return outbox.isEmpty();
  }

  @Override
  public boolean send(ApsMessage outgoing) {
    return outgoing.peerEndpoint >= InterPan.MARK ? raw.send(outgoing) : super.send(outgoing);
  }

  @Override
  void configure() {
    raw.ncpStarted();
    super.configure();
  }

  @Override
  void share(int id, LeReader in) {
    super.share(id, in);
    raw.frame(id, in);
  }
}
