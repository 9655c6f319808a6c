package org.refmeter.core.gas.tariff;

import org.refmeter.core.billing.calendar.SpecialDays;
import org.refmeter.core.billing.calendar.SwitchingTable;
import org.refmeter.core.billing.calendar.Timetable;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.gbcs.future.FutureDated;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Setting;
import org.refmeter.core.platform.time.Dates;

/**
 * Seasons, weeks, day profiles and special days. The tariff has one, and non-disablement another.
 */
public final class GasCalendar {
  /** In a day. DUIS allows one in a tariff, and three for non-disablement. */
  public static final int MAX_SWITCHES = 4;

  /** All but the special days, which change apart. From the factory it is empty. */
  public static final class Edition extends Setting {
    private static final int ID = SwitchingTable.sizeFor(MAX_SWITCHES);

    public final SwitchingTable table;

    private Edition(Region region) {
      super(region);
      table = new SwitchingTable(region, 0, MAX_SWITCHES);
      begin(0);
    }

    /** The supplier's own number for it. */
    public long id() {
      return region.u32(ID);
    }

    /** Empties it. */
    public void begin(long id) {
      region.putU32(ID, id);
      table.setSeasons(0);
      table.setWeeks(0);
      table.setDays(0);
    }
  }

  public final FutureDated<Edition> edition;
  public final FutureDated<SpecialDays> specialDays;

  public final Timetable timetable;

  private final DeviceClock clock;

  /** Takes six region numbers, from {@code firstId}. */
  public GasCalendar(Activation.Context context, int firstId) {
    clock = context.clock;
    edition = new FutureDated<>(context, firstId, Edition.ID + 4, Edition::new);
    specialDays = SpecialDays.futureDated(context, firstId + 3);
    timetable = new Timetable(edition.active().table, specialDays.active());
  }

  public int valueNow() {
    return valueAt(clock.now());
  }

  /** The value of the last switch, or zero on a day that has no profile. */
  public int valueAt(long utc) {
    SwitchingTable table = edition.active().table;
    int day = Dates.dayOf(utc);
    int profile =
        table.seasons() > 0
            ? timetable.profileOf(day)
            : table.findDay(specialDays.active().dayIdOf(day));
    return profile < 0 ? 0 : timetable.lastSwitch(profile, Dates.secondOfDay(utc));
  }
}
