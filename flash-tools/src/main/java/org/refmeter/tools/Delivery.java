package org.refmeter.tools;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.refmeter.bench.decode.Explainer;
import org.refmeter.bench.decode.xdlms.DlmsKeys;
import org.refmeter.bench.dlms.hub.Backup;
import org.refmeter.bench.headend.Answers;
import org.refmeter.bench.headend.Conversation;
import org.refmeter.bench.headend.GasCommands;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.headend.ImageSender;
import org.refmeter.bench.headend.SecurityAnswers;
import org.refmeter.bench.headend.WrapperSocket;
import org.refmeter.bench.image.UpgradeImage;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.PrivateFiles;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.tools.flash.ProgressBar;

/** The second half of {@code send}: takes a command to a device, and prints what comes back. */
final class Delivery {
  private static final int IDLE_MILLIS = 50;
  private static final Duration USUAL_TIMEOUT = Duration.ofSeconds(30);

  /** A gas meter that is awake has answered by then. */
  private static final Duration SURELY_ASLEEP = Duration.ofSeconds(3);

  /** Stored alerts come as soon as a client connects, and are no answer to its command. */
  private static final Duration FOR_OLD_ALERTS = Duration.ofMillis(50);

  private final HeadEnd headEnd;
  private final Path meterDirectory;
  private final PrintWriter out;
  private final @Nullable PrintWriter json;
  private final List<byte[]> unasked = new ArrayList<>();

  /** With JSON, nothing else is printed. */
  Delivery(HeadEnd headEnd, Path meterDirectory, PrintWriter out, boolean asJson) {
    this.headEnd = headEnd;
    this.meterDirectory = meterDirectory;
    this.out = asJson ? new PrintWriter(Writer.nullWriter()) : out;
    json = asJson ? out : null;
  }

  /** What {@code --timeout} says, or else long enough for such a device to wake. */
  static Duration timeout(@Nullable Integer seconds, Product product) {
    if (seconds != null && seconds < 1) {
      throw new UserError("--timeout must be at least 1");
    }
    return seconds == null
        ? USUAL_TIMEOUT.plus(product.longestSleep())
        : Duration.ofSeconds(seconds);
  }

  /**
   * Throws unless the response is authentic, and reports success.
   *
   * @param output where to save a certificate, a signing request or a backup that the response
   *     holds
   */
  void deliver(byte[] command, InetSocketAddress address, Duration timeout, Optional<Path> output) {
    Receipt receipt = ask(command, address, timeout);
    try {
      if (receipt.verdict() == Receipt.Verdict.DONE) {
        keep(receipt, output);
      }
    } finally {
      if (json == null) {
        out.println(receipt.line());
      } else {
        json.println(ReceiptJson.of(receipt, unasked));
      }
    }
    if (receipt.verdict() != Receipt.Verdict.DONE) {
      boolean wasSilent =
          receipt.response().isEmpty() && receipt.verdict() != Receipt.Verdict.NO_CONNECTION;
      throw new UserError((wasSilent ? "no response: " : "") + receipt.detail());
    }
  }

  private Receipt judge(byte[] command, byte[] response) {
    // GBCS 13.5.4: a new signing key signs the very response that says it is in use.
    HeadEnd after =
        SecurityAnswers.installed(command, response)
            .map(headEnd.device()::with)
            .map(headEnd::to)
            .orElse(headEnd);
    print(after, response);
    Receipt.Verdict verdict = Receipt.Verdict.DONE;
    String detail = "the response is authentic, and reports success";
    try {
      int code = Answers.verify(after, response).header.messageCode;
      if (!Answers.succeeded(after, response)) {
        verdict = Receipt.Verdict.FAILED;
        detail =
            "the %s answered, but %s"
                .formatted(
                    headEnd.device().product().noun,
                    Asn1UseCase.withMessageCode(code) == null
                        ? "an instruction failed"
                        : "with a failure");
      }
    } catch (UserError unsound) {
      verdict = Receipt.Verdict.NOT_AUTHENTIC;
      detail = String.valueOf(unsound.getMessage());
    }
    return new Receipt(verdict, detail, command, Optional.of(response), after);
  }

  /** Saves what the response holds, and a certificate that the device has taken. */
  private void keep(Receipt receipt, Optional<Path> output) {
    byte[] response = receipt.response().orElseThrow();
    Message verified = Answers.verify(receipt.keys(), response);
    Asn1UseCase security = Asn1UseCase.withMessageCode(verified.header.messageCode);
    if (security != null) {
      output.ifPresent(file -> SecurityAnswers.save(security, verified.payload, file));
    } else {
      output.ifPresent(file -> saveBackup(response, file));
    }
    SecurityAnswers.installed(receipt.command(), response)
        .map(
            certificate ->
                KnownDevice.replaceIn(meterDirectory, headEnd.device().product(), certificate))
        .ifPresent(file -> out.println(UserError.printable("Updated " + file)));
  }

  /** CS05a, CS05b or CS05c: takes an image as far as the hub. */
  void deliverImage(UpgradeImage image, InetSocketAddress address, Duration timeout) {
    byte[] file = image.bytes();
    List<byte[]> meanwhile = new ArrayList<>();
    try (WrapperSocket socket = new WrapperSocket(address);
        ProgressBar bar = new ProgressBar(out, "To the hub", file.length)) {
      new ImageSender(socket, () -> socket.await(IDLE_MILLIS), meanwhile::add, timeout)
          .send(headEnd.device().entityId(), file, bar::advance);
      meanwhile.addAll(socket.hangUp());
    } finally {
      meanwhile.forEach(this::printUnasked);
    }
    out.println(
        switch (headEnd.device().product()) {
          case HUB -> "The hub has verified the image. CS06 activates it.";
          case PPMID ->
              "The hub holds the image, and sends alert 0x8F8A once the keypad has it. The keypad then activates it, and sends 0x8F8B.";
          default ->
              "The hub holds the image. The %s sends alert 0x8F72 once it has fetched and verified it, and then CS06 activates it."
                  .formatted(headEnd.device().product().noun);
        });
  }

  private Receipt ask(byte[] command, InetSocketAddress address, Duration timeout) {
    try (WrapperSocket socket = new WrapperSocket(address)) {
      if (mayRestartMeter(command)) {
        socket.expectRestart();
      }
      Conversation conversation =
          new Conversation(socket, () -> socket.await(IDLE_MILLIS), this::printUnasked)
              .with(headEnd.device().entityId(), this::printUnasked);
      if (headEnd.device().product() == Product.GSME) {
        conversation.after(SURELY_ASLEEP, () -> sayItSleeps(timeout));
      }
      conversation.listen(() -> false, FOR_OLD_ALERTS);
      Optional<byte[]> response = conversation.ask(command, timeout);
      socket.hangUp().forEach(this::printUnasked);
      if (response.isPresent()) {
        return judge(command, response.get());
      }
      Receipt.Verdict verdict =
          switch (conversation.silence()) {
            case REFUSED -> Receipt.Verdict.REFUSED;
            case UNDELIVERED -> Receipt.Verdict.UNDELIVERED;
            case TIMED_OUT -> Receipt.Verdict.NO_ANSWER;
          };
      return new Receipt(
          verdict,
          conversation.describeSilence(headEnd.device().product(), timeout),
          command,
          response,
          headEnd);
    } catch (UserError lost) {
      return new Receipt(
          Receipt.Verdict.NO_CONNECTION,
          String.valueOf(lost.getMessage()),
          command,
          Optional.empty(),
          headEnd);
    }
  }

  private void sayItSleeps(Duration timeout) {
    out.println(
        "No answer yet. A gas meter may sleep for half an hour, while its hub keeps the command. Waiting up to %d s."
            .formatted(timeout.toSeconds()));
    out.flush();
  }

  /** An alert, or a response that a hub has kept. Another device's keys are not to hand. */
  private void printUnasked(byte[] bytes) {
    unasked.add(bytes);
    Message message = new Message();
    if (!message.parse(ByteView.of(bytes))) {
      out.println("Passed over a frame that is not a whole message.");
      return;
    }
    if (message.header.kind == Header.RESPONSE) {
      out.println("This is a response to another command:");
    }
    boolean isAnothers = message.header.originator != headEnd.device().entityId();
    print(isAnothers ? null : headEnd, bytes);
    // A hub that has died answers no CCS07, so this may be the only backup that there is.
    if (Backup.in(bytes).isPresent()) {
      out.println("  To put in a file for CCS03 --backup: " + hex(bytes));
    } else if (GasCommands.backupIn(bytes).isPresent()) {
      out.println("  To put in a file for GCS59 --backup: " + hex(bytes));
    }
  }

  /** Its hashes are the link keys of the next hub, so only its owner may read it. */
  private static void saveBackup(byte[] response, Path file) {
    try {
      Files.writeString(PrivateFiles.create(file), hex(response) + "\n");
    } catch (IOException e) {
      throw UserError.about(file, e);
    }
  }

  private static String hex(byte[] bytes) {
    return HexFormat.of().withUpperCase().formatHex(bytes);
  }

  private static boolean mayRestartMeter(byte[] command) {
    Message message = new Message();
    return message.parse(ByteView.of(command))
        && message.header.messageCode == Asn1UseCase.CS06.messageCode();
  }

  private void print(@Nullable HeadEnd keys, byte[] message) {
    new Explainer(keys, DlmsKeys.NONE).explain(message).forEach(out::println);
  }
}
