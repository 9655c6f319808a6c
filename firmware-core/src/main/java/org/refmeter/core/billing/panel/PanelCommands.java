package org.refmeter.core.billing.panel;

import org.refmeter.core.billing.BillingEvent;
import org.refmeter.core.billing.meter.BillingMeter;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.port.MessageLink;

/** The commands of GBCS Table 16.4. Each is logged by its code, whether or not it works. */
public final class PanelCommands {
  static final int NONE = 0;
  public static final int ACTIVATE_EMERGENCY_CREDIT = 0x02;
  public static final int ADD_CREDIT = 0x05;
  static final int ALLOW_ACCESS = 0x08;
  static final int DISABLE_PIN = 0x0C;
  public static final int ENABLE_SUPPLY = 0x0E;
  static final int SET_PIN = 0x12;
  public static final int JOIN_NETWORK = 0x1A;

  private final BillingMeter meter;
  private final UserInterface<?> panel;
  private final MessageLink link;

  PanelCommands(BillingMeter meter, UserInterface<?> panel, MessageLink link) {
    this.panel = panel;
    this.meter = meter;
    this.link = link;
  }

  static boolean takesDigits(int command) {
    return command == ADD_CREDIT || command == ALLOW_ACCESS || command == SET_PIN;
  }

  boolean run(int command, ByteView digits) {
    boolean guarded =
        command == ACTIVATE_EMERGENCY_CREDIT
            || command == DISABLE_PIN
            || command == ENABLE_SUPPLY
            || command == SET_PIN;
    boolean done = !(guarded && meter.pin.isLocked()) && attempt(command, digits);
    meter.events.raise(
        done ? BillingEvent.PANEL_COMMAND_ACTIONED : BillingEvent.PANEL_COMMAND_FAILED, command);
    return done;
  }

  private boolean attempt(int command, ByteView digits) {

    switch (command) {
      case ACTIVATE_EMERGENCY_CREDIT:
        return meter.payment.activateEmergencyCredit();
      case ADD_CREDIT:
        return meter.topUps.enter(digits);
      case ENABLE_SUPPLY:
        return meter.supply.enableIfArmed();
      case ALLOW_ACCESS:
        return meter.pin.enter(digits);
      case SET_PIN:
        return meter.pin.set(digits);
      case DISABLE_PIN:
        meter.pin.disable();
        return true;
      case JOIN_NETWORK:
        return link.join();
      default:
        return panel.attemptOwn(command);
    }
  }
}
