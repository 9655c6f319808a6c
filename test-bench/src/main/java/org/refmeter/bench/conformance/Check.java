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
 * @param variants of a meter. A check with none is for a hub
 * @param hazards what must be allowed before it runs on someone's meter
 */
public record Check(
    String id, String title, Set<Variant> variants, Set<Hazard> hazards, Consumer<Probe> body) {
  /** A check that is named after a use case is for the versions that have it. */
  public boolean isIn(GbcsVersion version) {
    return UseCases.find(id.replaceFirst("^hub-", ""))
        .map(useCase -> useCase.isIn(version))
        .orElse(true);
  }

  public Product product() {
    return variants.isEmpty() ? Product.HUB : Product.ESME;
  }
}
