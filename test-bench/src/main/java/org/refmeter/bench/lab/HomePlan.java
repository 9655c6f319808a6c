package org.refmeter.bench.lab;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What is in a {@link NewHome}: electricity meters, keypads, and at most one of each fitting. */
public record HomePlan(int meters, int keypads, Set<Fitting> fittings) {
  public enum Fitting {
    /** A hub of the home's own. Without it, the home has the ready-made one. */
    HUB,
    GAS,
    SWITCH,
    SAPC,
    /** The sub-GHz band, in the hub and in each device that can have it. */
    SECOND_BAND
  }

  public static final HomePlan ONE_METER = new HomePlan(1, 0, Set.of());
  public static final HomePlan OWN_HUB = ONE_METER.with(Fitting.HUB);
  public static final HomePlan DUAL_FUEL = OWN_HUB.with(Fitting.GAS);

  public HomePlan {
    fittings = Set.copyOf(fittings);
  }

  public boolean has(Fitting fitting) {
    return fittings.contains(fitting);
  }

  public HomePlan with(Fitting... more) {
    Set<Fitting> all = EnumSet.noneOf(Fitting.class);
    all.addAll(fittings);
    all.addAll(List.of(more));
    return new HomePlan(meters, keypads, all);
  }

  public HomePlan withMeters(int count) {
    return new HomePlan(count, keypads, fittings);
  }

  public HomePlan withKeypads(int count) {
    return new HomePlan(meters, count, fittings);
  }

  /** A keypad and a load switch. */
  public HomePlan withAccessories() {
    return withKeypads(1).with(Fitting.SWITCH);
  }

  /** With a device of this name, as {@link NewHome#directories} has it, if there is none yet. */
  public HomePlan withDevice(String name) {
    return switch (name) {
      case NewHome.HUB -> with(Fitting.HUB);
      case NewHome.GAS -> with(Fitting.GAS);
      case NewHome.KEYPAD -> withKeypads(Math.max(1, keypads));
      case NewHome.SWITCH -> with(Fitting.SWITCH);
      case NewHome.SAPC -> with(Fitting.SAPC);
      default -> throw new IllegalArgumentException(name);
    };
  }
}
