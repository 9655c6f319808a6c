package org.refmeter.tools.decode;

import java.util.function.Function;

/**
 * Names the fields of one kind of value. It reads them through {@link Field}, which checks them.
 */
interface Layout {
  void describe(Field value, Context context, Outline out);

  /** A value that makes one line. */
  static Layout line(String name, Function<Field, String> text) {
    return (value, context, out) -> out.field(name, text.apply(value));
  }
}
