package org.refmeter.bench.duis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.bench.decode.Explainer;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.text.Variant;
import org.refmeter.bench.value.Arguments;
import org.refmeter.core.Nullable;

/** What neither the DCC's samples nor its schema show. */
class ServiceRequestTest {

  private static final String PERIOD =
      "<ReadLogPeriod><StartDateTime>2026-01-01T01:00:00+01:00</StartDateTime><EndDateTime>3000-12-31T00:00:00Z</EndDateTime></ReadLogPeriod>";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          >4<                  | >10001<           | line 11: DebtRecoveryPerPayment is "10001", which is not a whole number from 0 to 10000
          TimeDebtRegister2    | TimeDebt2         | line 9: TimeDebt2 is unknown or out of place: UpdateDebt needs TimeDebtRegister2 here
          <PaymentDebtR.*      | ''                | line 11: DebtRecoveryPerPayment is unknown or out of place: UpdateDebt needs PaymentDebtRegister here
          <DebtRe\\w*>DAILY.*d> | ''               | line 15: ElecDebtRecovery2 lacks DebtRecoveryRatePeriod
          </UpdateDebt>        | <Extra/>$0        | line 18: Extra is unknown or out of place in UpdateDebt
          <UpdateDebt>         | <UpdateDebt a="1"> | line 7: UpdateDebt takes no attribute a
          <UpdateDebt>         | $0 stray          | line 7: UpdateDebt takes no text of its own
          >2.3</ServiceReferenceV | >2.5</ServiceReferenceV | line 5: ServiceReferenceVariant is "2.5", which is not 2.3, that of UpdateDebt
          :258                 | :18446744073709551616 | line 2: RequestID is
          UpdateDebt           | ReadInventory     | line 7: ReadInventory (8.2) is for the DCC itself
          UpdateDebt           | Update            | line 7: Update is not a service request
          UpdateDebt           | RecordNetworkDataGAS | line 7: RecordNetworkDataGAS (14.1) is not for an electricity meter
          ElecDebt             | GasDebt           | line 12: GasDebtRecovery1 is not for an electricity meter
          </Body>              | </Bod>            | line 19: the XML is cut short
          <Request             | <!DOCTYPE a [<!ENTITY b "c">]>$0 | is XML with a DOCTYPE
          >4<                  | >&four;<          | line 11: the XML is cut short or is not well formed
          """)
  void aFaultIsNamedWithItsLine(String pattern, String replacement, String message) {
    assertThatThrownBy(
            () -> parse(Requests.DEBT.replaceAll(pattern, replacement), Product.ESME, null, null))
        .hasMessageStartingWith(message);
  }

  @Test
  void depthAndTheNumberOfElementsAreLimited() {
    assertThatThrownBy(() -> parse("<a>".repeat(66), Product.ESME, null, null))
        .hasMessageContaining("limit of 64 levels");
    assertThatThrownBy(() -> parse("<a>" + "<b/>".repeat(100_000), Product.ESME, null, null))
        .hasMessageContaining("limit of 100000 elements");
    String attributes =
        IntStream.rangeClosed(0, 100).mapToObj(n -> " a" + n + "=''").collect(Collectors.joining());
    assertThatThrownBy(() -> parse("<a" + attributes + "/>", Product.ESME, null, null))
        .hasMessageContaining("limit of 100 attributes");
  }

  @Test
  void prefixesCommentsAndSpacesChangeNothing() {
    String dressed =
        "\n<?xml version='1.0' encoding='UTF-16'?><!-- A test. -->"
            + Requests.DEBT
                .replaceAll("<(/?)", "<$1ns2:")
                .replace(
                    "schemaVersion",
                    "xmlns:ns2='urn:a' xmlns='urn:b' xsi:schemaLocation='a b' schemaVersion")
                .replace(">4<", "> <![CDATA[+0]]><!-- c -->&#52;\n<");
    assertThat(parse(dressed, Product.ESME, null, null).unprotected(DccParties.TEST))
        .isEqualTo(parse(Requests.DEBT, Product.ESME, null, null).unprotected(DccParties.TEST));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          6.2.10 | ESME   |   |                  | ECS25r1 | 0102030405060708
          6.2.10 | ESME   |   | network-operator | ECS25r2 | 0102030405060708
          6.2.4  | ESME   | 1 |                  | ECS26e  | 0102030405060708
          6.2.4  | ESME   |   | acb              | ECS26m  | 90B3D51F30000002
          6.2.4  | HUB    |   | supplier         | ECS26n  | 90B3D51F30000002
          4.2    | ESME   |   | supplier         | ECS17a  | 90B3D51F30000002
          7.14   | ESME   |   |                  | ECS61d  | 0102030405060708
          7.15   | SAPC   |   | load-controller  | ECS61e  | 0102030405060708
          4.1.1  | SAPC   |   |                  | ECS17b  | 0102030405060708
          4.2    | SAPC   |   | supplier         | ECS17a  | 90B3D51F30000002
          14.1   | GSME   |   | network-operator | GCS31   | 90B3D51F30000002
          7.4    | PROXY  |   | network-operator | GCS33   | 0102030405060708
          8.9    | GSME   |   |                  | CS07    | 0102030405060708
          8.9    | PPMID  |   |                  | CS07    | 90B3D51F30000002
          """)
  void deviceVersionAndRoleChooseTheUseCaseAndItsSender(
      String variant,
      Product product,
      @Nullable String version,
      @Nullable String role,
      String useCase,
      String originator) {
    String body = "<" + Variant.numbered(variant).orElseThrow().element() + "/>";
    ServiceRequest request = parse(Requests.around(variant, body), product, version, role);
    assertThat(request.useCase().reference()).isEqualTo(useCase);
    assertThat(HexFormat.of().withUpperCase().formatHex(request.unprotected(DccParties.TEST)))
        .startsWith("DF0901" + "0000000000000102" + "08" + originator + "081112131415161718");
  }

  /** The lines are what {@code decode} finds in the command. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4.8.3 | ESME  | @ | 2026-01-01T00:00:00Z;the end of time
          6.13  | PROXY | @<LogToRead>GSMESecurity</LogToRead> | CS10b
          1.5   | GSME  | <CreditMode><ResetMeterBalance/></CreditMode> | GCS40d
          7.6   | ESME  | <DeactivateALCSHCALCS index="2"><Duration>9</Duration></DeactivateALCSHCALCS> | open switch 2 for a time;Open for: 9 min
          6.8   | ESME  | <ElectricityBillingCalendar><BillingTime>01:02:03Z</BillingTime><Weekly>7</Weekly></ElectricityBillingCalendar> | At 01:02:03: every Sunday
          6.8   | ESME  | <ElectricityBillingCalendar><BillingTime>00:00:00Z</BillingTime><SixMonthly><DayOfMonth>28</DayOfMonth><BillingPeriodStartMonth>8</BillingPeriodStartMonth></SixMonthly></ElectricityBillingCalendar> | 28 August every year;28 February every year
          6.14.1 | ESME | <ALCSHCALCSDescription index="4"><SwitchDescription> a=b, c </SwitchDescription></ALCSHCALCSDescription> | " a=b, c "
          8.11  | HUB   | <DeviceID>00-00-00-00-00-00-00-09</DeviceID><RequestType>Remove</RequestType> | CCS02;0000000000000009
          """)
  void valuesArriveAsTheyWereMeant(String variant, Product product, String contents, String lines) {
    String name = Variant.numbered(variant).orElseThrow().element();
    String body = "<%s>%s</%s>".formatted(name, contents.replace("@", PERIOD), name);
    byte[] command =
        parse(Requests.around(variant, body), product, null, null).unprotected(DccParties.TEST);
    assertThat(String.join("\n", new Explainer().explain(command)))
        .contains(lines.split(";", -1))
        .containsPattern("Service request variant: .*" + variant);
  }

  @Test
  void aControllerIsSentAMetersRequestWithAWarning() {
    String request =
        Requests.around(
            "6.13",
            "<ReadEventOrSecurityLog>"
                + PERIOD
                + "<LogToRead>Event</LogToRead></ReadEventOrSecurityLog>");
    assertThat(parse(request, Product.SAPC, null, null).notes()).isEmpty();
    assertThat(parse(request.replace(">Event<", ">PowerEvent<"), Product.SAPC, null, null).notes())
        .containsExactly("a standalone controller has no ECS35e, and will answer with ECS100");
  }

  @Test
  void theDccHoldsWhatADeviceCannotWaitFor() {
    String body =
        "<ReadMeterBalance><ExecutionDateTime>2030-01-02T03:04:05Z</ExecutionDateTime></ReadMeterBalance>";
    assertThat(parse(Requests.around("4.18", body), Product.ESME, null, null).notes())
        .singleElement()
        .asString()
        .contains("hold this command until 2030-01-02T03:04:05Z");
    assertThatThrownBy(
            () ->
                parse(
                    Requests.around("4.18", body.replace("2030-01-02", "3000-12-31")),
                    Product.ESME,
                    null,
                    null))
        .hasMessageStartingWith(
            "line 7: ExecutionDateTime cancels a request that the DCC itself holds");
  }

  private static ServiceRequest parse(
      String text, Product product, @Nullable String version, @Nullable String role) {
    return ServiceRequest.parse(
        text, variant -> Inventory.of(product, version, role, new Arguments()));
  }
}
