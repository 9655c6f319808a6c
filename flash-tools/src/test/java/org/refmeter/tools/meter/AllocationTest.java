package org.refmeter.tools.meter;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.refmeter.board.load.GeneratedHousehold;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.time.Dates;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.tools.headend.Arguments;
import org.refmeter.tools.headend.Parameter;

/** Firmware rule 1, measured. What Bouncy Castle takes behind its two ports is counted apart. */
class AllocationTest {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final String TARIFF =
      "standing 50p\nrate day 30p\nband night 10p after 1kWh 8p\nday all 00:30 night 07:30 day";

  /** The JVM itself allocates on this thread when it first links or compiles a method. */
  private static final int RUNS = 6;

  private final Supplier supplier = new Supplier();
  private final Rig rig = supplier.rig;
  private long all;
  private long library;

  @BeforeEach
  void install() {
    assertThat(ManagementFactory.getRuntimeMXBean().getInputArguments())
        .contains("-XX:-DoEscapeAnalysis");
    rig.secureElement = new CountedElement(rig.secureElement);
    rig.cryptography = new CountedCryptography(rig.cryptography);
    supplier.install(new GeneratedHousehold(Instant.parse("2026-01-01T00:00:00Z")), "2026-01-01");
    supplier.send(EsmeUseCase.ECS01a, Supplier.tariff(TARIFF));
    rig.work = () -> measure(rig.meter::settle);
  }

  @Test
  void aSimulatedDayWithAFutureDatedTariffAndItsAlerts() {
    assertThat(
            leastOfOurs(
                () -> {
                  Arguments arguments = Supplier.tariff(TARIFF);
                  arguments.with(Parameter.AT, rig.meter.now() + 40_000);
                  supplier.send(EsmeUseCase.ECS01a, arguments);
                  measure(() -> rig.meter.runUntil(rig.meter.now() + Dates.SECONDS_PER_DAY));
                }))
        .isZero();
    rig.collect();
    assertThat(rig.alerts).hasSize(6 * RUNS);
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.MATCH_ANY,
      names = "ECS(01a|01b|04b|05|12|17b|17d|17e|22b|24|35b|52|70|82)")
  void eachCommand(EsmeUseCase useCase) {
    rig.runUntil("2026-01-05"); // Enough profile to need blocks.
    assertThat(leastOfOurs(() -> supplier.send(useCase, Supplier.tariff(TARIFF)))).isZero();
    assertThat(library).isPositive();
    System.out.println(useCase + ": 0 bytes by the firmware, " + library + " by Bouncy Castle");
  }

  @Test
  void aRefusedCommand() {
    byte[] forged = supplier.command(EsmeUseCase.ECS04b, new Arguments());
    forged[forged.length - 1] ^= 1;
    assertThat(leastOfOurs(() -> rig.ask(forged))).isZero();
    assertThat(rig.alerts).hasSize(RUNS);
  }

  @Test
  void theMeasurementSeesOneSmallObject() {
    List<int[]> kept = new ArrayList<>(RUNS);
    assertThat(leastOfOurs(() -> measure(() -> kept.add(new int[1])))).isPositive();
  }

  private long leastOfOurs(Runnable scenario) {
    long least = Long.MAX_VALUE;
    for (int run = 0; run < RUNS; run++) {
      all = 0;
      library = 0;
      scenario.run();
      least = Math.min(least, all - library);
    }
    return least;
  }

  private void measure(Runnable firmware) {
    long before = allocated();
    firmware.run();
    all += allocated() - before;
  }

  private static long allocated() {
    return THREADS.getCurrentThreadAllocatedBytes();
  }

  private void enterLibrary() {
    library -= allocated();
  }

  private boolean leaveLibrary(boolean result) {
    library += allocated();
    return result;
  }

  private final class CountedElement implements SecureElement {
    private final SecureElement real;

    CountedElement(SecureElement real) {
      this.real = real;
    }

    @Override
    public void generate(Purpose purpose, byte[] point) {
      real.generate(purpose, point);
    }

    @Override
    public void sign(byte[] message, int offset, int length, byte[] signature, int at) {
      enterLibrary();
      real.sign(message, offset, length, signature, at);
      leaveLibrary(true);
    }

    @Override
    public boolean agree(byte[] point, int offset, byte[] secret) {
      enterLibrary();
      return leaveLibrary(real.agree(point, offset, secret));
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
        public void finish(byte[] tag, int offset) {
          enterLibrary();
          gcm.finish(tag, offset);
          leaveLibrary(true);
        }
      };
    }
  }
}
