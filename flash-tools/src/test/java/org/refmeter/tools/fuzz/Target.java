package org.refmeter.tools.fuzz;

import java.util.List;
import java.util.function.Consumer;

/** Something to fuzz, and good inputs to start from. Any exception from it is a finding. */
public record Target(List<byte[]> seeds, Consumer<byte[]> taker) {
  void take(byte[] input) {
    taker.accept(input);
  }
}
