package org.refmeter.core.electricity.switches;

import org.refmeter.core.electricity.ControllerEvent;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.join.DeviceLog;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.clock.TimeStatus;
import org.refmeter.core.platform.loop.Task;

/**
 * Reports what becomes of each APC, and gives a switch that is joined on the HAN the first free
 * place. Step it after all that can change a level.
 */
public final class ControllerWatch implements Task {
  private final Device device;
  private final AuxiliarySwitches switches;
  private final ByteWriter detail = new ByteWriter(3);
  private final ByteView view = new ByteView();
  private int joinsSeen = -1;

  public ControllerWatch(Device device, AuxiliarySwitches switches) {
    this.device = device;
    this.switches = switches;
  }

  @Override
  public boolean step(long nowMillis) {
    boolean joinsChanged = joinsSeen != device.deviceLog.changes();
    joinsSeen = device.deviceLog.changes();
    for (int number = 1; number <= AuxiliarySwitches.COUNT; number++) {
      AuxiliarySwitch one = switches.get(number);
      if (one.fitted == ControllerType.APC && device.clock.status() != TimeStatus.INVALID) {
        report(number, one);
      } else if (one.fitted == ControllerType.HCALCS && joinsChanged) {
        fill(one);
      }
    }
    return false;
  }

  private void report(int number, AuxiliarySwitch apc) {
    long now = device.clock.now();
    int levels = 0;
    for (int way = AuxiliarySwitches.OUTPUT; way <= AuxiliarySwitches.INPUT; way++) {
      int level = switches.level(number, way);
      levels = levels << 8 | level;
      if (apc.limits[way].endAsOf(now) <= now) {
        apc.limits[way].forget();
        raise(
            ControllerEvent.LIMIT_ENDED,
            detail.reset().u8(AuxiliarySwitches.channel(number, way)).u8(level));
      }
    }
    if (levels != apc.reported.get()) {
      apc.reported.set(levels);
      raise(ControllerEvent.LEVEL_CHANGED, detail.reset().u8(number).u16(levels));
    }
  }

  private void raise(ControllerEvent event, ByteWriter written) {
    device.events.raise(event, written.written(view));
    device.store.requestCommit();
  }

  private void fill(AuxiliarySwitch place) {
    DeviceLog log = device.deviceLog;
    if (place.entityId.isSet() && log.typeOf(place.entityId.get()) != DeviceType.HCALCS) {
      place.entityId.set(0);
      place.settings[AuxiliarySwitches.OUTPUT].forget();
    }
    for (int slot = 0; slot < DeviceLog.CAPACITY && !place.entityId.isSet(); slot++) {
      if (log.typeAt(slot) == DeviceType.HCALCS && !hasPlace(log.entityIdAt(slot))) {
        place.entityId.set(log.entityIdAt(slot));
      }
    }
  }

  private boolean hasPlace(long entityId) {
    boolean found = false;
    for (int number = 1; number <= AuxiliarySwitches.COUNT; number++) {
      found |= switches.get(number).entityId.get() == entityId;
    }
    return found;
  }
}
