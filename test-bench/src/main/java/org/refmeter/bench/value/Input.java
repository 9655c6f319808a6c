package org.refmeter.bench.value;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * A typed value that goes into a command. A program gives it with {@link Arguments#with(Input,
 * Object)}. Otherwise it is read from the options that a user wrote.
 */
public final class Input<T> {
  final Class<T> type;
  final Function<Arguments, T> parser;
  private final List<Parameter> parameters;

  public Input(Class<T> type, Function<Arguments, T> parser, Parameter... parameters) {
    this.type = type;
    this.parser = parser;
    this.parameters = List.of(parameters);
  }

  /** From an item's own option. */
  public static <T> Input<T> of(Class<T> type, Item<T> item, Range range) {
    return new Input<>(
        type,
        arguments -> item.parse(arguments, range).orElseThrow(),
        Objects.requireNonNull(item.parameter()));
  }

  public static <T> Input<T> of(Class<T> type, Parameter option, Function<Argument, T> parser) {
    return new Input<>(type, arguments -> parser.apply(arguments.get(option)), option);
  }

  public List<Parameter> parameters() {
    return parameters;
  }
}
