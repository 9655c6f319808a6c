package org.refmeter.board.world;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.refmeter.core.port.MessageLink;
import org.refmeter.zigbee.ash.Uart;

/** A simulated home, as {@code run} sets it up. Each method may throw a {@link UserError}. */
public interface Simulator extends AutoCloseable {
  /**
   * Goes up with any change to the types that firmware and simulator share. The compiler copies a
   * constant into the class that uses it, so each side knows the one that it was built with.
   */
  int CONTRACT = 2;

  /** Makes simulators. Its first method never changes. */
  interface Maker {
    int contract();

    /** The load and its format are as on the command line. The link is the far side of the hub. */
    Simulator make(String load, Map<String, String> loadFormat, MessageLink wan);

    /** Does all of {@code run} for a home that is more than one meter, until the power is off. */
    void runHome(List<String> arguments, BooleanSupplier off);
  }

  World world();

  /** The serial line of the device's NCP. */
  Uart ncp();

  /** What the user should know of the load, for a run between these times. */
  List<String> describeLoad(long start, long until);

  /** The hub offers this firmware image. */
  void offer(Path otaFile);

  /** From now on, writes the HAN's frames to a new file. */
  void capture(Path file);

  void flush();

  @Override
  void close();
}
