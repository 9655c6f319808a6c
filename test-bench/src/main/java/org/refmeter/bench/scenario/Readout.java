package org.refmeter.bench.scenario;

import java.math.BigDecimal;
import java.util.Map;
import java.util.function.Function;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.tariff.Line;

/**
 * A value that an attached meter gives in answer to a read.
 *
 * @param label of the line that has it, as {@code decode} shows the response
 * @param meaning of the first word of that line's value
 */
record Readout<T>(String device, String useCase, String label, Function<String, T> meaning) {
  // Money is in millipence, energy in watt hours, and gas in litres.
  static final Readout<Long> BALANCE = number(NewHome.METER, "ECS82", "Amount", 0);
  static final Readout<Long> PRICE = number(NewHome.METER, "ECS24", "Price now", 3);
  static final Readout<Long> IMPORT = number(NewHome.METER, "ECS17b", "Active import", 0);
  static final Readout<Long> VOLUME = number(NewHome.GAS, "GCS13a", "Consumption register", 0);

  static Readout<Long> emergencyCredit(Fuel fuel) {
    return number(fuel.device(), fuel == Fuel.GAS ? "GCS14" : "ECS19", "Emergency credit", 0);
  }

  static Readout<String> supply(Fuel fuel) {
    return new Readout<>(
        fuel.device(),
        fuel == Fuel.GAS ? "GCS33" : "ECS45",
        "Supply",
        state -> Map.of("enabled", "on", "disabled", "off").getOrDefault(state, state));
  }

  /** The read does not count as the scenario's last command. */
  T from(Site site) {
    Round round = site.exchange(device, site.devices.partiesTo(device).build(Request.of(useCase)));
    if (round.verdict() != Round.Verdict.DONE) {
      throw new Unmet("it is read with " + useCase + ", but " + round.summary());
    }
    String value =
        round.field(label).orElseThrow(() -> new Unmet(useCase + " has no " + Line.quote(label)));
    try {
      return meaning.apply(value.split(" ", 2)[0]);
    } catch (NumberFormatException | ArithmeticException e) {
      throw new Unmet(useCase + " gives " + label + ": " + value);
    }
  }

  private static Readout<Long> number(String device, String useCase, String label, int places) {
    return new Readout<>(
        device,
        useCase,
        label,
        text -> new BigDecimal(text).movePointRight(places).longValueExact());
  }
}
