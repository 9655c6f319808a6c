package org.refmeter.core.port;

/**
 * Holds the private keys, which never leave it. All are on P-256, and a public key is an
 * uncompressed point.
 */
public interface SecureElement {
  int POINT_SIZE = 65;
  int SIGNATURE_SIZE = 64;
  int SECRET_SIZE = 32;

  /** What a key pair is for (GBCS 4.3.2.3). */
  enum Purpose {
    DIGITAL_SIGNATURE,
    KEY_AGREEMENT
  }

  /** Replaces a key pair with a new one, and gives its public half. */
  void generate(Purpose purpose, byte[] point);

  /** Signs with ECDSA and SHA-256, in plain format, with the per-message k of GBCS 4.3.3.2. */
  void sign(byte[] message, int offset, int length, byte[] signature, int signatureOffset);

  /**
   * Works out the shared secret Z. Returns false if the other party's point is not on the curve.
   */
  boolean agree(byte[] point, int offset, byte[] secret);
}
