package org.refmeter.bench.benchmark;

import java.security.SecureRandom;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalLong;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.core.electricity.Variant;
import org.refmeter.sim.home.SharedHome;
import org.refmeter.sim.load.ConstantLoad;

/** The heap that each device of a home holds, by its {@link Footprint}. */
final class Memory {
  static final Map<StoredDevice, Integer> TARGET_KIB =
      Map.of(
          StoredDevice.ESME,
          512,
          StoredDevice.GSME,
          256,
          StoredDevice.HUB,
          512,
          StoredDevice.HCALCS,
          64);

  private Memory() {}

  /** The electricity meter is a polyphase one, which is the largest. */
  static Map<StoredDevice, Long> kibibytes() throws IllegalAccessException {
    HomePlan plan = HomePlan.DUAL_FUEL.withAccessories();
    try (NewHome home = new NewHome(Variant.POLYPHASE, plan, new SecureRandom());
        Simulation simulation =
            new Simulation(
                home.meter.directory(),
                home.others(),
                new ConstantLoad(0),
                OptionalLong.empty(),
                han -> frame -> {},
                new SystemEntropy())) {
      Map<StoredDevice, Long> held = new EnumMap<>(StoredDevice.class);
      held.put(StoredDevice.ESME, new Footprint(simulation.meter().firmware()).total() / 1024);
      SharedHome others = simulation.network().home;
      for (StoredDevice kind : StoredDevice.values()) {
        if (others.has(kind)) {
          held.put(kind, new Footprint(others.resident(kind)).total() / 1024);
        }
      }
      return held;
    }
  }

  static void report() throws IllegalAccessException {
    Report.heading();
    kibibytes()
        .forEach(
            (kind, held) -> {
              String measure = "Heap held by the " + kind.noun();
              Integer target = TARGET_KIB.get(kind);
              if (target == null) {
                Report.row(measure, held + " KiB");
              } else {
                Report.row(measure, held + " KiB", target + " KiB", held <= target);
              }
            });
  }
}
