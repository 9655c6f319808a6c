package org.refmeter.bench.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.refmeter.bench.text.MessageCodes;
import org.refmeter.board.Shared;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.zse.gsme.GsmeUseCase;

/** Walks GBCS's use cases for every device but the electricity meter. */
class OtherDevicesTest {
  private static final Map<String, Product> PRODUCTS =
      Map.of(
          "GSME",
          Product.GSME,
          "CHF",
          Product.HUB,
          "GPF",
          Product.PROXY,
          "PPMID",
          Product.PPMID,
          "HCALCS",
          Product.HCALCS);

  /** What a device sends unasked is in no table of commands. Its own tests show it being sent. */
  private static final String UNASKED = "alert:.*|CS14|DBCH(0[6-9]|1[01])|GCS53|GCS62";

  @Test
  void eachCommandIsOnEachDeviceThatItNamesAndEachMessageHasItsName() throws IOException {
    List<String> lines = Files.readAllLines(Shared.file("reference/other-devices-use-cases.tsv"));
    int found = 0;
    for (String line : lines.subList(1, lines.size())) {
      String[] row = line.split("\t", -1);
      List<Integer> codes =
          Stream.of(row[1].split(" ", -1))
              .filter(code -> code.startsWith("0x"))
              .map(Integer::decode)
              .toList();
      if (row[0].matches(UNASKED) || row[2].endsWith("to ESME")) {
        assertThat(MessageCodes.name(codes.get(0))).as(line).doesNotStartWith("Unknown");
        continue;
      }
      if (row[2].endsWith("to GSME")) { // No head end sends these.
        assertThat(GsmeUseCase.valueOf(row[0]).messageCode()).isEqualTo(codes.get(0));
        continue;
      }
      for (String device : row[2].split(" ", -1)) {
        Product product = PRODUCTS.get(device);
        if (product != null && !codes.isEmpty()) {
          assertThat(product.useCases().filter(own -> own.isIn(GbcsVersion.V3)))
              .as("%s on a %s", row[0], device)
              .anyMatch(
                  own -> codes.contains(own.messageCode()) && own.reference().startsWith(row[0]));
          found++;
        }
      }
    }
    assertThat(found).isGreaterThan(100);
  }
}
