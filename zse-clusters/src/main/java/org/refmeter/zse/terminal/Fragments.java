package org.refmeter.zse.terminal;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.InterPan;

/**
 * One end of a message's passage over inter-PAN, in fragments that are each answered (GBCS
 * 10.5.3.5). There is no ZCL header.
 *
 * <pre>
 * fragment:  00 | index | how many there are | length | bytes
 * answer:    80 | index | 00, or 01 for failure
 * </pre>
 */
public final class Fragments {
  public static final int CLUSTER = 0xFFFF;

  /** Only CCS01 and its response go this way, and the longer takes about 160 bytes. */
  public static final int MAX_MESSAGE = 256;

  private static final int FRAGMENT = 0x00;
  private static final int ANSWER = 0x80;
  private static final int RECEIVED = 0x00;
  private static final int FAILED = 0x01;
  private static final int MOST = InterPan.MAX_PAYLOAD - 4;

  /** Sends the payload of one frame. */
  public interface Sender {
    void send(ByteView payload);
  }

  private final Sender sender;
  private final LeWriter incoming = new LeWriter(MAX_MESSAGE);
  private final LeWriter outgoing = new LeWriter(MAX_MESSAGE);
  private final LeWriter frame = new LeWriter(InterPan.MAX_PAYLOAD);
  private final LeReader in = new LeReader();
  private final ByteView view = new ByteView();
  private int received;
  private int expected;
  private int sent;
  private int toSend;

  public Fragments(Sender sender) {
    this.sender = sender;
  }

  public static boolean isAnswer(ByteView payload) {
    return !payload.isEmpty() && payload.u8(0) == ANSWER;
  }

  /** It takes the place of any that is under way. It must be within {@link #MAX_MESSAGE}. */
  public void send(ByteView message) {
    outgoing.reset().bytes(message);
    toSend = (message.length() + MOST - 1) / MOST;
    sent = 0;
    sendNext();
  }

  /** Returns true if the frame completes a {@link #message}. */
  public boolean take(ByteView payload) {
    int control = in.open(payload).u8();
    int index = in.u8();
    if (in.ok() && control == FRAGMENT) {
      return takeFragment(index);
    }
    if (control == ANSWER && index == sent - 1 && in.remaining() == 1) {
      toSend = in.u8() == RECEIVED ? toSend : 0;
      sendNext();
    }
    return false;
  }

  /** Valid until the next fragment is taken. */
  public ByteView message() {
    return incoming.written();
  }

  private boolean takeFragment(int index) {
    int count = in.u8();
    boolean isSound = in.u8() == in.remaining() && in.ok() && index < count;
    if (index == 0) {
      incoming.reset();
      received = 0;
      expected = count;
    }
    isSound &= count == expected;
    // A radio that misses its receipt sends the frame again.
    boolean isRepeat = isSound && index == received - 1;
    boolean isNext =
        isSound && index == received && in.remaining() <= MAX_MESSAGE - incoming.position();
    if (isNext) {
      incoming.bytes(in.rest(view));
      received++;
    }
    sender.send(
        frame.reset().u8(ANSWER).u8(index).u8(isNext || isRepeat ? RECEIVED : FAILED).written());
    return isNext && received == expected;
  }

  private void sendNext() {
    if (sent < toSend) {
      int offset = sent * MOST;
      view.set(outgoing.written().array(), offset, Math.min(MOST, outgoing.position() - offset));
      sender.send(frame.reset().u8(FRAGMENT).u8(sent++).u8(toSend).string(view).written());
    }
  }
}
