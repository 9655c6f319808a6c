package org.refmeter.core.platform.han;

import org.refmeter.core.StartUp;

/** The radio of a device that can fall back to sub-GHz, and is then an end device (GBCS 10.6.3). */
public interface DualBandRadio extends Radio {
  /** Until this is called, it keeps to 2.4 GHz. */
  @StartUp
  void useBothBands();

  /** One of the {@link Channels}, or none at 2.4 GHz. */
  int channel();

  /** Rejoins on the channel that the hub has moved to. */
  void follow(int channel);

  /** While this is true, {@link #send} takes nothing. */
  void keepQuiet(boolean quiet);
}
