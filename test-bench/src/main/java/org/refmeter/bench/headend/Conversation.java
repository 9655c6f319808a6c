package org.refmeter.bench.headend;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import org.refmeter.bench.product.Product;
import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.gbcs.blocks.BlockTransfer;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.hub.HubEvent;
import org.refmeter.core.hub.subghz.SubGhzEvent;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.port.MessageLink;

/** Sends commands over a link, in blocks where they need them, and waits for the answers. */
public final class Conversation {
  /**
   * A refusal is an alert and no response. But such an alert may be an old one that was waiting for
   * a link, so the response is given this long to follow it, or twice as long as the device has
   * taken over any answer.
   */
  private static final Duration AFTER_A_REFUSAL = Duration.ofSeconds(2);

  /** An answer that took longer waited for a sleeper, and says nothing of its pace. */
  private static final long SLOWEST_MILLIS = 15_000;

  /** Each block starts the wait again, until the longest response could have come twice over. */
  private static final int MOST_BLOCKS = 2 * Message.MAX_RESPONSE / Block.MAX_DATA;

  /** Why no response came. */
  public enum Silence {
    TIMED_OUT,
    REFUSED,
    /** A hub has given the command up (GBCS 10.2.2.3). */
    UNDELIVERED
  }

  private final BlockTransfer transfer;
  private final Runnable idle;
  private final ByteView received = new ByteView();
  private final Consumer<byte[]> alerts;
  private LongPredicate isTheDevice = id -> true;
  private Consumer<byte[]> otherResponses = response -> {};
  private Silence silence = Silence.TIMED_OUT;
  private long deadline;
  private long slowestMillis;
  private int otherMessages;
  private int otherFrames;
  private long blocks;
  private String refusal = "";
  private LongSupplier clock = () -> System.nanoTime() / 1_000_000;
  private Duration slow = Duration.ZERO;
  private Runnable whenSlow = () -> {};

  /**
   * @param idle waits a moment for the link
   * @param alerts takes each alert that comes meanwhile
   */
  public Conversation(MessageLink link, Runnable idle, Consumer<byte[]> alerts) {
    transfer = new BlockTransfer(link, Message.MAX_RESPONSE, Message.MAX_RESPONSE);
    this.idle = idle;
    this.alerts = alerts;
  }

  /**
   * A hub hands over all that it has stored, whichever device sent it and whoever asked.
   *
   * @param device only this one can answer or refuse, beside the command's target
   * @param otherResponses takes each response to another command, which will not come again
   */
  public Conversation with(long device, Consumer<byte[]> otherResponses) {
    isTheDevice = id -> id == device;
    this.otherResponses = otherResponses;
    return this;
  }

  /** For a link whose time is not this computer's. */
  public Conversation timedBy(LongSupplier millis) {
    clock = millis;
    return this;
  }

  /** The action runs once for each command that has had no answer for so long. */
  public void after(Duration delay, Runnable action) {
    slow = delay;
    whenSlow = action;
  }

  /** The response, not yet verified. Empty if none comes. */
  public Optional<byte[]> ask(byte[] command, Duration timeout) {
    Message sent = new Message();
    sent.parse(ByteView.of(command));
    transfer.send(sent.header, ByteView.of(command), millis());
    deadline = millis() + timeout.toMillis();
    silence = Silence.TIMED_OUT;
    otherMessages = 0;
    otherFrames = 0;
    blocks = 0;
    long sentAt = millis();
    Message message = new Message();
    long slowAt = millis() + slow.toMillis();
    while (millis() < deadline) {
      if (millis() >= slowAt && silence == Silence.TIMED_OUT) {
        slowAt = Long.MAX_VALUE;
        whenSlow.run();
      }
      long blocksBefore = blocks;
      if (receive(message)) {
        long sender = message.header.originator;
        boolean isFromDevice = sender == sent.header.target || isTheDevice.test(sender);
        if (isFromDevice && answers(message.header, sent.header)) {
          byte[] response = received.toArray();
          transfer.flush(millis());
          notePace(sentAt);
          return Optional.of(response);
        }
        otherMessages++;
        if (message.header.kind == Header.ALERT) {
          alerts.accept(received.toArray());
          Optional<Alert> alert = Alert.parse(received.toArray());
          if (alert.isPresent() && givesUp(sent.header, alert.get(), message.payload.toArray())) {
            expect(Silence.UNDELIVERED);
          } else if (isFromDevice && alert.filter(Alert::isRefusal).isPresent()) {
            refusal = alert.orElseThrow().name();
            notePace(sentAt);
            expect(Silence.REFUSED);
          }
        } else {
          otherResponses.accept(received.toArray());
        }
      } else if (blocks > blocksBefore && blocks <= MOST_BLOCKS && silence == Silence.TIMED_OUT) {
        deadline = millis() + timeout.toMillis();
      }
    }
    return Optional.empty();
  }

  /** Sends nothing, and passes on whatever comes until the condition holds, or the time is up. */
  public void listen(BooleanSupplier done, Duration timeout) {
    Message message = new Message();
    for (deadline = millis() + timeout.toMillis(); !done.getAsBoolean() && millis() < deadline; ) {
      if (receive(message)) {
        passOn(message);
      }
    }
  }

  /** Passes on what has come already, and waits for nothing more. */
  public void catchUp(Runnable readTheLink) {
    BlockTransfer.Arrival arrival = BlockTransfer.Arrival.BLOCK;
    Message message = new Message();
    for (int i = 0; i < MOST_BLOCKS && arrival != BlockTransfer.Arrival.NOTHING; i++) {
      readTheLink.run();
      arrival = transfer.receive(received, millis());
      if (arrival == BlockTransfer.Arrival.MESSAGE && message.parse(received)) {
        passOn(message);
      }
    }
  }

  /** What is known of the last command, which had no response. It guesses at no cause. */
  public String describeSilence(Product product, Duration timeout) {
    return switch (silence) {
      case REFUSED -> "the %s sent alert %s".formatted(product.noun, refusal);
      case UNDELIVERED -> "the hub has given up delivering it, with alert 0x8F84";
      case TIMED_OUT ->
          "in %d s the connection brought %s%s"
              .formatted(
                  timeout.toSeconds(),
                  describeOthers(),
                  timeout.compareTo(product.longestSleep()) < 0
                      ? "; a gas meter may sleep for half an hour, while its hub keeps the command"
                      : "");
    };
  }

  private void passOn(Message message) {
    (message.header.kind == Header.ALERT ? alerts : otherResponses).accept(received.toArray());
  }

  private String describeOthers() {
    if (otherMessages > 0) {
      return "only " + otherMessages + (otherMessages == 1 ? " other message" : " other messages");
    }
    return otherFrames > 0 ? "only frames that are not GBCS" : "no message at all";
  }

  /** Cuts short the wait for the response that is being asked for. */
  public void waitAtMost(Duration longer) {
    deadline = Math.min(deadline, millis() + longer.toMillis());
  }

  /** For the last command, if it had no response. */
  public Silence silence() {
    return silence;
  }

  private boolean receive(Message into) {
    transfer.flush(millis());
    BlockTransfer.Arrival arrival = transfer.receive(received, millis());
    if (arrival == BlockTransfer.Arrival.NOTHING) {
      idle.run();
    }
    boolean isMessage = arrival == BlockTransfer.Arrival.MESSAGE && into.parse(received);
    otherFrames += arrival == BlockTransfer.Arrival.MESSAGE && !isMessage ? 1 : 0;
    blocks += arrival == BlockTransfer.Arrival.BLOCK ? 1 : 0;
    return isMessage;
  }

  private void notePace(long sentAt) {
    long taken = millis() - sentAt;
    slowestMillis = taken > SLOWEST_MILLIS ? slowestMillis : Math.max(slowestMillis, taken);
  }

  private void expect(Silence cause) {
    silence = cause;
    waitAtMost(Duration.ofMillis(Math.max(AFTER_A_REFUSAL.toMillis(), 2 * slowestMillis)));
  }

  /**
   * The payload of 0x8F84 or 0x8F2C ends with the command's originator, target, CRA flag and
   * counter.
   */
  private static boolean givesUp(Header command, Alert alert, byte[] payload) {
    byte[] identifier =
        new ByteWriter(25)
            .i64(command.originator)
            .i64(command.target)
            .u8(command.kind)
            .i64(command.counter)
            .array();
    int start = Math.max(0, payload.length - identifier.length);
    return (alert.code() == HubEvent.UNDELIVERED.code()
            || alert.code() == SubGhzEvent.DISCARDED.code())
        && Arrays.equals(identifier, Arrays.copyOfRange(payload, start, payload.length));
  }

  private static boolean answers(Header response, Header command) {
    return response.kind == Header.RESPONSE
        && response.counter == command.counter
        && response.messageCode == command.messageCode
        && response.target == command.originator;
  }

  private long millis() {
    return clock.getAsLong();
  }
}
