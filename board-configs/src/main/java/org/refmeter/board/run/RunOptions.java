package org.refmeter.board.run;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.board.tcp.ServerPort;
import org.refmeter.board.tcp.TcpLink;
import org.refmeter.core.Nullable;

/**
 * The command line of {@code run}. It is read by hand, to keep host libraries out of the firmware.
 */
public final class RunOptions {
  public static final String USAGE =
      """
      Usage: refmeter run DIR... [options]
      Runs the firmware on the meter or hub in DIR. Several are one simulated home, which has a
      ready-made hub unless one of them is a hub. Prints a line that starts with 'ready' once it
      takes commands. SIGTERM or Ctrl-C is an orderly power-down.

        --wan PORT          Take GBCS messages on this TCP port. 0 picks a free one.
        --bind ADDRESS      Listen here. Default: loopback.
        --board NAME|FILE   sim (the default), pi4-single, cm4-twin, cm4-polyphase, pi4-hub,
                            cm4-hub, pi4-gsme, cm4-gsme, pi4-ppmid, pi4-hcalcs, pi4-sapc,
                            or a board file.
        --clock INSTANT     Set the RTC and the hub. Default: where they stopped; now, if new.
        --until INSTANT     Run up to then as fast as possible, before 'ready'.
        --speed N           Simulated seconds per real second after that. Default 1; 0 stands still.
        --load WATTS|FILE   A constant load on the first element, or a load trace.
        --load-charger N=WATTS  A charger that follows the level of controller N, an APC.
        --gas RATE|FILE     A flow in m3/h, a gas trace, or heating[:SEED]. Default: none.
        --ota FILE          The ready-made hub offers this firmware image.
        --ncp tcp:PORT|PATH  One more simulated NCP, for your own host. It can be repeated.
        --far DIR           Only sub-GHz reaches this one of the devices. It can be repeated.
        --noise PAGE[:CHANNEL]=DBM  Noise on sub-GHz, such as 28:0=-75. It can be repeated.
        --capture FILE      Write the HAN's traffic as pcap, for Wireshark.
        --tap [ADDRESS:]PORT  Show the device to 'refmeter bench --tap'. It ignores --bind.
        --verbose           Print a line for each message, and why any was refused.

      For a trace that does not say: --load-unit kWh|Wh|kW|W, --load-dates dmy|mdy,
      --load-zone ZONE, --load-column NAME, --load-stamps start|end.
      A gas trace has the same as --gas-dates and so on, with --gas-unit m3|kWh|ft3|hcf|litres,
      --gas-readings total|interval and --gas-calorific-value MJ.
      REFMETER_LOG=off|error|warn|info|debug logs to standard error. Default: info; off on sim.

      For the first meter:
        --dlms PORT         Take ordinary DLMS on this TCP port, if provisioned with --open-dlms.
        --optical DEVICE|tcp:PORT  The optical port: SML, and DLMS over HDLC.

      The meter keeps these until they are given again: --sml-interval 0..510|off,
      --sml-baud 300..9600, --sml-framing file|list, --sml-omit OBIS,...|all|none.
      """;

  private static final String LOCAL_OPTIONS = "--(dlms|optical|sml-(interval|baud|framing|omit))";

  private static final double MAX_SPEED = 1e7;

  /** The first of the directories. */
  public final Path directory;

  public final List<Path> directories = new ArrayList<>();

  /** Where each {@code --ncp} is to be. The simulator checks them. */
  public final List<String> ncps = new ArrayList<>();

  /** Likewise each {@code --far} and {@code --noise}. */
  public final List<String> far = new ArrayList<>();

  public final List<String> noises = new ArrayList<>();

  public String board = "sim";
  public int wanPort = -1;
  public InetAddress bind = InetAddress.getLoopbackAddress();
  public OptionalLong clock = OptionalLong.empty();
  public OptionalLong until = OptionalLong.empty();
  public double speed = 1;
  public boolean verbose;
  public @Nullable InetSocketAddress tap;
  public Optional<Path> capture = Optional.empty();
  public Optional<Path> ota = Optional.empty();
  public String load = "0";
  public String gas = "0";

  /** The options that say how to read a gas trace. The simulator checks their values. */
  public final Map<String, String> gasFormat = new LinkedHashMap<>();

  /** The options that say how to read a load trace. The simulator checks their values. */
  public final Map<String, String> loadFormat = new LinkedHashMap<>();

  /** The options of a meter's optical port and ordinary DLMS. The meter checks their values. */
  public final Map<String, String> local = new LinkedHashMap<>();

  /** The names of the options that took a value. */
  public final List<String> given = new ArrayList<>();

  public RunOptions(List<String> arguments) {

    Deque<String> rest = new ArrayDeque<>(arguments);
    while (!rest.isEmpty()) {
      String argument = rest.pop();
      if (argument.equals("--verbose")) {
        verbose = true;
      } else if (argument.startsWith("-")) {
        String[] parts = argument.split("=", 2);
        Consumer<String> option = option(parts[0]);
        given.add(parts[0]);
        if (parts.length == 1 && (rest.isEmpty() || rest.peek().startsWith("--"))) {
          throw new UserError(argument + " needs a value");
        }
        option.accept(parts.length == 2 ? parts[1] : rest.pop());
      } else {
        directories.add(Path.of(argument));
      }
    }
    if (directories.isEmpty()) {
      throw new UserError("run needs the directory of a meter or a hub");
    }
    directory = directories.get(0);
  }

  /**
   * True if the simulator is to run the devices. A lone electricity meter runs itself, as on a real
   * board.
   */
  public boolean isSharedHome() {
    boolean hasOthers = directories.size() > 1 || !ncps.isEmpty();
    if (!hasOthers && StoredDevice.in(directory) == StoredDevice.ESME) {
      return false;
    }
    BoardFile file = BoardFile.find(board);
    boolean isSimulated = file.isSimulated();
    if (directories.size() == 1 && isSimulated) {
      file.checkIsFor(StoredDevice.in(directory));
    }
    if (hasOthers && !isSimulated) {
      throw new UserError(
          "a real board is one device; --ncp and several directories are for the simulated one");
    }
    return isSimulated;
  }

  /** Refuses an option that is for a kind of device which is in none of the directories. */
  public void checkEachHasItsDevice() {
    List<StoredDevice> kinds = directories.stream().map(StoredDevice::in).toList();
    for (String option : given) {
      StoredDevice owner =
          option.matches("--far|--noise")
              ? StoredDevice.HUB
              : option.startsWith("--gas")
                  ? StoredDevice.GSME
                  : option.startsWith("--load") || option.matches(LOCAL_OPTIONS)
                      ? StoredDevice.ESME
                      : kinds.get(0);
      if (!kinds.contains(owner)) {
        throw new UserError(
            option
                + " is for "
                + owner.beside(kinds.get(0))
                + ", and "
                + directory
                + " holds "
                + kinds.get(0).beside(owner));
      }
    }
  }

  /** Opens the port that {@code --wan} asks for, and says so as the {@code ready} line does. */
  public String openWan(TcpLink link) {
    return wanPort < 0
        ? "no link (see --wan)"
        : "wan " + ServerPort.describe(link.listen(bind, wanPort));
  }

  private Consumer<String> option(String name) {
    return switch (name) {
      case "--board" -> value -> board = value;
      case "--wan" -> value -> wanPort = port(name, value);
      case "--bind" -> value -> bind = address(name, value);
      case "--tap" -> value -> tap = socket(name, value);
      case "--clock" -> value -> clock = OptionalLong.of(Utc.parse(name, value));
      case "--until" -> value -> until = OptionalLong.of(Utc.parse(name, value));
      case "--speed" -> value -> speed = speed(value);
      case "--ota" -> value -> ota = Optional.of(Path.of(value));
      case "--capture" -> value -> capture = Optional.of(Path.of(value));
      case "--ncp" -> ncps::add;
      case "--far" -> far::add;
      case "--noise" -> noises::add;
      case "--load" -> value -> load = value;
      case "--gas" -> value -> gas = value;
      default -> {
        if (name.matches("--gas-(unit|dates|zone|column|stamps|readings|calorific-value)")) {
          yield value -> gasFormat.put(name, value);
        }
        if (name.matches(LOCAL_OPTIONS)) {
          yield value -> local.put(name, value);
        }
        if (!name.matches("--load-(unit|dates|zone|column|stamps|charger)")) {
          throw new UserError("unknown option " + name + "; see 'refmeter run --help'");
        }
        yield value -> loadFormat.put(name, value);
      }
    };
  }

  private static InetSocketAddress socket(String name, String value) {
    int colon = value.lastIndexOf(':');
    return new InetSocketAddress(
        colon < 0 ? InetAddress.getLoopbackAddress() : address(name, value.substring(0, colon)),
        port(name, value.substring(colon + 1)));
  }

  private static int port(String name, String value) {
    if (!value.matches("\\d{1,5}") || Integer.parseInt(value) > 0xFFFF) {
      throw new UserError(name + ": '" + value + "' is not a port from 0 to 65535");
    }
    return Integer.parseInt(value);
  }

  private static double speed(String value) {
    if (!value.matches("\\d+(\\.\\d+)?") || Double.parseDouble(value) > MAX_SPEED) {
      throw new UserError("--speed: '" + value + "' is not a number from 0 to " + (long) MAX_SPEED);
    }
    return Double.parseDouble(value);
  }

  private static InetAddress address(String name, String value) {
    try {
      return InetAddress.getByName(value);
    } catch (UnknownHostException e) {
      throw new UserError(name + ": '" + value + "' is not an address");
    }
  }
}
