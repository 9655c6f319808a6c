package org.refmeter.bench.conformance;

import java.util.Set;
import java.util.function.Consumer;
import org.refmeter.bench.headend.UseCases;
import org.refmeter.bench.product.Product;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.GbcsVersion;

/**
 * One line of the report.
 *
 * @param id a use case's reference, or the name of a refusal
 * @param variants of an electricity meter
 * @param hazards what must be allowed before it runs on someone's meter
 */
public record Check(
    String id,
    String title,
    Set<Variant> variants,
    Set<Hazard> hazards,
    Consumer<Probe> body,
    Product product) {
  /** For an electricity meter, or with no variants for a hub. */
  public Check(
      String id, String title, Set<Variant> variants, Set<Hazard> hazards, Consumer<Probe> body) {
    this(id, title, variants, hazards, body, variants.isEmpty() ? Product.HUB : Product.ESME);
  }

  /** A name that another device has too is given a prefix. */
  static Check forGas(
      Product product, String name, String title, Set<Hazard> hazards, Consumer<Probe> body) {
    boolean isShared =
        name.matches("refuse-.*|CS0[2-7].*")
            || (product == Product.PROXY
                && UseCases.find(name).filter(Product.GSME::has).isPresent());
    return new Check(
        (isShared ? (product == Product.GSME ? "gas-" : "proxy-") : "") + name,
        title,
        Set.of(),
        hazards,
        body,
        product);
  }

  /** A standalone controller takes those of a meter's checks that need nothing it lacks. */
  public boolean isFor(Product device) {
    boolean borrows = device == Product.SAPC && product == Product.ESME;
    return device == product
        || (borrows
            && UseCases.find(id)
                .map(device::has)
                .orElse(!id.matches("refuse-(target|replay-non-critical|replay-top-up)")));
  }

  boolean isForAccessory() {
    return product == Product.PPMID || product == Product.HCALCS;
  }

  boolean isForGas() {
    return product == Product.GSME || product == Product.PROXY;
  }

  /** A check that is named after a use case is for the versions that have it. */
  public boolean isIn(GbcsVersion version) {
    return UseCases.find(id.replaceFirst("^(hub|gas|proxy|keypad|switch)-", ""))
        .map(useCase -> product.kind.hasIn(version, useCase))
        .orElse(true);
  }
}
