package org.refmeter.bench.meter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.refmeter.board.han.Installed;

/** Wireshark's reading of a capture. */
public final class Tshark {
  private final String program = Installed.program("tshark");

  /** For each field, all that it is in the capture: frames are parted by spaces. */
  public Map<String, String> read(Path file, List<String> fields)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(program, "-r", file.toString(), "-T", "fields"));
    fields.forEach(field -> command.addAll(List.of("-e", field)));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    List<String> frames =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .toList();
    Map<String, String> found = new HashMap<>();
    fields.forEach(field -> found.put(field, column(frames, fields.indexOf(field))));
    assertThat(process.waitFor()).isZero();
    return found;
  }

  private static String column(List<String> frames, int index) {
    return frames.stream()
        .map(frame -> frame.split("\t", -1)[index])
        .filter(value -> !value.isEmpty())
        .collect(Collectors.joining(" "));
  }
}
