package org.refmeter.bench.scenario;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.refmeter.board.file.Key;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.sim.load.GasLoad;

/** The steps and expectations that only a gas meter has. */
final class GasSteps {
  private static final Map<String, Integer> VOLUME =
      Map.of("m3", 1000, "m³", 1000, "litres", 1, "l", 1);

  // What a cell gives, and what a meter takes from it.
  private static final int GOOD_MILLIVOLTS = 3600;
  private static final int FLAT_MILLIVOLTS = 2000;
  private static final int USUAL_MICROAMPS = 140;

  private GasSteps() {}

  static Step load(Words words, Sources sources) {
    String what = words.phrase("a flow in m3/h, heating or a file");
    Map<String, String> options = new LinkedHashMap<>();
    words.options(options::put);
    GasLoad load = sources.gas(what, options);
    return stage -> {
      stage.devices.requireGas();
      stage.simulation.surroundings.setGas(load);
      long now = stage.simulation.now();
      load.describe(now, now).forEach(stage::say);
    };
  }

  static Step cut(long seconds) {
    return stage -> {
      stage.devices.requireGas();
      World.requireReachable(stage, stage.simulation.now() + seconds);
      stage.simulation.cutGasMeter(seconds);
      stage.catchUp();
      stage.say(
          "The gas meter is cut, and is back at " + Utc.toInstant(stage.simulation.now()) + ".");
    };
  }

  /** These switches must be steady for a moment, so a second passes. */
  static Step trip(Key input, boolean starts) {
    return stage -> {
      Set<Key> active = stage.gas().world.board().active;
      active.remove(input);
      if (starts) {
        active.add(input);
      }
      stage.simulation.serve();
      stage.runUntil(stage.simulation.now() + 1);
      stage.settle(Fuel.GAS);
    };
  }

  static Step attend(Words words) {
    words.choice("gas");
    boolean starts = words.choice("start", "end").equals("start");
    return stage -> {
      stage.devices.requireGas();
      stage.simulation.attendGas(starts);
    };
  }

  static Step battery(Words words) {
    String state = words.choice("flat", "good", "drain");
    long microamps =
        state.equals("drain")
            ? words.quantity("50 mA", Map.of("ma", 1000, "ua", 1))
            : USUAL_MICROAMPS;
    if (microamps > 1_000_000) {
      throw new UserError("the drain is above the limit of 1000 mA");
    }
    return stage ->
        stage
            .gas()
            .gas()
            .gauge
            .setCell(state.equals("flat") ? FLAT_MILLIVOLTS : GOOD_MILLIVOLTS, (int) microamps);
  }

  static Step valve(Words words) {
    String state = words.choice("jammed", "leaking", "sound");
    return stage -> {
      stage.gas().gas().valve.setJammed(state.equals("jammed"));
      stage.gas().gas().valve.setLeaking(state.equals("leaking"));
    };
  }

  static Claim volume(Words words) {
    int sign = Expectations.comparison(words);
    long wanted = words.quantity("1.5 m3", VOLUME);
    return Claim.read(
        stage -> stage.gas().state().tariff.registers.litres(),
        Readout.VOLUME,
        found ->
            Expectation.unless(
                Long.compare(found, wanted) == sign, "it is " + GasLedger.volume(found)));
  }
}
