package org.refmeter.bench.dlms.esme;

import static org.refmeter.bench.dlms.Description.dateTime;
import static org.refmeter.bench.dlms.Encoding.OCTET_STRING;
import static org.refmeter.bench.dlms.Layout.line;
import static org.refmeter.bench.value.Quantity.digits;
import static org.refmeter.cosem.esme.EsmeObject.CUSTOMER_NUMBER;
import static org.refmeter.cosem.esme.EsmeObject.EXPORT_MPAN;
import static org.refmeter.cosem.esme.EsmeObject.FIRMWARE_VERSION;
import static org.refmeter.cosem.esme.EsmeObject.IMPORT_MPANS;
import static org.refmeter.cosem.esme.EsmeObject.MANUFACTURER;
import static org.refmeter.cosem.esme.EsmeObject.METER_VARIANT;
import static org.refmeter.cosem.esme.EsmeObject.MODEL_TYPE;
import static org.refmeter.cosem.esme.EsmeObject.PRIVACY_PIN;
import static org.refmeter.cosem.esme.EsmeObject.SUPPLIER_MESSAGE;
import static org.refmeter.cosem.esme.EsmeObject.SUPPLIER_NAME;
import static org.refmeter.cosem.esme.EsmeObject.SUPPLIER_TELEPHONE;
import static org.refmeter.cosem.esme.EsmeObject.TENANCY_DATE;

import java.util.stream.Collectors;
import org.refmeter.bench.dlms.Description;
import org.refmeter.bench.dlms.Neighbours;
import org.refmeter.bench.dlms.Table;
import org.refmeter.bench.dlms.TypedValue;
import org.refmeter.bench.text.Mismatch;
import org.refmeter.bench.text.Outline;
import org.refmeter.bench.text.Spelling;
import org.refmeter.bench.value.MeterItems;
import org.refmeter.bench.value.Parameter;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.cosem.esme.EsmeObject;

/** What the meter is, where it is, and what it shows the household. */
final class DetailValues {
  private static final int MPAN_LENGTH = 13;

  private static final Parameter MPAN =
      Parameter.of("--mpan", "DIGITS[,DIGITS]", "The MPAN, and a twin-element meter's second.")
          .example("1234567890123");

  private DetailValues() {}

  static void addTo(Table table) {
    // spotless:off
    table.attribute(FIRMWARE_VERSION, 2).shows(line("Version", value -> Spelling.hex(value.octets(4))));
    table.attribute(METER_VARIANT, 2).shows(line("Variant", DetailValues::variant));
    table.attribute(EsmeObject.ENTITY_ID, 2).shows(line("Entity id", value -> Spelling.hex(value.octets(8))));
    table.attribute(MODEL_TYPE, 2).is(MeterItems.MODEL, OCTET_STRING);
    table.attribute(MANUFACTURER, 2).is(MeterItems.MANUFACTURER, OCTET_STRING);
    table.attribute(PRIVACY_PIN, 2).is(Description.of(line("PIN", DetailValues::noPin))
        .writtenBy((arguments, out) -> out.octetString(new ByteView())));
    table.attribute(TENANCY_DATE, 2).is(dateTime(MeterItems.TENANCY));
    table.attribute(SUPPLIER_MESSAGE, 2).is(MeterItems.MESSAGE, OCTET_STRING.upTo(116));
    table.attribute(SUPPLIER_NAME, 2).is(MeterItems.SUPPLIER_NAME, OCTET_STRING.upTo(15));
    table.attribute(SUPPLIER_TELEPHONE, 2).is(MeterItems.SUPPLIER_TELEPHONE, OCTET_STRING.upTo(18));
    table.attribute(IMPORT_MPANS, 2).is(mpans(2));
    table.attribute(EXPORT_MPAN, 2).is(mpans(1));
    table.attribute(CUSTOMER_NUMBER, 2).is(MeterItems.CUSTOMER_NUMBER, OCTET_STRING);
    // spotless:on
  }

  private static String variant(TypedValue value) {
    return switch ((int) value.identifier(1)) {
      case 'A' -> "single element (A)";
      case 'B' -> "twin element (B)";
      case 'C' -> "polyphase (C)";
      case 'G' -> "standalone controller (G)";
      default -> "unknown (" + Spelling.textOrHex(value.octets()) + ")";
    };
  }

  private static Description mpans(int most) {
    return Description.of(DetailValues::showMpans)
        .writtenBy(
            MPAN,
            (mpans, out) -> {
              String digits =
                  mpans.items().stream()
                      .map(mpan -> mpan.digits(MPAN_LENGTH))
                      .collect(Collectors.joining());
              out.octetString(mpans.part(digits).ascii(most * MPAN_LENGTH));
            });
  }

  /** A twin-element meter may have two, one after the other. */
  private static void showMpans(TypedValue value, Neighbours others, Outline out) {
    ByteView all = value.octets();
    if (all.length() == 2 * MPAN_LENGTH) {
      out.field("MPAN", part(all, 0));
      out.field("Secondary MPAN", part(all, MPAN_LENGTH));
    } else {
      out.field("MPAN", all.isEmpty() ? "none" : Spelling.textOrHex(all));
    }
  }

  /** ECS14 can only take the PIN away. */
  private static String noPin(TypedValue value) {
    Mismatch.require(value.octets().isEmpty());
    return "none";
  }

  private static String part(ByteView all, int offset) {
    return Spelling.textOrHex(new ByteView().set(all.array(), all.offset() + offset, MPAN_LENGTH));
  }
}
