package org.refmeter.bench.value;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.refmeter.bench.tariff.TariffFile;
import org.refmeter.bench.tariff.TariffPlan;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.core.Nullable;

/** The values that a user gave for a command's {@link Parameter}s, as they were written. */
public final class Arguments {
  private final Map<Parameter, List<String>> given = new HashMap<>();
  private final Map<Input<?>, Supplier<?>> typed = new HashMap<>();
  private @Nullable TariffPlan tariff;

  public Arguments with(Parameter parameter, String text) {
    given.computeIfAbsent(parameter, unused -> new ArrayList<>()).add(text);
    return this;
  }

  /** For an instant, in seconds since 2000. */
  public Arguments with(Parameter parameter, long utc) {
    return with(parameter, Utc.toInstant(utc).toString());
  }

  public Arguments with(TariffPlan plan) {
    tariff = plan;
    return this;
  }

  /** In place of the input's options. */
  public <T> Arguments with(Input<T> input, T value) {
    typed.put(input, () -> value);
    return this;
  }

  public boolean has(Input<?> input) {
    return typed.containsKey(input);
  }

  public <T> T get(Input<T> input) {
    Supplier<?> value = typed.get(input);
    return value == null ? input.parser.apply(this) : input.type.cast(value.get());
  }

  public Arguments copy() {
    Arguments copy = new Arguments();
    given.forEach((parameter, texts) -> copy.given.put(parameter, new ArrayList<>(texts)));
    copy.typed.putAll(typed);
    copy.tariff = tariff;
    return copy;
  }

  /** What {@code --time} says, in seconds since 2000. */
  public long time() {
    return get(Parameter.TIME).instant();
  }

  public TariffPlan tariff() {
    if (tariff == null) {
      tariff = TariffFile.read(Path.of(get(Parameter.TARIFF).text()));
    }
    return tariff;
  }

  /** The last value given, or else the default. */
  public Argument get(Parameter parameter) {
    List<Argument> all = all(parameter);
    if (!all.isEmpty()) {
      return all.get(all.size() - 1);
    }
    String missing = "this use case needs " + parameter.option() + " " + parameter.label();
    return new Argument(parameter, parameter.fallback().orElseThrow(() -> new UserError(missing)));
  }

  public List<Argument> atMost(int most, Parameter parameter) {
    List<Argument> values = all(parameter);
    if (values.size() > most) {
      throw values.get(most).error("is one too many; the limit is " + most);
    }
    return values;
  }

  public List<Argument> all(Parameter parameter) {
    return given.getOrDefault(parameter, List.of()).stream()
        .map(text -> new Argument(parameter, text))
        .toList();
  }
}
