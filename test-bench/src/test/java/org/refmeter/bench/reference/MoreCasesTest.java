package org.refmeter.bench.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MoreCasesTest {
  @Test
  void everyCaseIsInTheShareOfExactlyOneTest() throws IOException {
    List<String> shared = new ArrayList<>();
    for (MoreCases share : MoreCases.values()) {
      assertThat(share.rows()).as("%s", share).isNotEmpty();
      share.rows().forEach(row -> shared.add(row[0]));
    }
    assertThat(shared)
        .containsExactlyInAnyOrderElementsOf(MoreCases.all().stream().map(row -> row[0]).toList());
  }
}
