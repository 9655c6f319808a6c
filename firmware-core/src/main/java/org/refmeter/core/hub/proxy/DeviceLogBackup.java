package org.refmeter.core.hub.proxy;

import org.refmeter.core.gbcs.event.AlertQueue;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.gbcs.join.DeviceLog;
import org.refmeter.core.hub.ProxyEvent;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;

/** Sends the broker the proxy's whole device log whenever it changes (GCS62). */
final class DeviceLogBackup implements DeviceLog.Listener {
  private final DeviceLog log;
  private final Events events;
  private final ByteWriter entries = new ByteWriter(AlertQueue.MAX_DETAIL);
  private final ByteView view = new ByteView();

  DeviceLogBackup(DeviceLog log, Events events) {
    this.log = log;
    this.events = events;
  }

  @Override
  public void added(int slot, long entityId) {
    send();
  }

  @Override
  public void removed(int slot, long entityId) {
    send();
  }

  private void send() {
    events.raise(ProxyEvent.DEVICE_LOG_CHANGED, log.writeEntries(entries.reset()).written(view));
  }
}
