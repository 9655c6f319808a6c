package org.refmeter.tools.decode;

import java.util.Map;
import org.refmeter.cosem.esme.EsmeUseCase;

/** The reference and title of every message code that concerns an ESME. */
final class MessageCodes {
  /** Those that {@link EsmeUseCase} does not have. */
  private static final Map<Integer, String> OTHERS =
      CodeTable.of(
          """
          0007 CS01a Apply Prepayment Top Up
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
          001A ECS02 Set Payment Mode to Credit
          001B ECS03 Set Payment Mode to Prepayment
          001C ECS04a Adjust Meter Balance
          001E ECS07 Manage Debt
          0020 ECS09 Activate Emergency Credit Remotely
          0021 ECS10 Send Message
          0023 ECS14 Disable Privacy PIN Protection
          0024 ECS15a Clear Event Log
          0025 ECS16 Write Supplier Contact Details
          0026 ECS17a Read Energy Registers (Export Energy)
          0028 ECS17c Read Energy Registers (Power)
          002B ECS18a Read Maximum Demand Registers (export)
          002C ECS18b Read Maximum Demand Registers (import)
          002D ECS19 Read Prepayment Registers
          002E ECS20a Read Billing Data Log (payment based debt payments)
          002F ECS20b Read Billing Data Log (change of mode / tariff triggered exc export)
          0030 ECS20c Read Billing Data Log (billing calendar triggered exc export)
          0033 ECS21a Read Daily Read Log (exc export)
          0034 ECS21b Read (Prepayment) Daily Read Log
          0035 ECS21c Read Daily Read Log (export only)
          0036 ECS22a Read Half Hour Profile Data (export)
          0038 ECS22c Read Half Hour Profile Data (reactive import)
          0039 ECS23 Read Voltage Operational Data
          003B ECS26a Read Configuration Data Prepayment
          003C ECS26b Read Configuration Voltage Data
          003D ECS26c Read Configuration (randomisation)
          0040 ECS26f Read Configuration (instantaneous power thresholds)
          0042 ECS27 Read Load Limit Data
          0043 ECS28a Set Load Limit Configurations - General Settings
          0044 ECS28b Set Load Limit Configuration Counter Reset
          0045 ECS29a Set Voltage Configurations
          0047 ECS34 Set Instantaneous Power Threshold Configuration
          0048 ECS35a Read Event Log
          004A ECS37 Set Maximum Demand Configurable Time Period
          004B ECS38 Update Randomised Offset Limit
          004C ECS39a Set MPAN Value
          004D ECS39b Set Export MPAN Value
          004E ECS40 Read MPAN Value
          004F ECS42 Remotely Close the Load Switch
          0050 ECS43 Remotely Open the Load Switch
          0051 ECS44 Arm Load Switch
          0052 ECS45 Read Status of Load Switch
          0053 ECS46a Set HC ALCS or ALCS Labels
          0054 ECS46c Set HC ALCS and ALCS configuration (excluding labels)
          0055 ECS47 Set or Reset HC ALCS or ALCS State
          0058 ECS50 Send CIN
          005A ECS57 Reset Maximum Demand Registers
          005E ECS61c Read Boost Button Data
          005F ECS62 Set ALCS and Boost Button Association
          0060 ECS66 Read Daily Consumption Log
          0061 ECS68 Billing Data Log
          0067 ECS80 Supply Outage Restored
          0068 ECS81 Set Supply Tamper State
          0093 ECS35c Read CHF Event Log
          0094 ECS35d Read CHF Security Log
          00AB CS03A2 Method A Join (other device)
          00AC ECS25a Set Alert Behaviours - Supplier
          00AE ECS29b Set Voltage Configurations - 3ph
          00AF CS03C Method C Join
          00B0 ECS25b Set Alert Behaviours - Network Operator
          00B7 ECS01c Set Tariff and Price (secondary element)
          00B9 ECS35e Read Power Event Log
          00BA ECS35f Read ALCS Event Log
          00BB ECS61a Read HC ALCS and ALCS Data
          00BC ECS23b Read Voltage Operational Data - 3 Phase
          00BD ECS24b Read Tariff Data - second element
          00BE ECS26j Read Configuration (Payment Mode)
          00C1 ECS15c Clear ALCS Event Log
          00C6 ECS26k Read Configuration Voltage Data - 3 phase
          00C7 ECS01d Set Price (secondary element)
          00C9 ECS20d Read Billing Data Log (prepayment credits)
          00CA CS06 Future Dated Firmware Activation
          00CB CS02b Future Dated Update of Security Credentials
          00CC Future Dated Execution of Instruction
          00CE Firmware Distribution Receipt
          00D1 ECS29c Set Voltage Configurations without counter reset
          00D2 ECS29d Set Voltage Configurations on polyphase ESME without counter reset
          00D3 ECS29e Reset RMS Voltage Counters
          00D4 ECS29f Reset RMS Voltage Counters on polyphase ESME
          00D5 Failure to Deliver a Message to the ESME
          00D7 ECS30a Set Billing Calendar - all periodicities
          00D9 ECS26l Read Configuration (Billing Calendar - all periodicities)
          00DB ECS48 Configure daily resetting of Tariff Block Counter Matrix
          00DE ECS08a Update Prepayment Configuration
          00EA ECS25a1 Set Event Behaviours - to HAN Device - Supplier
          00EB ECS25a2 Set Event Behaviours - audible alarm - Supplier
          00EC ECS25a3 Set Event Behaviours - logging - Supplier
          00ED ECS25b3 Set Event Behaviours - logging - Network Operator
          00EE ECS25r1 Read non-critical event and alert behaviours - Supplier
          00EF ECS25r2 Read non-critical event and alert behaviours - Network Operator
          00F0 Meter Integrity Issue Warning
          00F9 ECS26m Read Configuration (identity, type and supply tamper state)
          00FA ECS26n Read CHF Configuration (CH identity and type)
          0102 CS02b Update Security Credentials (supplier by supplier)
          0103 CS02b Update Security Credentials (network operator by network operator)
          0104 CS02b Update Security Credentials (broker by broker)
          0105 CS02b Update Security Credentials (WAN provider by WAN provider)
          0106 CS02b Update Security Credentials (transitional CoS by transitional CoS)
          0107 CS02b Update Security Credentials (supplier by transitional CoS)
          0108 CS02b Update Security Credentials (by recovery)
          0109 CS02b Update Security Credentials (by contingency)
          0116 PECS01 Apply Prepayment Top Up using PPMID
          0117 PECS02 Activate Emergency Credit from PPMID
          0118 PECS03 Request to Enable ESME Supply from PPMID
          0119 HECS01 Request Control of a HAN Connected Auxiliary Load Control Switch from HCALCS
          1000 Generic Critical Alert
          1001 Generic Non-Critical Alert
          """);

  private MessageCodes() {}

  static String name(int code) {
    EsmeUseCase useCase = EsmeUseCase.withMessageCode(code);
    if (useCase != null) {
      return useCase.reference() + " " + useCase.title();
    }
    return OTHERS.getOrDefault(code, "Unknown use case " + Spelling.code(code));
  }
}
