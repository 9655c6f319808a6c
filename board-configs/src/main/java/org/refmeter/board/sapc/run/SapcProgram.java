package org.refmeter.board.sapc.run;

import java.util.EnumSet;
import org.refmeter.board.accessory.AccessoryFirmware;
import org.refmeter.board.accessory.AccessoryParts;
import org.refmeter.board.accessory.AccessoryProgram;
import org.refmeter.board.file.Key;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.core.StartUp;
import org.refmeter.core.electricity.standalone.StandaloneController;
import org.refmeter.core.electricity.switches.ControllerWatch;
import org.refmeter.core.electricity.switches.Outputs;
import org.refmeter.core.gbcs.device.DeviceBoard;
import org.refmeter.core.gbcs.path.MessagePath;
import org.refmeter.core.port.HubTime;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.OutputPin;
import org.refmeter.core.port.RealTimeClock;
import org.refmeter.cosem.esme.ControllerAlerts;
import org.refmeter.cosem.esme.NotSupported;
import org.refmeter.cosem.esme.SapcAccess;
import org.refmeter.metrology.Switches;
import org.refmeter.zse.esme.HubLink;
import org.refmeter.zse.esme.SapcHan;

/** A standalone controller: its radio, its clock, and its controllers' relays and levels. */
public final class SapcProgram extends AccessoryProgram {
  public SapcProgram() {
    super(StoredDevice.SAPC);
  }

  private record Board(
      MonotonicClock monotonicClock, RealTimeClock realTimeClock, HubTime hubTime, MessageLink link)
      implements DeviceBoard {}

  @StartUp
  @Override
  public AccessoryFirmware wire(AccessoryParts parts) {
    HubLink hub = new HubLink(parts.store(), parts.ncp().radio(), parts.ncp().drops());
    StandaloneController controller =
        new StandaloneController(
            parts.store(),
            new Board(parts.clock(), parts.rtc(), hub.time(), hub.link()),
            parts.keys(),
            parts.cryptography(),
            AccessoryFirmware.VERSION);
    SapcAccess dlms = new SapcAccess(controller);
    MessagePath path =
        new MessagePath(
            controller,
            hub.link(),
            parts.trace(),
            new ControllerAlerts(),
            dlms,
            new NotSupported(controller));
    SapcHan han = new SapcHan(controller, hub);
    Switches pins =
        new Switches(
            closed -> {},
            EnumSet.range(Key.SWITCH_1, Key.LEVEL_5).stream()
                .map(parts.outputs())
                .toArray(OutputPin[]::new));
    Outputs outputs = new Outputs(pins, null, controller.switches);
    return new AccessoryFirmware(
        controller,
        hub.link(),
        path,
        parts.clock(),
        () -> {
          dlms.start();
          han.start();
        },
        new ControllerWatch(controller, controller.switches),
        now -> outputs.step(now) || pins.step(now) || han.step(now, path.commands.isBusy()));
  }
}
