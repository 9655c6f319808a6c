package org.refmeter.bench.lab;

import java.util.function.Function;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.sim.home.SharedHome;
import org.refmeter.sim.radio.Air;
import org.refmeter.sim.radio.AirFrame;

/** The simulated HAN, with a tap on the air. A power cut makes a new one. */
public final class HomeNetwork {
  /** The same frames are lost in every run. */
  private static final long SEED = 1;

  public final SharedHome home;

  private final SimulatedHan han;
  private boolean tapped = true;

  HomeNetwork(SharedHome home, Traffic traffic, Function<SimulatedHan, Air.Sniffer> listener) {
    this.home = home;
    han = home.han;
    Air.Sniffer outside = listener.apply(han);
    AirTap tap = new AirTap(traffic, han);
    han.air.setSniffer(
        new Air.Sniffer() {
          @Override
          public void heard(AirFrame frame) {
            outside.heard(frame);
            if (tapped) {
              tap.heard(frame);
            }
          }

          @Override
          public void polled(int child, int sequence) {
            outside.polled(child, sequence);
          }

          @Override
          public void heardRaw(ByteView frame) {
            outside.heardRaw(frame);
          }
        });
  }

  public SimulatedHan han() {
    return han;
  }

  void lose(int percent) {
    han.air.disturb(SEED, percent, 0, 0);
  }

  /** Keeps what some work sends out of the list of messages. */
  void unlisted(Runnable work) {
    tapped = false;
    work.run();
    tapped = true;
  }
}
