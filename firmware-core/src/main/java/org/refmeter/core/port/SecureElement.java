package org.refmeter.core.port;

/**
 * Holds the private keys, which never leave it. All are on P-256, and a public key is an
 * uncompressed point.
 *
 * <p>Each purpose has a current key, which protects messages, and may have a pending one, which
 * waits for its certificate (GBCS 4.3.2.3). An element whose keys are fixed for life leaves the
 * default methods as they are, and the meter then answers CS02c, CS02d and CS02e with failures.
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

  /** At manufacture: makes the current key pair, and gives its public half. */
  void generate(Purpose purpose, byte[] point);

  /** Signs with ECDSA and SHA-256, in plain format, with the per-message k of GBCS 4.3.3.2. */
  void sign(byte[] message, int offset, int length, byte[] signature, int signatureOffset);

  /**
   * Works out the shared secret Z. Returns false if the other party's point is not on the curve.
   */
  boolean agree(byte[] point, int offset, byte[] secret);

  /** Gives the public half of the current key. Returns false if it cannot. */
  default boolean currentKey(Purpose purpose, byte[] point) {
    return false;
  }

  /** Gives the public half of the pending key. Returns false if there is none. */
  default boolean pendingKey(Purpose purpose, byte[] point) {
    return false;
  }

  /** Makes a pending key pair, in place of any other. Returns false if it cannot. */
  default boolean generatePending(Purpose purpose) {
    return false;
  }

  /**
   * Signs a certification request with the pending key, even one for key agreement (GBCS 13.4.4).
   * Returns false if it cannot.
   */
  default boolean signWithPending(
      Purpose purpose, byte[] message, int offset, int length, byte[] signature) {
    return false;
  }

  /**
   * Makes the pending key current, and forgets the old one. Returns false if nothing has changed. A
   * power cut must leave it wholly done or not at all.
   */
  default boolean promotePending(Purpose purpose) {
    return false;
  }
}
