package org.refmeter.bench.lab;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.refmeter.board.tcp.TcpLink;
import org.refmeter.core.port.MessageLink;

/**
 * The WAN of a meter in this process. Our own head end is on it through memory, so that nothing
 * depends on timing. Others can come in over TCP.
 */
final class Wire implements MessageLink {
  final TcpLink outside = new TcpLink();
  boolean up = true;

  private final Deque<byte[]> toMeter = new ArrayDeque<>();
  private final Deque<byte[]> toHeadEnd = new ArrayDeque<>();
  private boolean askedFromOutside;

  /** The other end of this link. */
  MessageLink headEnd() {
    return new MessageLink() {
      @Override
      public int receive(byte[] into) {
        return take(toHeadEnd, into);
      }

      @Override
      public boolean reply(byte[] frame, int length) {
        return toMeter.add(Arrays.copyOf(frame, length));
      }

      @Override
      public boolean isUp() {
        return true;
      }

      @Override
      public boolean push(byte[] frame, int length) {
        return reply(frame, length);
      }
    };
  }

  /** Whether the last frame came from another head end. */
  boolean isAskedFromOutside() {
    return askedFromOutside;
  }

  @Override
  public int receive(byte[] into) {
    if (!up) {
      return NO_FRAME;
    }
    boolean ours = !toMeter.isEmpty();
    int length = ours ? take(toMeter, into) : outside.receive(into);
    if (length != NO_FRAME) {
      askedFromOutside = !ours;
    }
    return length;
  }

  @Override
  public boolean reply(byte[] frame, int length) {
    return askedFromOutside
        ? outside.reply(frame, length)
        : toHeadEnd.add(Arrays.copyOf(frame, length));
  }

  @Override
  public boolean isUp() {
    return up;
  }

  /** Our head end gets every alert, and a client that is connected gets a copy. */
  @Override
  public boolean push(byte[] frame, int length) {
    if (!up) {
      return false;
    }
    outside.push(frame, length);
    return toHeadEnd.add(Arrays.copyOf(frame, length));
  }

  private static int take(Deque<byte[]> queue, byte[] into) {
    byte[] frame = queue.poll();
    if (frame == null) {
      return NO_FRAME;
    }
    System.arraycopy(frame, 0, into, 0, Math.min(frame.length, into.length));
    return frame.length;
  }
}
