package org.refmeter.board.world;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.refmeter.board.boot.ClassPath;
import org.refmeter.board.host.UserError;
import org.refmeter.core.platform.loop.EdgeInput;
import org.refmeter.core.port.MessageLink;
import org.refmeter.zigbee.ash.Uart;

/**
 * Finds the simulator. An image has none, so it borrows the installed one. That keeps its own copy
 * of every class but the few that the two share, and no installed code stands in for the image's.
 */
public final class SimulatorLoader extends URLClassLoader {
  private static final String MAKER = "org.refmeter.sim.SimulatedHome$Maker";

  /** Its jar is signed, and to open it a second time takes megabytes. */
  private static final String CRYPTOGRAPHY = "org.bouncycastle.";

  /** With the ports, which never change. */
  static final List<Class<?>> SHARED =
      List.of(
          World.class,
          JoinedDevices.class,
          Simulator.class,
          Simulator.Maker.class,
          Resident.class,
          Resident.Maker.class,
          Uart.class,
          EdgeInput.class,
          UserError.class);

  private final ClassLoader firmware = SimulatorLoader.class.getClassLoader();

  private SimulatorLoader(URL[] installed) {
    super(installed, ClassLoader.getPlatformClassLoader());
  }

  /**
   * The one beside this firmware, or else the boot loader's.
   *
   * @throws UserError if there is none that suits this firmware
   */
  public static Simulator.Maker find() {
    Simulator.Maker maker;
    try {
      maker = makerClass().asSubclass(Simulator.Maker.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException | MalformedURLException absent) {
      throw new UserError(
          "this firmware has no simulator in it, and this installation has none to lend; install a newer Refmeter to run it on the simulated board");
    }
    if (maker.contract() != Simulator.CONTRACT) {
      throw new UserError(
          "this firmware needs version "
              + Simulator.CONTRACT
              + " of the simulator, but version "
              + maker.contract()
              + " is installed");
    }
    return maker;
  }

  /**
   * The other way round, for a simulator that runs an image beside other devices. The image shares
   * just the same classes with it.
   */
  public static URLClassLoader apart(List<Path> classPath) throws MalformedURLException {
    List<URL> entries = new ArrayList<>();
    for (Path entry : classPath) {
      entries.add(entry.toUri().toURL());
    }
    return new SimulatorLoader(entries.toArray(new URL[0]));
  }

  private static Class<?> makerClass() throws ClassNotFoundException, MalformedURLException {
    try {
      return Class.forName(MAKER);
    } catch (ClassNotFoundException runningAnImage) {
      return Class.forName(MAKER, true, apart(ClassPath.ofLoader()));
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    for (Class<?> shared : SHARED) {
      if (shared.getName().equals(name)) {
        return shared;
      }
    }
    boolean isCommon =
        (name.startsWith(MessageLink.class.getPackageName() + ".") || name.startsWith(CRYPTOGRAPHY))
            && firmware.getResource(name.replace('.', '/') + ".class") != null;
    return isCommon ? firmware.loadClass(name) : super.findClass(name);
  }
}
