package org.refmeter.core.hub.proxy;

import org.refmeter.core.billing.household.Details;
import org.refmeter.core.billing.household.Tenancy;
import org.refmeter.core.gas.GasRegion;
import org.refmeter.core.gas.history.Cycle;
import org.refmeter.core.gas.tariff.GasCalendar;
import org.refmeter.core.gas.terms.GasTerms;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.device.DeviceBoard;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.hub.Gpf;
import org.refmeter.core.platform.clock.Scheduler;
import org.refmeter.core.port.SecureElement;

/** The state of a Gas Proxy Function: what the hub knows of a gas meter that is mostly asleep. */
public final class GasProxy extends Device {
  /** What the meter pushes. */
  public final MirroredValues mirrored;

  public final ProxyLogs logs;

  /** What is tapped off the supplier's commands to the meter. */
  public final GasTerms terms;

  /**
   * Every one of the terms is made with this. Its scheduler is never stepped, because a change that
   * waits takes effect at the meter's alert, and not by the hub's clock (GBCS 10.3.4.2).
   */
  public final Activation.Context tapped;

  /** What the household may not see. Remote parties may. */
  public final Tenancy tenancy;

  public final CommandCopies copies;

  /** It has the hub's clock and firmware, and its own part of the hub's store. */
  public GasProxy(Device hub, DeviceBoard board, SecureElement keys) {
    super(
        Gpf.KIND,
        Gpf.storeIn(hub.store),
        board,
        keys,
        hub.cryptography,
        hub.firmwareVersion,
        hub.clock);
    mirrored = new MirroredValues(store);
    logs = new ProxyLogs(store);
    tenancy = new Tenancy(store, clock, scheduler);
    copies = new CommandCopies(store, clock, events);
    deviceLog.setListener(new DeviceLogBackup(deviceLog, events));
    tapped = new Activation.Context(store, clock, new Scheduler(clock), events);
    terms =
        new GasTerms(
            clock,
            new TappedTariff(tapped, mirrored),
            new GasCalendar(tapped, GasRegion.NON_DISABLEMENT_CALENDAR),
            new Cycle(tapped, GasRegion.BILLING_CALENDAR, end -> {}),
            new Cycle(tapped, GasRegion.BLOCK_CALENDAR, end -> {}),
            new Details(store));
  }

  /**
   * Its readings are as old as the meter's last report, so it gives that time if it was told it.
   */
  @Override
  public void dateReadings(Header response) {
    long readAt = mirrored.get(MirroredValues.METERING, MirroredValues.READ_AT);
    if (readAt == MirroredValues.UNKNOWN) {
      super.dateReadings(response);
    } else {
      response.time = readAt;
      response.timeStatus = Header.METERS_TIME;
    }
  }
}
