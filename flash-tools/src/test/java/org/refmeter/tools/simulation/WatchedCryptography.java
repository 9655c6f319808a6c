package org.refmeter.tools.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.refmeter.core.crypto.BouncyCastleCryptography;
import org.refmeter.core.port.Cryptography;

/**
 * The real cryptography, which fails the run if a GCM key and nonce are ever used for two different
 * texts.
 */
final class WatchedCryptography implements Cryptography {
  private final Cryptography real = new BouncyCastleCryptography();
  private final Map<BigInteger, Integer> tagsByKeyAndNonce = new HashMap<>();

  /** A planted fault: as if the key did not depend on the message's counter. */
  boolean keysRepeat;

  @Override
  public void sha256(byte[] message, int offset, int length, byte[] hash) {
    real.sha256(message, offset, length, hash);
  }

  @Override
  public boolean isOnCurve(byte[] point, int offset) {
    return real.isOnCurve(point, offset);
  }

  @Override
  public boolean verify(
      byte[] point, int pointAt, byte[] message, int offset, int length, byte[] signature, int at) {
    return real.verify(point, pointAt, message, offset, length, signature, at);
  }

  @Override
  public boolean verifyHash(byte[] point, int pointAt, byte[] hash, byte[] signature, int at) {
    return real.verifyHash(point, pointAt, hash, signature, at);
  }

  @Override
  public Digest newDigest() {
    return real.newDigest();
  }

  @Override
  public Gcm newGcm() {
    Gcm gcm = real.newGcm();
    return new Gcm() {
      private BigInteger keyAndNonce = BigInteger.ZERO;

      @Override
      public void begin(byte[] key, byte[] iv) {
        keyAndNonce =
            new BigInteger(1, keysRepeat ? new byte[0] : Arrays.copyOf(key, 16))
                .shiftLeft(96)
                .or(new BigInteger(1, iv));
        gcm.begin(key, iv);
      }

      @Override
      public void authenticate(byte[] data, int offset, int length) {
        gcm.authenticate(data, offset, length);
      }

      @Override
      public void encrypt(byte[] data, int offset, int length) {
        gcm.encrypt(data, offset, length);
      }

      @Override
      public void finish(byte[] tag, int offset) {
        gcm.finish(tag, offset);
        int hash = Arrays.hashCode(Arrays.copyOfRange(tag, offset, offset + TAG_SIZE));
        assertThat(tagsByKeyAndNonce.computeIfAbsent(keyAndNonce, unused -> hash))
            .as("a GCM key and nonce protect one text")
            .isEqualTo(hash);
      }
    };
  }
}
