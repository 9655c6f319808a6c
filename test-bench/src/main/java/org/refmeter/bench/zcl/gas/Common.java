package org.refmeter.bench.zcl.gas;

import static org.refmeter.bench.value.Quantity.ACTIVATION;
import static org.refmeter.bench.value.Quantity.INSTANT;
import static org.refmeter.bench.value.Quantity.MONEY;
import static org.refmeter.bench.value.Quantity.TEXT;
import static org.refmeter.bench.zcl.Encoding.MAP32;
import static org.refmeter.bench.zcl.Encoding.MAP8;
import static org.refmeter.bench.zcl.Encoding.OCTETS;
import static org.refmeter.bench.zcl.Encoding.UINT32;
import static org.refmeter.bench.zcl.Encoding.UINT8;
import static org.refmeter.bench.zcl.Encoding.UTC;
import static org.refmeter.bench.zcl.Field.field;
import static org.refmeter.bench.zcl.Words.NUMBER;
import static org.refmeter.bench.zcl.Words.bits;
import static org.refmeter.bench.zcl.Words.number;

import org.refmeter.bench.text.Spelling;
import org.refmeter.bench.value.Item;
import org.refmeter.bench.value.Quantity;
import org.refmeter.bench.zcl.Encoding;
import org.refmeter.bench.zcl.Field;
import org.refmeter.bench.zcl.Layout;
import org.refmeter.bench.zcl.Scale;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.time.Dates;

/** The fields that several clusters have. */
final class Common {
  /** Stands for the end of time where ZigBee gives 0xFFFFFFFF another meaning (GBCS 9.2.2). */
  static final long LAST_BUT_ONE = 0xFFFFFFFEL;

  private static final Quantity<Long> LITRES =
      number(
          litres ->
              litres
                  + (litres == 1 ? " litre (" : " litres (")
                  + Spelling.scaled(litres, -3)
                  + " m3)");

  // spotless:off
  static final Field<Long> PROVIDER = field(NUMBER.named("Provider id"), UINT32);
  static final Field<Long> EVENT_ID = field(NUMBER.named("Issuer's event id"), UINT32);
  static final Field<Long> TAKES_EFFECT = field(ACTIVATION.named("Takes effect"), UTC)
      .unless(LAST_BUT_ONE, ACTIVATION.spelling().apply(Dates.END_OF_TIME));
  static final Field<Long> INDEX = count("Index of this part");
  static final Field<Long> COMMANDS = count("Number of parts");
  static final Field<Long> TARIFF_TYPE = field(bits("0F:00 delivered; 0F:01 received; 0F:02 delivered and received").named("Tariff type"), MAP8);
  static final Field<Long> EARLIEST = field(INSTANT.named("Entries from"), UTC);
  static final Field<Long> LATEST = field(INSTANT.named("Entries up to"), UTC).unless(LAST_BUT_ONE, "the end of time");
  static final Field<Long> RECORDED = field(INSTANT.named("Time"), UTC).unless(Dates.END_OF_TIME, "not known");

  private static final Field<Long> CAUSE = field(bits("""
      01 general; 02 end of a billing period; 04 end of a block period; 08 change of tariff; 10 change of prices;
      20 change of block thresholds; 40 change of calorific value; 80 change of conversion factor; 100 change of calendar;
      200 critical peak price; 400 asked for; 800 end of a resolution period; 1000 change of tenancy; 2000 change of supplier;
      4000 change of payment mode; 8000 debt payment; 10000 scheduled; 20000 firmware download; 40000 top-up;
      80000 change of debt or credit""").named("Cause"), MAP32).unless(0xFFFFFFFFL, "any");

  static final Layout SNAPSHOT_REQUEST = Layout.of(EARLIEST, LATEST, count("Snapshots to skip"), CAUSE);
  static final Layout SNAPSHOT_HEADER = Layout.of(field(NUMBER.named("Snapshot id"), UINT32), RECORDED,
      count("Snapshots found"), INDEX, COMMANDS, CAUSE);
  // spotless:on

  private Common() {}

  static Field<Long> count(String name) {
    return field(NUMBER.named(name), UINT8);
  }

  static Field<ByteView> label(String name) {
    return field(TEXT.named(name), OCTETS);
  }

  static Field<Long> money(Item<Long> item, Encoding<Long> encoding) {
    return field(item, encoding).in(Scale.CURRENCY);
  }

  static Field<Long> money(String name, Encoding<Long> encoding) {
    return money(MONEY.named(name), encoding);
  }

  static Field<Long> volume(String name, Encoding<Long> encoding) {
    return field(LITRES.named(name), encoding).in(Scale.VOLUME);
  }
}
