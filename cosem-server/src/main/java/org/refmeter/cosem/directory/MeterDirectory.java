package org.refmeter.cosem.directory;

import org.refmeter.core.StartUp;
import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.classes.Data;
import org.refmeter.cosem.esme.EsmeObject;
import org.refmeter.cosem.esme.GbcsObjects;
import org.refmeter.cosem.sml.SmlList;
import org.refmeter.cosem.sml.SmlSettings;
import org.refmeter.cosem.xdlms.Obis;
import org.refmeter.cosem.xdlms.Result;
import org.refmeter.cosem.xdlms.Service;

/** Makes the directory of a meter, but for the objects that the server itself stands behind. */
public final class MeterDirectory {
  public static final long CLOCK = Obis.of("0-0:1.0.0.255");
  public static final long DEVICE_NAME = Obis.of("0-0:42.0.0.255");
  public static final long EVENT_CODE = Obis.of("0-0:96.11.0.255");

  private static final int DEVICE_NAME_BASE = 0xFD00;
  private static final int SAP_ASSIGNMENT_BASE = 0xFC00;

  /** Changes a setting, unless the value is not allowed. */
  private interface Change {
    boolean to(long value);
  }

  private MeterDirectory() {}

  /** The store must be open. */
  @StartUp
  public static Directory of(Meter meter, int logicalDevice, SmlSettings sml) {
    Directory directory = new Directory();
    addIdentity(directory, meter.identity.entityId(), logicalDevice);
    Listing clock =
        directory
            .add(CosemClass.CLOCK, CLOCK, new UtcClock(meter.clock))
            .read(Clearance.ANYONE, 2, 3, 4, 7, 8, 9);
    GbcsObjects objects = new GbcsObjects(meter);
    GbcsListings listings = new GbcsListings(meter.variant(), meter.identity.version());
    for (EsmeObject row : EsmeObject.values()) {
      // A ciphered association does the work of the Data Protection objects.
      if (row != EsmeObject.CLOCK
          && row.classId() != CosemClass.PROFILE_GENERIC.id
          && row.sources() == 0
          && !listings.isOnlyOfOtherVersions(row)) {
        listings.add(directory, row, objects.get(row));
      }
    }
    new Logs(directory, listings, objects, new Registers(directory, meter), clock).addAll(meter);
    addSml(directory, sml);
    return directory;
  }

  @StartUp
  private static void addIdentity(Directory directory, long entityId, int logicalDevice) {
    ByteView name = ascii(SmlList.MAKER, entityId, 13);
    ByteView serial = ascii("", entityId, 16);
    directory
        .addAt(
            DEVICE_NAME_BASE, CosemClass.DATA, DEVICE_NAME, new Data(out -> out.octetString(name)))
        .read(Clearance.ANYONE, 2);
    directory
        .add(CosemClass.DATA, Obis.of("0-0:96.1.0.255"), new Data(out -> out.octetString(serial)))
        .read(Clearance.ANYONE, 2);
    Data assignments =
        new Data(out -> out.array(1).structure(2).longUnsigned(logicalDevice).octetString(name));
    directory
        .addAt(
            SAP_ASSIGNMENT_BASE, CosemClass.SAP_ASSIGNMENT, Obis.of("0-0:41.0.0.255"), assignments)
        .read(Clearance.ANYONE, 2);
  }

  @StartUp
  private static void addSml(Directory directory, SmlSettings sml) {
    addSetting(
        directory,
        1,
        DataType.LONG_UNSIGNED,
        out -> out.longUnsigned(sml.intervalSeconds()),
        sml::setIntervalSeconds);
    addSetting(
        directory, 2, DataType.LONG_UNSIGNED, out -> out.longUnsigned(sml.baud()), sml::setBaud);
    addSetting(
        directory,
        3,
        DataType.BOOLEAN,
        out -> out.bool(sml.isBare()),
        bare -> sml.setBare(bare != 0));
    addSetting(
        directory,
        4,
        DataType.LONG64_UNSIGNED,
        out -> out.number(DataType.LONG64_UNSIGNED, sml.omitted()),
        sml::setOmitted);
  }

  @StartUp
  private static void addSetting(
      Directory directory, int number, DataType type, Data.Getter getter, Change change) {
    Data.Setter setter =
        in -> {
          long value = in.number(type);
          return Result.of(in, in.ok() && change.to(value));
        };
    directory
        .add(CosemClass.DATA, Obis.of(0, 0, 128, 0, number), new Data(getter, setter))
        .read(Clearance.READER, 2)
        .allow(Clearance.MANAGER, Service.SET, 2);
  }

  /** Some text, and then the last hex digits of a number. */
  @StartUp
  private static ByteView ascii(String prefix, long number, int digits) {
    ByteWriter text = new ByteWriter(prefix.length() + digits);
    for (int i = 0; i < prefix.length(); i++) {
      text.u8(prefix.charAt(i));
    }
    for (int i = digits - 1; i >= 0; i--) {
      text.u8("0123456789ABCDEF".charAt((int) (number >> (4 * i)) & 0xF));
    }
    return ByteView.of(text.array());
  }
}
