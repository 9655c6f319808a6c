package org.refmeter.tools;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.pki.SecondBand;
import org.refmeter.bench.pki.VersionSetting;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.core.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a new device's version of GBCS, and its bands. */
final class VersionOptions {
  @Option(
      names = "--gbcs",
      paramLabel = "1|3|4",
      description = "Which version's use cases it has. Default: 3, and 4 for an SAPC.")
  @Nullable
  String version;

  @Option(
      names = "--controllers",
      paramLabel = "TYPE,...",
      description =
          "GBCS 4: each of up to five auxiliary controllers is an alcs, apc, hcalcs or none.")
  @Nullable
  String controllers;

  @Option(
      names = "--dual-band",
      description = "A hub, gas meter, keypad or load switch has the sub-GHz radio too.")
  boolean dualBand;

  /** Finds any mistake now, and gives the step that finishes a provisioned device. */
  Consumer<Path> read(StoredDevice device, Path anchors) {
    Product product = Product.of(device);
    VersionSetting setting = VersionSetting.parse(product, version, controllers);
    if (dualBand) {
      SecondBand.check(device, setting.version());
    }
    Consumer<Path> setVersion =
        version == null && controllers == null
            ? directory -> {}
            : setting.prepare(product, new Pki(anchors));
    return dualBand ? setVersion.andThen(SecondBand::putInto) : setVersion;
  }
}
