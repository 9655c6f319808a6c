package org.refmeter.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The shape that docs/architecture.md draws. */
class LayersTest {
  /** From the bottom up. Any other folder of the core is a kind of device, and lies on top. */
  private static final List<String> LAYERS = List.of("", "port", "platform", "gbcs", "billing");

  private static Packages project;

  @BeforeAll
  static void readSource() throws IOException {
    project = Packages.under(Path.of(System.getProperty("refmeter.root")));
  }

  @Test
  void aLayerUsesOnlyThoseBelowIt() {
    assertThat(project.uses().get("core.billing.payment")).contains("core.gbcs.event");
    assertThat(upwardUses(project)).as("upward imports").isEmpty();
  }

  @Test
  void noPackageOfAnyModuleLeadsBackToItself() {
    assertThat(project.onCircles()).as("packages on a circle").isEmpty();
  }

  @Test
  void oneKindOfDeviceMayNotUseAnother() {
    Packages sample =
        new Packages(
            Map.of(
                "core.gas.valve", Set.of("core.gas", "core.billing", "core.electricity.tariff"),
                "core.platform.loop", Set.of("core", "core.gbcs")));
    assertThat(upwardUses(sample))
        .containsExactlyInAnyOrder(
            "core.gas.valve uses core.electricity.tariff", "core.platform.loop uses core.gbcs");
  }

  @Test
  void aCircleIsFoundHoweverLong() {
    Packages sample =
        new Packages(
            Map.of("a", Set.of("b"), "b", Set.of("c"), "c", Set.of("a", "d"), "e", Set.of("a")));
    assertThat(sample.onCircles()).containsExactlyInAnyOrder("a", "b", "c");
  }

  private static List<String> upwardUses(Packages packages) {
    return packages.uses().keySet().stream()
        .filter(user -> user.startsWith("core"))
        .flatMap(
            user ->
                packages.uses().get(user).stream()
                    .filter(used -> !mayUse(layerOf(user), layerOf(used)))
                    .map(used -> user + " uses " + used))
        .toList();
  }

  private static boolean mayUse(String user, String used) {
    boolean isGasProxy = user.equals("hub") && used.equals("gas"); // It shares the gas model.
    return user.equals(used) || isGasProxy || height(used) < height(user);
  }

  private static int height(String layer) {
    return LAYERS.contains(layer) ? LAYERS.indexOf(layer) : LAYERS.size();
  }

  private static String layerOf(String name) {
    String[] parts = name.split("\\.", -1);
    return parts.length > 1 ? parts[1] : "";
  }
}
