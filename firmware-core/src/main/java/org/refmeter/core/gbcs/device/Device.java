package org.refmeter.core.gbcs.device;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.Identity;
import org.refmeter.core.gbcs.credentials.DeviceCertificates;
import org.refmeter.core.gbcs.credentials.ExecutionCounters;
import org.refmeter.core.gbcs.credentials.SequenceNumbers;
import org.refmeter.core.gbcs.credentials.TrustAnchors;
import org.refmeter.core.gbcs.event.AlertQueue;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.gbcs.event.OriginatorCounter;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.gbcs.join.DeviceLog;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.time.TimeSync;
import org.refmeter.core.gbcs.update.FirmwareUpdate;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.clock.Scheduler;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.SecureElement;

/** The state that every GBCS device has. A kind of device extends it with its own. */
public class Device {
  public final DeviceKind kind;
  public final Store store;
  public final SecureElement secureElement;
  public final Cryptography cryptography;

  public final Identity identity;
  public final TrustAnchors anchors;
  public final DeviceCertificates certificates;
  public final ExecutionCounters counters;
  public final SequenceNumbers sequenceNumbers;
  public final DeviceLog deviceLog;
  public final DeviceClock clock;
  public final Scheduler scheduler;
  public final TimeSync timeSync;
  public final OriginatorCounter originatorCounter;
  public final AlertQueue alerts;
  public final Events events;
  public final FirmwareUpdate update;

  /** Every future-datable setting is made with this, and can be cancelled through it. */
  public final Activation.Context settings;

  /** The File Version of the running image (GBCS 11). */
  public final long firmwareVersion;

  public Device(
      DeviceKind kind,
      Store store,
      DeviceBoard board,
      SecureElement secureElement,
      Cryptography cryptography,
      long firmwareVersion) {
    this(kind, store, board, secureElement, cryptography, firmwareVersion, null);
  }

  /** For a second device in one box, which can share the clock of the first. */
  protected Device(
      DeviceKind kind,
      Store store,
      DeviceBoard board,
      SecureElement secureElement,
      Cryptography cryptography,
      long firmwareVersion,
      @Nullable DeviceClock shared) {
    this.kind = kind;
    this.store = store;
    this.secureElement = secureElement;
    this.cryptography = cryptography;
    this.firmwareVersion = firmwareVersion;
    identity = new Identity(store);
    anchors = new TrustAnchors(store, kind.cellsOfAnyVersion());
    certificates = new DeviceCertificates(store);
    counters = new ExecutionCounters(store);
    sequenceNumbers = new SequenceNumbers(store);
    deviceLog = new DeviceLog(store);
    clock =
        shared != null
            ? shared
            : new DeviceClock(store, board.realTimeClock(), board.monotonicClock());
    scheduler = new Scheduler(clock);
    originatorCounter = new OriginatorCounter(store);
    boolean full = kind.hasClockAndLogs();
    alerts =
        new AlertQueue(
            store,
            originatorCounter,
            anchors,
            kind.owner.role(),
            full ? AlertQueue.CAPACITY : AlertQueue.SMALL_CAPACITY);
    events = new Events(store, clock, alerts, kind.events(), full ? Events.LOG_CAPACITY : 0);
    alerts.leaveOut(kind.onlyLogged());
    timeSync = new TimeSync(store, clock, board.hubTime(), events);
    if (!full) {
      timeSync.borrow();
    }
    settings = new Activation.Context(store, clock, scheduler, events);
    update =
        new FirmwareUpdate(
            settings,
            alerts,
            anchors.get(kind.owner),
            kind.imageType,
            !full || UseCase.find(kind.useCases(), Asn1UseCase.CS06.messageCode()) == null,
            cryptography,
            firmwareVersion);
  }

  /** Call once the store is open. */
  @StartUp
  public void start() {
    anchors.keepThoseOf(identity.version());
    anchors.load();
    alerts.start();
    long lastAlive = clock.start();
    if (lastAlive != DeviceClock.NEVER_RUN && !update.restartedAt(lastAlive)) {
      powerReturned(lastAlive);
    }
  }

  /** Says in a response when its readings were taken, and how far that time can be trusted. */
  public void dateReadings(Header response) {
    response.timeStatus = clock.status().bits();
  }

  /** The device has started after a cut. The time is the last that it knew before it. */
  protected void powerReturned(long lastAlive) {}

  /** Another party is about to take the supplier's signing cell (GBCS 13.3.5.10). */
  public void changeSupplier(ByteView name) {
    settings.cancelAll();
  }

  /**
   * The supplier has a new signing key, and its top-ups start above this counter.
   *
   * @param mayFall false if a top-up that was used could then become good again
   */
  public void restartTopUpsFrom(long originatorCounter, boolean mayFall) {}
}
