package org.refmeter.bench.scenario;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import org.refmeter.bench.tariff.GasPlan;
import org.refmeter.bench.tariff.Line;
import org.refmeter.bench.tariff.TariffFile;
import org.refmeter.bench.tariff.TariffPlan;
import org.refmeter.board.host.UserError;
import org.refmeter.sim.load.GasLoad;
import org.refmeter.sim.load.GasLoads;
import org.refmeter.sim.load.Load;
import org.refmeter.sim.load.LoadFormat;
import org.refmeter.sim.load.Loads;

/** Where the files that a scenario names are found. */
public interface Sources {
  Path file(String name);

  default TariffPlan tariff(String name) {
    return TariffFile.read(file(name));
  }

  default GasPlan gasTariff(String name) {
    return TariffFile.readGas(file(name));
  }

  default GasLoad gas(String flowOrFile, Map<String, String> options) {
    boolean isFile =
        !flowOrFile.matches("(?i)[-+]?[0-9.,]+( ?m\\S+ ?\\S*| ?k?Wh?)?|heating(:\\d+)?");
    return GasLoads.parse(isFile ? file(flowOrFile).toString() : flowOrFile, options);
  }

  default Load load(String wattsOrFile, LoadFormat format) {
    return Loads.parse(
        wattsOrFile.matches("(?i)[-+]?[0-9.,]+ ?k?W?") ? wattsOrFile : file(wattsOrFile).toString(),
        format);
  }

  /** A name may have the backslashes of Windows. */
  static Sources in(Path directory) {
    return name -> {
      try {
        return directory.resolve(name.replace('\\', '/'));
      } catch (InvalidPathException e) {
        throw new UserError(Line.quote(name) + " is not a usable file name");
      }
    };
  }
}
