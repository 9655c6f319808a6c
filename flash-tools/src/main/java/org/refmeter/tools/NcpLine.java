package org.refmeter.tools;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import org.refmeter.bench.headend.WrapperSocket;
import org.refmeter.board.host.SystemClock;
import org.refmeter.board.host.UserError;
import org.refmeter.board.serial.SerialUart;
import org.refmeter.zigbee.ash.Uart;

/**
 * The way to an NCP: its serial port, or the TCP port that {@code run --ncp} gives a simulated one.
 */
record NcpLine(Uart uart, Closeable port) implements AutoCloseable {
  private static final String TCP = "tcp:";

  static NcpLine open(String where) {
    if (!where.startsWith(TCP)) {
      SerialUart serial = new SerialUart(Path.of(where), SystemClock::millis);
      return new NcpLine(serial, serial);
    }
    InetSocketAddress address = WrapperSocket.address("--ncp", where.substring(TCP.length()));
    if (address.isUnresolved()) {
      throw new UserError("--ncp: no host is named " + address.getHostString());
    }
    try {
      SocketChannel socket = SocketChannel.open(address);
      socket.configureBlocking(false);
      socket.socket().setTcpNoDelay(true);
      return new NcpLine(new OverSocket(socket), socket);
    } catch (IOException e) {
      throw new UserError("--ncp: cannot reach " + where + ": " + e.getMessage());
    }
  }

  @Override
  public void close() {
    try {
      port.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private record OverSocket(SocketChannel socket) implements Uart {
    @Override
    public int read(byte[] into) {
      try {
        int count = socket.read(ByteBuffer.wrap(into));
        if (count < 0) {
          throw new UserError("the NCP has hung up");
        }
        return count;
      } catch (IOException e) {
        throw lost(e);
      }
    }

    /** What the socket has no room for is lost, and ASH sends it again. */
    @Override
    public void write(byte[] bytes, int length) {
      try {
        socket.write(ByteBuffer.wrap(bytes, 0, length));
      } catch (IOException e) {
        throw lost(e);
      }
    }

    private static UserError lost(IOException cause) {
      return new UserError("the line to the NCP is lost: " + cause.getMessage());
    }
  }
}
