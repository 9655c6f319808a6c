package org.refmeter.core.gbcs.event;

/**
 * Something that a device logs or reports (GBCS 16). Each layer has a table of them.
 *
 * <p>A code that starts 0x8F is critical: it is signed, and always on. For the others, the flags
 * are the factory settings, which ECS25 changes. Those that start 0x80 are the network operator's.
 */
public interface Event {
  int EVENT_LOG = 1;
  int SECURITY_LOG = 1 << 1;
  int POWER_LOG = 1 << 2;
  int ALERT = 1 << 3;
  int HAN = 1 << 4;

  /** The alert is for the network operator, not the device's owner. */
  int NETWORK = 1 << 5;

  /** Anyone can cause it, so its alerts may not fill the queue. */
  int REFUSAL = 1 << 6;

  int PER_PHASE = 1 << 7;

  /** The alert is for the Access Control Broker, not the device's owner. */
  int BROKER = 1 << 8;

  /** The network operator is the alert's supplementary party (GBCS 16.4). */
  int ALSO_NETWORK = 1 << 9;

  /** The load controller is. */
  int ALSO_LOAD_CONTROLLER = 1 << 10;

  int VOLTAGE = POWER_LOG | ALERT | NETWORK | PER_PHASE;

  /** The columns of every table of events. */
  final class Row {

    private final int code;
    final int flags;
    private final int messageCode;

    public Row(int code, int flags) {
      this(code, flags, isCritical(code) ? AlertMessage.CRITICAL : AlertMessage.NON_CRITICAL);
    }

    public Row(int code, int flags, int messageCode) {

      this.code = code;
      this.flags = flags;
      this.messageCode = messageCode;
    }
  }

  Row row();

  String name();

  default int code() {
    return row().code;
  }

  /** One of the {@link AlertMessage}s. */
  default int messageCode() {
    return row().messageCode;
  }

  default boolean has(int anyOfTheseFlags) {
    return (row().flags & anyOfTheseFlags) != 0;
  }

  static boolean isCritical(int code) {
    return code >> 8 == 0x8F;
  }
}
