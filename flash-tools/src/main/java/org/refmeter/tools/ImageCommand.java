package org.refmeter.tools;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.refmeter.bench.image.FirmwareFiles;
import org.refmeter.bench.image.ImageBuilder;
import org.refmeter.bench.image.UpgradeImage;
import org.refmeter.bench.pki.ImageKeys;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.Identity;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.port.SecureElement;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "image",
    description = "Build or verify a firmware image for delivery over the air.",
    subcommands = {ImageCommand.Build.class, ImageCommand.Verify.class})
final class ImageCommand {
  @Command(name = "build", description = "Make an OTA Upgrade Image.", sortOptions = false)
  @SuppressWarnings("NullAway.Init") // picocli fills in the fields.
  static final class Build implements Runnable {
    /** In the OTA cluster, this means any version. */
    private static final long WILD_CARD = 0xFFFFFFFFL;

    @Spec CommandSpec spec;

    @Option(
        names = "--version",
        required = true,
        paramLabel = "HEX",
        description = "The File Version, of up to 8 digits.")
    String version;

    @Option(
        names = "--key",
        required = true,
        paramLabel = "KEY",
        description =
            "The signing key of the device's supplier, of a hub's WAN provider, or for a keypad of the broker.")
    Path key;

    @Option(
        names = "--device",
        paramLabel = "esme|gsme|hub|ppmid|hcalcs|sapc",
        description = "Whose firmware. Default: esme.")
    StoredDevice device = StoredDevice.ESME;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The image.")
    Path out;

    @Option(
        names = "--manufacturer-key",
        paramLabel = "KEY",
        description = "Sign with the manufacturer's private key too.")
    @Nullable
    Path manufacturerKey;

    @Option(
        names = "--hardware",
        paramLabel = "HEX[-HEX]",
        description = "The hardware versions that it is for. Default: this build's.")
    String hardware = Integer.toHexString(Identity.HARDWARE_VERSION);

    @Option(
        names = "--firmware",
        paramLabel = "DIR",
        description = "Take the firmware from the jars in DIR. Default: this build's.")
    @Nullable
    Path firmware;

    @Option(names = "--force-replace", description = "Let it displace a hub's download.")
    boolean forceReplace;

    @Override
    public void run() {
      ImageBuilder builder = builder();
      SecureElement supplier = ImageKeys.signer(key);
      byte[] image =
          builder.manufacturerImage(
              firmware == null
                  ? FirmwareFiles.ofThisBuild(device)
                  : FirmwareFiles.in(firmware, device),
              manufacturerKey == null ? null : ImageKeys.signer(manufacturerKey));
      try {
        refuseToLoseAnotherFile();
        Files.write(out, builder.otaFile(image, supplier, forceReplace));
      } catch (IOException e) {
        throw UserError.about(out, e);
      }
      new UpgradeImage(out).describe().forEach(spec.commandLine().getOut()::println);
    }

    private ImageBuilder builder() {
      long number = hex("--version", version, 8);
      if (number == WILD_CARD) {
        throw new UserError("--version: ZigBee keeps FFFFFFFF to mean any version");
      }
      String[] range = hardware.split("-", 2);
      int lowest = (int) hex("--hardware", range[0], 4);
      int highest = (int) hex("--hardware", range[range.length - 1], 4);
      if (lowest > highest) {
        throw new UserError("--hardware: '" + hardware + "' runs backwards");
      }
      return new ImageBuilder(Product.of(device).kind, number, lowest, highest);
    }

    private void refuseToLoseAnotherFile() throws IOException {
      if (Files.exists(out) && !Files.isRegularFile(out)) {
        throw new UserError(out + ": is not a plain file");
      }
      if (Files.exists(out) && Files.size(out) > 0) {
        try (InputStream in = Files.newInputStream(out)) {
          if (!UpgradeImage.startsAsOne(in.readNBytes(4))) {
            throw new UserError(out + ": exists, and is not an image, so it is not overwritten");
          }
        }
      }
    }

    private static long hex(String option, String text, int maxDigits) {
      String digits = text.replaceFirst("^0[xX]", "");
      if (!digits.matches("\\p{XDigit}{1," + maxDigits + "}")) {
        throw new UserError(option + ": '" + text + "' is not 1 to " + maxDigits + " hex digits");
      }
      return Long.parseLong(digits, 16);
    }
  }

  @Command(
      name = "verify",
      description = "Check an image as its meter or hub would.",
      sortOptions = false)
  @SuppressWarnings("NullAway.Init") // picocli fills in the fields.
  static final class Verify implements Runnable {
    @Spec CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The image.")
    Path file;

    @Option(
        names = "--key",
        paramLabel = "KEY",
        description = "The signer's certificate, or either half of its key.")
    @Nullable
    Path key;

    @Option(
        names = "--pki",
        paramLabel = "DIR",
        description = "Or take the signer's certificate from DIR.")
    @Nullable
    Path pki;

    @Option(
        names = "--manufacturer-key",
        paramLabel = "KEY",
        description = "Insist on this manufacturer's signature too.")
    @Nullable
    Path manufacturerKey;

    @Override
    public void run() {
      UpgradeImage image = new UpgradeImage(file);

      image.verify(
          keyOf(image.product().kind.owner),
          manufacturerKey == null ? new ByteView() : ImageKeys.point(manufacturerKey));
      PrintWriter out = spec.commandLine().getOut();
      image.describe().forEach(out::println);

      out.println(
          "Verified, with the "
              + image.signer()
              + (manufacturerKey == null
                  ? "'s signature. The manufacturer's was not checked."
                  : "'s signature and the manufacturer's."));
    }

    private ByteView keyOf(AnchorCell signer) {
      if (key != null && pki == null) {
        return ImageKeys.point(key);
      }
      if (pki != null && key == null) {
        return new Pki(pki).certificate(signer).publicKey();
      }
      throw new UserError("say whose signature it must have, with either --key or --pki");
    }
  }
}
