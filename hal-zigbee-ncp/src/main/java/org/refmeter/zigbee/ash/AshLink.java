package org.refmeter.zigbee.ash;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.Bytes;
import org.refmeter.core.platform.bytes.FrameQueue;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.Drop;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.loop.Task;

/** Either end of an ASH link. It keeps one frame unacknowledged at a time. */
public final class AshLink implements Task {
  /** The host resets the link, and the NCP waits for it to. */
  public enum End {
    HOST,
    NCP
  }

  /** The layer above. */
  public interface Listener {
    /** The link is new, and whatever was queued is gone. */
    void connected();

    void received(ByteView frame);
  }

  public static final int MAX_FRAME = AshCodec.MAX_DATA;

  static final int RST = 0xC0;
  static final int RSTACK = 0xC1;
  private static final int ERROR = 0xC2;
  private static final int ACK = 0x80;
  private static final int NAK = 0xA0;
  private static final int RETRANSMITTED = 0x08;
  private static final int VERSION = 2;
  private static final int POWER_ON = 0x02;
  private static final int SOFTWARE_RESET = 0x0B;
  private static final int TOO_MANY_TIMEOUTS = 0x51;
  private static final int MIN_DATA = 3;
  private static final int MAX_TIMEOUTS = 4;
  private static final long FIRST_ACK_MILLIS = 1600;
  private static final long MIN_ACK_MILLIS = 400;
  private static final long MAX_ACK_MILLIS = 3200;
  private static final long RESET_MILLIS = 5000;

  private final Uart uart;
  private final End end;
  private final Listener listener;
  private final Drops drops;
  private final AshCodec codec;
  private final FrameQueue queue;
  private final byte[] input = new byte[256];
  private final ByteView view = new ByteView();
  private final ByteView nothing = new ByteView();
  private final LeWriter codes = new LeWriter(2);
  private boolean connected;
  private boolean failed;
  private boolean inFlight;
  private boolean rejecting;
  private int ourNumber;
  private int theirNumber;
  private int timeouts;
  private long ackMillis;
  private long sentAt;
  private long resetAt = Long.MIN_VALUE;
  private long now;

  public AshLink(Uart uart, End end, Listener listener, Drops drops) {
    this(uart, end, listener, drops, 4096);
  }

  /** With so many bytes for the frames that wait to be sent. */
  public AshLink(Uart uart, End end, Listener listener, Drops drops, int queueSize) {
    queue = new FrameQueue(queueSize);
    this.uart = uart;
    this.end = end;
    this.listener = listener;
    this.drops = drops;
    codec = new AshCodec(uart);
  }

  public boolean isConnected() {
    return connected;
  }

  public void send(ByteView frame) {
    if (!queue.add(frame)) {
      drops.add(Drop.QUEUE_FULL);
    }
  }

  /** Wakes a far end that was told to sleep. */
  public void rouse() {
    codec.sendWakeSignal();
  }

  /** The host resets its NCP. The NCP says that it has just been powered. */
  public void restart() {
    if (end == End.NCP) {
      announceReset(POWER_ON);
    } else {
      connected = false;
      resetAt = Long.MIN_VALUE;
      drops.add(Drop.NCP_RESTARTED);
    }
  }

  @Override
  public boolean step(long nowMillis) {
    now = nowMillis;
    int count = uart.read(input);
    for (int i = 0; i < count; i++) {
      AshCodec.Result result = codec.accept(Bytes.u8(input, i));
      if (result == AshCodec.Result.FRAME) {
        take(codec.control(), codec.data(view));
      } else if (result == AshCodec.Result.DAMAGED) {
        reject(Drop.ASH_DAMAGED);
      }
    }
    // Input comes before timers: after a pause, the acknowledgement may be there already.
    boolean sent = count < input.length && (connected ? transmit() : askForReset());
    return sent || count > 0;
  }

  @Override
  public long wakeAt(long nowMillis) {
    if (!connected) {
      return end == End.HOST ? resetAt : NEVER;
    }
    return inFlight ? sentAt + ackMillis : queue.isEmpty() ? NEVER : nowMillis;
  }

  private boolean askForReset() {
    if (end == End.NCP || now < resetAt) {
      return false;
    }
    resetAt = now + RESET_MILLIS;
    codec.send(RST, nothing);
    return true;
  }

  private boolean transmit() {
    if (!inFlight) {
      if (queue.isEmpty()) {
        return false;
      }
      sendFirst(0);
      return true;
    }
    if (now - sentAt < ackMillis) {
      return false;
    }
    ackMillis = Math.min(MAX_ACK_MILLIS, 2 * ackMillis);
    if (++timeouts < MAX_TIMEOUTS) {
      sendFirst(RETRANSMITTED);
    } else if (end == End.HOST) {
      restart();
    } else {
      connected = false;
      failed = true;
      sendCode(ERROR, TOO_MANY_TIMEOUTS);
    }
    return true;
  }

  private void sendFirst(int flag) {
    inFlight = true;
    sentAt = now;
    codec.send((ourNumber << 4) | flag | theirNumber, queue.first(view));
  }

  private void take(int control, ByteView data) {
    if (end == End.NCP && control == RST) {
      announceReset(SOFTWARE_RESET);
    } else if (failed) {
      sendCode(ERROR, TOO_MANY_TIMEOUTS);
    } else if (connected) {
      takeOnLink(control, data);
    } else if (end == End.HOST
        && control == RSTACK
        && data.length() == 2
        && data.u8(0) == VERSION) {
      connect();
    }
  }

  private void takeOnLink(int control, ByteView data) {
    int kind = control & 0xE0;
    if (AshCodec.isData(control) && data.length() >= MIN_DATA) {
      acknowledged(control & 7);
      takeData(control, data);
    } else if ((kind == ACK || kind == NAK) && data.isEmpty()) {
      acknowledged(control & 7);
      if (kind == NAK && inFlight) {
        sendFirst(RETRANSMITTED);
      }
    } else if (end == End.HOST && (control == RSTACK || control == ERROR)) {
      restart();
    } else {
      reject(Drop.ASH_DAMAGED);
    }
  }

  private void takeData(int control, ByteView data) {
    if (control >> 4 == theirNumber) {
      theirNumber = (theirNumber + 1) & 7;
      rejecting = false;
      codec.send(ACK | theirNumber, nothing);
      listener.received(data);
    } else if ((control & RETRANSMITTED) != 0) {
      codec.send(ACK | theirNumber, nothing); // What we expect next, not what follows the repeat.
    } else {
      reject(Drop.ASH_OUT_OF_ORDER);
    }
  }

  private void acknowledged(int expected) {
    if (inFlight && expected == ((ourNumber + 1) & 7)) {
      ourNumber = expected;
      inFlight = false;
      timeouts = 0;
      queue.removeFirst();
      ackMillis =
          Math.max(
              MIN_ACK_MILLIS, Math.min(MAX_ACK_MILLIS, ackMillis * 7 / 8 + (now - sentAt) / 2));
    }
  }

  private void reject(Drop reason) {
    drops.add(reason);
    if (connected && !rejecting) {
      rejecting = true;
      codec.send(NAK | theirNumber, nothing);
    }
  }

  private void announceReset(int cause) {
    sendCode(RSTACK, cause);
    connect();
  }

  private void sendCode(int control, int code) {
    codec.send(control, codes.reset().u8(VERSION).u8(code).written());
  }

  private void connect() {
    connected = true;
    failed = false;
    inFlight = false;
    rejecting = false;
    ourNumber = 0;
    theirNumber = 0;
    timeouts = 0;
    ackMillis = FIRST_ACK_MILLIS;
    queue.clear();
    listener.connected();
  }
}
