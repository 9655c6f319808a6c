package org.refmeter.bench.conformance;

import java.util.Map;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.product.Product;
import org.refmeter.core.gbcs.GbcsVersion;

/** Finds out which version of GBCS a device has, and which use case then does another's job. */
final class Versions {
  /** Each is a use case of GBCS 3, and what a version that lacks it has in its place. */
  private static final Map<String, String> INSTEAD =
      Map.of(
          "ECS08a", "ECS08", "ECS26l", "ECS26d", "ECS26m", "ECS26e", "ECS26n", "ECS26i", "CCS06",
          "CCS05", "ECS61a", "ECS61d");

  private Versions() {}

  /** The same request, with its use case changed if the version lacks it. */
  static String translate(String request, GbcsVersion version) {
    String name = request.split(" ", -1)[0];
    return Request.named(name).useCase().isIn(version)
        ? request
        : INSTEAD.getOrDefault(name, name) + request.substring(name.length());
  }

  /**
   * Tries reads that only some versions have. Those of GBCS 3 go first, because each one that is
   * refused leaves an entry in the device's security log.
   */
  static GbcsVersion of(Parties parties) {
    Product product = parties.headEnd().device().product();
    if (product == Product.ESME && !answers(parties, "ECS61a") && answers(parties, "ECS61e")) {
      return GbcsVersion.V4;
    }
    String identity = product == Product.HUB ? "ECS26n" : "ECS26m";
    boolean isOld =
        product.has(Request.named(identity).useCase())
            && !answers(parties, identity)
            && answers(parties, translate(identity, GbcsVersion.V1));
    return isOld ? GbcsVersion.V1 : product.kind.usualVersion();
  }

  private static boolean answers(Parties parties, String read) {
    return parties.send(Request.of(read)).reply().response().isPresent();
  }
}
