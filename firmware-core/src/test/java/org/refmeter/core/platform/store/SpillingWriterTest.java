package org.refmeter.core.platform.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;

/** A plain writer with room for everything is the reference. */
class SpillingWriterTest {
  private static final int WINDOW = 64;
  private static final int LONGEST = 1 << 20;

  private int claims;
  private final SpillingWriter writer =
      new SpillingWriter(WINDOW, Spool.inMemory(LONGEST), () -> 1000L * ++claims);

  @Test
  void anyWritesGiveWhatAPlainWriterHolds() {
    ByteWriter plain = new ByteWriter(LONGEST);
    for (int seed = 0; seed < 300; seed++) {
      scribble(new Random(seed), plain.reset());
      scribble(new Random(seed), writer.reset());
      assertThat(contents()).as("seed %d", seed).isEqualTo(plain.toArray());
    }
  }

  @Test
  void whatFitsTheWindowClaimsNoRoom() {
    writer.reset().bytes(new byte[WINDOW], 0, WINDOW);
    assertThat(claims).isZero();
    writer.u8(1).bytes(new byte[999], 0, 999);
    assertThat(claims).isOne();
    assertThatThrownBy(() -> writer.written(new ByteView())).hasMessage("a buffer is too small");
  }

  /** Nests lengths of one to four bytes, takes some of it back, and amends some. */
  private static void scribble(Random random, ByteWriter out) {
    Deque<Integer> marks = new ArrayDeque<>();
    for (int step = 0; step < 30; step++) {
      byte[] bytes = new byte[random.nextInt(random.nextInt(40) == 0 ? 70_000 : 100)];
      random.nextBytes(bytes);
      int before = out.position();
      switch (random.nextInt(6)) {
        case 0 -> marks.push(out.beginLength());
        case 1 -> {
          if (!marks.isEmpty()) {
            out.endLength(marks.pop(), random.nextInt(3));
          }
        }
        case 2 -> out.bytes(bytes, 0, bytes.length).rewindTo(before + bytes.length / 3);
        case 3 -> out.u8(0).bytes(bytes, 0, bytes.length).amend(before, step);
        default -> out.i64(step).bytes(bytes, 0, bytes.length);
      }
    }
    marks.forEach(out::endLength);
  }

  private byte[] contents() {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    while (all.size() < writer.position()) {
      all.writeBytes(writer.load(all.size(), WINDOW, new ByteView()).toArray());
    }
    return all.toByteArray();
  }
}
