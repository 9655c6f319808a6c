package org.refmeter.tools.pki;

import java.io.IOException;
import java.nio.file.Path;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.OtherName;
import org.bouncycastle.cert.X509CertificateHolder;
import org.refmeter.board.UserError;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.Bytes;
import org.refmeter.core.credentials.Certificate;

/** What a head end knows of a meter: its id and its public keys, as uncompressed points. */
public record Device(long entityId, ByteView signingKey, ByteView agreementKey) {
  public static final String SIGNING_CERTIFICATE = "device-ds.pem";
  public static final String AGREEMENT_CERTIFICATE = "device-ka.pem";

  /** From the two certificates in a directory. It need not be the meter's own. */
  public static Device read(Path directory) {
    Path file = directory.resolve(SIGNING_CERTIFICATE);
    Certificate signing = Pem.readCertificate(file);
    Certificate agreement = Pem.readCertificate(directory.resolve(AGREEMENT_CERTIFICATE));
    return new Device(
        hardwareSerialNumber(file, signing), signing.publicKey(), agreement.publicKey());
  }

  /** GBCS 12.5. */
  private static long hardwareSerialNumber(Path file, Certificate certificate) {
    try {
      X509CertificateHolder holder = new X509CertificateHolder(certificate.der().toArray());
      GeneralNames names =
          GeneralNames.fromExtensions(holder.getExtensions(), Extension.subjectAlternativeName);
      if (names != null) {
        OtherName name = OtherName.getInstance(names.getNames()[0].getName());
        ASN1Sequence module = ASN1Sequence.getInstance(name.getValue());
        return Bytes.i64(ASN1OctetString.getInstance(module.getObjectAt(1)).getOctets(), 0);
      }
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException malformed) {
      throw new UserError(file + ": its subject's alternative name is not a hardware module's");
    }
    throw new UserError(file + ": not a device certificate");
  }
}
