package org.refmeter.board.wired;

import java.util.ArrayList;
import java.util.List;
import org.refmeter.board.file.Key;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.gbcs.event.PartFault;
import org.refmeter.core.port.InputPin;
import org.refmeter.core.port.OutputPin;

/** Hands out a board's pins, and logs each that cannot be read or driven. */
public final class WatchedPins {
  private final Hardware hardware;
  private final List<Watched> all = new ArrayList<>();

  public WatchedPins(Hardware hardware) {
    this.hardware = hardware;
  }

  @StartUp
  public InputPin input(Key key) {
    InputPin pin = hardware.input(key);
    Watched watched = newWatched(key);
    return () -> {
      boolean active = pin.isActive();
      watched.failed = pin.hasFailed();
      return active;
    };
  }

  @StartUp
  public OutputPin output(Key key) {
    OutputPin pin = hardware.output(key);
    Watched watched = newWatched(key);
    return new OutputPin() {
      @Override
      public boolean set(boolean active) {
        watched.failed = !pin.set(active);
        return !watched.failed;
      }

      @Override
      public boolean setLevel(int percent) {
        watched.failed = !pin.setLevel(percent);
        return !watched.failed;
      }
    };
  }

  /** A pin is logged once, and not again until it has worked. */
  public void report(Events events) {
    for (int i = 0; i < all.size(); i++) {
      Watched pin = all.get(i);
      if (pin.failed && !pin.logged) {
        events.raiseFault(PartFault.UNSPECIFIED, pin.fault);
      }
      pin.logged = pin.failed;
    }
  }

  @StartUp
  private Watched newWatched(Key key) {
    Watched watched = new Watched();
    watched.fault = "the pin of " + key.title() + " cannot be read or driven";
    all.add(watched);
    return watched;
  }

  private static final class Watched {
    String fault = "";
    boolean failed;
    boolean logged;
  }
}
