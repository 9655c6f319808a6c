package org.refmeter.board.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Checks that a board has the parts that a meter needs, and that no two share a pin or a device.
 */
final class Wiring {
  /** The GPIOs that a device takes on a Pi 4 or a CM4. SPI0 holds both of its chip selects. */
  private static final Map<String, List<Integer>> PINS_OF_DEVICE =
      Map.of(
          "/dev/spidev0.0",
          List.of(7, 8, 9, 10, 11),
          "/dev/spidev0.1",
          List.of(7, 8, 9, 10, 11),
          "/dev/i2c-1",
          List.of(2, 3),
          "/dev/serial0",
          List.of(14, 15),
          "/dev/ttyAMA0",
          List.of(14, 15),
          "/dev/ttyAMA3",
          List.of(4, 5),
          "/dev/ttyAMA5",
          List.of(12, 13));

  private Wiring() {}

  static void check(BoardFile file) {
    List<Key> needed = new ArrayList<>(List.of(Key.CLOSE_COIL, Key.OPEN_COIL, Key.LOAD_SENSE));
    if (!file.isSimulated()) {
      needed.addAll(List.of(Key.METROLOGY_DEVICE, Key.RTC_DEVICE));
    }
    Map<String, Key> users = new HashMap<>();
    for (Key key : file.keys()) {
      for (String resource : resourcesOf(file, key)) {
        Key first = users.putIfAbsent(resource, key);
        if (first != null) {
          throw file.error(
              key,
              resource
                  + " is used twice: by "
                  + key.title()
                  + ", and by "
                  + first.title()
                  + " on line "
                  + file.lineOf(first));
        }
      }
    }
    for (Key key : needed) {
      if (!file.has(key)) {
        throw file.error(key, key.title() + " is missing, and a meter needs it");
      }
    }
  }

  private static List<String> resourcesOf(BoardFile file, Key key) {
    List<String> resources = new ArrayList<>();
    if (key.isPin()) {
      resources.add("GPIO " + file.pin(key).number());
    } else if (key.isDevice()) {
      resources.add(file.text(key));
      PINS_OF_DEVICE
          .getOrDefault(file.text(key), List.of())
          .forEach(pin -> resources.add("GPIO " + pin));
      if (key == Key.NCP_DEVICE && resources.contains("GPIO 14")) {
        resources.addAll(List.of("GPIO 16", "GPIO 17")); // UART0's CTS and RTS.
      }
    }
    return resources;
  }
}
