package org.refmeter.bench.reference;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.refmeter.board.Shared;

/**
 * The DCC's cases for the other devices and versions, shared out. Each share has one test, which
 * takes its rows from here and matches every one.
 */
public enum MoreCases {
  // spotless:off
  /** ReferenceVersionsTest. */
  METER(".*", "esme"),
  /** ReferenceGasTest, as is the next. */
  GAS("(?!PCS).*", "gsme"),
  KEYPAD_TO_GAS("PCS.*", "gsme"),
  /** ReferenceProxyTest. */
  PROXY(".*", "gpf"),
  /** ReferenceHubTest. */
  HUB(".*", "chf"),
  /** ReferenceAccessoryTest, as is the next. */
  ACCESSORY(".*", "ppmid|hcalcs"),
  SAPC(".*", "sapc");
  // spotless:on

  private final String names;
  private final String devices;

  MoreCases(String names, String devices) {
    this.names = names;
    this.devices = devices;
  }

  /** Name, message code, device and version. */
  public List<String[]> rows() throws IOException {
    return all().stream().filter(row -> row[0].matches(names) && row[2].matches(devices)).toList();
  }

  static List<String[]> all() throws IOException {
    return Files.readAllLines(Shared.file("rtds/more-cases.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .toList();
  }
}
