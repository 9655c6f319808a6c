package org.refmeter.bench.conformance;

import java.util.List;
import org.refmeter.bench.lab.Round;

/**
 * What became of a check.
 *
 * @param reason why it failed or was skipped, or what was checked if it passed
 */
public record Finding(Check check, Status status, String reason, List<Round> rounds) {
  /** The three results. */
  public enum Status {
    PASS,
    FAIL,
    SKIPPED
  }
}
