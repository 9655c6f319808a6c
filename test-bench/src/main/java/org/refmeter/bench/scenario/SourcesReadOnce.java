package org.refmeter.bench.scenario;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.refmeter.bench.tariff.GasPlan;
import org.refmeter.bench.tariff.TariffFile;
import org.refmeter.bench.tariff.TariffPlan;
import org.refmeter.sim.load.GasLoad;
import org.refmeter.sim.load.Load;
import org.refmeter.sim.load.LoadFormat;

/** So that a scenario which names a large file a thousand times reads and holds it once. */
final class SourcesReadOnce implements Sources {
  private record Asked(String name, LoadFormat format) {}

  private record AskedForGas(String name, Map<String, String> options) {}

  private final Sources sources;
  private final Map<String, String> written;
  private final Map<String, TariffPlan> tariffs = new HashMap<>();
  private final Map<String, GasPlan> gasTariffs = new HashMap<>();
  private final Map<AskedForGas, GasLoad> gasLoads = new HashMap<>();
  private final Map<Asked, Load> loads = new HashMap<>();

  /** The map has the text of the tariffs that are written in the scenario, by their names. */
  SourcesReadOnce(Sources sources, Map<String, String> written) {
    this.written = written;
    this.sources = sources;
  }

  @Override
  public Path file(String name) {
    return sources.file(name);
  }

  @Override
  public TariffPlan tariff(String name) {
    return tariffs.computeIfAbsent(
        name,
        key ->
            written.containsKey(key)
                ? TariffFile.parse(key, written.get(key))
                : sources.tariff(key));
  }

  @Override
  public GasPlan gasTariff(String name) {
    return gasTariffs.computeIfAbsent(
        name,
        key ->
            written.containsKey(key)
                ? TariffFile.parseGas(key, written.get(key))
                : sources.gasTariff(key));
  }

  @Override
  public GasLoad gas(String name, Map<String, String> options) {
    return gasLoads.computeIfAbsent(
        new AskedForGas(name, options), asked -> sources.gas(name, options));
  }

  @Override
  public Load load(String name, LoadFormat format) {
    return loads.computeIfAbsent(new Asked(name, format), asked -> sources.load(name, format));
  }
}
