package org.refmeter.rtc;

import org.refmeter.core.port.RealTimeClock;
import org.refmeter.core.time.Dates;

/** The seven time registers, in BCD: second, minute, hour, weekday, day, month, year. */
final class Ds3231Time {
  static final int FIRST_REGISTER = 0x00;
  static final int SIZE = 7;

  private static final int TWELVE_HOUR_MODE = 0x40;
  private static final int NOT_BCD = 0xFF;

  private Ds3231Time() {}

  /** UTC, or {@link RealTimeClock#INVALID} for anything that {@link #encode} does not write. */
  static long decode(byte[] registers) {
    int second =
        Dates.timeOfDay(
            bcd(registers[2] & 0x3F), bcd(registers[1] & 0x7F), bcd(registers[0] & 0x7F));
    int day = bcd(registers[4] & 0x3F);
    int month = bcd(registers[5] & 0x1F);
    int year = 2000 + bcd(registers[6] & 0xFF);
    if (second < 0
        || year > 2099
        || !Dates.isDate(year, month, day)
        || (registers[2] & TWELVE_HOUR_MODE) != 0) {
      return RealTimeClock.INVALID;
    }
    return Dates.startOf(Dates.day(year, month, day)) + second;
  }

  static void encode(long utc, byte[] registers) {
    int second = Dates.secondOfDay(utc);
    int day = Dates.dayOf(utc);
    registers[0] = toBcd(second % 60);
    registers[1] = toBcd(second / 60 % 60);
    registers[2] = toBcd(second / 3600);
    registers[3] = toBcd(Dates.weekday(day) % 7 + 1); // Sunday is 1, as Linux has it.
    registers[4] = toBcd(Dates.dayOfMonth(day));
    registers[5] = toBcd(Dates.month(day));
    registers[6] = toBcd(Dates.year(day) % 100);
  }

  private static int bcd(int value) {
    return (value & 0x0F) > 9 ? NOT_BCD : (value >> 4) * 10 + (value & 0x0F);
  }

  private static byte toBcd(int value) {
    return (byte) ((value / 10) << 4 | value % 10);
  }
}
