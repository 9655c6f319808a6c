package org.refmeter.board.file;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.refmeter.board.host.StoredDevice;

/**
 * What a kind of device asks of its board file, beside the keys that any may have.
 *
 * @param own the keys that it has a use for
 * @param always those that it cannot do without
 * @param onARealBoard those that it needs too, unless the board is simulated
 */
record Needs(Set<Key> own, List<Key> always, List<Key> onARealBoard) {
  private static final Set<Key> OF_ANY =
      EnumSet.of(
          Key.PLATFORM,
          Key.DEVICE,
          Key.RTC_CHIP,
          Key.RTC_DEVICE,
          Key.CRYSTAL_PICOFARADS,
          Key.NCP_DEVICE,
          Key.WATCHDOG_DEVICE);

  static Needs of(StoredDevice device) {
    return switch (device) {
      case ESME ->
          new Needs(
              join(
                  EnumSet.range(Key.VARIANT, Key.SWITCH_5),
                  EnumSet.range(Key.METER_COVER, Key.OPTICAL_DEVICE)),
              List.of(Key.CLOSE_COIL, Key.OPEN_COIL, Key.LOAD_SENSE),
              List.of(Key.METROLOGY_DEVICE, Key.RTC_DEVICE));
      case GSME ->
          new Needs(
              join(
                  EnumSet.range(Key.GAS_PULSE, Key.METER_COVER),
                  EnumSet.range(Key.MAGNET, Key.POWER_FAIL)),
              List.of(
                  Key.GAS_PULSE,
                  Key.LITRES_PER_PULSE,
                  Key.OPEN_MOTOR,
                  Key.SHUT_MOTOR,
                  Key.OPEN_END,
                  Key.SHUT_END),
              List.of(Key.RTC_DEVICE));
      case PPMID -> {
        Set<Key> keys = EnumSet.range(Key.DIGIT_0, Key.CLEAR);
        yield new Needs(keys, List.of(), List.copyOf(join(EnumSet.of(Key.NCP_DEVICE), keys)));
      }
      case HCALCS -> new Needs(Set.of(Key.RELAY), List.of(Key.RELAY), List.of(Key.NCP_DEVICE));
      case SAPC ->
          new Needs(
              EnumSet.range(Key.SWITCH_1, Key.LEVEL_5),
              List.of(),
              List.of(Key.NCP_DEVICE, Key.RTC_DEVICE));
      case HUB -> new Needs(Set.of(), List.of(), List.of(Key.NCP_DEVICE));
    };
  }

  boolean allow(Key key) {
    return OF_ANY.contains(key) || own.contains(key);
  }

  private static Set<Key> join(Set<Key> some, Set<Key> more) {
    some.addAll(more);
    return some;
  }
}
