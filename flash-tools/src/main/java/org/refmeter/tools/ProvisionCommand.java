package org.refmeter.tools;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.function.Consumer;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.pki.Provisioner;
import org.refmeter.bench.pki.VoltageSetting;
import org.refmeter.board.host.InstallCode;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.electricity.tariff.RandomisedOffset;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "provision",
    description = "Manufacture a meter or a hub: keys, trust anchors and factory settings.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
final class ProvisionCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "Where to put the device and its certificates.")
  Path directory;

  @Option(names = "--id", required = true, paramLabel = "EUI64", description = "16 hex digits.")
  String id;

  @Option(
      names = "--device",
      paramLabel = "esme|gsme|hub|ppmid|hcalcs|sapc",
      description =
          "An electricity meter, which is the default, a gas meter or a communications hub.")
  StoredDevice device = StoredDevice.ESME;

  @Option(
      names = "--gpf-id",
      paramLabel = "EUI64",
      description = "Hub: the id of its gas proxy and its radio. Default: random.")
  @Nullable
  String gpfId;

  @Option(
      names = "--install-code",
      paramLabel = "HEX",
      description =
          "16 bytes, with or without the checksum. It is written into DIR. Default: random.")
  @Nullable
  String installCode;

  @Option(
      names = "--variant",
      paramLabel = "single|twin|polyphase",
      description = "Default: single.")
  Variant variant = Variant.SINGLE;

  @Option(
      names = "--trust-anchors",
      required = true,
      paramLabel = "DIR",
      description = "The anchors' certificates, as 'refmeter pki' names them.")
  Path anchors;

  @Option(
      names = "--offset-number",
      paramLabel = "N",
      description = "Delay tariff switches by N/10000 of the offset limit. Default: random.")
  @Nullable
  Integer offsetNumber;

  @Option(
      names = "--open-dlms",
      description =
          "Serve ordinary DLMS clients, which GBCS forbids. Writes their secrets into DIR.")
  boolean openDlms;

  @Option(
      names = "--voltage-unit",
      paramLabel = "volts|tenths",
      description = "Of voltage thresholds and logs. Default: volts.")
  VoltageSetting voltageUnit = VoltageSetting.VOLTS;

  @Option(
      names = "--before-handover",
      description = "Put the broker's certificates in the supplier's and network operator's cells.")
  boolean beforeHandover;

  @Mixin VersionOptions version;
  @Mixin ManufacturerKeyOption manufacturerKey;

  @Override
  public void run() {
    long entityId = eui("--id", id);
    InstallCode code = installCode == null ? InstallCode.random() : InstallCode.parse(installCode);
    Consumer<Path> addKey = manufacturerKey.read();
    Consumer<Path> setVersion = version.read(device, anchors);
    refuseUnless(StoredDevice.HUB, "a hub, with --device hub", "--gpf-id");
    refuseUnless(
        StoredDevice.ESME,
        StoredDevice.ESME.beside(device),
        "--variant",
        "--offset-number",
        "--open-dlms",
        "--voltage-unit");
    String made =
        switch (device) {
          case ESME -> makeMeter(entityId);
          case HUB -> makeHub(entityId);
          default -> makePlain(entityId);
        };
    setVersion.accept(directory);
    code.writeTo(directory);
    addKey.accept(directory);
    spec.commandLine().getOut().println(UserError.printable(made));
  }

  private String makePlain(long entityId) {
    Provisioner.provisionPlain(directory, device, entityId, pki(), new SecureRandom());
    return "Made %s %016X in %s".formatted(device.noun(), entityId, directory);
  }

  private String makeHub(long entityId) {
    // A locally administered EUI-64 is nobody else's.
    long proxyId =
        gpfId == null ? 0x02L << 56 | new SecureRandom().nextLong() >>> 8 : eui("--gpf-id", gpfId);
    Provisioner.checkProxyId(entityId, proxyId);
    Provisioner.provisionHub(directory, entityId, proxyId, pki());
    return "Made hub %016X in %s, with gas proxy %016X".formatted(entityId, directory, proxyId);
  }

  private String makeMeter(long entityId) {

    int highest = RandomisedOffset.MAX_NUMBER;
    int number = offsetNumber == null ? 1 + new SecureRandom().nextInt(highest) : offsetNumber;
    if (number < 1 || number > highest) {
      throw new UserError("--offset-number: " + number + " is not from 1 to " + highest);
    }
    Provisioner.provision(directory, entityId, variant, pki(), number, openDlms);
    voltageUnit.putInto(directory);
    return "Made meter %016X in %s, with offset number %d".formatted(entityId, directory, number);
  }

  private Pki pki() {
    return beforeHandover ? new Pki(anchors).beforeHandover() : new Pki(anchors);
  }

  private void refuseUnless(StoredDevice owner, String onlyFor, String... options) {
    for (String option : options) {
      if (device != owner && spec.commandLine().getParseResult().hasMatchedOption(option)) {
        throw new UserError(option + " is only for " + onlyFor);
      }
    }
  }

  static long eui(String option, String text) {
    String digits = text.replaceFirst("^0[xX]", "").replaceAll("[-: ]", "");
    if (!digits.matches("\\p{XDigit}{16}")) {
      throw new UserError(option + ": '" + text + "' is not 16 hex digits");
    }
    return HexFormat.fromHexDigitsToLong(digits);
  }
}
