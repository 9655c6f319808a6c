package org.refmeter.sim.load;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Random;

/**
 * A made-up GB home with a gas boiler and a hob, which burns about 1,000 m³ a year. Its heating
 * follows weather that comes from the seed. It repeats every four years, so it keeps to the
 * seasons.
 */
public final class GeneratedHeating implements GasLoad {
  private static final int SLOT_SECONDS = 1800;
  private static final int SLOTS_PER_DAY = 48;
  private static final int DAYS = 4 * 365 + 1;
  private static final int SLOTS = DAYS * SLOTS_PER_DAY;

  /** Roughly central England's, in °C, for the middle of each month. */
  private static final double[] MEAN_BY_MONTH = {
    4.6, 4.9, 6.8, 9.0, 11.9, 14.8, 16.8, 16.5, 14.2, 10.9, 7.4, 5.0
  };

  /** On a day that is warmer than this, the heating stays off. */
  private static final double BASE_DEGREES = 14.5;

  private static final double LITRES_PER_DEGREE_DAY = 455;

  /** The litres of all earlier slots, with one more entry for the whole cycle. */
  private final int[] litresBefore = new int[SLOTS + 1];

  public GeneratedHeating(long seed) {
    // Random's algorithm is fixed by its specification, so every JVM makes the same home.
    Random random = new Random(seed);
    LocalDate first = LocalDate.ofEpochDay(Limits.FIRST_SECOND / Limits.SECONDS_PER_DAY);
    double spell = 0;
    int slot = 0;
    for (int day = 0; day < DAYS; day++) {
      LocalDate date = first.plusDays(day);
      spell = 0.75 * spell + 1.7 * random.nextGaussian(); // Cold and mild weather lasts for days.
      for (int litres : litresThrough(date, meanOn(date) + spell, random)) {
        litresBefore[slot + 1] = litresBefore[slot] + litres;
        slot++;
      }
    }
  }

  @Override
  public long millilitresAt(long epochSecond) {
    long elapsed = Math.max(0, epochSecond - Limits.FIRST_SECOND);
    long wholeSlots = elapsed / SLOT_SECONDS;
    int slot = (int) (wholeSlots % SLOTS);
    long earlier = wholeSlots / SLOTS * litresBefore[SLOTS] + litresBefore[slot];
    long inSlot = (long) litresBefore[slot + 1] - litresBefore[slot];
    return 1000 * earlier + 1000 * inSlot * (elapsed % SLOT_SECONDS) / SLOT_SECONDS;
  }

  private static double meanOn(LocalDate date) {
    LocalDate shifted = date.minusDays(14);
    double along = (shifted.getDayOfMonth() - 1.0) / shifted.lengthOfMonth();
    int month = shifted.getMonthValue() - 1;
    return (1 - along) * MEAN_BY_MONTH[month] + along * MEAN_BY_MONTH[(month + 1) % 12];
  }

  private static int[] litresThrough(LocalDate date, double degrees, Random random) {
    int[] litres = new int[SLOTS_PER_DAY];
    boolean weekend = date.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0;
    int rising = weekend ? 15 : 12;
    int shower = 180 + random.nextInt(120);
    litres[rising + 1 + random.nextInt(2)] += shower;
    int hob = 60 + random.nextInt(80);
    litres[35 + random.nextInt(3)] += hob;
    int bath = 150 + random.nextInt(200);
    litres[39 + random.nextInt(4)] += bath;

    double heating = LITRES_PER_DEGREE_DAY * Math.max(0, BASE_DEGREES - degrees);
    heat(litres, rising, weekend ? 12 : 5, 0.4 * heating);
    heat(litres, 33, 11, 0.6 * heating);
    return litres;
  }

  /** The boiler works twice as hard for the first half hour, while the radiators are cold. */
  private static void heat(int[] litres, int firstSlot, int slots, double total) {
    for (int i = 0; i < slots; i++) {
      litres[firstSlot + i] += (int) (total / (slots + 1) * (i == 0 ? 2 : 1));
    }
  }
}
