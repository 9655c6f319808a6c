package org.refmeter.bench.headend;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.refmeter.bench.dlms.all.DeviceValues;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;

/** Every option that goes into a use case, in the order in which the manual lists them. */
public final class Options {
  /** The joins and CCS01 share the option, and each has its own choices. */
  private static final Parameter DEVICE_TYPE =
      Parameter.of(
              "--device-type",
              "TYPE",
              "For a join, hcalcs, ppmid, type-2, gsme or gpf. It is a ppmid unless the join is CS03B: then a type-2, or on a gas meter the gpf. For CCS01, esme, gsme, hcalcs, ihd, cad, ppmid, gpf or hht, if not an esme or what --device-dir holds.")
          .byDefault("");

  private static final List<Parameter> ALL =
      Stream.of(
              Stream.of(
                  Parameter.TARIFF, Parameter.AT, Parameter.FROM, Parameter.UNTIL, Parameter.TIME),
              Stream.of(Parameter.DEVICE, DEVICE_TYPE),
              DeviceValues.TABLE.parameters(),
              GasCommands.parameters(),
              SecurityOptions.all())
          .flatMap(options -> options)
          .distinct()
          .toList();

  public static final Comparator<Parameter> ORDER = Comparator.comparingInt(ALL::indexOf);

  private Options() {}

  public static List<Parameter> all() {
    return ALL;
  }

  public static Parameter named(String option) {
    return ALL.stream().filter(known -> known.option().equals(option)).findAny().orElseThrow();
  }

  /** From options as on a command line, such as {@code --amount £5 --at never}, without quotes. */
  public static Arguments parse(String options) {
    Arguments arguments = new Arguments();
    for (String option : (" " + options).split("\\s(?=--)", -1)) {
      if (!option.isBlank()) {
        String[] parts = option.strip().split(" ", 2);
        arguments.with(named(parts[0]), parts[1]);
      }
    }
    return arguments;
  }
}
