package org.refmeter.tools.optical;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.refmeter.core.crypto.BouncyCastleCryptography;
import org.refmeter.core.port.Cryptography;

/** Counts what Bouncy Castle's GCM allocates, so that it can be told from our own code's. */
final class CountedCryptography implements Cryptography {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  long allocated;

  /** Off, it is like an engine that can only encrypt. */
  boolean decrypts = true;

  private final Cryptography real = new BouncyCastleCryptography();

  @Override
  public void sha256(byte[] message, int offset, int length, byte[] hash) {
    real.sha256(message, offset, length, hash);
  }

  @Override
  public boolean verify(
      byte[] point, int pointAt, byte[] message, int offset, int length, byte[] signature, int at) {
    return real.verify(point, pointAt, message, offset, length, signature, at);
  }

  @Override
  public boolean isOnCurve(byte[] point, int offset) {
    return real.isOnCurve(point, offset);
  }

  @Override
  public Gcm newGcm() {
    Gcm gcm = real.newGcm();
    return new Gcm() {
      @Override
      public void begin(byte[] key, byte[] iv) {
        allocated -= THREADS.getCurrentThreadAllocatedBytes();
        gcm.begin(key, iv);
        allocated += THREADS.getCurrentThreadAllocatedBytes();
      }

      @Override
      public boolean beginDecryption(byte[] key, byte[] iv) {
        allocated -= THREADS.getCurrentThreadAllocatedBytes();
        boolean begun = decrypts && gcm.beginDecryption(key, iv);
        allocated += THREADS.getCurrentThreadAllocatedBytes();
        return begun;
      }

      @Override
      public boolean decrypt(byte[] data, int offset, int length) {
        allocated -= THREADS.getCurrentThreadAllocatedBytes();
        boolean genuine = gcm.decrypt(data, offset, length);
        allocated += THREADS.getCurrentThreadAllocatedBytes();
        return genuine;
      }

      @Override
      public void authenticate(byte[] data, int offset, int length) {
        gcm.authenticate(data, offset, length);
      }

      @Override
      public void encrypt(byte[] data, int offset, int length) {
        allocated -= THREADS.getCurrentThreadAllocatedBytes();
        gcm.encrypt(data, offset, length);
        allocated += THREADS.getCurrentThreadAllocatedBytes();
      }

      @Override
      public void finish(byte[] tag, int offset) {
        allocated -= THREADS.getCurrentThreadAllocatedBytes();
        gcm.finish(tag, offset);
        allocated += THREADS.getCurrentThreadAllocatedBytes();
      }
    };
  }
}
