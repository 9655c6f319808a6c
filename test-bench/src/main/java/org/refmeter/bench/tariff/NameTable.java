package org.refmeter.bench.tariff;

import static org.refmeter.bench.tariff.Line.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The names of one kind of thing, numbered from 1 in the order written. Case does not count. */
final class NameTable {
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}_-]{0,31}");

  private final String kind;
  private final int limit;
  private final Fuel fuel;
  private final List<String> names = new ArrayList<>();

  NameTable(String kind, int limit, Fuel fuel) {
    this.fuel = fuel;
    this.kind = kind;
    this.limit = limit;
  }

  /** Takes a new name from the line. */
  String define(Line line) {
    String name = line.take("a name");
    if (!NAME.matcher(name).matches()) {
      throw line.error(
          quote(name)
              + " is not a name; after \""
              + kind
              + "\" put up to 32 letters, digits, - or _");
    }
    if (numberOf(name) > 0) {
      throw line.error("there is already a " + kind + " " + quote(name) + "; rename one");
    }
    if (names.size() == limit) {
      throw line.error(
          quote(name) + " is one " + kind + " too many; " + fuel.meter + " holds " + limit);
    }
    names.add(name);
    return name;
  }

  /** Takes a known name from the line, and gives its number. */
  int use(Line line) {
    String name = line.take("the name of a " + kind);
    if (numberOf(name) == 0) {
      throw line.error(
          "no " + kind + " is named " + quote(name) + "; add a \"" + kind + "\" line for it");
    }
    return numberOf(name);
  }

  /** 0 for an unknown name. */
  int numberOf(String name) {
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).equalsIgnoreCase(name)) {
        return i + 1;
      }
    }
    return 0;
  }

  List<String> all() {
    return List.copyOf(names);
  }
}
