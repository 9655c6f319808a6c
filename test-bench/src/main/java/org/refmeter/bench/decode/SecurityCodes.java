package org.refmeter.bench.decode;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.refmeter.bench.text.Mismatch;
import org.refmeter.core.platform.der.Der;

/** The named numbers of GBCS chapters 9, 11 and 13, spelt as its ASN.1 spells them. */
enum SecurityCodes {
  ROLE(
      "root recovery supplier networkOperator accessControlBroker transitionalCoS wanProvider issuingAuthority loadController 127=other"),
  CELL_USAGE("management prePaymentTopUp"),
  KEY_USAGE(
      "digitalSignature contentCommitment keyEncipherment dataEncipherment keyAgreement keyCertSign cRLSign encipherOnly decipherOnly"),
  MODE(
      "2=supplierBySupplier networkOperatorByNetworkOperator accessControlBrokerByACB wanProviderByWanProvider transCoSByTransCoS supplierByTransCoS anyExceptAbnormalRootByRecovery anyByContingency loadControllerByLoadController loadControllerBySupplier"),
  TIME_CHECKS("apply disapply"),
  STATUS(
      "success 5=badCertificate 10=noTrustAnchor 17=insufficientMemory 25=trustAnchorNotFound 30=resourcesBusy 127=other"),
  ISSUE("1=invalidKeyUsage keyPairGenerationFailed cRProductionFailed"),
  UPDATE(
      "success invalidCertificate wrongDeviceIdentity invalidKeyUsage noCorrespondingKeyPairGenerated wrongPublicKey certificateStorageFailed privateKeyChangeFailed"),
  PROVIDE("1=invalidKeyUsage noCertificateHeld certificateRetrievalFailure"),
  JOIN_METHOD("methodAInitiator methodAResponder methodB methodC"),
  DEVICE_TYPE(
      "gSME eSME communicationsHubCommunicationsHubFunction communicationsHubGasProxyFunction type1HANConnectedAuxiliaryLoadControlSwitch type1PrepaymentInterfaceDevice type2"),
  JOIN(
      "success invalidMessageCodeForJoinMethodAndRole invalidJoinMethodAndRole incompatibleWithExistingEntry deviceLogFull writeFailure keyAgreementNoResources keyAgreementUnknownIssuer keyAgreementUnsupportedSuite keyAgreementBadMessage keyAgreementBadKeyConfirm invalidOrMissingCertificate noPartnerLinkKeyReceived noCBKEResponse"),
  UNJOIN("success otherDeviceNotInDeviceLog otherFailure"),
  ACTIVATION("success noImageHeld hashMismatch activationFailure"),
  OWN_ACTIVATION("success activationFailure"),
  TRANSFER(
      "fileTransferSuccess firmwareImageDiscarded hardwareVersionMismatch fileTransferFailure"),
  READ_LOG("success readFailure"),
  TIME_STATUS("reliable invalid unreliable");

  /** They count up from zero, or from the last number that is given. */
  private final String names;

  SecurityCodes(String names) {
    this.names = names;
  }

  String name(int code) {
    int next = 0;
    for (String entry : names.split(" ", -1)) {
      int equals = entry.indexOf('=');
      next = equals < 0 ? next : Integer.parseInt(entry.substring(0, equals));
      if (next++ == code) {
        return entry.substring(equals + 1);
      }
    }
    return "unknown (" + code + ")";
  }

  String read(DerValue in) {
    return name(in.code(this == STATUS ? Der.ENUMERATED : Der.INTEGER));
  }

  /** From the bytes of a KeyUsage, without the count of unused bits. */
  static String usages(byte[] bits) {
    String names =
        IntStream.range(0, 8 * bits.length)
            .filter(bit -> (bits[bit / 8] & (0x80 >> bit % 8)) != 0)
            .mapToObj(KEY_USAGE::name)
            .collect(Collectors.joining(" and "));
    return names.isEmpty() ? "none" : names;
  }

  static String usages(DerValue in) {
    byte[] contents = in.bytes(Der.BIT_STRING).toArray();
    Mismatch.require(contents.length >= 1 && contents.length <= 3);
    return usages(Arrays.copyOfRange(contents, 1, contents.length));
  }
}
