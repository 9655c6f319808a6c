package org.refmeter.tools;

import java.nio.file.Path;
import java.util.List;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.headend.UseCases;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.text.Variant;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.usecase.UseCase;
import picocli.CommandLine.Option;

/** Where a head end finds its keys, and the meter's. */
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
final class KeyOptions {
  @Option(
      names = {"--meter", "--hub"},
      required = true,
      paramLabel = "DIR",
      description = "Holds the device's device-ds.pem and device-ka.pem.")
  Path meter;

  @Option(
      names = "--pki",
      required = true,
      paramLabel = "DIR",
      description = "The PKI that the device trusts, with its private keys.")
  Path pki;

  @Option(
      names = "--supplier",
      paramLabel = "NAME",
      description = "Which of its suppliers to be. Default: supplier.")
  String supplier = Pki.SUPPLIER;

  @Option(
      names = "--proxy",
      description =
          "With a hub's directory: address its gas proxy. A use case that only the proxy has goes there without this.")
  boolean proxy;

  @Option(
      names = "--before-handover",
      description = "The broker's keys stand in for the supplier's and the network operator's.")
  boolean beforeHandover;

  Pki parties() {
    return beforeHandover ? new Pki(pki).beforeHandover() : new Pki(pki).withSupplier(supplier);
  }

  /** What the directory holds, or the gas proxy within it. */
  Product product(@Nullable UseCase useCase) {
    Product product = Product.in(proxy ? requireHub(meter) : meter);
    boolean onlyTheProxys =
        product == Product.HUB
            && useCase != null
            && !product.has(useCase)
            && Product.PROXY.has(useCase);
    return proxy || onlyTheProxys ? Product.PROXY : product;
  }

  /** The same, for a service request. One that the hub's own function takes goes to that. */
  Product productFor(Variant variant) {
    List<UseCase> useCases =
        variant.useCases().stream().flatMap(name -> UseCases.find(name).stream()).toList();
    Product own = product(null);
    return useCases.stream().anyMatch(own::has)
        ? own
        : useCases.stream().map(this::product).filter(other -> other != own).findAny().orElse(own);
  }

  static Path requireHub(Path directory) {
    Product product = Product.in(directory);
    if (product != Product.HUB) {
      throw new UserError(
          "--proxy needs a hub's directory, but " + directory + " holds a " + product.noun);
    }
    return directory;
  }

  HeadEnd headEnd() {
    return headEnd(null);
  }

  HeadEnd headEnd(@Nullable UseCase useCase) {
    KnownDevice device = KnownDevice.read(meter, product(useCase));
    Pki keys = parties();
    return new HeadEnd(device, keys::party, keys::topUpParty);
  }
}
