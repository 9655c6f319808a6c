package org.refmeter.tools.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps each of the fuzzer's targets working, on its seeds and on blind mutations of them. */
class FuzzTest {
  static Set<String> targets() {
    return Fuzzer.TARGETS.keySet();
  }

  @ParameterizedTest
  @MethodSource("targets")
  void nothingIsThrown(String name) {
    Target target = Fuzzer.TARGETS.get(name).get();
    List<byte[]> seeds = target.seeds();
    Random random = new Random(10);
    for (int round = 0; round < seeds.size() + 200; round++) {
      byte[] input = seeds.get(round % seeds.size()).clone();
      for (int changes = round < seeds.size() ? 0 : 1 + random.nextInt(3); changes > 0; changes--) {
        input[random.nextInt(input.length)] = (byte) random.nextInt();
      }
      assertThatCode(() -> target.take(input))
          .as(() -> HexFormat.of().formatHex(input))
          .doesNotThrowAnyException();
    }
  }
}
