package org.refmeter.board.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ContractTest {
  /** If this fails, raise {@link Simulator#CONTRACT}, and then change both figures here. */
  @Test
  void theSharedTypesChangeOnlyWithTheContract() {
    List<String> members =
        SimulatorLoader.SHARED.stream()
            .flatMap(
                type ->
                    Stream.concat(
                        Stream.of(type.getDeclaredMethods()), Stream.of(type.getConstructors())))
            .filter(member -> Modifier.isPublic(member.getModifiers()))
            .map(member -> member.toGenericString())
            .sorted()
            .toList();
    assertThat(Map.of(Simulator.CONTRACT, members.hashCode()))
        .as("%s", members)
        .isEqualTo(Map.of(2, -826671800));
  }
}
