package org.refmeter.core.meter;

import org.refmeter.core.StartUp;
import org.refmeter.core.credentials.DeviceCertificates;
import org.refmeter.core.credentials.ExecutionCounters;
import org.refmeter.core.credentials.SequenceNumbers;
import org.refmeter.core.credentials.TrustAnchors;
import org.refmeter.core.event.AlertQueue;
import org.refmeter.core.event.Events;
import org.refmeter.core.event.OriginatorCounter;
import org.refmeter.core.history.Billing;
import org.refmeter.core.history.DailyLogs;
import org.refmeter.core.history.OperatingTime;
import org.refmeter.core.history.Profiles;
import org.refmeter.core.history.RateTotals;
import org.refmeter.core.history.Snapshot;
import org.refmeter.core.join.DeviceLog;
import org.refmeter.core.loop.Scheduler;
import org.refmeter.core.message.MessageCipher;
import org.refmeter.core.panel.PrivacyPin;
import org.refmeter.core.payment.Payment;
import org.refmeter.core.payment.TopUps;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.quality.MaximumDemand;
import org.refmeter.core.quality.Outages;
import org.refmeter.core.quality.Voltage;
import org.refmeter.core.setting.Activation;
import org.refmeter.core.store.Store;
import org.refmeter.core.supply.AuxiliarySwitches;
import org.refmeter.core.supply.LoadLimit;
import org.refmeter.core.supply.Supply;
import org.refmeter.core.supply.Tamper;
import org.refmeter.core.tariff.RandomisedOffset;
import org.refmeter.core.tariff.Tariff;
import org.refmeter.core.time.MeterClock;
import org.refmeter.core.time.TimeSync;
import org.refmeter.core.update.FirmwareUpdate;

/**
 * The meter's one state. The parts are made in the order in which their alarms fire when they are
 * due in the same second: the day's charges come before the snapshots that show them.
 */
public final class Meter {
  public final Identity identity;
  public final TrustAnchors anchors;
  public final DeviceCertificates certificates;
  public final ExecutionCounters counters;
  public final SequenceNumbers sequenceNumbers;
  public final DeviceLog deviceLog;
  public final MeterClock clock;
  public final Scheduler scheduler;
  public final TimeSync timeSync;
  public final OriginatorCounter originatorCounter;
  public final AlertQueue alerts;
  public final Events events;

  /** Every future-datable setting is made with this, and can be cancelled through it. */
  public final Activation.Context settings;

  public final EnergyRegisters energy;
  public final Supply supply;
  public final Payment payment;
  public final TopUps topUps;
  public final RandomisedOffset randomisedOffset;
  public final Tariff tariff;
  public final LoadLimit loadLimit;
  public final Tamper tamper;
  public final AuxiliarySwitches switches;
  public final Voltage voltage;
  public final Outages outages;
  public final MaximumDemand demand;
  public final Snapshot snapshot;
  public final Profiles profiles;
  public final DailyLogs daily;
  public final Billing billing;
  public final Tenancy tenancy;
  public final Details details;
  public final PrivacyPin pin;
  public final Metering metering;
  public final FirmwareUpdate update;
  public final RateTotals rateTotals;
  public final OperatingTime operatingTime;

  /** The File Version of the running image (GBCS 11). */
  public final long firmwareVersion;

  public Meter(
      Store store,
      Board board,
      SecureElement secureElement,
      Cryptography cryptography,
      long firmwareVersion) {
    this.firmwareVersion = firmwareVersion;
    identity = new Identity(store);
    anchors = new TrustAnchors(store);
    certificates = new DeviceCertificates(store);
    counters = new ExecutionCounters(store);
    sequenceNumbers = new SequenceNumbers(store);
    deviceLog = new DeviceLog(store);
    clock = new MeterClock(store, board.realTimeClock(), board.monotonicClock());
    scheduler = new Scheduler(clock);
    originatorCounter = new OriginatorCounter(store);
    alerts = new AlertQueue(store, originatorCounter);
    events = new Events(store, clock, alerts);
    timeSync = new TimeSync(clock, board.hubTime(), events);
    settings = new Activation.Context(store, clock, scheduler, events);

    energy = new EnergyRegisters(store);
    supply = new Supply(store, events);
    payment = new Payment(settings, supply);
    topUps =
        new TopUps(
            settings,
            payment,
            identity,
            anchors,
            new MessageCipher(secureElement, cryptography),
            alerts);
    randomisedOffset = new RandomisedOffset(store, scheduler);
    tariff = new Tariff(settings, randomisedOffset, payment);
    loadLimit = new LoadLimit(settings, supply);
    tamper = new Tamper(store, board.tamperSensors(), supply, events);
    switches = new AuxiliarySwitches(settings, randomisedOffset);

    voltage = new Voltage(settings, identity);
    outages = new Outages(settings, identity);
    demand = new MaximumDemand(store, clock);
    snapshot = new Snapshot(identity, energy, tariff, payment.account);
    profiles = new Profiles(settings, energy, demand);
    daily = new DailyLogs(settings, snapshot, energy);
    billing = new Billing(settings, snapshot, tariff, payment);
    tenancy = new Tenancy(store, clock);
    details = new Details(store);
    pin = new PrivacyPin(store, clock);
    update = new FirmwareUpdate(settings, alerts, anchors, cryptography, firmwareVersion);
    metering = new Metering(board.metrology(identity), this);
    rateTotals = new RateTotals(store, this);
    operatingTime = new OperatingTime(store, metering);
  }

  /** Call once the store is open. */
  @StartUp
  public void start() {
    anchors.load();
    rateTotals.start();

    long lastAlive = clock.start();
    if (lastAlive != MeterClock.NEVER_RUN && !update.restartedAt(lastAlive)) {
      outages.powerReturned(lastAlive);
      operatingTime.countOutage();
    }
  }
}
