package org.refmeter.core.electricity.switches;

import org.refmeter.core.StartUp;
import org.refmeter.core.billing.calendar.Calendar;
import org.refmeter.core.billing.calendar.Schedule;
import org.refmeter.core.electricity.ControllerEvent;
import org.refmeter.core.electricity.ElectricityRegion;
import org.refmeter.core.electricity.tariff.RandomisedOffset;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.clock.Scheduler;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.time.Dates;

/**
 * Each controller follows a supplier's timed command, or else the boost button, or else its
 * calendar, up to any limit. A switch is a controller that is closed at its full level alone.
 */
public final class AuxiliarySwitches {
  public static final int COUNT = 5;

  public static final int FULL = 100;

  // The ways in which energy flows: to the load, and from it.
  public static final int OUTPUT = 0;
  public static final int INPUT = 1;

  // In GBCS 3, a script is the switch's number and then one of these.
  public static final int CALENDAR_CLOSE = 0x01;
  public static final int CALENDAR_OPEN = 0x02;
  public static final int CLOSE = 0x11;
  public static final int OPEN = 0x12;
  public static final int FOLLOW_CALENDAR = 0x20;

  // The outcomes in the log.
  public static final int NOT_KNOWN = 0;
  public static final int SUCCESS = 1;
  public static final int FAILURE = 2;

  /** The way to the switches on the HAN. */
  public interface Han {
    /** Returns false if the switch cannot be reached. Otherwise the HAN logs what comes of it. */
    boolean commanded(int number, int script);
  }

  private static final int LOG_CAPACITY = 100;
  private static final int TEST_SECONDS = 300;

  public final Calendar calendar;
  public final Boost boost;

  /** Time (4), script (2), outcome (1), and the id of a command on the HAN (4). */
  public final Ring log;

  private final AuxiliarySwitch[] switches = new AuxiliarySwitch[COUNT];
  private final FittedControllers fitted;
  private final DeviceClock clock;
  private final Scheduler scheduler;
  private final Events events;
  private final ByteWriter detail = new ByteWriter(10);
  private final ByteView view = new ByteView();
  private Dialect dialect = Dialect.SWITCHES;
  private Han han = (number, script) -> false;

  public AuxiliarySwitches(Activation.Context context, RandomisedOffset offset) {
    clock = context.clock;
    scheduler = context.scheduler;
    events = context.events;
    fitted = new FittedControllers(context.store);
    for (int number = 1; number <= COUNT; number++) {
      switches[number - 1] = new AuxiliarySwitch(context, number);
    }
    calendar =
        new Calendar(
            context,
            ElectricityRegion.SWITCH_CALENDAR,
            Dialect.LEVELS.entries,
            dialect.calendarScript(COUNT, false),
            channel(COUNT, INPUT),
            offset::seconds);
    boost = new Boost(context);
    log = context.store.ring(ElectricityRegion.SWITCH_LOG, 11, LOG_CAPACITY);
  }

  /** Call once the store is open. */
  @StartUp
  public void start(GbcsVersion version) {
    int factoryScript = dialect.calendarScript(COUNT, false);
    dialect = Dialect.of(version);
    calendar.respell(factoryScript, dialect.calendarScript(COUNT, false));
    for (int number = 1; number <= COUNT; number++) {
      get(number).fitted = fitted.typeOf(number, dialect.usualType(number));
    }
  }

  public Dialect dialect() {
    return dialect;
  }

  /** The high byte of a script of GBCS 4. */
  public static int channel(int number, int way) {
    return (1 + way) << 4 | number;
  }

  /** The controller that a script of any version is for. */
  public static int numberIn(int script) {
    return script >> 8 & 0xF;
  }

  @StartUp
  public void setHan(Han han) {
    this.han = han;
  }

  /** Numbers are from 1. */
  public AuxiliarySwitch get(int number) {
    return switches[number - 1];
  }

  /** The state that the meter wants of a switch. */
  public boolean isClosed(int number) {
    long testUntil = get(number).testUntil;
    return (wanted(number, OUTPUT) == FULL)
        != Dates.isWithin(clock.now(), testUntil - TEST_SECONDS, testUntil);
  }

  /** The percentage that a controller lets through. Only an APC has one between, or an input. */
  public int level(int number, int way) {
    ControllerType type = get(number).type();
    if (type != ControllerType.APC) {
      return type != ControllerType.NONE && way == OUTPUT && isClosed(number) ? FULL : 0;
    }
    Span limit = get(number).limits[way];
    return Math.min(wanted(number, way), limit.holdsAt(clock.now()) ? limit.action() : FULL);
  }

  /** Until its calendar says otherwise, a switch is open, and an APC holds back no output. */
  private int wanted(int number, int way) {
    AuxiliarySwitch one = get(number);
    if (one.settings[way].holdsAt(clock.now())) {
      return dialect.levelOf(one.settings[way].action());
    }
    if (way == OUTPUT && one.followsBoost.isSet() && boost.isOn()) {
      return FULL;
    }
    int script =
        calendar.script(way == OUTPUT ? dialect.outputChannel(number) : channel(number, way));
    if (script != Schedule.NO_SCRIPT) {
      return dialect.levelOf(script);
    }
    return way == OUTPUT && one.fitted == ControllerType.APC ? FULL : 0;
  }

  /** For how long nothing but a command or the boost button can move a switch. */
  public long secondsSteady(int number) {
    AuxiliarySwitch one = get(number);
    long now = clock.now();
    long bySetting = one.settings[OUTPUT].nextChangeAfter(now) - now;
    if (one.settings[OUTPUT].holdsAt(now)) {
      return bySetting;
    }
    boolean boosted = one.followsBoost.isSet() && boost.isOn();
    return Math.min(
        bySetting,
        boosted ? boost.secondsLeft() : Math.min(Dates.SECONDS_PER_DAY, calendar.dueAt() - now));
  }

  /** Runs a script of ECS47. */
  public void command(int script) {
    AuxiliarySwitch one = get(numberIn(script));
    if ((script & 0xFF) == FOLLOW_CALENDAR) {
      one.settings[OUTPUT].forget();
    } else {
      Amount minutes = (script & 0xFF) == CLOSE ? one.closeMinutes : one.openMinutes;
      one.settings[OUTPUT].set(script, clock.now(), clock.now() + 60 * minutes.get(), false);
      minutes.set(0);
    }
    carryOut(script, true);
  }

  /** ECS47a. It replaces the last setting. False if the controller has no such level to set. */
  public boolean set(int script, long from, long until) {
    AuxiliarySwitch one = get(numberIn(script));
    int way = wayIn(script);
    if (one.type() == ControllerType.NONE || (way == INPUT && one.type() != ControllerType.APC)) {
      record(script, FAILURE, 0);
      return false;
    }
    one.settings[way].set(script, from, until, true);
    carryOut(script, from <= clock.now());
    return true;
  }

  /**
   * ECS47e. It replaces the last limit, so one that is over cancels it. False unless for an APC.
   */
  public boolean limit(int script, long from, long until) {
    int number = numberIn(script);
    boolean isApc = get(number).type() == ControllerType.APC;
    record(script, isApc ? SUCCESS : FAILURE, 0);
    if (isApc) {
      get(number).limits[wayIn(script)].set(script, from, until, true);
      detail.reset().u8(script >> 8).u8(level(number, wayIn(script))).u32(from).u32(until);
      events.raise(ControllerEvent.LIMIT_PROCESSED, detail.written(view));
    }
    return isApc;
  }

  private static int wayIn(int script) {
    return (script >> 12) - 1;
  }

  private void carryOut(int script, boolean now) {
    scheduler.reconsider();
    boolean onHan = now && get(numberIn(script)).type() == ControllerType.HCALCS;
    if (!onHan || !han.commanded(numberIn(script), script)) {
      record(script, onHan ? FAILURE : SUCCESS, 0);
    }
  }

  public void record(int script, int outcome, long hanCommandId) {
    log.begin().u32(clock.now()).u16(script).u8(outcome).u32(hanCommandId);
    log.append();
  }

  /** Turns a switch in the meter over for five minutes. Returns false for any other controller. */
  public boolean test(int number) {
    AuxiliarySwitch one = get(number);
    boolean inMeter = one.type() == ControllerType.ALCS;
    if (inMeter) {
      one.testUntil = clock.now() + TEST_SECONDS;
    }
    return inMeter;
  }

  /** True if the boost button would close any switch. */
  public boolean canBoost() {
    boolean any = false;
    for (AuxiliarySwitch one : switches) {
      any |= one.followsBoost.isSet();
    }
    return any;
  }
}
