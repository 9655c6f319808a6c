package org.refmeter.bench.dlms.hub;

import static org.refmeter.cosem.hub.HubObject.DEVICE_LOG;
import static org.refmeter.cosem.hub.HubObject.HISTORIC_LOG;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.refmeter.bench.dlms.Description;
import org.refmeter.bench.dlms.Encoding;
import org.refmeter.bench.dlms.Layout;
import org.refmeter.bench.dlms.Neighbours;
import org.refmeter.bench.dlms.Table;
import org.refmeter.bench.dlms.Times;
import org.refmeter.bench.dlms.TypedValue;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.text.Mismatch;
import org.refmeter.bench.text.Outline;
import org.refmeter.bench.text.Spelling;
import org.refmeter.bench.value.Argument;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Input;
import org.refmeter.bench.value.Parameter;
import org.refmeter.bench.value.Quantity;
import org.refmeter.board.host.InstallCode;
import org.refmeter.board.host.UserError;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.log.HanDeviceType;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.time.DateTimes;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.axdr.DataType;

/** A hub's rows in the table of values. Its version, model and logs are as a meter's. */
public final class HubValues {
  private static final int INSTALL_CODE_KEY = 1;
  private static final int LONGEST_JOIN_SECONDS = 3600;
  private static final String[] TYPES =
      Stream.of(HanDeviceType.values())
          .map(type -> Spelling.words(type, '-'))
          .toArray(String[]::new);

  // spotless:off
  private static final Parameter DEVICE = Parameter.DEVICE.example("0200000000000001");
  private static final Parameter TYPE = Parameter.of("--device-type", String.join("|", TYPES), "What it is.").byDefault("esme");
  private static final Parameter DEVICE_DIRECTORY = Parameter.of("--device-dir", "DIR",
      "A device that provision made, in place of --device and --install-code.").byDefault("");
  private static final Parameter INSTALL_CODE = Parameter.of("--install-code", "HEX",
      "The device's install code: 16 bytes, with or without the checksum.").example("83FED3407A939723A5C639B26916D505");
  public static final Parameter BACKUP = Parameter.of("--backup", "FILE",
      "A CS14 alert or a response to CCS07, in hex, in place of --pan-id and --restore. For GCS59, a GCS62 alert.").byDefault("");
  private static final Parameter PAN_ID = Parameter.of("--pan-id", "EUI64",
      "The extended PAN id of the old hub's network.").example("02000000000000A3");
  private static final Parameter RESTORE = Parameter.of("--restore", "EUI64=HASH...",
      "A device, and its hashed link key.").example("0200000000000001=66B6900981E1EE3CA4206B6B861C02BB");
  // spotless:on

  public static final Input<Backup> RESTORED =
      new Input<>(Backup.class, arguments -> backup(arguments).restorable());

  private HubValues() {}

  public static void addTo(Table table) {
    // spotless:off
    table.method(DEVICE_LOG, 1).is(Description.of(HubValues::showRegistration)
        .writtenBy(HubValues::writeRegistration, DEVICE, TYPE, DEVICE_DIRECTORY, INSTALL_CODE));
    table.method(DEVICE_LOG, 2).is(Description.of(Layout.line("Device", HubValues::eui))
        .writtenBy((arguments, out) -> out.identifier(Long.BYTES, device(arguments)), DEVICE, DEVICE_DIRECTORY));
    table.method(List.of(DEVICE_LOG, HISTORIC_LOG), 4).returning((value, others, out) -> showBackup(value, out))
        .is(Description.of(HubValues::showBackupOrder).writtenBy((arguments, out) -> out.nullData()));
    table.method(DEVICE_LOG, 5).is(Description.of(HubValues::showRestoration)
        .writtenBy((arguments, out) -> arguments.get(RESTORED).write(out), BACKUP, PAN_ID, RESTORE));
    table.attribute(DEVICE_LOG, 2).is(Description.fixed(Quantity.flag("open", "closed").named("Joining"), Encoding.BOOLEAN, true));
    table.attribute(DEVICE_LOG, 3).is(Quantity.SECONDS.named("Time to join")
        .option("--join-for", "How long the device has to join.").byDefault("300"), Encoding.LONG_UNSIGNED.upTo(LONGEST_JOIN_SECONDS));
    table.attribute(DEVICE_LOG, 4).shows(HubValues::showActiveDevices);
    // spotless:on
    SubGhzValues.addTo(table);
  }

  /** What {@code backup_PAN} returns, which is the body of CS14 too. */
  public static void showBackup(TypedValue value, Outline out) {
    out.field("Backed up", stamp(value.structure(3).get(0), "at an unknown time"));
    Backup.of(value).show(out);
  }

  private static void showBackupOrder(TypedValue value, Neighbours others, Outline out) {
    Mismatch.require(value.value().type() == DataType.NULL_DATA || value.integer() == 0);
    out.line("Read it, with the hashes of the link keys");
  }

  private static void showRestoration(TypedValue value, Neighbours others, Outline out) {
    List<TypedValue> fields = value.structure(2);
    Backup.of(fields.get(0), fields.get(1)).show(out);
  }

  private static void showRegistration(TypedValue value, Neighbours others, Outline out) {
    List<TypedValue> fields = value.structure(4);
    Mismatch.require(fields.get(1).enumeration() == INSTALL_CODE_KEY);
    int code = fields.get(3).enumeration();
    out.field("Device", eui(fields.get(0)));
    out.field("Install code", Spelling.hex(fields.get(2).octets(ChfDeviceLog.KEY_SIZE)));
    out.field(
        "Type", Objects.toString(HanDeviceType.withCode(code), "unknown") + " (" + code + ")");
  }

  private static void showActiveDevices(TypedValue value, Neighbours others, Outline out) {
    if (value.array().isEmpty()) {
      out.line("No devices");
    }
    for (TypedValue device : value.array()) {
      List<TypedValue> fields = device.structure(14);
      int rssi = fields.get(3).integer();
      Outline details = out.line("Device " + eui(fields.get(0)));
      details.field("Last heard", stamp(fields.get(8), "never, or at an unknown time"));
      details.field("Sub-GHz signal", rssi == 0 ? "none" : rssi + " dBm");
    }
  }

  private static void writeRegistration(Arguments arguments, AxdrWriter out) {
    out.structure(4).identifier(Long.BYTES, device(arguments)).enumeration(INSTALL_CODE_KEY);
    // A hub disregards a terminal's type and install code, and CCS01 has no type for one (10.5.3).
    boolean isTerminal = type(arguments) == HanDeviceType.HHT;
    boolean hasCode = !arguments.all(INSTALL_CODE).isEmpty();
    InstallCode code =
        !hasCode && isTerminal
            ? InstallCode.parse("00".repeat(ChfDeviceLog.KEY_SIZE))
            : !hasCode && !arguments.all(DEVICE_DIRECTORY).isEmpty()
                ? InstallCode.in(Path.of(arguments.get(DEVICE_DIRECTORY).text()))
                : InstallCode.parse(arguments.get(INSTALL_CODE).text());
    out.octetString(ByteView.of(code.bytes()));
    out.enumeration((isTerminal ? HanDeviceType.CAD : type(arguments)).code());
  }

  private static HanDeviceType type(Arguments arguments) {
    Product product =
        arguments.all(TYPE).isEmpty() && !arguments.all(DEVICE_DIRECTORY).isEmpty()
            ? Product.in(Path.of(arguments.get(DEVICE_DIRECTORY).text()))
            : Product.ESME;
    return switch (product) {
      case GSME -> HanDeviceType.GSME;
      case PPMID -> HanDeviceType.PPMID;
      case HCALCS -> HanDeviceType.HCALCS;
      default -> HanDeviceType.values()[arguments.get(TYPE).choice(TYPES)];
    };
  }

  private static long device(Arguments arguments) {
    if (!replaces(arguments, DEVICE_DIRECTORY, DEVICE)) {
      return arguments.get(DEVICE).hex(16);
    }
    Argument directory = arguments.get(DEVICE_DIRECTORY);
    KnownDevice device = KnownDevice.read(Path.of(directory.text()));
    if (device.product() == Product.HUB) {
      throw directory.error("holds a hub, and not a device that can join one");
    }
    return device.entityId();
  }

  private static Backup backup(Arguments arguments) {
    if (replaces(arguments, BACKUP, PAN_ID, RESTORE)) {
      return Backup.read(arguments.get(BACKUP));
    }
    Map<Long, ByteView> hashes = new LinkedHashMap<>();
    for (Argument device : arguments.all(RESTORE)) {
      String hash = device.half("=", 1).text().replaceAll("[-: ]", "");
      if (!hash.matches("\\p{XDigit}{32}")) {
        throw device.error("has a hash that is not 32 hex digits");
      }
      if (hashes.put(device.half("=", 0).hex(16), ByteView.of(HexFormat.of().parseHex(hash)))
          != null) {
        throw device.error("names a device for the second time");
      }
    }
    return new Backup(arguments.get(PAN_ID).hex(16), hashes);
  }

  /** True if the shorthand is given, in place of the others. It must be one way or the other. */
  private static boolean replaces(Arguments arguments, Parameter shorthand, Parameter... others) {
    boolean isGiven = !arguments.all(shorthand).isEmpty();
    for (Parameter other : others) {
      if (isGiven != arguments.all(other).isEmpty()) {
        throw new UserError(
            "give either "
                + shorthand
                + " or "
                + Stream.of(others).map(Parameter::option).collect(Collectors.joining(" with ")));
      }
    }
    return isGiven;
  }

  /** A hub that has no time records all ones (GBCS 9.1.3). */
  private static String stamp(TypedValue time, String ifNone) {
    return DateTimes.parse(time.octets(DateTimes.SIZE)) == Dates.END_OF_TIME
        ? ifNone
        : Times.dateTime(time);
  }

  private static String eui(TypedValue value) {
    return "%016X".formatted(value.identifier(Long.BYTES));
  }
}
