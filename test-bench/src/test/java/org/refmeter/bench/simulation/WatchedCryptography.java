package org.refmeter.bench.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntSupplier;
import org.refmeter.bench.meter.ForwardingCryptography;

/**
 * The real cryptography, which fails the run if a GCM key and nonce are ever used for two different
 * texts.
 */
final class WatchedCryptography extends ForwardingCryptography {
  private final Map<BigInteger, Integer> tagsByKeyAndNonce = new HashMap<>();
  private final Deque<BigInteger> used = new ArrayDeque<>();

  /** A planted fault: as if the key did not depend on the message's counter. */
  boolean keysRepeat;

  /** Runs an exchange. If a cut stops it before its answer, what it sealed has met no eyes. */
  int watch(IntSupplier exchange) {
    int known = used.size();
    try {
      return exchange.getAsInt();
    } catch (Power.Cut cut) {
      while (used.size() > known) {
        tagsByKeyAndNonce.remove(used.pop());
      }
      throw cut;
    }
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
      public boolean beginDecryption(byte[] key, byte[] iv) {
        return gcm.beginDecryption(key, iv);
      }

      @Override
      public boolean decrypt(byte[] data, int offset, int length) {
        return gcm.decrypt(data, offset, length);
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
      public boolean encryptsAtOnce() {
        return gcm.encryptsAtOnce();
      }

      @Override
      public void finish(byte[] tag, int offset) {
        gcm.finish(tag, offset);
        if (keyAndNonce.shiftRight(Integer.SIZE).longValue() != Premises.ID) {
          return; // A nonce starts with its sender's id, and this is a check of another's tag.
        }
        int hash = Arrays.hashCode(Arrays.copyOfRange(tag, offset, offset + TAG_SIZE));
        if (tagsByKeyAndNonce.putIfAbsent(keyAndNonce, hash) == null) {
          used.push(keyAndNonce);
        }
        assertThat(tagsByKeyAndNonce.get(keyAndNonce))
            .as("a GCM key and nonce protect one text")
            .isEqualTo(hash);
      }
    };
  }
}
