package org.refmeter.core.gbcs.event;

import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.GbcsRegion;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.store.Store;

/** Logs an event and queues its alert, with one time stamp and in one commit (GBCS 16.4). */
public final class Events {
  // An entry starts with the time (4) and the code (2). In the event log, a length and up to eight
  // bytes of other information follow.
  private static final int ENTRY_START = 6;
  private static final int MAX_OTHER_INFORMATION = 8;
  public static final int EVENT_ENTRY_SIZE = ENTRY_START + 1 + MAX_OTHER_INFORMATION;
  public static final int SECURITY_ENTRY_SIZE = ENTRY_START;
  public static final int LOG_CAPACITY = 100;

  /** Told of each event that the supplier shares with the HAN. */
  public interface HanListener {
    void raised(int code, long time);
  }

  /** A log that only some kinds of device keep. */
  public interface Log {
    void add(long time, int code, ByteView detail);
  }

  /** Tells the board of every event, whatever its settings. It is given no detail. */
  public interface Watcher {
    /** The fault is empty unless a part has gone wrong. */
    default void raised(Event event, int code, String fault) {}

    default void mended(String fault) {}
  }

  public final EventSettings settings;

  private final DeviceClock clock;
  private final AlertQueue alerts;
  private final Ring eventLog;
  private final Ring securityLog;

  private final ByteWriter shortDetail = new ByteWriter(2);
  private final ByteView view = new ByteView();
  private HanListener han = (code, time) -> {};
  private Log powerLog = (time, code, detail) -> {};
  private Watcher watcher = new Watcher() {};
  private String fault = "";
  private boolean alarm;

  /** The capacity is of each log, and is zero in a device that keeps none. */
  public Events(Store store, DeviceClock clock, AlertQueue alerts, Event[] table, int capacity) {
    this.clock = clock;
    this.alerts = alerts;
    settings = new EventSettings(store, table);
    eventLog = store.ring(GbcsRegion.EVENT_LOG, EVENT_ENTRY_SIZE, capacity);
    securityLog = store.ring(GbcsRegion.SECURITY_LOG, SECURITY_ENTRY_SIZE, capacity);
  }

  @StartUp
  public void setHanListener(HanListener listener) {
    han = listener;
  }

  @StartUp
  public void setPowerLog(Log log) {
    powerLog = log;
  }

  @StartUp
  public void setWatcher(Watcher watcher) {
    this.watcher = watcher;
  }

  /** Raises 0x81A0, which does not say which part it is about. The words are for the watcher. */
  public void raiseFault(int otherInformation, String words) {
    fault = words;
    raise(DeviceEvent.INTEGRITY_WARNING, otherInformation);
    fault = "";
  }

  void mended(String words) {
    watcher.mended(words);
  }

  public void raise(Event event) {
    raise(event, view.clear());
  }

  /** With two bytes of other information, such as a message code. */
  public void raise(Event event, int otherInformation) {
    raise(event, shortDetail.reset().u16(otherInformation).written(view));
  }

  /** The detail is what {@link AlertMessage} says. If it is short, it is logged as well. */
  public void raise(Event event, ByteView detail) {
    raise(event, 0, clock.stamp(), detail);
  }

  /** In full: for a phase, whose code is further on, and for a time other than now. */
  public void raise(Event event, int codeOffset, long time, ByteView detail) {
    int code = event.code() + codeOffset;
    watcher.raised(event, code, fault);
    boolean critical = Event.isCritical(code);
    boolean hasLog = event.has(Event.EVENT_LOG | Event.SECURITY_LOG | Event.POWER_LOG);
    if (eventLog.capacity() > 0 && (critical ? hasLog : settings.logs(code))) {
      log(event, code, time, detail);
    }
    if (critical ? event.has(Event.ALERT) : settings.alerts(code)) {
      alerts.add(event, code, time, detail);
    }
    if (critical ? event.has(Event.HAN) : settings.isForHan(code)) {
      han.raised(code, time);
    }
    alarm |= settings.sounds(code);
  }

  /** Empties a log. That cannot be hidden, because the security log is never cleared. */
  public void clear(Ring log) {
    log.clear();
    raise(DeviceEvent.LOG_CLEARED);
  }

  public boolean isAlarmSounding() {
    return alarm;
  }

  public void silenceAlarm() {
    alarm = false;
  }

  public Ring eventLog() {
    return eventLog;
  }

  public Ring securityLog() {
    return securityLog;
  }

  private void log(Event event, int code, long time, ByteView detail) {
    if (event.has(Event.SECURITY_LOG)) {
      securityLog.begin().u32(time).u16(code);
      securityLog.append();
    } else if (event.has(Event.POWER_LOG)) {
      powerLog.add(time, code, detail);
    } else {
      append(eventLog, time, code, detail);
    }
  }

  /** Adds an entry to an event log, or to a copy of one. */
  public static void append(Ring log, long time, int code, ByteView detail) {
    ByteWriter entry = log.begin().u32(time).u16(code);
    if (detail.length() <= MAX_OTHER_INFORMATION) {
      entry.u8(detail.length()).bytes(detail);
    }
    log.append();
  }
}
