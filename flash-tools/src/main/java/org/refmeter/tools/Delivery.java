package org.refmeter.tools;

import java.io.IOException;
import java.io.PrintWriter;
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
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.tools.flash.ProgressBar;

/** The second half of {@code send}: takes a command to a device, and prints what comes back. */
record Delivery(HeadEnd headEnd, Path meterDirectory, PrintWriter out) {
  private static final int IDLE_MILLIS = 50;
  private static final Duration USUAL_TIMEOUT = Duration.ofSeconds(30);

  /** A gas meter that is awake has answered by then. */
  private static final Duration SURELY_ASLEEP = Duration.ofSeconds(3);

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
    byte[] response = ask(command, address, timeout);
    // GBCS 13.5.4: a new signing key signs the very response that says it is in use.
    Optional<Certificate> installed = SecurityAnswers.installed(command, response);
    HeadEnd after = installed.map(headEnd.device()::with).map(headEnd::to).orElse(headEnd);
    print(after, response);
    Message verified = Answers.verify(after, response);
    Asn1UseCase security = Asn1UseCase.withMessageCode(verified.header.messageCode);
    if (!Answers.succeeded(after, response)) {
      throw new UserError(
          "the "
              + headEnd.device().product().noun
              + " answered, but "
              + (security == null ? "an instruction failed" : "with a failure"));
    }
    if (security != null) {
      output.ifPresent(file -> SecurityAnswers.save(security, verified.payload, file));
    } else {
      output.ifPresent(file -> saveBackup(response, file));
    }
    installed
        .map(
            certificate ->
                KnownDevice.replaceIn(meterDirectory, headEnd.device().product(), certificate))
        .ifPresent(file -> out.println(UserError.printable("Updated " + file)));
  }

  /** CS05a or CS05b: takes an image as far as the hub. */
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
        headEnd.device().product() == Product.HUB
            ? "The hub has verified the image. CS06 activates it."
            : "The hub holds the image. The meter sends alert 0x8F72 once it has fetched and verified it, and then CS06 activates it.");
  }

  private byte[] ask(byte[] command, InetSocketAddress address, Duration timeout) {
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
      Optional<byte[]> response = conversation.ask(command, timeout);
      socket.hangUp().forEach(this::printUnasked);
      return response.orElseThrow(() -> new UserError(explain(conversation.silence(), timeout)));
    }
  }

  private void sayItSleeps(Duration timeout) {
    out.println(
        "No answer yet. A gas meter is asleep between its wakes, which are half an hour apart, and the hub keeps the command till then. Waiting up to %d s."
            .formatted(timeout.toSeconds()));
    out.flush();
  }

  private String explain(Conversation.Silence silence, Duration timeout) {
    Product product = headEnd.device().product();
    return switch (silence) {
      case REFUSED ->
          "no response: the %s answers a command that it refuses only with an alert"
              .formatted(product.noun);
      case UNDELIVERED -> "no response: the hub has given up delivering it, with alert 0x8F84";
      case TIMED_OUT ->
          product == Product.GSME && timeout.compareTo(product.longestSleep()) < 0
              ? "no response in %d s: the gas meter may be asleep. If it is in the hub's log, it fetches the command within half an hour, and the hub keeps the answer"
                  .formatted(timeout.toSeconds())
              : "no response in %d s: is this the right %s%s"
                  .formatted(
                      timeout.toSeconds(),
                      product.noun,
                      product == Product.HUB || product == Product.PROXY
                          ? "?"
                          : ", and is it in the hub's log? If so, the hub may yet deliver the command");
    };
  }

  /** An alert, or a response that a hub has kept. Another device's keys are not to hand. */
  private void printUnasked(byte[] bytes) {
    Message message = new Message();
    if (!message.parse(ByteView.of(bytes))) {
      out.println("Passed over a frame that is not a whole message.");
      return;
    }
    if (message.header.kind == Header.RESPONSE) {
      out.println("The hub has kept this response to an earlier command:");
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
