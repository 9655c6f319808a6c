package org.refmeter.bench.scenario;

import java.util.List;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.pki.VersionSetting;
import org.refmeter.bench.pki.VoltageSetting;
import org.refmeter.core.electricity.Variant;

/**
 * A scenario file, read and checked.
 *
 * @param name for messages
 * @param start when the new meter is powered up, in seconds since 2000
 * @param hasStart whether the file says so
 */
public record Scenario(
    String name,
    Variant variant,
    VoltageSetting voltageUnit,
    VersionSetting version,
    long start,
    boolean hasStart,
    HomePlan plan,
    List<Chapter> chapters) {
  /** Some steps under a title. Each is one test case in JUnit's terms. */
  public record Chapter(String title, List<Numbered> steps) {}

  /** A step, with the line that it came from. */
  public record Numbered(int line, String text, Cue cue) {}
}
