package org.refmeter.tools.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.refmeter.tools.meter.ForwardingCryptography;

/**
 * The real cryptography, which fails the run if a GCM key and nonce are ever used for two different
 * texts.
 */
final class WatchedCryptography extends ForwardingCryptography {
  private final Map<BigInteger, Integer> tagsByKeyAndNonce = new HashMap<>();

  /** A planted fault: as if the key did not depend on the message's counter. */
  boolean keysRepeat;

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
