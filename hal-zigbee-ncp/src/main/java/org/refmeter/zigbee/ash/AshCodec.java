package org.refmeter.zigbee.ash;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.bytes.Bytes;

/** Frames on the wire: a control byte, data and a CRC, all stuffed, and then a flag. */
final class AshCodec {
  static final int MAX_DATA = 220;

  /** What one more byte has made. */
  enum Result {
    NOTHING,
    FRAME,
    DAMAGED
  }

  private static final int FLAG = 0x7E;
  private static final int ESCAPE = 0x7D;
  private static final int XON = 0x11;
  private static final int XOFF = 0x13;
  private static final int SUBSTITUTE = 0x18;
  private static final int CANCEL = 0x1A;
  private static final int WAKE = 0xFF;
  private static final int FLIP = 0x20;
  private static final int OVERHEAD = 3;

  private final Uart uart;
  private final ByteWriter plain = new ByteWriter(MAX_DATA + OVERHEAD);
  private final ByteWriter stuffed = new ByteWriter(2 * (MAX_DATA + OVERHEAD) + 2);
  private final byte[] received = new byte[MAX_DATA + OVERHEAD];
  private int length;
  private int dataLength;
  private boolean escaped;
  private boolean spoilt;

  AshCodec(Uart uart) {
    this.uart = uart;
  }

  static boolean isData(int control) {
    return control < 0x80;
  }

  void send(int control, ByteView data) {
    plain.reset().u8(control).bytes(data);
    if (isData(control)) {
      randomise(plain.array(), data.length());
    }
    plain.u16(crc(plain.array(), plain.position()));
    stuffed.reset();
    if (control == AshLink.RST || control == AshLink.RSTACK) {
      stuffed.u8(CANCEL);
    }
    for (int i = 0; i < plain.position(); i++) {
      int value = Bytes.u8(plain.array(), i);
      if (isReserved(value)) {
        stuffed.u8(ESCAPE).u8(value ^ FLIP);
      } else {
        stuffed.u8(value);
      }
    }
    uart.write(stuffed.u8(FLAG).array(), stuffed.position());
  }

  void sendWakeSignal() {
    uart.write(stuffed.reset().u8(WAKE).array(), 1);
  }

  Result accept(int value) {
    if (value == FLAG) {
      return endFrame();
    }
    if (value == CANCEL) {
      startFrame();
    } else if (value == SUBSTITUTE) {
      spoilt = true;
    } else if (value == ESCAPE) {
      escaped = true;
    } else if (value != XON && value != XOFF && (value != WAKE || length > 0)) {
      spoilt |= length == received.length;
      if (!spoilt) {
        received[length++] = (byte) (escaped ? value ^ FLIP : value);
      }
      escaped = false;
    }
    return Result.NOTHING;
  }

  /** Of the frame that was just completed. */
  int control() {
    return Bytes.u8(received, 0);
  }

  ByteView data(ByteView view) {
    return view.set(received, 1, dataLength);
  }

  private Result endFrame() {
    boolean empty = length == 0 && !spoilt;
    boolean whole = !spoilt && length >= OVERHEAD && crc(received, length) == 0;
    dataLength = length - OVERHEAD;
    startFrame();
    if (!whole) {
      return empty ? Result.NOTHING : Result.DAMAGED;
    }
    if (isData(control())) {
      randomise(received, dataLength);
    }
    return Result.FRAME;
  }

  private void startFrame() {
    length = 0;
    escaped = false;
    spoilt = false;
  }

  private static boolean isReserved(int value) {
    return value == FLAG
        || value == ESCAPE
        || value == XON
        || value == XOFF
        || value == SUBSTITUTE
        || value == CANCEL;
  }

  /** It is its own inverse. The data follows the control byte. */
  private static void randomise(byte[] frame, int count) {
    int mask = 0x42;
    for (int i = 1; i <= count; i++) {
      frame[i] = (byte) (frame[i] ^ mask);
      mask = (mask >> 1) ^ ((mask & 1) == 0 ? 0 : 0xB8);
    }
  }

  /** CRC-16/CCITT-FALSE. Over a frame with its CRC, it comes to zero. */
  private static int crc(byte[] bytes, int count) {
    int crc = 0xFFFF;
    for (int i = 0; i < count; i++) {
      int top = (crc >> 8) ^ Bytes.u8(bytes, i);
      top ^= top >> 4;
      crc = ((crc << 8) ^ (top << 12) ^ (top << 5) ^ top) & 0xFFFF;
    }
    return crc;
  }
}
