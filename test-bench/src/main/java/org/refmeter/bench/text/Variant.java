package org.refmeter.bench.text;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A service request variant: DUIS's name for a command, such as 4.1.1.
 *
 * @param element what the body of its request holds
 * @param useCases the references of those that it can become, older before newer. One that is for
 *     the DCC itself has none
 */
public record Variant(String number, String element, List<String> useCases) {

  private static final String TABLE =
      """
      1.1.1 UpdateImportTariffPrimaryElement ECS01a GCS01a
      1.1.2 UpdateImportTariffSecondaryElement ECS01c
      1.2.1 UpdatePricePrimaryElement ECS01b GCS01b
      1.2.2 UpdatePriceSecondaryElement ECS01d
      1.5 UpdateMeterBalance ECS04a ECS04b GCS40a GCS40b GCS40c GCS40d
      1.6 UpdatePaymentMode ECS02 ECS03 GCS02 GCS03
      1.7 ResetTariffBlockCounterMatrix ECS05
      2.1 UpdatePrepayConfiguration ECS08 ECS08a GCS05
      2.2 TopUpDevice CS01a CS01b
      2.3 UpdateDebt ECS07 GCS04
      2.5 ActivateEmergencyCredit ECS09 GCS06
      3.1 DisplayMessage ECS10 GCS07
      3.2 RestrictAccessForChangeOfTenancy ECS12 GCS09
      3.3 ClearEventLog ECS15a ECS15c CS11
      3.4 UpdateSupplierName ECS16 GCS44
      3.5 DisablePrivacyPIN ECS14 GCS11
      4.1.1 ReadInstantaneousImportRegisters ECS17b GCS13a
      4.1.2 ReadInstantaneousImportTOUMatrices ECS17d GCS13c
      4.1.3 ReadInstantaneousImportTOUWithBlocksMatrices ECS17e
      4.1.4 ReadInstantaneousImportBlockCounters GCS13b
      4.2 ReadInstantaneousExportRegisters ECS17a
      4.3 ReadInstantaneousPrepayValues ECS19 GCS14
      4.4.2 RetrieveCoMOrTariffTriggeredBillingDataLog ECS20b GCS15b
      4.4.3 RetrieveBillingCalendarTriggeredBillingDataLog ECS20c GCS15c
      4.4.4 RetrieveBillingDataLogDebtPayments ECS20a GCS15d
      4.4.5 RetrieveBillingDataLogPrepaymentCredits ECS20d GCS15e
      4.6.1 RetrieveImportDailyReadLog ECS21a GCS16a
      4.6.2 RetrieveExportDailyReadLog ECS21c
      4.8.1 ReadActiveImportProfileData ECS22b GCS17
      4.8.2 ReadReactiveImportProfileData ECS22c
      4.8.3 ReadExportProfileData ECS22a
      4.10 ReadNetworkData ECS23 ECS23b GCS18
      4.11.1 ReadTariffPrimaryElement ECS24 GCS21f
      4.11.2 ReadTariffSecondaryElement ECS24b
      4.12.1 ReadMaximumDemandImportRegisters ECS18b
      4.12.2 ReadMaximumDemandExportRegisters ECS18a
      4.13 ReadPrepaymentConfiguration ECS26a GCS21b
      4.14 ReadPrepaymentDailyReadLog ECS21b GCS16b
      4.15 ReadLoadLimitData ECS27
      4.16 ReadActivePowerImport ECS17c
      4.17 RetrieveDailyConsumptionLog ECS66 GCS61
      4.18 ReadMeterBalance ECS82 GCS60 GCS60a
      5.1 CreateSchedule
      5.2 ReadSchedule
      5.3 DeleteSchedule
      6.2.1 ReadDeviceConfigurationVoltage ECS26b ECS26k
      6.2.2 ReadDeviceConfigurationRandomisation ECS26c
      6.2.3 ReadDeviceConfigurationBillingCalendar ECS26d ECS26l GCS21d GCS21k
      6.2.4 ReadDeviceConfigurationIdentityExcMPxN ECS26e ECS26m ECS26i ECS26n GCS21e GCS21m
      6.2.5 ReadDeviceConfigurationInstantaneousPowerThresholds ECS26f
      6.2.7 ReadDeviceConfigurationMPxN ECS40 GCS46
      6.2.8 ReadDeviceConfigurationGas GCS21a
      6.2.9 ReadDeviceConfigurationPaymentMode ECS26j GCS21j
      6.2.10 ReadDeviceConfigurationEventAndAlertBehaviours ECS25r1 ECS25r2 GCS20r
      6.4.1 UpdateDeviceConfigurationLoadLimitingGeneralSettings ECS28a
      6.4.2 UpdateDeviceConfigurationLoadLimitingCounterReset ECS28b
      6.5 UpdateDeviceConfigurationVoltage ECS29a ECS29b ECS29c ECS29d
      6.6 UpdateDeviceConfigurationGasConversion GCS23
      6.7 UpdateDeviceConfigurationGasFlow GCS24 GCS24a
      6.8 UpdateDeviceConfigurationBillingCalendar ECS30 ECS30a GCS25 GCS25a
      6.11 SynchroniseClock ECS70 GCS28
      6.12 UpdateDeviceConfigurationInstantaneousPowerThreshold ECS34
      6.13 ReadEventOrSecurityLog ECS35a ECS35b ECS35c ECS35d ECS35e ECS35f ECS35g CS10a CS10b
      6.14.1 UpdateDeviceConfigurationALCDescriptions ECS46a
      6.14.2 UpdateDeviceConfigurationALCScheduler ECS46c
      6.14.3 UpdateDeviceConfigurationAuxiliaryControllerScheduler ECS46d
      6.15.1 UpdateSecurityCredentialsKRP CS02bSupplierBySupplier CS02bNOByNO \
      CS02gLoadControllerByLoadController CS02gLoadControllerBySupplier
      6.15.2 UpdateSecurityCredentialsDevice CS02d
      6.17 IssueSecurityCredentials CS02c
      6.18.1 SetMaximumDemandConfigurableTimePeriod ECS37
      6.18.2 ResetMaximumDemandRegisters ECS57
      6.20.1 SetDeviceConfigurationImportMPxN ECS39a GCS41
      6.20.2 SetDeviceConfigurationExportMPAN ECS39b
      6.21 RequestHandoverOfDCCControlledDevice CS02bSupplierBySupplier CS02bNOByNO \
      CS02gLoadControllerByLoadController
      6.22 ConfigureAlertBehaviour ECS25a ECS25a1 ECS25a2 ECS25a3 ECS25b ECS25b3 GCS20
      6.23 UpdateSecurityCredentialsCoS CS02bSupplierByTransCoS
      6.24.1 RetrieveDeviceSecurityCredentialsKRP CS02a CS02f
      6.24.2 RetrieveDeviceSecurityCredentialsDevice CS02e
      6.25 SetElectricitySupplyTamperState ECS81
      6.26 UpdateDeviceConfigurationDailyResettingOfTariffBlockCounterMatrix ECS48
      6.27 UpdateDeviceConfigurationRMSVoltageCounterReset ECS29e ECS29f
      6.28 SetCHFSubGHzConfiguration DBCH04
      6.29 RequestCHFSubGHzChannelScan DBCH05
      6.30 ReadCHFSubGHzConfiguration DBCH03
      6.31 ReadCHFSubGHzChannel DBCH01
      6.32 ReadCHFSubGHzChannelLog DBCH02
      7.1 EnableSupply ECS42
      7.2 DisableSupply ECS43 GCS32
      7.3 ArmSupply ECS44 GCS39
      7.4 ReadSupplyStatus ECS45 GCS33
      7.5 ActivateAuxiliaryLoad ECS47
      7.6 DeactivateAuxiliaryLoad ECS47
      7.7 ReadALCSData ECS61a
      7.8 ResetAuxiliaryLoad ECS47
      7.9 AddAuxiliaryLoadToBoostButton ECS62
      7.10 RemoveAuxiliaryLoadFromBoostButton ECS62
      7.11 ReadBoostButtonDetails ECS61c
      7.12 SetRandomisedOffsetLimit ECS38
      7.13 SetAuxiliaryControllerState ECS47a
      7.14 ReadAuxiliaryControllerConfigurationData ECS61d
      7.15 ReadAuxiliaryControllerOperationalData ECS61e
      7.16 LimitAPCLevel ECS47e
      8.1.1 CommissionDeviceSynchroniseClock ECS70 GCS28
      8.2 ReadInventory
      8.3 DecommissionDevice
      8.4 UpdateInventory
      8.5 ServiceOptOut CS02bACBByACB
      8.6 ServiceOptIn
      8.7.1 JoinServiceCritical CS03A1 CS03A2 CS03C
      8.7.2 JoinServiceNonCritical CS03A2 CS03B CS03C
      8.8.1 UnjoinServiceCritical CS04AC
      8.8.2 UnjoinServiceNonCritical CS04AC CS04B
      8.9 ReadDeviceLog CCS05 CCS06 CCS07 CS07
      8.11 UpdateHANDeviceLog CCS01 CCS02
      8.12.1 RestoreHANDeviceLog CCS03
      8.12.2 RestoreGPFDeviceLog GCS59
      8.13 ReturnLocalCommandResponse
      8.14.1 CHFInstallSuccessSMWAN
      8.14.2 CHFInstallSuccessNoSMWAN
      8.14.3 CHFFaultReturn
      8.14.4 CHFNoFaultReturn
      9.1 RequestCustomerIdentificationNumber ECS50 GCS36
      11.1 UpdateFirmware
      11.2 ReadFirmwareVersion CS08 ECS52 GCS38
      11.3 ActivateFirmware CS06
      11.4 UpdatePPMIDFirmware
      12.1 RequestWANMatrix
      12.2 DevicePrenotification
      14.1 RecordNetworkDataGAS GCS31
      """;

  public static final List<Variant> ALL =
      TABLE
          .lines()
          .map(row -> List.of(row.split(" ", -1)))
          .map(row -> new Variant(row.get(0), row.get(1), row.subList(2, row.size())))
          .toList();

  public static Optional<Variant> numbered(String number) {
    return ALL.stream().filter(variant -> variant.number.equals(number)).findAny();
  }

  /** The broker signs it, for a party whose cells still hold the broker's certificates. */
  public boolean isHandover() {
    return number.equals("6.21");
  }

  /** Such as "6.11, 8.1.1". Empty for a use case that no user of the DCC can ask for. */
  public static String numbersOf(String reference) {
    return ALL.stream()
        .filter(variant -> variant.useCases.contains(reference))
        .map(Variant::number)
        .collect(Collectors.joining(", "));
  }
}
