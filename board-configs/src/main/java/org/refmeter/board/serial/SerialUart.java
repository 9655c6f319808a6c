package org.refmeter.board.han;

import com.fazecast.jSerialComm.SerialPort;
import java.io.Closeable;
import java.nio.file.Files;
import java.nio.file.Path;
import org.refmeter.board.UserError;
import org.refmeter.zigbee.ash.Uart;

/** The NCP's serial port: 115,200 baud, 8N1, with RTS and CTS. */
public final class SerialUart implements Uart, Closeable {
  private static final int BAUD = 115_200;

  private final SerialPort port;

  public SerialUart(Path device) {
    if (!Files.exists(device)) {
      throw new UserError("the ZigBee NCP's port, " + device + ", is not there");
    }
    port = SerialPort.getCommPort(device.toString());
    port.setComPortParameters(BAUD, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setFlowControl(SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED);
    port.setComPortTimeouts(SerialPort.TIMEOUT_NONBLOCKING, 0, 0);
    if (!port.openPort()) {
      throw new UserError(
          "cannot open the ZigBee NCP's port, " + device + ": error " + port.getLastErrorCode());
    }
  }

  @Override
  public int read(byte[] into) {
    return Math.max(0, port.readBytes(into, into.length));
  }

  @Override
  public void write(byte[] bytes, int length) {
    port.writeBytes(bytes, length);
  }

  @Override
  public void close() {
    port.closePort();
  }
}
