package org.refmeter.bench.headend;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.refmeter.board.host.UserError;
import org.refmeter.board.tcp.Wrapper;
import org.refmeter.core.Nullable;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.port.MessageLink;

/** The client's end of the TCP wrapper. Nothing waits for longer than it is told to. */
public final class WrapperSocket implements MessageLink, Closeable {
  private static final int CONNECT_MILLIS = 5000;
  private static final int HANG_UP_MILLIS = 500;
  private static final Pattern ADDRESS = Pattern.compile("(?:\\[?(.+?)]?:)?(\\d{1,5})");

  private final InetSocketAddress address;
  private final String peer;
  private final ByteBuffer input = ByteBuffer.allocate(Wrapper.SIZE + Wrapper.MAX_FRAME);
  private Socket socket = new Socket();
  private boolean restartExpected;

  public WrapperSocket(InetSocketAddress address) {
    this(address, true);
  }

  /** A device hands its stored alerts to whoever connects, so that can be left until later. */
  public WrapperSocket(InetSocketAddress address, boolean connectsNow) {
    this.address = address;
    peer = address.getHostString() + ":" + address.getPort();
    if (connectsNow) {
      connect();
    }
  }

  public void connect() {
    try {
      socket.connect(address, CONNECT_MILLIS);
      socket.setTcpNoDelay(true);
    } catch (IOException e) {
      close();
      throw new UserError(
          "no meter or hub answers at "
              + peer
              + ": "
              + (e instanceof UnknownHostException ? "unknown host" : e.getMessage()));
    }
  }

  /** The value of an option such as {@code --to}. Without a host, it is on loopback. */
  public static InetSocketAddress address(String option, String text) {
    Matcher parts = ADDRESS.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 0xFFFF) {
      throw new UserError(option + ": '" + text + "' is not [HOST:]PORT");
    }
    int port = Integer.parseInt(parts.group(2));
    return parts.group(1) == null
        ? new InetSocketAddress(InetAddress.getLoopbackAddress(), port)
        : new InetSocketAddress(parts.group(1), port);
  }

  /** From now on, a connection that is lost while waiting is made again. */
  public void expectRestart() {
    restartExpected = true;
  }

  /** Waits no longer than this for more bytes, unless a whole frame is here already. */
  public void await(int millis) {
    if (hasFrame()) {
      return;
    }
    try {
      socket.setSoTimeout(millis);
      int count = socket.getInputStream().read(input.array(), input.position(), input.remaining());
      if (count < 0) {
        throw new EOFException("the other end closed it");
      }
      input.position(input.position() + count);
    } catch (SocketTimeoutException nothingYet) {
      return;
    } catch (IOException e) {
      if (!restartExpected) {
        throw lost(e.getMessage());
      }
      reconnectAfter(millis);
    }
    if (input.position() >= 2 && input.getShort(0) != Wrapper.VERSION) {
      throw lost("it does not speak the IEC 62056-47 wrapper");
    }
  }

  @Override
  public int receive(byte[] into) {
    if (!hasFrame()) {
      return NO_FRAME;
    }
    int length = frameLength();
    input.get(Wrapper.SIZE, into, 0, Math.min(length, into.length));
    input.flip().position(Wrapper.SIZE + length).compact();
    return length;
  }

  @Override
  public boolean reply(byte[] frame, int length) {
    ByteWriter out = new ByteWriter(Wrapper.SIZE + length);
    out.u16(Wrapper.VERSION).u16(Wrapper.DEFAULT_PORT).u16(Wrapper.DEFAULT_PORT).u16(length);
    try {
      socket.getOutputStream().write(out.bytes(frame, 0, length).array());
      return true;
    } catch (IOException e) {
      throw lost(e.getMessage());
    }
  }

  @Override
  public boolean isUp() {
    return !socket.isClosed();
  }

  @Override
  public boolean push(byte[] frame, int length) {
    return reply(frame, length);
  }

  /**
   * Says that no more will be sent, and returns the frames that were already on their way. The
   * device counts those as delivered, so closing at once would lose them.
   */
  public List<byte[]> hangUp() {
    List<byte[]> frames = new ArrayList<>();
    byte[] frame = new byte[Wrapper.MAX_FRAME];
    restartExpected = false;
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(HANG_UP_MILLIS);
    try {
      socket.shutdownOutput();
      while (hasFrame() || System.nanoTime() < end) {
        await(HANG_UP_MILLIS);
        int length = receive(frame);
        if (length != NO_FRAME) {
          frames.add(Arrays.copyOf(frame, length));
        }
      }
    } catch (IOException | UserError closed) {
      return frames; // The usual end: the device has hung up too.
    }
    return frames;
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void reconnectAfter(int millis) {
    close();
    input.clear();
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
    socket = new Socket();
    try {
      socket.connect(address, CONNECT_MILLIS);
    } catch (IOException notUpYet) {
      close(); // The next wait finds it closed, and tries again.
    }
  }

  private boolean hasFrame() {
    return input.position() >= Wrapper.SIZE && input.position() >= Wrapper.SIZE + frameLength();
  }

  private int frameLength() {
    return Short.toUnsignedInt(input.getShort(Wrapper.LENGTH));
  }

  private UserError lost(@Nullable String why) {
    return new UserError("lost the connection to " + peer + ": " + why);
  }
}
