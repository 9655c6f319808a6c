package org.refmeter.board.tap;

import org.refmeter.core.StartUp;
import org.refmeter.core.billing.meter.BillingMeter;
import org.refmeter.core.billing.payment.Account;
import org.refmeter.core.billing.supply.Supply;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.port.Display;

/** A meter at a glance: its display, and its main figures. */
public final class Glance {
  public long entityId;
  public Display display = new Display();
  public Supply.State supply = Supply.State.ENABLED;
  public boolean prepayment;
  public int centivolts;
  public long price;

  /** True while the privacy PIN guards the figures below, which are then zero on the tap. */
  public boolean locked;

  public long importWh;
  public int watts;
  public long balance;

  /** A gas meter has these, and no volts or watts. */
  public boolean isGas;

  public long litres;

  private final ByteView text = new ByteView();

  /** Takes what a meter of either fuel has. */
  void take(BillingMeter meter, Display shown) {
    entityId = meter.identity.entityId();
    display = shown;
    supply = meter.supply.state();
    prepayment = meter.payment.settings.mode.active().isPrepayment();
    price = meter.activePrice();
    locked = meter.pin.isLocked();
    balance = meter.payment.account.get(Account.Balance.METER);
  }

  public void write(LeWriter out) {
    out.i64(entityId).u8(supply.ordinal()).u8(prepayment ? 1 : 0);
    out.u32(centivolts).i64(locked ? 0 : importWh).i64(price);
    out.u8(locked ? 1 : 0).u32(locked ? 0 : watts).i64(locked ? 0 : balance);
    TapFormat.writeText(display.label, out);
    // A screen without a number keeps that of an earlier one, which may have been private.
    out.u8(display.unit.ordinal()).i64(display.unit == Display.Unit.NONE ? 0 : display.number);
    out.u8(display.pounds ? 1 : 0).u8(display.alarm ? 1 : 0);
    out.string(text.set(display.text, 0, display.textLength));
    if (isGas) {
      out.i64(locked ? 0 : litres);
    }
  }

  @StartUp
  public static Glance read(LeReader in, boolean isGas) {
    Glance glance = new Glance();
    glance.entityId = in.i64();
    glance.supply = oneOf(Supply.State.values(), in);
    glance.prepayment = in.u8() != 0;
    glance.centivolts = (int) in.u32();
    glance.importWh = in.i64();
    glance.price = in.i64();
    glance.locked = in.u8() != 0;
    glance.watts = (int) in.u32();
    glance.balance = in.i64();
    Display display = glance.display;
    display.label = TapFormat.readText(in);
    display.unit = oneOf(Display.Unit.values(), in);
    display.number = in.i64();
    display.pounds = in.u8() != 0;
    display.alarm = in.u8() != 0;
    byte[] shown = in.take(Math.min(in.u8(), Display.MAX_TEXT), new ByteView()).toArray();
    display.textLength = shown.length;
    System.arraycopy(shown, 0, display.text, 0, shown.length);
    glance.isGas = isGas;
    glance.litres = isGas ? in.i64() : 0;
    return glance;
  }

  private static <T> T oneOf(T[] values, LeReader in) {
    return values[in.u8() % values.length];
  }
}
