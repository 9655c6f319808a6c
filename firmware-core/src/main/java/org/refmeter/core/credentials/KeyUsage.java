package org.refmeter.core.credentials;

/** What a certificate's key is for, as a bit in the first byte of the X.509 extension. */
public enum KeyUsage {
  DIGITAL_SIGNATURE(0x80),
  KEY_AGREEMENT(0x08),
  KEY_CERT_SIGN(0x04);

  final int bit;

  KeyUsage(int bit) {
    this.bit = bit;
  }
}
