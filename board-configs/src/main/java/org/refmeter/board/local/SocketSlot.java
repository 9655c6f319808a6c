package org.refmeter.board.local;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import org.refmeter.core.Nullable;
import org.refmeter.cosem.link.Connection;

/**
 * One TCP client's place. It takes bytes from the socket only between turns of the loop, so a
 * client that never stops sending cannot keep the loop from its other work.
 */
final class SocketSlot implements Connection {
  private static final int BUFFER_SIZE = 8192;

  private final ByteBuffer input = ByteBuffer.allocateDirect(BUFFER_SIZE).flip();
  private final ByteBuffer output = ByteBuffer.allocateDirect(BUFFER_SIZE);
  private @Nullable SocketChannel channel;
  private int generation;
  private boolean inputEnded;
  private boolean backedUp;

  /** The highest is that of the client heard most recently. */
  long lastHeard;

  void open(SocketChannel accepted) {
    hangUp();
    channel = accepted;
  }

  /** True if the client has sent its last byte, and has had its answers. */
  boolean isDone() {
    return inputEnded && !input.hasRemaining() && !backedUp;
  }

  /** Returns true if bytes came. */
  boolean poll() {
    if (channel == null || inputEnded) {
      return false;
    }
    try {
      int count = channel.read(input.compact());
      input.flip();
      inputEnded = count < 0;
      return count > 0;
    } catch (IOException gone) {
      hangUp();
      return false;
    }
  }

  @Override
  public int generation() {
    return generation;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    int count = Math.min(length, input.remaining());
    input.get(into, offset, count);
    return count;
  }

  /** With no client the bytes are lost, as light is with no probe. */
  @Override
  public int write(byte[] from, int offset, int length) {
    if (channel == null) {
      return length;
    }
    try {
      int count =
          channel.write(output.clear().put(from, offset, Math.min(length, BUFFER_SIZE)).flip());
      backedUp = count < length;
      return count;
    } catch (IOException gone) {
      hangUp();
      return length;
    }
  }

  @Override
  public void hangUp() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException alreadyBroken) {
      // It is closed either way.
    }
    channel = null;
    generation++;
    inputEnded = false;
    backedUp = false;
    lastHeard = 0;
    input.clear().flip();
  }
}
