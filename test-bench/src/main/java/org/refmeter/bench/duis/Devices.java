package org.refmeter.bench.duis;

import java.util.List;
import java.util.Map;
import org.refmeter.bench.dlms.hub.Backup;
import org.refmeter.bench.dlms.hub.HubValues;
import org.refmeter.bench.headend.GasCommands;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.value.Range;
import org.refmeter.bench.xml.XmlElement;

/** Joining devices to each other and to a hub: requests 8.7 to 8.12. */
final class Devices {

  static final String EUI = "\\p{XDigit}{2}(?:-\\p{XDigit}{2}){7}";

  private static final int LONGEST_JOIN_SECONDS = 3600;

  private Devices() {}

  static String eui(XmlElement element) {
    return element.token(EUI, "an EUI-64 such as 00-DB-12-34-56-78-90-A0");
  }

  /** The two devices' types give the method (GBCS Table 13.7.4.1). */
  static void criticalJoin(XmlElement request, Order order) {
    if (order.isFor(Product.GSME)) {
      joinWithCertificate(request, order);
    } else if (order.isFor(Product.HCALCS)) {
      order.only(request, "CS03A2");
    } else {
      order.only(request, "CS03A1");
      if (!order.isGiven(Inventory.DEVICE_TYPE)) {
        order.set("--device-type", "hcalcs");
      }
    }
    otherDevice(request, order);
  }

  static void join(XmlElement request, Order order) {
    if (!order.isFor(Product.PPMID)) {
      order.only(request, "CS03B");
    } else if (order.isGiven(Inventory.CERTIFICATE)
        || order.arguments.get(Inventory.DEVICE_TYPE).is("gsme")) {
      joinWithCertificate(request, order);
    } else {
      order.only(request, "CS03A2");
    }
    otherDevice(request, order);
  }

  static void unjoin(XmlElement request, Order order) {
    order.only(request, order.isFor(Product.PPMID) ? "CS04AC" : "CS04B");
    otherDevice(request, order);
  }

  static void otherDevice(XmlElement request, Order order) {
    order.set("--device", eui(request.child("OtherDeviceID")));
  }

  static void readLog(XmlElement request, Order order) {
    request
        .optional("ReadSecurityDetails")
        .ifPresentOrElse(
            details -> order.only(details, "CCS07"),
            () -> order.only(request, "CCS05", "CCS06", "CS07"));
  }

  static void hubLog(XmlElement request, Order order) {
    order.set("--device", eui(request.child("DeviceID")));
    boolean adds = request.child("RequestType").choice("Add", "Remove") == 0;
    order.only(request, adds ? "CCS01" : "CCS02");
    if (adds) {
      XmlElement details = request.child("AddDeviceToCHFWhitelist");
      order.number(
          "--join-for", details.child("JoinTimePeriod"), new Range(1, LONGEST_JOIN_SECONDS));
      order.set(
          "--install-code",
          details
              .child("InstallCode")
              .token("\\p{XDigit}{32}", "the 16 bytes, in hex, that CCS01 carries"));
      // These are for the DCC's own records.
      details.optional("ImportMPxN").ifPresent(number -> Settings.ascii(number, 13));
      details.optional("SecondaryImportMPAN").ifPresent(Settings::mpan);
      details.optional("ExportMPAN").ifPresent(Settings::mpan);
    }
  }

  static void restoreHub(XmlElement request, Order order) {
    eui(request.child("OldCHFID"));
    if (!order.isGiven(HubValues.BACKUP)) {
      order.set(HubValues.RESTORED, new Backup(0, Map.of()));
      order.lacks.add("the old hub's devices; give its CS14 alert with --backup");
    }
  }

  static void restoreProxy(XmlElement request, Order order) {
    eui(request.child("OldGPFID"));
    if (!order.isGiven(HubValues.BACKUP)) {
      order.set(GasCommands.JOINED, new GasCommands.Joined(List.of()));
      order.lacks.add("the old proxy's devices; give its GCS62 alert with --backup");
    }
  }

  private static void joinWithCertificate(XmlElement request, Order order) {
    order.only(request, "CS03C");
    if (!order.isGiven(Inventory.CERTIFICATE)) {
      order.lacks.add("the other device's key agreement certificate; give it with --certificate");
    }
  }
}
