package org.refmeter.core.gbcs.path;

import java.util.Arrays;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.command.Asn1Service;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.envelope.AlertFormat;
import org.refmeter.core.gbcs.envelope.AlertSender;
import org.refmeter.core.gbcs.envelope.CommandProcessor;
import org.refmeter.core.gbcs.envelope.PayloadHandler;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.gbcs.envelope.TracedLink;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.MessageLink;

/** The path from a frame to a committed, protected answer, and from an event to its alert. */
public final class MessagePath {
  /** Takes one command a step further. */
  public final CommandProcessor commands;

  /** Offers the oldest alert to the link. Step it after every task that raises events. */
  public final Task alerts;

  private final Asn1Service asn1;

  /**
   * Make it after the device's own state. In a tie, a change of supplier then follows the device's
   * ordinary alarms.
   *
   * @param ownHandlers those of the device's DLMS or GBZ use cases
   */
  public MessagePath(
      Device device,
      MessageLink link,
      Trace trace,
      AlertFormat alertFormat,
      PayloadHandler... ownHandlers) {
    asn1 = new Asn1Service(device.kind.useCasesOfAnyVersion(), new StandardProcedures(device));
    PayloadHandler[] handlers = Arrays.copyOf(ownHandlers, ownHandlers.length + 1);
    handlers[ownHandlers.length] = asn1;
    MessageLink traced = new TracedLink(link, trace);
    CommandProcessor processor = new CommandProcessor(device, traced, trace, handlers);
    AlertSender sender = new AlertSender(device, alertFormat, traced, trace);
    commands = processor;
    // A response goes before its alerts.
    alerts =
        new Task() {
          @Override
          public boolean step(long nowMillis) {
            return !processor.isBusy() && sender.step(nowMillis);
          }

          @Override
          public long wakeAt(long nowMillis) {
            return processor.isBusy() ? NEVER : sender.wakeAt(nowMillis);
          }
        };
  }

  /** Call once the device has started. */
  @StartUp
  public void start() {
    asn1.start();
    commands.start();
  }
}
