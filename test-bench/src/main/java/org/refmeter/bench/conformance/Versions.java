package org.refmeter.bench.conformance;

import java.util.Map;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.GbcsVersion;

/** Finds out which version of GBCS a device has, and which use case then does another's job. */
final class Versions {
  /** Each is a use case of GBCS 3, and what a version that lacks it has in its place. */
  private static final Map<String, String> INSTEAD =
      Map.of(
          "ECS08a", "ECS08", "ECS26l", "ECS26d", "ECS26m", "ECS26e", "ECS26n", "ECS26i", "CCS06",
          "CCS05", "ECS61a", "ECS61d", "GCS21k", "GCS21d", "GCS21m", "GCS21e");

  private Versions() {}

  /** The same request, with its use case changed if the version lacks it. */
  static String translate(String request, GbcsVersion version) {
    String name = request.split(" ", -1)[0];
    return Request.named(name).useCase().isIn(version)
        ? request
        : INSTEAD.getOrDefault(name, name) + request.substring(name.length());
  }

  /**
   * Tries reads that only some versions have. Each one that is refused leaves an entry in the
   * device's security log.
   */
  static GbcsVersion of(Parties parties) {
    Product product = parties.headEnd().device().product();
    boolean isNew =
        switch (product) {
          case ESME -> !answers(parties, "ECS61a") && answers(parties, "ECS61e");
          case GSME, PROXY -> answers(parties, "GCS60a");
          case PPMID, HCALCS -> answers(parties, "CS08");
          case HUB -> hasNewProxy(parties);
          case SAPC -> true;
        };
    String read =
        switch (product) {
          case ESME -> "ECS26m";
          case HUB -> "ECS26n";
          default -> "GCS21k";
        };
    boolean isOld =
        !isNew
            && product.has(Request.named(read).useCase())
            && !answers(parties, read)
            && answers(parties, translate(read, GbcsVersion.V1));
    return isNew ? GbcsVersion.V4 : isOld ? GbcsVersion.V1 : GbcsVersion.V3;
  }

  /** A hub of GBCS 4 has no command that one of GBCS 3 lacks, but its gas proxy has. */
  private static boolean hasNewProxy(Parties hub) {
    try {
      return answers(hub.toProxy(hub.deviceDirectory()), "GCS60a");
    } catch (UserError noKeys) {
      return false; // A hub can be tested without its proxy's certificates, or a supplier's keys.
    }
  }

  private static boolean answers(Parties parties, String read) {
    return parties.send(Request.of(read)).reply().response().isPresent();
  }
}
