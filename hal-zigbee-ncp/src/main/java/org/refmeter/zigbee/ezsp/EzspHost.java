package org.refmeter.zigbee.ezsp;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.FrameQueue;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.Drop;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zigbee.ash.AshLink;
import org.refmeter.zigbee.ash.Uart;

/** Agrees a version, sends commands one at a time, and resets an NCP that stops answering. */
public final class EzspHost implements Task {
  public static final int QUEUE_SIZE = 4096;

  /** The layer above. */
  public interface Listener {
    /** The NCP has just started, with no configuration, and earlier commands are forgotten. */
    void ready();

    /** A response or a callback. The response to a command that was refused is empty. */
    void frame(int id, LeReader in);
  }

  private static final long RESPONSE_MILLIS = 10_000;

  /**
   * An NCP is checked after this long with no command, not counting the time that its board sleeps.
   */
  private static final long IDLE_MILLIS = 60_000;

  private static final long LONGEST_TURN_MILLIS = 1000;
  private static final int NONE = -1;

  private final AshLink link;
  private final Listener listener;
  private final Drops drops;
  private final FrameQueue commands;
  private final LeWriter command = new LeWriter(AshLink.MAX_FRAME);
  private final LeWriter frame = new LeWriter(AshLink.MAX_FRAME);
  private final LeWriter asked = new LeWriter(AshLink.MAX_FRAME);
  private final LeReader askedReader = new LeReader();
  private final LeReader in = new LeReader();
  private final ByteView view = new ByteView();
  private boolean ready;
  private boolean legacy;
  private boolean maySleep;
  private boolean asleep;
  private int version = Ezsp.OLDEST_VERSION;
  private int sequence;
  private int awaited = NONE;
  private long sentAt;
  private long idleMillis;
  private long now;

  public EzspHost(Uart uart, Listener listener, Drops drops) {
    this(uart, listener, drops, QUEUE_SIZE);
  }

  /** With so many bytes for the commands that wait their turn. */
  public EzspHost(Uart uart, Listener listener, Drops drops, int queueSize) {
    commands = new FrameQueue(queueSize);
    this.listener = listener;
    this.drops = drops;
    link =
        new AshLink(
            uart,
            AshLink.End.HOST,
            new AshLink.Listener() {
              @Override
              public void connected() {
                negotiate();
              }

              @Override
              public void received(ByteView received) {
                take(received);
              }
            },
            drops,
            2 * AshLink.MAX_FRAME); // It is given one command at a time.
  }

  public boolean isReady() {
    return ready && link.isConnected();
  }

  public int version() {
    return version;
  }

  public boolean isWide() {
    return version >= Ezsp.WIDE_VERSION;
  }

  public EzspStatus status(LeReader from) {
    return EzspStatus.read(from, isWide());
  }

  /** Reads a response's status, and counts it if it is a refusal. */
  public boolean accepted(LeReader from) {
    boolean counted = from.remaining() == 0;
    boolean accepted = !counted && status(from) == EzspStatus.SUCCESS;
    if (!accepted && !counted) {
      drops.add(Drop.EZSP_REFUSED);
    }
    return accepted;
  }

  /** The parameters of the command that the latest response is to. */
  public LeReader asked() {
    return askedReader.open(asked.written()).skip(2);
  }

  public void setValue(int id, int size, int value) {
    send(command(Ezsp.SET_VALUE).u8(id).u8(size).number(size, value));
  }

  /** Gives a writer for the parameters, to be passed to {@link #send}. */
  public LeWriter command(int id) {
    return command.reset().u16(id);
  }

  public void send(LeWriter written) {
    if (!commands.add(written.written())) {
      drops.add(Drop.QUEUE_FULL);
    }
  }

  public void resetNcp() {
    rouse();
    link.restart();
  }

  /** While this is true, an NCP with no command to answer is told to sleep, and then left alone. */
  public void letSleep(boolean allowed) {
    maySleep = allowed;
  }

  @Override
  public boolean step(long nowMillis) {
    idleMillis += Math.min(nowMillis - now, LONGEST_TURN_MILLIS);
    now = nowMillis;
    boolean busy = link.step(now);
    if (link.isConnected() && !commands.isEmpty() && awaited == NONE) {
      sendNext(false);
      return true;
    }
    if (busy || !link.isConnected()) {
      return busy;
    }
    if (awaited != NONE) {
      if (now - sentAt < RESPONSE_MILLIS) {
        return false;
      }
      link.restart();
      return true;
    }
    if (maySleep == asleep && (asleep || idleMillis < IDLE_MILLIS)) {
      return false;
    }
    send(command(Ezsp.NOP));
    sendNext(maySleep);
    return true;
  }

  private void sendNext(boolean thenSleep) {
    rouse();
    asleep = thenSleep;
    await(in.open(commands.first(view)).u16());
    link.send(frame.u8(Ezsp.EXTENDED_HEADER).bytes(view).written());
    asked.reset().bytes(view);
    commands.removeFirst();
    link.step(now);
  }

  @Override
  public long wakeAt(long nowMillis) {
    boolean owes = !commands.isEmpty() || maySleep != asleep;
    long own = awaited != NONE ? sentAt + RESPONSE_MILLIS : owes ? nowMillis : NEVER;
    return Math.min(link.wakeAt(nowMillis), link.isConnected() ? own : NEVER);
  }

  private void rouse() {
    if (asleep) {
      link.rouse();
    }
    asleep = false;
  }

  private void negotiate() {
    asleep = false;
    maySleep = false;
    ready = false;
    legacy = true;
    sequence = NONE;
    commands.clear();
    await(Ezsp.VERSION);
    link.send(frame.u8(Ezsp.VERSION).u8(Ezsp.OLDEST_VERSION).written());
  }

  private void await(int id) {
    awaited = id;
    sentAt = now;
    idleMillis = 0;
    sequence = (sequence + 1) & 0xFF;
    frame.reset().u8(sequence).u8(asleep ? Ezsp.SLEEP_WITH_TIMERS : 0);
  }

  private void take(ByteView received) {
    int number = in.open(received).u8();
    int control = in.u8();
    int id = legacy ? in.u8() : in.skip(1).u16();
    if (!in.ok() || (control & Ezsp.RESPONSE) == 0) {
      drops.add(Drop.EZSP_MALFORMED);
    } else if ((control & Ezsp.CALLBACK) != 0) {
      deliver(id);
    } else if (number != sequence
        || awaited == NONE
        || (id != awaited && id != Ezsp.INVALID_COMMAND)) {
      drops.add(Drop.EZSP_MALFORMED);
    } else if (awaited == Ezsp.VERSION) {
      takeVersion();
    } else {
      int answered = awaited;
      awaited = NONE;
      if (id == Ezsp.INVALID_COMMAND) {
        drops.add(Drop.EZSP_REFUSED);
        in.skip(in.remaining());
      }
      deliver(answered);
    }
  }

  private void deliver(int id) {
    if (ready) {
      listener.frame(id, in);
    }
    if (!in.ok()) {
      drops.add(Drop.EZSP_MALFORMED);
    }
  }

  /** An NCP that is too old is left unanswered, and so is reset and asked again. */
  private void takeVersion() {
    int offered = in.u8();
    if (offered < Ezsp.OLDEST_VERSION || in.u8() != Ezsp.STACK_TYPE) {
      drops.add(Drop.EZSP_REFUSED);
      return;
    }
    version = offered;
    awaited = NONE;
    ready = !legacy || version == Ezsp.OLDEST_VERSION;
    legacy = false;
    if (ready) {
      listener.ready();
    } else {
      commands.clear();
      send(command(Ezsp.VERSION).u8(version));
    }
  }
}
