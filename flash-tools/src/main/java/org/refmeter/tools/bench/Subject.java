package org.refmeter.tools.bench;

import java.util.Map;
import org.refmeter.tools.lab.Parties;
import org.refmeter.tools.lab.Round;
import org.refmeter.tools.lab.Traffic;

/** The meter on the bench. One thread at a time may use it. */
public abstract class Subject implements AutoCloseable {
  final Parties parties;
  final Traffic traffic;
  final History history = new History();

  Subject(Parties parties, Traffic traffic) {
    this.parties = parties;
    this.traffic = traffic;
  }

  /** Called many times a second. */
  abstract void tick();

  /** The time by the meter, as far as it is known. */
  abstract long now();

  abstract View.Face face();

  abstract RateCalendar calendar();

  Map<String, Integer> counts() {
    return traffic.counts();
  }

  Round send(byte[] command) {
    return parties.send(command);
  }

  /** Does what a control of the page says, and gives a few words on what came of it. */
  abstract String control(String line);

  @Override
  public abstract void close();
}
