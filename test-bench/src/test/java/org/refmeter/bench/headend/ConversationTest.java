package org.refmeter.bench.headend;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.bench.headend.Conversation.Silence;
import org.refmeter.bench.lab.Messages;
import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.gbcs.blocks.BlockTransfer;
import org.refmeter.core.gbcs.blocks.MemoryLink;
import org.refmeter.core.platform.bytes.ByteView;

/** A hub hands its client whatever it has stored, from any device (GBCS 10.8.3). */
class ConversationTest {
  private static final int METER = 1;
  private static final int OTHER_METER = 2;
  private static final int PARTY = 9;

  private final MemoryLink hub = new MemoryLink();
  private final List<byte[]> kept = new ArrayList<>();
  private final Conversation conversation =
      new Conversation(hub.otherEnd(), this::giveUp, alert -> {}).with(METER, kept::add);

  @Test
  void aResponseToAnotherCommandIsHandedOnAndNotTakenForTheAnswer() {
    byte[] earlier = store(message(2, 6, METER, PARTY, "00"));
    byte[] anothers = store(message(2, 7, OTHER_METER, PARTY, "00"));
    byte[] answer = store(message(2, 7, METER, PARTY, "00"));

    assertThat(ask()).contains(answer);
    assertThat(kept).containsExactly(earlier, anothers);
  }

  /** The alerts are those of GBCS 6.2.4.2 and 10.2.2.4, laid out as in Table 7.2.9c. */
  @ParameterizedTest
  @CsvSource({
    "1, 8F3D, REFUSED",
    "2, 8F3D, TIMED_OUT",
    "3, 8F84 0919 0000000000000009 0000000000000001 01 0000000000000007, UNDELIVERED",
    "3, 8F84 0919 0000000000000009 0000000000000001 01 0000000000000006, TIMED_OUT"
  })
  void onlyAnAlertAboutThisCommandExplainsTheSilence(int sender, String body, Silence cause) {
    store(message(3, 1, sender, PARTY, "0F 20000000 00 0203 12" + body));

    assertThat(ask()).isEmpty();
    assertThat(conversation.silence()).isEqualTo(cause);
  }

  @Test
  void aSlowDeviceIsGivenLongerToAnswerAfterAnOldAlert() {
    byte[] answer = message(2, 7, METER, PARTY, "00");
    Map<Long, byte[]> due =
        Map.of(3L, message(3, 1, METER, PARTY, "0F 20000000 00 0203 12 8F3D"), 8L, answer);
    long[] seconds = {0};
    Runnable idle = () -> Optional.ofNullable(due.get(++seconds[0])).ifPresent(this::store);
    Conversation slow =
        new Conversation(hub.otherEnd(), idle, alert -> {}).timedBy(() -> 1000 * seconds[0]);

    assertThat(slow.ask(message(1, 7, PARTY, METER, "00"), Duration.ofMinutes(1))).contains(answer);
  }

  @Test
  void theWaitStartsAgainWithEachBlockOfALongResponse() {
    byte[] answer = message(2, 7, METER, PARTY, "00".repeat(4 * Block.MAX_DATA));
    MemoryLink device = new MemoryLink();
    BlockTransfer blocks = new BlockTransfer(device, answer.length, answer.length);
    blocks.send(Messages.parse(answer).header, ByteView.of(answer), 0);
    blocks.flush(0);
    long[] seconds = {0};
    byte[] frame = new byte[Block.MAX_FRAME];
    Runnable aBlockEach20Seconds =
        () -> {
          if (++seconds[0] % 20 == 0) {
            hub.push(frame, device.otherEnd().receive(frame));
          }
        };
    Conversation slow =
        new Conversation(hub.otherEnd(), aBlockEach20Seconds, alert -> {})
            .timedBy(() -> 1000 * seconds[0]);

    assertThat(slow.ask(message(1, 7, PARTY, METER, "00"), Duration.ofSeconds(30)))
        .contains(answer);
  }

  private Optional<byte[]> ask() {
    return conversation.ask(message(1, 7, PARTY, METER, "00"), Duration.ofMinutes(1));
  }

  private void giveUp() {
    conversation.waitAtMost(Duration.ZERO);
  }

  private byte[] store(byte[] message) {
    hub.push(message, message.length);
    return message;
  }

  /** GBCS Table 7.2.7, with a signature of zeros. */
  private static byte[] message(int kind, long counter, long from, long to, String payload) {
    String bytes = payload.replace(" ", "");
    String length = (bytes.length() < 256 ? "%02X" : "82%04X").formatted(bytes.length() / 2);
    return HexFormat.of()
        .parseHex(
            "DF09%02X%016X08%016X08%016X00020059%s%s40%s"
                .formatted(kind, counter, from, to, length, bytes, "00".repeat(64)));
  }
}
