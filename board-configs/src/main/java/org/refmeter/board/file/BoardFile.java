package org.refmeter.board.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.UserText;

/** A board file that has been read and checked. It remembers lines, to name them in errors. */
public final class BoardFile {
  public static final List<String> BUILT_IN =
      List.of(
          "sim",
          "pi4-single",
          "cm4-twin",
          "cm4-polyphase",
          "pi4-hub",
          "cm4-hub",
          "sim-gsme",
          "pi4-gsme",
          "cm4-gsme",
          "sim-ppmid",
          "pi4-ppmid",
          "sim-hcalcs",
          "pi4-hcalcs",
          "sim-sapc",
          "pi4-sapc");

  private static final int MAX_BYTES = 64 << 10;

  record Entry(int line, String value) {}

  private final String name;
  private final Map<Key, Entry> entries;

  BoardFile(String name, Map<Key, Entry> entries) {
    this.name = name;
    this.entries = entries;
  }

  /** The argument of {@code --board}. */
  public static BoardFile find(String nameOrFile) {
    if (BUILT_IN.contains(nameOrFile)) {
      return parse(nameOrFile, builtIn(nameOrFile));
    }
    if (nameOrFile.isEmpty() || !Files.exists(Path.of(nameOrFile))) {
      throw new UserError(
          "--board: there is no board or file '"
              + nameOrFile
              + "'; the boards are "
              + String.join(", ", BUILT_IN));
    }
    return parse(nameOrFile, UserText.read(Path.of(nameOrFile), MAX_BYTES));
  }

  public static BoardFile parse(String name, String text) {
    BoardFile file = new BoardFile(name, new Parser(name).parse(text));
    Wiring.check(file);
    return file;
  }

  /** The text of one of the boards that come with the firmware. */
  public static String builtIn(String name) {
    // Asked of the class, it would first be sought in each of the JDK's modules.
    Module firmware = BoardFile.class.getModule();
    try (InputStream in = firmware.getResourceAsStream("boards/" + name + ".board")) {
      return UserText.decode(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String name() {
    return name;
  }

  /** What may work, but only with care. Each names its line. */
  public List<String> doubts() {
    return Wiring.check(this);
  }

  public boolean has(Key key) {
    return entries.containsKey(key);
  }

  /** The keys that the file has, from its top to its bottom. */
  public List<Key> keys() {
    return entries.keySet().stream().sorted(Comparator.comparingInt(this::lineOf)).toList();
  }

  public String text(Key key) {
    Entry entry = entries.get(key);
    String value = entry == null ? key.fallback : entry.value();
    if (value == null) {
      throw error(key, key.title() + " is missing; it is " + key.values.description());
    }
    return value;
  }

  public int number(Key key) {
    return Integer.parseInt(text(key));
  }

  public Pin pin(Key key) {
    return Pin.parse(text(key)).orElseThrow();
  }

  public boolean isSimulated() {
    return text(Key.PLATFORM).equals("simulated");
  }

  public boolean hasDs3231() {
    return text(Key.RTC_CHIP).equals("ds3231");
  }

  public StoredDevice device() {
    return StoredDevice.valueOf(text(Key.DEVICE).toUpperCase(Locale.ROOT));
  }

  /** For a simulated board that suits any device, the built-in one with this device's own parts. */
  public BoardFile withPartsOf(StoredDevice wanted) {
    String own = "sim-" + wanted.word();
    return isSimulated() && !has(Key.DEVICE) && BUILT_IN.contains(own) ? find(own) : this;
  }

  /** A simulated board that names no device suits any. */
  public void checkIsFor(StoredDevice wanted) {
    if (device() != wanted && (has(Key.DEVICE) || !isSimulated())) {
      throw error(
          Key.DEVICE,
          "this board is for the device '" + device().word() + "', not '" + wanted.word() + "'");
    }
  }

  /** A problem with a key, after the file's name and the key's line. */
  public UserError error(Key key, String problem) {
    return new UserError(name + (has(key) ? ", line " + lineOf(key) : "") + ": " + problem);
  }

  int lineOf(Key key) {
    return Objects.requireNonNull(entries.get(key)).line();
  }
}
