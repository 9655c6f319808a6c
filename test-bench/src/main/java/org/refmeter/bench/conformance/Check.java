package org.refmeter.bench.conformance;

import java.util.Optional;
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

  /** This check of a meter, for a standalone controller. Empty if it needs what that lacks. */
  Optional<Check> forSapc() {
    boolean suits =
        product == Product.ESME
            && UseCases.find(id)
                .map(useCase -> Product.SAPC.has(useCase) && useCase.isIn(GbcsVersion.V4))
                .orElse(!id.matches("refuse-(target|replay-non-critical|replay-top-up)"));
    return suits
        ? Optional.of(new Check("sapc-" + id, title, Set.of(), hazards, body, Product.SAPC))
        : Optional.empty();
  }

  public boolean isFor(Product device) {
    return device == product;
  }

  boolean isForAccessory() {
    return product == Product.PPMID || product == Product.HCALCS;
  }

  boolean isForGas() {
    return product == Product.GSME || product == Product.PROXY;
  }

  /** A check that is named after a use case is for the versions that have it. */
  public boolean isIn(GbcsVersion version) {
    if (product == Product.SAPC) {
      return version == GbcsVersion.V4;
    }
    return UseCases.find(id.replaceFirst("^(hub|gas|proxy|keypad|switch)-", ""))
        .map(useCase -> product.kind.hasIn(version, useCase))
        .orElse(true);
  }
}
