package org.refmeter.bench.hub;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.refmeter.bench.headend.Answers;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.headend.Options;
import org.refmeter.bench.headend.UseCases;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.pki.PkiMaker;
import org.refmeter.bench.pki.Provisioner;
import org.refmeter.bench.product.Product;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.zse.gpf.GpfUseCase;

/** A gas proxy as it leaves the factory, and the broker that hands it over (GBCS 4.3.2.5). */
class HandoverTest {
  private final BareHub hub = new BareHub();
  private KnownDevice proxy;
  private long counter;

  @Test
  void eachPartyGainsItsRightsWithItsOwnHandover(@TempDir Path directory) throws IOException {
    Path keys = directory.resolve("pki");
    Path made = directory.resolve("hub");
    PkiMaker.make(keys);
    Pki parties = new Pki(keys);
    Pki broker = parties.beforeHandover();
    Provisioner.provisionHub(made, Broker.CHF, Broker.GPF, broker);
    byte[] store = Files.readAllBytes(made.resolve("store"));
    hub.storage.write(0, store, 0, store.length);
    hub.powerUp();
    proxy = KnownDevice.read(made, Product.PROXY);
    assertThat(send(parties, Role.SUPPLIER, GpfUseCase.GCS13a, "")).isFalse();
    assertThat(send(broker, Role.SUPPLIER, GpfUseCase.GCS13a, "")).isFalse();

    assertThat(
            send(
                broker,
                Role.SUPPLIER,
                Asn1UseCase.CS02bSupplierBySupplier,
                "--new-supplier supplier"))
        .isTrue();

    assertThat(send(parties, Role.SUPPLIER, GpfUseCase.GCS13a, "")).isTrue();
    assertThat(send(parties, Role.NETWORK_OPERATOR, GpfUseCase.GCS13a, "")).isFalse();

    assertThat(send(broker, Role.NETWORK_OPERATOR, Asn1UseCase.CS02bNOByNO, "--new-pki " + keys))
        .isTrue();

    hub.powerUp();
    assertThat(send(parties, Role.NETWORK_OPERATOR, GpfUseCase.GCS13a, "")).isTrue();
    assertThat(
            send(
                broker,
                Role.SUPPLIER,
                Asn1UseCase.CS02bSupplierBySupplier,
                "--new-supplier supplier2"))
        .isFalse();
  }

  private boolean send(Pki pki, Role sender, UseCase useCase, String options) {
    HeadEnd headEnd = new HeadEnd(proxy, pki::party);
    return hub.ask(UseCases.build(headEnd, pki, useCase, sender, ++counter, Options.parse(options)))
        .filter(response -> Answers.succeeded(headEnd, response))
        .isPresent();
  }
}
