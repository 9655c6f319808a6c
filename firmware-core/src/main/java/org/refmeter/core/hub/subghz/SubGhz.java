package org.refmeter.core.hub.subghz;

import org.refmeter.core.gbcs.DualBand;
import org.refmeter.core.gbcs.Identity;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.hub.HubRegion;
import org.refmeter.core.hub.images.MeterImages;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.han.DutyState;
import org.refmeter.core.platform.store.Region;

/** All that a dual-band hub adds to its state. A single-band hub leaves it as it was made. */
public final class SubGhz {
  /** The events of rising to each {@link DutyState} above the normal one, and of leaving it. */
  private static final SubGhzEvent[] RISES = {
    SubGhzEvent.LIMITED, SubGhzEvent.CRITICAL, SubGhzEvent.REGULATED
  };

  private static final SubGhzEvent[] FALLS = {
    SubGhzEvent.BELOW_LIMITED, SubGhzEvent.BELOW_CRITICAL, SubGhzEvent.BELOW_REGULATED
  };

  public final SubGhzSettings settings;
  public final SubGhzDevices devices;
  public final OperatingChannel channel;
  public final ScanRequests scans;
  public final GasSearch gasSearch;

  final DeviceClock clock;
  final Events events;
  final ChfDeviceLog log;

  private final Identity identity;
  private final Region duty;
  private final boolean[] withheld = new boolean[Roster.SLOTS];
  private final ByteView view = new ByteView();

  public SubGhz(Device hub, ChfDeviceLog log, MeterImages images) {
    this.log = log;
    clock = hub.clock;
    events = hub.events;
    identity = hub.identity;
    duty = hub.store.region(HubRegion.DUTY_STATE, 1);
    settings = new SubGhzSettings(hub.store, events);
    devices = new SubGhzDevices(hub.store, this);
    channel = new OperatingChannel(hub.store, this);
    scans = new ScanRequests(hub.store, this, images);
    gasSearch = new GasSearch(hub.store, this);
  }

  public boolean isFitted() {
    return DualBand.is(identity);
  }

  /** DBCH05. */
  public void requestScan() {
    devices.forgetScans();
    scans.add(ScanTrigger.COMMAND);
  }

  public DutyState duty() {
    return DutyState.at(duty.u8(0));
  }

  /** Raises the event of each threshold on the way. The slot is that of the busiest device. */
  public void setDuty(DutyState next, int busiest) {
    for (int state = duty.u8(0); state < next.ordinal(); state++) {
      events.raise(RISES[state], state == 0 ? devices.idOf(busiest) : view.clear());
    }
    for (int state = duty.u8(0); state > next.ordinal(); state--) {
      events.raise(FALLS[state - 1]);
    }
    duty.putU8(0, next.ordinal());
  }

  /** True while a device is to be sent no command and no firmware, to save air time. */
  public boolean withholdsFrom(int slot) {
    return withheld[slot];
  }

  public void withhold(int slot, boolean withholds) {
    withheld[slot] = withholds;
  }

  /** DBCH10, for a command to the device in this slot. */
  public void discarded(int slot, ByteView messageIdentifier) {
    Events.append(
        events.eventLog(), clock.stamp(), SubGhzEvent.DISCARDED.code(), devices.idOf(slot));
    events.raise(SubGhzEvent.DISCARDED, messageIdentifier);
  }
}
