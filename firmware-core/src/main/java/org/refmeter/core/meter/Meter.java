package org.refmeter.core.meter;

import org.refmeter.core.StartUp;
import org.refmeter.core.credentials.TrustAnchors;
import org.refmeter.core.event.AlertQueue;
import org.refmeter.core.event.Events;
import org.refmeter.core.event.OriginatorCounter;
import org.refmeter.core.loop.Periodic;
import org.refmeter.core.loop.Scheduler;
import org.refmeter.core.loop.Task;
import org.refmeter.core.payment.Account;
import org.refmeter.core.port.HubTime;
import org.refmeter.core.port.Metrology;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.RealTimeClock;
import org.refmeter.core.setting.Activation;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.store.Ring;
import org.refmeter.core.store.Store;
import org.refmeter.core.tariff.RandomisedOffset;
import org.refmeter.core.tariff.Tariff;
import org.refmeter.core.time.MeterClock;
import org.refmeter.core.time.TimeSync;

/** The meter's one state, and the tasks that keep it up to date. */
public final class Meter {
  public final Identity identity;
  public final TrustAnchors anchors;
  public final MeterClock clock;
  public final TimeSync timeSync;
  public final OriginatorCounter originatorCounter;
  public final AlertQueue alerts;
  public final Events events;
  public final EnergyRegisters energy;
  public final Account account;
  public final RandomisedOffset randomisedOffset;
  public final Tariff tariff;
  public final Ring importProfile;
  public final Tenancy tenancy;

  /** The File Version of the running image (GBCS 11). */
  public final long firmwareVersion;

  /** Runs before the scheduler, so that the second just gone is billed at its own rate. */
  public final Task metering;

  public final Scheduler scheduler;

  public Meter(
      Store store,
      Identity identity,
      MonotonicClock monotonic,
      RealTimeClock rtc,
      HubTime hub,
      Metrology metrology,
      long firmwareVersion) {
    this.firmwareVersion = firmwareVersion;
    this.identity = identity;
    anchors = new TrustAnchors(store);
    clock = new MeterClock(store, rtc, monotonic);
    scheduler = new Scheduler(clock);
    originatorCounter = new OriginatorCounter(store);
    alerts = new AlertQueue(store, originatorCounter);
    events = new Events(store, clock, alerts);
    timeSync = new TimeSync(clock, hub, events);
    energy = new EnergyRegisters(store);
    account = new Account(store);
    randomisedOffset = new RandomisedOffset(store);
    tariff =
        new Tariff(
            new Activation.Context(store, clock, scheduler, events), randomisedOffset, account);
    metering = new Metering(metrology, energy, tariff);
    tenancy = new Tenancy(store);

    ImportProfile profile = new ImportProfile(store, energy);
    importProfile = profile.entries();
    scheduler.add(
        new Periodic(
            store,
            RegionId.PROFILE_PERIODS,
            clock,
            ImportProfile.PERIOD_SECONDS,
            Periodic.Missed.SKIP,
            profile));
  }

  /** Call once the store is open. */
  @StartUp
  public void start() {
    anchors.load();
    clock.start();
  }
}
