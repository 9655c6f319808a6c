package org.refmeter.bench.meter;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.port.SecureElement.Purpose;

/** Measures what firmware allocates, apart from what Bouncy Castle does behind its two ports. */
public abstract class Allocations {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** The JVM itself allocates on this thread when it first links or compiles a method. */
  protected static final int RUNS = 6;

  protected long all;
  protected long library;

  protected Allocations() {
    assertThat(ManagementFactory.getRuntimeMXBean().getInputArguments())
        .contains("-XX:-DoEscapeAnalysis");
  }

  protected SecureElement counted(SecureElement real) {
    return new CountedElement(real);
  }

  protected Cryptography counted(Cryptography real) {
    return new CountedCryptography(real);
  }

  protected long leastOfOurs(Runnable scenario) {
    long least = Long.MAX_VALUE;
    for (int run = 0; run < RUNS; run++) {
      all = 0;
      library = 0;
      scenario.run();
      least = Math.min(least, all - library);
    }
    return least;
  }

  protected void measure(Runnable firmware) {
    long before = allocated();
    firmware.run();
    all += allocated() - before;
  }

  protected static long allocated() {
    return THREADS.getCurrentThreadAllocatedBytes();
  }

  private void enterLibrary() {
    library -= allocated();
  }

  private boolean leaveLibrary(boolean result) {
    library += allocated();
    return result;
  }

  private final class CountedElement extends ForwardingElement {
    CountedElement(SecureElement real) {
      super(real);
    }

    @Override
    public void sign(byte[] message, int offset, int length, byte[] signature, int at) {
      enterLibrary();
      super.sign(message, offset, length, signature, at);
      leaveLibrary(true);
    }

    @Override
    public boolean agree(byte[] point, int offset, byte[] secret) {
      enterLibrary();
      return leaveLibrary(super.agree(point, offset, secret));
    }

    @Override
    public boolean currentKey(Purpose purpose, byte[] point) {
      enterLibrary();
      return leaveLibrary(super.currentKey(purpose, point));
    }

    @Override
    public boolean pendingKey(Purpose purpose, byte[] point) {
      enterLibrary();
      return leaveLibrary(super.pendingKey(purpose, point));
    }

    @Override
    public boolean generatePending(Purpose purpose) {
      enterLibrary();
      return leaveLibrary(super.generatePending(purpose));
    }

    @Override
    public boolean signWithPending(
        Purpose purpose, byte[] message, int offset, int length, byte[] signature) {
      enterLibrary();
      return leaveLibrary(super.signWithPending(purpose, message, offset, length, signature));
    }

    @Override
    public boolean promotePending(Purpose purpose) {
      enterLibrary();
      return leaveLibrary(super.promotePending(purpose));
    }
  }

  /**
   * Hashing, and feeding GCM a piece, allocate nothing even in the library, so get no allowance.
   */
  private final class CountedCryptography implements Cryptography {
    private final Cryptography real;

    CountedCryptography(Cryptography real) {
      this.real = real;
    }

    @Override
    public void sha256(byte[] message, int offset, int length, byte[] hash) {
      real.sha256(message, offset, length, hash);
    }

    @Override
    public boolean verify(
        byte[] point,
        int pointAt,
        byte[] message,
        int offset,
        int length,
        byte[] signature,
        int at) {
      enterLibrary();
      return leaveLibrary(real.verify(point, pointAt, message, offset, length, signature, at));
    }

    @Override
    public boolean isOnCurve(byte[] point, int offset) {
      enterLibrary();
      return leaveLibrary(real.isOnCurve(point, offset));
    }

    @Override
    public Gcm newGcm() {
      Gcm gcm = real.newGcm();
      return new Gcm() {
        @Override
        public void begin(byte[] key, byte[] iv) {
          enterLibrary();
          gcm.begin(key, iv);
          leaveLibrary(true);
        }

        @Override
        public void authenticate(byte[] data, int offset, int length) {
          gcm.authenticate(data, offset, length);
        }

        @Override
        public void encrypt(byte[] data, int offset, int length) {
          enterLibrary();
          gcm.encrypt(data, offset, length);
          leaveLibrary(true);
        }

        @Override
        public boolean encryptsAtOnce() {
          return gcm.encryptsAtOnce();
        }

        @Override
        public void finish(byte[] tag, int offset) {
          enterLibrary();
          gcm.finish(tag, offset);
          leaveLibrary(true);
        }
      };
    }
  }
}
