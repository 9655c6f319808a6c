package org.refmeter.board.file;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.refmeter.board.host.StoredDevice;

/**
 * Checks that a board has the parts that its device needs, and that no two share a pin or a device.
 * What cannot work is refused. What works only with care is a doubt.
 */
final class Wiring {
  /** The most that an LTC2942 can count, in mAh, times its resistor in mΩ. */
  private static final int GAUGE_RANGE = 278_523;

  private final BoardFile file;
  private final Map<String, Key> users = new HashMap<>();
  private final List<String> doubts = new ArrayList<>();

  private Wiring(BoardFile file) {
    this.file = file;
  }

  /** Gives the doubts, each with its line. */
  static List<String> check(BoardFile file) {
    Wiring wiring = new Wiring(file);
    file.keys().forEach(wiring::take);
    if (!file.isSimulated()) {
      file.keys().forEach(wiring::review);
    }
    wiring.checkNeeds(file.device());
    wiring.checkBattery();
    return wiring.doubts;
  }

  private void checkNeeds(StoredDevice device) {
    Needs needs = Needs.of(device);
    String who = "a " + device.noun();
    for (Key key : file.keys()) {
      if (!needs.allow(key)) {
        StoredDevice owner =
            Stream.of(StoredDevice.values())
                .filter(other -> Needs.of(other).allow(key))
                .findFirst()
                .orElseThrow();
        String hint =
            file.has(Key.DEVICE) ? "" : "; say 'device = " + owner.word() + "' in [board]";
        throw file.error(
            key,
            key.title()
                + " is for "
                + owner.beside(device)
                + ", and this board is "
                + device.beside(owner)
                + hint);
      }
    }
    require(who, needs.always());
    if (!file.isSimulated()) {
      require(who, needs.onARealBoard());
      if (file.has(Key.RTC_CHIP)) {
        require("the chip", List.of(Key.RTC_DEVICE));
      }
    }
  }

  private void checkBattery() {
    if (!file.isSimulated()
        && EnumSet.range(Key.CAPACITY, Key.FLAT_MILLIVOLTS).stream().anyMatch(file::has)) {
      require("the battery's gauge", List.of(Key.GAUGE_DEVICE));
    }
    int most = GAUGE_RANGE / file.number(Key.SENSE_MILLIOHMS);
    if (file.number(Key.CAPACITY) > most) {
      throw file.error(
          file.has(Key.SENSE_MILLIOHMS) ? Key.SENSE_MILLIOHMS : Key.CAPACITY,
          "with this sense resistor the gauge counts up to "
              + most
              + " mAh, which is less than the battery's capacity");
    }
  }

  private void require(String who, List<Key> needed) {
    for (Key key : needed) {
      if (!file.has(key)) {
        throw file.error(key, key.title() + " is missing, and " + who + " needs it");
      }
    }
  }

  private void take(Key key) {
    if (key.isPin()) {
      take(key, gpio(file.pin(key).number()));
    } else if (key.isDevice() && !sharesABus(key)) {
      take(key, file.text(key));
      if (!file.isSimulated()) {
        BusPins.fixed(file.text(key), key == Key.NCP_DEVICE).forEach(pin -> take(key, gpio(pin)));
      }
    }
  }

  /** The gauge and the clock have different addresses, so one I2C bus can serve both. */
  private boolean sharesABus(Key key) {
    return key == Key.GAUGE_DEVICE
        && file.has(Key.RTC_DEVICE)
        && file.text(key).equals(file.text(Key.RTC_DEVICE));
  }

  private void take(Key key, String resource) {
    Key first = users.putIfAbsent(resource, key);
    if (first != null) {
      throw file.error(key, usedTwice(resource, key, first));
    }
  }

  private void review(Key key) {
    if (key.isPin() && file.pin(key).number() <= 1) {
      // Pi4J 2.8.0 also takes them for SPI0's chip selects.
      throw file.error(
          key,
          gpio(file.pin(key).number()) + " is kept for the ID EEPROM; choose a pin from 2 to 27");
    } else if (key.isDevice()) {
      String device = file.text(key);
      Optional<String> usual = clash(key, BusPins.usual(device));
      if (usual.isPresent() && clash(key, BusPins.other(device)).isPresent()) {
        throw file.error(key, usual.get());
      }
      usual.ifPresent(
          clash -> doubt(key, clash + ", unless its overlay moves it to " + BusPins.other(device)));
      if (key == Key.NCP_DEVICE) {
        clash(key, BusPins.flowControl(device))
            .ifPresent(clash -> doubt(key, clash + ", so the NCP cannot have RTS and CTS"));
      }
    }
  }

  private Optional<String> clash(Key key, List<Integer> pins) {
    for (int pin : pins) {
      Key user = users.get(gpio(pin));
      if (user != null) {
        return Optional.of(usedTwice(gpio(pin), key, user));
      }
    }
    return Optional.empty();
  }

  private String usedTwice(String resource, Key key, Key other) {
    return String.format(
        "%s is used twice: by %s, and by %s on line %s",
        resource, key.title(), other.title(), file.lineOf(other));
  }

  private void doubt(Key key, String problem) {
    doubts.add(String.valueOf(file.error(key, problem).getMessage()));
  }

  private static String gpio(int number) {
    return "GPIO " + number;
  }
}
