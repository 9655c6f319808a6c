package org.refmeter.cosem.hub;

import static org.refmeter.cosem.gbcs.Rights.ACB;
import static org.refmeter.cosem.gbcs.Rights.invoke;
import static org.refmeter.cosem.gbcs.Rights.read;
import static org.refmeter.cosem.gbcs.Rights.write;

import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.hub.device.Hub;
import org.refmeter.cosem.gbcs.DeviceViews;
import org.refmeter.cosem.gbcs.ObjectRow;
import org.refmeter.cosem.gbcs.Rights;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Obis;
import org.refmeter.cosem.xdlms.Service;

/** The hub's object table: a class, an OBIS code, the CHTS name, the view, and who may do what. */
@SuppressWarnings("ImmutableEnumChecker") // Arrays stand in for immutable lists, which CLDC lacks.
public enum HubObject implements ObjectRow {
  // spotless:off
  FIRMWARE_VERSION(1, "0-0:0.2.1.255", "FirmwareVersion", DeviceViews::firmwareVersion, read(ACB, 2)),
  MODEL_TYPE(1, "0-0:96.1.4.255", "ModelType", DeviceViews::model, read(ACB, 2)),
  MANUFACTURER(1, "0-0:96.1.6.255", "CHManufacturerIdentifier", hub -> DeviceViews.manufacturer(), read(ACB, 2)),
  ENTITY_ID(1, "0-0:96.1.1.255", "DeviceIdentifier", DeviceViews::entityId, read(ACB, 2)),
  MANUFACTURERS_LETTERS(1, "0-0:96.1.6.255", "CHManufacturerIdentifier", hub -> DeviceViews.manufacturersLetters(), read(ACB, 2)),
  EVENT_LOG(7, "0-0:99.98.0.255", "EventLog", DeviceViews::eventLog, read(ACB, 2)),
  SECURITY_LOG(7, "0-0:99.98.1.255", "SecurityLog", DeviceViews::securityLog, read(ACB, 2)),
  DEVICE_LOG(104, "0-0:30.3.0.255", "DeviceLog(CHF)", hub -> new NetworkControl(hub, false), read(ACB, 4),
      write(ACB, 2, 3), invoke(ACB, 1, 2, 4, 5)),
  HISTORIC_LOG(104, "0-0:30.3.1.255", "HistoricDeviceLog(CHF)", hub -> new NetworkControl(hub, true), invoke(ACB, 4)),
  SUB_GHZ_SETTINGS(1, "0-0:94.44.10.0", "SubGHzConfigurationSettings", SubGhzViews::settings, read(ACB, 2), write(ACB, 2)),
  SUB_GHZ_SCAN(1, "0-0:94.44.10.1", "CHFSubGHzChannelScan", SubGhzViews::scan, write(ACB, 2)),
  SUB_GHZ_CHANNEL(1, "0-0:94.44.10.2", "OperatingSubGHzChannel", SubGhzViews::channel, read(ACB, 2)),
  SUB_GHZ_CHANNEL_LOG(7, "0-0:94.44.10.3", "SubGHzChannelLog", SubGhzViews::channelLog, read(ACB, 2));
  // spotless:on

  /** Makes a row's instance. */
  @StartUp
  interface Binding {
    CosemObject bind(Hub hub);
  }

  final Binding binding;
  private final int classId;
  private final long obis;
  private final String chtsName;
  private final Rights[] rights;

  HubObject(int classId, String obis, String chtsName, Binding binding, Rights... rights) {
    this.classId = classId;
    this.obis = Obis.of(obis);
    this.chtsName = chtsName;
    this.binding = binding;
    this.rights = rights;
  }

  @Override
  public int classId() {
    return classId;
  }

  @Override
  public long obis() {
    return obis;
  }

  @Override
  public String smetsName() {
    return chtsName;
  }

  @Override
  public boolean allows(Role role, Service service, int member) {
    return Rights.allow(rights, role, service, member);
  }
}
