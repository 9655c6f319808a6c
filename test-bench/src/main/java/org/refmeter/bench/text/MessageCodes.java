package org.refmeter.bench.text;

import java.util.Map;
import org.refmeter.bench.product.Product;
import org.refmeter.cosem.gbcs.DlmsUseCase;

/** The reference and title of each message code. */
public final class MessageCodes {
  /** Those that no table of DLMS use cases has. */
  private static final Map<Integer, String> OTHERS =
      CodeTable.of(
          """
          0008 CS02a Provide Security Credentials Details
          000A CS02c Issue Security Credentials
          000B CS02d Update Device Certificates
          000C CS02e Provide Device Certificates
          000D CS03A1 Method A Join (meter)
          000E CS03B Method B Join
          000F CS04AC Method A or C Unjoin
          0010 CS04B Method B Unjoin
          0012 CS06 Activate Firmware
          0013 CS07 Read Device Join Details
          0018 CS14 Device Addition To or Removal From HAN Whitelist
          0061 ECS68 Billing Data Log
          0067 ECS80 Supply Outage Restored
          00AB CS03A2 Method A Join (other device)
          00AF CS03C Method C Join
          00CA CS06 Future Dated Firmware Activation
          00CB CS02b Future Dated Update of Security Credentials
          00CC Future Dated Execution of Instruction
          00CE Firmware Distribution Receipt
          00D5 Failure to Deliver a Message to the ESME
          00F0 Meter Integrity Issue Warning
          0102 CS02b Update Security Credentials (supplier by supplier)
          0103 CS02b Update Security Credentials (network operator by network operator)
          0104 CS02b Update Security Credentials (broker by broker)
          0105 CS02b Update Security Credentials (WAN provider by WAN provider)
          0106 CS02b Update Security Credentials (transitional CoS by transitional CoS)
          0107 CS02b Update Security Credentials (supplier by transitional CoS)
          0108 CS02b Update Security Credentials (by recovery)
          0109 CS02b Update Security Credentials (by contingency)
          0110 DBCH06 Limited Duty Cycle Action Taken
          0111 DBCH07 Sub GHz Channel Changed
          0112 DBCH08 Sub GHz Channel Scan Request Assessment Outcome
          0113 DBCH09 Sub GHz Configuration Changed
          0114 DBCH10 Message Discarded Due to Duty Cycle Management
          0115 DBCH11 No More Sub GHz Device Capacity
          0116 PECS01 Apply Prepayment Top Up using PPMID
          0117 PECS02 Activate Emergency Credit from PPMID
          0118 PECS03 Request to Enable ESME Supply from PPMID
          0119 HECS01 Request Control of a HAN Connected Auxiliary Load Control Switch from HCALCS
          011B CS02f Provide Security Credential Details (GBCS 4)
          0120 ECS100 Command not supported by Device
          0121 ECS101 Limit APC Level Command processed
          0122 ECS102 Limit APC Level ended or cancelled
          0123 ECS200 Operational Update
          0124 CS02g Future Dated Update of Load Controller Security Credentials
          0125 CS02g Update Load Controller Security Credentials (by load controller)
          0126 CS02g Update Load Controller Security Credentials (by supplier)
          0128 CCS08 Firmware Transfer Alert
          0129 CS08 Read PPMID or HCALCS Firmware Version
          012B CS09 PPMID Firmware Activation Alert
          1000 Generic Critical Alert
          1001 Generic Non-Critical Alert
          """);

  /** Those of the gas meter and its proxy. */
  private static final Map<Integer, String> GAS =
      CodeTable.of(
          """
          0014 CS10a Read ZigBee Device Event Log
          0015 CS11 Clear ZigBee Device Event Log
          006B GCS01a Set Tariff and Price on GSME
          006C GCS02 Set GSME Payment Mode to Credit
          006D GCS03 Set GSME Payment Mode to Prepayment
          006E GCS04 Manage Debt on the GSME
          006F GCS05 Update Prepayment Configurations on GSME
          0070 GCS06 Activate Emergency Credit Remotely on GSME
          0071 GCS07 Send Message to GSME
          0072 GCS09 Set Change of Tenancy date on GPF
          0073 GCS11 Disable Privacy PIN Protection on GSME
          0074 GCS13a Read GSME Consumption Register
          0075 GCS14 Read GSME Prepayment Register(s)
          0076 GCS15c Read GSME Billing Data Log (billing calendar triggered)
          0077 GCS16a Read GSME Daily Read log(s)
          0078 GCS17 Read GSME Profile Data Log
          0079 GCS18 Read Gas Network Data Log
          007B GCS21a Read Gas Configuration Data Device Information
          007C GCS23 Set CV and Conversion Factor Value(s) on the GSME
          007D GCS24 Set Uncontrolled Gas Flow Rate and Supply Tamper State on the GSME
          007E GCS25 Set Billing Calendar on the GSME
          007F GCS28 Set Clock on GSME
          0080 GCS31 Start Network Data Log on GSME
          0081 GCS32 Remotely close the valve in the GSME
          0082 GCS33 Read GSME Valve Status
          0083 GCS36 Send CIN to GSME
          0084 GCS38 Read GSME Firmware Version
          0085 GCS39 Arm Valve in GSME
          0086 GCS40a Adjust Prepayment Mode Meter Balance on the GSME
          0087 GCS41 Set MPRN Value on the GSME
          0088 GCS44 Write Contact Details on GSME
          0089 GCS46 Read MPRN on the GSME
          008B GCS53 Push Billing Data Log as an Alert
          008C GCS59 Restore GPF Device Log
          008D GCS60 Read Meter Balance for GSME
          0090 PCS02 Activate Emergency Credit on GSME from PPMID
          0096 GCS16b Read GSME Daily Read log(s) (prepayment)
          0097 CS01b Apply Prepayment Top Up to a GSME
          009B PCS01 Apply Prepayment Top Up to a GSME using PPMID
          009D GCS21d Read GSME Billing Calendar (GBCS 1)
          009E GCS21e Read GSME Identity (GBCS 1)
          009F GCS21f Read GSME Tariff Data
          00A0 GCS61 Read gas Daily Consumption Log
          00A1 CS10b Read ZigBee Device Security Log
          00A3 GCS01b Set Price on GSME
          00AD GCS20 Set Alert Behaviours - GSME
          00B2 GCS62 Backup GPF Device Log
          00B4 GCS40b Reset Prepayment Mode Meter Balance on the GSME
          00B5 GCS21b Read GSME Configuration Data Prepayment
          00B6 GCS13c Read GSME Register (TOU)
          00B8 GCS13b Read GSME Block Counters
          00BF GCS21j Read GSME Configuration Data Device Information (Payment Mode)
          00C0 GCS40c Adjust Credit Mode Meter Balance on the GSME
          00C2 GCS40d Reset Credit Mode Meter Balance on the GSME
          00C3 GCS15b Read GSME Billing Data Log (change of mode / tariff triggered)
          00C4 GCS15d Read GSME Billing Data Log (payment-based debt payments)
          00C5 GCS15e Read GSME Billing Data Log (prepayment credits)
          00CD Future Dated Execution of Instruction (GBZ)
          00CF Firmware Distribution Receipt (GBZ)
          00D8 GCS25a Set Billing Calendar on the GSME - all periodicities
          00DA GCS21k Read GSME Configuration Data Device Information (BillingCalendar - all periodicities)
          00F1 GCS20r Read non-critical event and alert behaviours - GSME - Supplier
          00F2 Meter Integrity Issue Warning (GBZ)
          00FB GCS21m Read GSME Configuration Data Device Information (identity, type and supply tamper / depletion state)
          00FC GCS24a Set Uncontrolled Gas Flow Rate, in decimals (GBCS 4)
          012A GCS60a Read Meter Balance for GSME (GBCS 4)
          """);

  private MessageCodes() {}

  /** For a log, where the code need not be that of a use case of ours. */
  public static String codeAndName(int code) {
    boolean isKnown = Product.dlmsUseCase(code) != null || OTHERS.containsKey(code);
    return Spelling.code(code) + (isKnown ? ", " + name(code) : "");
  }

  /** The same, for a log of the gas meter or its proxy. */
  public static String gasCodeAndName(int code) {
    return GAS.containsKey(code) ? Spelling.code(code) + ", " + name(code) : codeAndName(code);
  }

  public static String name(int code) {
    DlmsUseCase useCase = Product.dlmsUseCase(code);
    if (useCase != null) {
      return useCase.reference() + " " + useCase.title();
    }
    return OTHERS.getOrDefault(
        code, GAS.getOrDefault(code, "Unknown use case " + Spelling.code(code)));
  }
}
