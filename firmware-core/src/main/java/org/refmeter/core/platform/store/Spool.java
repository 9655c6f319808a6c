package org.refmeter.core.platform.store;

import org.refmeter.core.StartUp;
import org.refmeter.core.platform.bytes.ByteView;

/**
 * Room for bytes that are too many for the heap, and are not wanted for long. A store's spool is
 * all of its storage that lies beyond the rings, so it gives way when later firmware adds one.
 */
public interface Spool {
  /** The first address. */
  long start();

  /** The address after the last. */
  long end();

  /** The bytes are durable once the store's next commit is. */
  void write(long address, ByteView bytes);

  void read(long address, byte[] into, int length);

  /** A view that ends so much sooner, which leaves the last bytes for another use. */
  @StartUp
  default Spool withoutLast(int count) {
    Spool whole = this;
    return new Spool() {
      @Override
      public long start() {
        return whole.start();
      }

      @Override
      public long end() {
        return whole.end() - count;
      }

      @Override
      public void write(long address, ByteView bytes) {
        whole.write(address, bytes);
      }

      @Override
      public void read(long address, byte[] into, int length) {
        whole.read(address, into, length);
      }
    };
  }

  /** For a host, which has no store. */
  @StartUp
  static Spool inMemory(int size) {
    byte[] memory = new byte[size];
    return new Spool() {
      @Override
      public long start() {
        return 0;
      }

      @Override
      public long end() {
        return size;
      }

      @Override
      public void write(long address, ByteView bytes) {
        System.arraycopy(bytes.array(), bytes.offset(), memory, (int) address, bytes.length());
      }

      @Override
      public void read(long address, byte[] into, int length) {
        System.arraycopy(memory, (int) address, into, 0, length);
      }
    };
  }
}
