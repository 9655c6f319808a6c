package org.refmeter.bench.optical;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.refmeter.bench.meter.ForwardingCryptography;

/** Counts what Bouncy Castle's GCM allocates, so that it can be told from our own code's. */
final class CountedCryptography extends ForwardingCryptography {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  long allocated;

  /** Off, it is like an engine that can only encrypt. */
  boolean decrypts = true;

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
      public boolean encryptsAtOnce() {
        return gcm.encryptsAtOnce();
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
