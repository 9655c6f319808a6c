package org.refmeter.bench.lab;

import java.util.List;
import java.util.Optional;
import org.refmeter.bench.headend.Alert;

/**
 * What followed a command. Nothing in it is verified yet.
 *
 * @param refusal the check that failed, which only a meter in this process or with a tap tells
 * @param silence with no response, what else is known
 */
public record Reply(
    Optional<byte[]> response, List<byte[]> alerts, Optional<String> refusal, String silence) {
  public Reply(Optional<byte[]> response, List<byte[]> alerts, Optional<String> refusal) {
    this(response, alerts, refusal, "");
  }

  /**
   * The check if it is known, or else the alert, which is all that GBCS has a device tell. A hub
   * also hands over the alerts of the others.
   */
  Optional<String> whyRefused(long device) {
    List<byte[]> own =
        alerts.stream().filter(alert -> Messages.parse(alert).header.originator == device).toList();
    return refusal.or(() -> Alert.lastRefusalIn(own).map(alert -> "alert " + alert.name()));
  }
}
