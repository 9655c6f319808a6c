package org.refmeter.zse.keypad;

import static org.refmeter.core.keypad.Reading.ACCUMULATED_DEBT;
import static org.refmeter.core.keypad.Reading.BALANCE;
import static org.refmeter.core.keypad.Reading.BILL;
import static org.refmeter.core.keypad.Reading.CREDIT_STATUS;
import static org.refmeter.core.keypad.Reading.CURRENCY;
import static org.refmeter.core.keypad.Reading.EMERGENCY_CREDIT;
import static org.refmeter.core.keypad.Reading.MODE;
import static org.refmeter.core.keypad.Reading.PAYMENT_DEBT;
import static org.refmeter.core.keypad.Reading.PRICE;
import static org.refmeter.core.keypad.Reading.RECOVERY_1;
import static org.refmeter.core.keypad.Reading.RECOVERY_2;
import static org.refmeter.core.keypad.Reading.RECOVERY_PERIOD_1;
import static org.refmeter.core.keypad.Reading.RECOVERY_PERIOD_2;
import static org.refmeter.core.keypad.Reading.RECOVERY_SHARE;
import static org.refmeter.core.keypad.Reading.STANDING_CHARGE;
import static org.refmeter.core.keypad.Reading.SUPPLY;
import static org.refmeter.core.keypad.Reading.TIME_DEBT_1;
import static org.refmeter.core.keypad.Reading.TIME_DEBT_2;
import static org.refmeter.core.keypad.Reading.WATTS;
import static org.refmeter.core.keypad.Reading.WH_TODAY;
import static org.refmeter.zse.zcl.ZclType.ENUM8;
import static org.refmeter.zse.zcl.ZclType.INT24;
import static org.refmeter.zse.zcl.ZclType.INT32;
import static org.refmeter.zse.zcl.ZclType.MAP16;
import static org.refmeter.zse.zcl.ZclType.MAP8;
import static org.refmeter.zse.zcl.ZclType.UINT16;
import static org.refmeter.zse.zcl.ZclType.UINT24;
import static org.refmeter.zse.zcl.ZclType.UINT32;

import java.util.Arrays;
import org.refmeter.core.StartUp;
import org.refmeter.core.billing.price.Money;
import org.refmeter.core.keypad.Fuel;
import org.refmeter.core.keypad.Reading;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zse.client.DisplayClient;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * Keeps one {@link Fuel} up to date, from the electricity meter or the gas proxy. It takes what is
 * published, and reads the rest: every ten seconds while somebody is looking, and else seldom.
 */
final class FuelReader implements DisplayClient.Observer {
  /** The attributes that are read from one cluster, and the readings that they fill. */
  private static final class Rows {
    final int cluster;
    int[] attributes = {};
    int[] types = {};
    Reading[] readings = {};

    Rows(int cluster) {
      this.cluster = cluster;
    }

    @StartUp
    Rows row(int attribute, int type, Reading reading) {
      attributes = Arrays.copyOf(attributes, attributes.length + 1);
      readings = Arrays.copyOf(readings, attributes.length);
      types = Arrays.copyOf(types, attributes.length);
      attributes[attributes.length - 1] = attribute;
      types[attributes.length - 1] = type;
      readings[attributes.length - 1] = reading;
      return this;
    }
  }

  // spotless:off
  private static final Rows PREPAYMENT = new Rows(ClusterId.PREPAYMENT)
      .row(0x0000, MAP16, MODE)
      .row(0x0001, INT32, BALANCE)
      .row(0x0002, INT32, EMERGENCY_CREDIT)
      .row(0x0003, MAP8, CREDIT_STATUS)
      .row(0x0005, INT32, ACCUMULATED_DEBT)
      .row(0x0211, UINT32, TIME_DEBT_1)
      .row(0x0216, ENUM8, RECOVERY_PERIOD_1)
      .row(0x0217, UINT32, RECOVERY_1)
      .row(0x0221, UINT32, TIME_DEBT_2)
      .row(0x0226, ENUM8, RECOVERY_PERIOD_2)
      .row(0x0227, UINT32, RECOVERY_2)
      .row(0x0231, UINT32, PAYMENT_DEBT)
      .row(0x0239, UINT16, RECOVERY_SHARE);
  private static final Rows PRICES = new Rows(ClusterId.PRICE)
      .row(0x0301, UINT32, STANDING_CHARGE);

  // GBCS 10.4.2.11 fixes the units: watts, watt hours and millipence.
  private static final Rows[] ELECTRICITY = {PREPAYMENT, PRICES, new Rows(ClusterId.METERING)
      .row(0x0014, ENUM8, SUPPLY)
      .row(0x0400, INT24, WATTS)
      .row(0x0401, UINT24, WH_TODAY)};
  private static final Rows[] GAS = {PREPAYMENT, PRICES, new Rows(ClusterId.METERING)
      .row(0x0014, ENUM8, SUPPLY)
      .row(0x0A00, UINT32, BILL)
      .row(0x0C01, UINT24, WH_TODAY)};
  // spotless:on

  private static final int SUPPLIER_NAME = 0x0101;
  private static final int[] CONTACT = {SUPPLIER_NAME, 0x0102};

  private static final long LOOKING_MILLIS = 120_000;
  private static final long OFTEN_MILLIS = 10_000;
  private static final long SELDOM_MILLIS = 30 * 60_000L;
  private static final long ANSWER_MILLIS = 30_000;
  private static final int MILLIPENCE_DIGITS = 5;

  private final Radio radio;
  private final Fuel fuel;
  private final Rows[] table;
  private final DisplayClient.Observer requests;
  private final ByteView nothing = new ByteView();
  private long lookingUntil = Long.MIN_VALUE;
  private long readAt = Long.MIN_VALUE;
  private long giveUpAt = Task.NEVER;
  private boolean answered;
  private int priceDigits = MILLIPENCE_DIGITS;

  /** The observer is passed the answers to commands. */
  FuelReader(Radio radio, Fuel fuel, boolean isGas, DisplayClient.Observer requests) {
    this.radio = radio;
    this.fuel = fuel;
    this.requests = requests;
    table = isGas ? GAS : ELECTRICITY;
  }

  void forget() {
    fuel.forget();
    giveUpAt = Task.NEVER;
    readSoon();
  }

  boolean isReady(DisplayClient client) {
    return client.isConnected() && radio.hasRoom();
  }

  void readSoon() {
    readAt = Long.MIN_VALUE;
  }

  /** True if it is time to ask, and then the next time is set. */
  private boolean isDue(long nowMillis) {
    if (fuel.takeWanted()) {
      lookingUntil = nowMillis + LOOKING_MILLIS;
      readSoon();
    }
    boolean looking = nowMillis < lookingUntil;
    if (nowMillis < readAt) {
      return false;
    }
    // A meter that has unjoined the keypad raises an alert at each read, and answers none.
    readAt = nowMillis + (looking && fuel.knows(MODE) ? OFTEN_MILLIS : SELDOM_MILLIS);
    return true;
  }

  /** The first cluster is read alone, and the rest only if that is answered. */
  boolean step(long nowMillis, DisplayClient client) {
    if (!isReady(client)) {
      return false;
    }
    if (giveUpAt == Task.NEVER) {
      if (!isDue(nowMillis)) {
        return false;
      }
      answered = false;
      giveUpAt = nowMillis + ANSWER_MILLIS;
      client.read(PREPAYMENT.cluster, PREPAYMENT.attributes);
    } else if (answered) {
      giveUpAt = Task.NEVER;
      for (int i = 1; i < table.length; i++) {
        client.read(table[i].cluster, table[i].attributes);
      }
      client.read(ClusterId.DEVICE_MANAGEMENT, CONTACT);
      client.fetchPriceAndMessage();
    } else if (nowMillis >= giveUpAt) {
      giveUpAt = Task.NEVER;
      readAt = nowMillis + SELDOM_MILLIS;
      fuel.forget();
    } else {
      return false;
    }
    return true;
  }

  long wakeAt(DisplayClient client) {
    if (!client.isConnected()) {
      return Task.NEVER;
    }
    return giveUpAt == Task.NEVER ? readAt : giveUpAt;
  }

  @Override
  public void connected() {
    giveUpAt = Task.NEVER;
    readSoon();
  }

  @Override
  public void attribute(int cluster, int id, long number, ByteView text) {
    answered = true;
    if (cluster == ClusterId.DEVICE_MANAGEMENT) {
      fuel.set(id == SUPPLIER_NAME ? Fuel.Words.SUPPLIER : Fuel.Words.TELEPHONE, text);
    }
    for (Rows rows : table) {
      for (int i = 0; rows.cluster == cluster && i < rows.attributes.length; i++) {
        if (rows.attributes[i] == id && number == ZclType.unknown(rows.types[i])) {
          fuel.forget(rows.readings[i]);
        } else if (rows.attributes[i] == id) {
          fuel.set(rows.readings[i], rows == PRICES ? toMillipence(number) : number);
        }
      }
    }
  }

  @Override
  public void command(ZseCommand command, Payload payload) {
    if (command == ZseCommand.PUBLISH_PRICE && payload.number("start") <= payload.number("time")) {
      priceDigits = payload.small("digitsAndTier") >> 4;
      fuel.set(PRICE, toMillipence(payload.number("price")));
      fuel.set(CURRENCY, payload.number("currency"));
    } else if (command == ZseCommand.DISPLAY_MESSAGE) {
      fuel.set(Fuel.Words.MESSAGE, payload.text("message"));
    } else if (command == ZseCommand.CANCEL_ALL_MESSAGES) {
      fuel.set(Fuel.Words.MESSAGE, nothing);
    } else {
      requests.command(command, payload);
    }
  }

  @Override
  public void answered(int cluster, int commandId, int status) {
    if (cluster == ClusterId.MESSAGING && status == ZclStatus.NOT_FOUND) {
      fuel.set(Fuel.Words.MESSAGE, nothing);
    }
    requests.answered(cluster, commandId, status);
  }

  private long toMillipence(long price) {
    return Money.toMillipence(price, -priceDigits);
  }
}
