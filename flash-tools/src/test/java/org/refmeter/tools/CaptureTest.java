package org.refmeter.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.refmeter.board.han.Installed;

/** Wireshark's dissectors read the demo's capture, with no settings. */
class CaptureTest {
  private static final List<String> FIELDS =
      List.of(
          "_ws.malformed",
          "_ws.col.Info",
          "zbee_zcl_se.price.price",
          "zbee_zcl_se.price.tariff_information.standing_charge",
          "zbee_zcl_se.pp.consumer_top_up_response.top_up_value",
          "zbee_zcl_se.drlc.duty_cycle",
          "zbee_zcl_se.calendar.schedule_entry.start_time",
          "zbee_zcl.attr.uint48");

  @TempDir Path directory;

  @Test
  void tsharkFindsEveryClusterAndNothingMalformed() throws Exception {
    String tshark = Installed.program("tshark");
    String capture = directory.resolve("han.pcap").toString();
    String story =
        Cli.run("demo", "--days", "1", "--load", "1000", "--capture", capture).succeeds();
    List<String> command = new ArrayList<>(List.of(tshark, "-r", capture, "-T", "fields"));
    FIELDS.forEach(field -> command.addAll(List.of("-e", field)));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    List<String[]> frames =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .map(line -> line.split("\t", -1))
            .toList();
    assertThat(process.waitFor()).isZero();

    assertThat(column(frames, 0)).isEmpty();
    assertThat(String.join("\n", column(frames, 1)))
        .contains(
            "Confirm Key Data Response",
            "Request Tunnel Response",
            "Response, ECS01a Set Tariff and Price",
            "Display Message",
            "Report Event Status");
    assertThat(column(frames, 2)).containsOnly("28500", "13200", "6240"); // The last is for gas.
    assertThat(column(frames, 3))
        .containsOnly("31650", "53350", "90000"); // Gas, and one yet to start.
    assertThat(column(frames, 4)).containsExactly("500000");
    assertThat(column(frames, 5)).containsOnly("0x00", "0x64");
    assertThat(column(frames, 6)).containsExactly("0", "0,30,450"); // A gas day has one rate.
    // The others are the gas meter's, in litres.
    assertThat(String.join(",", column(frames, 7)).split(",", -1))
        .anyMatch(
            wh ->
                story.contains("Energy: " + new BigDecimal(wh).movePointLeft(3) + " kWh imported"));
  }

  @Test
  void aCaptureThatCannotBeWrittenIsNamed() {
    Cli.run("demo", "--capture", directory.resolve("none/han.pcap").toString())
        .failsNaming("--capture: cannot write");
  }

  private static List<String> column(List<String[]> frames, int index) {
    return frames.stream().map(frame -> frame[index]).filter(value -> !value.isEmpty()).toList();
  }
}
