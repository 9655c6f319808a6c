package org.refmeter.core.port;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;

/** The primitives of GBCS 4.3.3 that need no private key. */
public interface Cryptography {
  int HASH_SIZE = 32;
  int KEY_SIZE = 16;
  int IV_SIZE = 12;

  /** What a message carries: the first part of GCM's whole tag (GBCS 4.3.3.5). */
  int TAG_SIZE = 12;

  int WHOLE_TAG_SIZE = 16;

  void sha256(byte[] message, int offset, int length, byte[] hash);

  /** Checks an ECDSA signature in plain format against an uncompressed point. */
  boolean verify(
      byte[] point,
      int pointOffset,
      byte[] message,
      int offset,
      int length,
      byte[] signature,
      int signatureOffset);

  /**
   * As {@link #verify}, for a message whose hash is known. Only firmware images need this and
   * {@link #newDigest}: without both, every image is refused.
   */
  default boolean verifyHash(
      byte[] point, int pointOffset, byte[] hash, byte[] signature, int signatureOffset) {
    return false;
  }

  /** True if this is an uncompressed point on P-256. */
  boolean isOnCurve(byte[] point, int offset);

  /** A new AES-GCM-128 engine. */
  @StartUp
  Gcm newGcm();

  /** A new SHA-256 engine, or null if there is none. */
  @StartUp
  @Nullable
  default Digest newDigest() {
    return null;
  }

  /** SHA-256, one message at a time and in pieces of any size. */
  interface Digest {
    void begin();

    void update(byte[] data, int offset, int length);

    void finish(byte[] hash);
  }

  /** AES-GCM-128, one message at a time and in as many pieces as suits. */
  interface Gcm {
    /** The key is the first {@link #KEY_SIZE} bytes of its array. */
    void begin(byte[] key, byte[] iv);

    /** All additional data comes before any plaintext. */
    void authenticate(byte[] data, int offset, int length);

    /** Encrypts in place. Every piece but the last is a multiple of 16 bytes, and all adjoin. */
    void encrypt(byte[] data, int offset, int length);

    /**
     * True if {@link #encrypt} finishes every whole block before it returns, so that pieces need
     * not adjoin. Otherwise a device must keep room on its heap for its longest response.
     */
    default boolean encryptsAtOnce() {
      return false;
    }

    /** Writes the whole tag. Encryption is complete only after this. */
    void finish(byte[] tag, int offset);

    /**
     * As {@link #begin}, for a message that ends with {@link #decrypt}. An engine that returns
     * false is asked to encrypt three times instead, which comes to the same.
     */
    default boolean beginDecryption(byte[] key, byte[] iv) {
      return false;
    }

    /**
     * Decrypts a whole message in place. Returns false, and leaves nothing of use, unless the
     * {@link #TAG_SIZE} bytes that follow it are its tag.
     */
    default boolean decrypt(byte[] data, int offset, int length) {
      return false;
    }
  }
}
