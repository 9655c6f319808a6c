package org.refmeter.bench.conformance;

import java.util.List;
import org.refmeter.bench.lab.Round;

/**
 * What became of a check.
 *
 * @param reason why it failed or was skipped, or what was checked if it passed
 * @param isLast whether it failed in a way that no check could follow, as by a lost connection
 */
public record Finding(
    Check check, Status status, String reason, List<Round> rounds, boolean isLast) {
  public Finding(Check check, Status status, String reason, List<Round> rounds) {
    this(check, status, reason, rounds, false);
  }

  /** The three results. */
  public enum Status {
    PASS,
    FAIL,
    SKIPPED
  }
}
