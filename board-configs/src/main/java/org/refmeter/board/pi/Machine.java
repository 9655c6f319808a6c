package org.refmeter.board.pi;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;

/** The computer that the firmware finds itself on, as its file system shows it. */
public record Machine(Path root) {
  public static final Machine THIS = new Machine(Path.of("/"));

  /** Looks without opening anything, and names the first device that is missing. */
  public void checkIsPi(BoardFile file) {
    if (model().startsWith("Raspberry Pi")) {
      return;
    }
    String cause = "this machine is not a Raspberry Pi (--board sim runs anywhere)";
    for (Key key : file.keys()) {
      if (key.isDevice() && !Files.exists(pathOf(file, key))) {
        throw file.error(key, file.text(key) + " is missing: " + cause);
      }
    }
    throw file.error(Key.PLATFORM, cause);
  }

  /** The path of a device that is there, and that this user may use. */
  public Path device(BoardFile file, Key key) {
    Path path = pathOf(file, key);
    if (!Files.exists(path)) {
      throw file.error(key, file.text(key) + " is missing; " + remedy(key));
    }
    if (!Files.isReadable(path) || !Files.isWritable(path)) {
      throw file.error(
          key,
          file.text(key) + ": permission denied; run as the user refmeter, which is in its group");
    }
    return path;
  }

  private Path pathOf(BoardFile file, Key key) {
    return root.resolve(file.text(key).replaceFirst("^/+", ""));
  }

  /** Empty if the machine has no device tree. */
  String model() {
    try {
      Path model = root.resolve("proc/device-tree/model");
      return Files.readString(model, StandardCharsets.ISO_8859_1).trim();
    } catch (IOException e) {
      return "";
    }
  }

  private static String remedy(Key key) {
    return switch (key) {
      case METROLOGY_DEVICE -> "config.txt needs dtparam=spi=on";
      case RTC_DEVICE ->
          "config.txt needs dtparam=i2c_arm=on (i2c_vc=on for the CM4 IO board), and the module i2c-dev must be loaded";
      case LEVEL_1, LEVEL_2, LEVEL_3, LEVEL_4, LEVEL_5 ->
          "config.txt needs dtoverlay=pwm, and the channel's number must be written to the chip's export file";
      case WATCHDOG_DEVICE -> "config.txt needs dtparam=watchdog=on";
      default -> "plug it in, or turn its UART on in config.txt";
    };
  }
}
