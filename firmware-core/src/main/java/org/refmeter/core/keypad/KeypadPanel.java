package org.refmeter.core.keypad;

import org.refmeter.core.billing.panel.Menu;
import org.refmeter.core.billing.panel.PanelCommands;
import org.refmeter.core.billing.payment.Utrn;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.port.Display;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.Panel;

/**
 * The keypad's keys. A request leaves here for the HAN, and its screen then shows how it stands.
 */
public final class KeypadPanel extends Menu<Keypad> {
  /** No code of GBCS Table 16.4, since a meter has no such choice. */
  static final int PICK_FUEL = 0x100;

  private static final int EUROS = 978;

  private final Keypad keypad;
  private final MessageLink link;
  private int changesShown;

  public KeypadPanel(Keypad keypad, Panel panel, MessageLink link) {
    super(keypad, KeypadScreens.table(), panel);
    this.keypad = keypad;
    this.link = link;
  }

  @Override
  public boolean step(long nowMillis) {
    if (changesShown != keypad.fuel().changes()) {
      changesShown = keypad.fuel().changes();
      redraw();
    }
    return super.step(nowMillis);
  }

  @Override
  protected String attempt(int command, ByteView typed) {
    Fuel fuel = keypad.fuel();
    switch (command) {
      case PICK_FUEL:
        keypad.pickOtherFuel();
        keypad.fuel().want();
        return "";
      case PanelCommands.ADD_CREDIT:
        // GBCS 14.7.4.1.1: a code that fails its check digit is not sent, and the consumer is told.
        if (isWhole(typed)) {
          return ask(fuel.topUp, typed);
        }
        fuel.topUp.setOutcome(Request.Outcome.MISTYPED);
        return "";
      case PanelCommands.ACTIVATE_EMERGENCY_CREDIT:
        return ask(fuel.emergencyCredit, typed);
      case PanelCommands.ENABLE_SUPPLY:
        return fuel == keypad.gas ? "only at the meter" : ask(fuel.enableSupply, typed);
      default:
        return link.join() ? "searching" : "refused";
    }
  }

  @Override
  protected void finish(Display display) {
    display.pounds = keypad.fuel().get(Reading.CURRENCY) != EUROS;
  }

  @Override
  protected void touched(int key) {
    if (key != Panel.NEXT) {
      return;
    }
    Fuel fuel = keypad.fuel();
    fuel.want();
    if (command() == PanelCommands.ACTIVATE_EMERGENCY_CREDIT) {
      dismiss(fuel.emergencyCredit);
    } else if (command() == PanelCommands.ENABLE_SUPPLY) {
      dismiss(fuel.enableSupply);
    }
  }

  /** These share a screen with a state, which an outcome hides until it has been seen. */
  private static void dismiss(Request request) {
    if (request.outcome() != Request.Outcome.DUE && request.outcome() != Request.Outcome.SENT) {
      request.setOutcome(Request.Outcome.NONE);
    }
  }

  private String ask(Request request, ByteView typed) {
    if (keypad.isJoinedTo(keypad.fuel())) {
      request.make(typed);
    } else {
      request.setOutcome(Request.Outcome.NOT_JOINED);
    }
    return "";
  }

  private static boolean isWhole(ByteView code) {
    return code.length() == Utrn.DIGITS && code.u8(Utrn.DIGITS - 1) == Utrn.checkDigit(code);
  }
}
