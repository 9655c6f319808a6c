package org.refmeter.tools.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.refmeter.core.port.Storage;

/**
 * Storage that loses power at a chosen operation. Of what was not synced, any part of any write may
 * have landed.
 */
final class FailingStorage implements Storage {
  /** It stops the firmware wherever it is, as a cut does. */
  static final class PowerCut extends RuntimeException {
    private static final long serialVersionUID = 1;

    PowerCut() {
      super(null, null, false, false);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  private record Write(int address, byte[] before, byte[] after) {}

  private final byte[] bytes = new byte[4 << 20];
  private final List<Write> unsynced = new ArrayList<>();
  private int operationsLeft = -1;

  /** A planted fault: the medium says that it has synced, but lags one sync behind. */
  boolean syncLies;

  private int lagging;

  void cutAfter(int operations) {
    operationsLeft = operations;
  }

  /** Leaves the medium as a cut now might. */
  void cut(Random random) {
    operationsLeft = -1;
    for (int i = unsynced.size() - 1; i >= 0; i--) {
      Write write = unsynced.get(i);
      System.arraycopy(write.before(), 0, bytes, write.address(), write.before().length);
    }
    for (Write write : unsynced) {
      byte[] landed = write.after();
      int length = random.nextBoolean() ? landed.length : random.nextInt(landed.length + 1);
      switch (random.nextInt(4)) {
        case 0 -> length = 0;
        case 1 -> random.nextBytes(landed);
        default -> {}
      }
      System.arraycopy(landed, 0, bytes, write.address(), length);
    }
    unsynced.clear();
    lagging = 0;
  }

  @Override
  public boolean read(long address, byte[] into, int offset, int length) {
    System.arraycopy(bytes, (int) address, into, offset, length);
    return true;
  }

  @Override
  public boolean write(long address, byte[] from, int offset, int length) {
    int at = (int) address;
    unsynced.add(
        new Write(
            at,
            Arrays.copyOfRange(bytes, at, at + length),
            Arrays.copyOfRange(from, offset, offset + length)));
    System.arraycopy(from, offset, bytes, at, length);
    return survive();
  }

  @Override
  public boolean sync() {
    survive();
    unsynced.subList(0, syncLies ? lagging : unsynced.size()).clear();
    lagging = unsynced.size();
    return true;
  }

  private boolean survive() {
    if (operationsLeft >= 0 && operationsLeft-- == 0) {
      throw new PowerCut();
    }
    return true;
  }
}
