package org.refmeter.board.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The kind of device in a directory. Its file {@code device} says, and without one it is an ESME.
 */
public enum StoredDevice {
  ESME("meter", 4 << 20),
  GSME("gas meter", 4 << 20),
  PPMID("keypad", 1 << 20),
  HCALCS("load switch", 1 << 20),
  SAPC("standalone controller", 4 << 20),
  /** Its store also holds the messages that wait for each device, and for the WAN, and images. */
  HUB("hub", 16 << 20);

  public static final String FILE = "device";

  private static final int MAX_FILE = 1024;

  /** In bytes. */
  public final int storeSize;

  private final String noun;

  StoredDevice(String noun, int storeSize) {
    this.noun = noun;
    this.storeSize = storeSize;
  }

  public static StoredDevice in(Path directory) {
    Path file = directory.resolve(FILE);
    if (!Files.isRegularFile(file)) {
      return ESME;
    }
    String word = UserText.read(file, MAX_FILE).strip();
    for (StoredDevice device : values()) {
      if (device.word().equalsIgnoreCase(word)) {
        return device;
      }
    }
    throw new UserError(
        file
            + ": it should say what kind of device this is: "
            + Stream.of(values()).map(StoredDevice::word).collect(Collectors.joining(", ")));
  }

  /** As {@code provision --device} and {@code Program.of} take it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What messages to the user call one. */
  public String noun() {
    return noun;
  }

  /** The same with its article, in a message that is about the other kind too. */
  public String beside(StoredDevice other) {
    return this == ESME && other == GSME ? "an electricity meter" : "a " + noun;
  }

  /** A keypad, a load switch or a standalone controller. */
  public boolean isAccessory() {
    return this == PPMID || this == HCALCS || this == SAPC;
  }

  /** Call before the store is made. */
  public void writeTo(Path directory) throws IOException {
    Files.writeString(directory.resolve(FILE), word() + "\n");
  }
}
