package org.refmeter.tools;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.pki.VersionSetting;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.core.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a new device's version of GBCS. */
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

  /** Finds any mistake now, and gives the step that finishes a provisioned device. */
  Consumer<Path> read(StoredDevice device, Path anchors) {
    Product product = Product.of(device);
    VersionSetting setting = VersionSetting.parse(product, version, controllers);
    return version == null && controllers == null
        ? directory -> {}
        : setting.prepare(product, new Pki(anchors));
  }
}
