package org.refmeter.bench.duis;

/** Requests of our own. */
public final class Requests {

  /** Its body starts on line 7. */
  public static final String DEBT =
      around(
          "2.3",
          """
          <UpdateDebt>
          <TimeDebtRegister1>-1</TimeDebtRegister1>
          <TimeDebtRegister2>2</TimeDebtRegister2>
          <PaymentDebtRegister>3</PaymentDebtRegister>
          <DebtRecoveryPerPayment>4</DebtRecoveryPerPayment>
          <ElecDebtRecovery1><DebtRecoveryRate>50</DebtRecoveryRate>
          <DebtRecoveryRatePriceScale>-2</DebtRecoveryRatePriceScale>
          <DebtRecoveryRatePeriod>HOURLY</DebtRecoveryRatePeriod></ElecDebtRecovery1>
          <ElecDebtRecovery2><DebtRecoveryRate>0</DebtRecoveryRate>
          <DebtRecoveryRatePriceScale>0</DebtRecoveryRatePriceScale>
          <DebtRecoveryRatePeriod>DAILY</DebtRecoveryRatePeriod></ElecDebtRecovery2>
          </UpdateDebt>""");

  private Requests() {}

  public static String around(String variant, String body) {
    return """
        <Request schemaVersion="5.4"><Header>
        <RequestID>01-02-03-04-05-06-07-08:11-12-13-14-15-16-17-18:258</RequestID>
        <CommandVariant>1</CommandVariant>
        <ServiceReference>%s</ServiceReference>
        <ServiceReferenceVariant>%s</ServiceReferenceVariant>
        </Header><Body>
        %s
        </Body></Request>
        """
        .formatted(variant.replaceFirst("(\\d+\\.\\d+).*", "$1"), variant, body);
  }
}
