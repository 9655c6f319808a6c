package org.refmeter.bench.scenario;

import java.nio.file.Path;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.tariff.Line;
import org.refmeter.board.host.UserError;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.sim.home.Interference;
import org.refmeter.sim.radio.Place;
import org.refmeter.sim.radio.SimulatedNcp;

/** The steps and expectations that concern sub-GHz. */
final class Bands {
  private Bands() {}

  static Step move(Words words) {
    String name = words.take("a device");
    Place place = Names.parse(Place.class, words.take("near, edge or far"));
    return stage -> stage.simulation.surroundings.move(movable(stage, name), place);
  }

  static Step noise(Words words) {
    Interference noise =
        Interference.parse(words.phrase("a channel and its noise, such as 28:0=-75"));
    return stage -> stage.simulation.surroundings.add(noise);
  }

  static Expectation band(Words words) {
    String name = words.take("a device");
    String wanted = words.choice("2.4", "sub-ghz", "none");
    return stage -> {
      SimulatedNcp ncp = stage.simulation.network().home.ncpOf(movable(stage, name));
      int channel = ncp.subGhzChannel();
      String found = !ncp.isOnANetwork() ? "none" : channel == Channels.NONE ? "2.4" : "sub-ghz";
      boolean isLeftBehind =
          channel != Channels.NONE
              && channel != stage.simulation.network().han().hubStation.ncp.subGhzChannel();
      return Expectation.unless(
          found.equals(wanted) && !isLeftBehind,
          isLeftBehind ? "it is on a channel that the hub has left" : "its band is " + found);
    };
  }

  private static Path movable(Stage stage, String name) {
    return stage
        .devices
        .directoryOf(name)
        .filter(
            directory ->
                !name.equalsIgnoreCase(NewHome.METER) && !name.equalsIgnoreCase(NewHome.HUB))
        .orElseThrow(
            () ->
                new UserError(
                    Line.quote(name) + " is not this home's gas meter, keypad or switch"));
  }
}
