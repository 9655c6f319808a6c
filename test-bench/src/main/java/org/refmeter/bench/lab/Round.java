package org.refmeter.bench.lab;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.refmeter.bench.data.AccessResponse;
import org.refmeter.bench.decode.Explainer;
import org.refmeter.bench.headend.Alert;
import org.refmeter.bench.headend.Answers;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.UseCase;

/** One command and its outcome, with the keys that were in force. */
public final class Round {
  /** How it ended. */
  public enum Verdict {
    DONE,
    /** The meter answered that it could not. */
    FAILED,
    REFUSED,
    NO_ANSWER,
    NOT_AUTHENTIC
  }

  /** What the decoder writes above a value, or a list, that is not as the use case has it. */
  private static final List<String> MISFITS =
      List.of("Not in the expected shape", "These are not the instructions");

  private final byte[] command;
  private final Reply reply;
  private final HeadEnd headEnd;
  private final Verdict verdict;

  Round(byte[] command, Reply reply, HeadEnd headEnd) {
    this.command = command;
    this.reply = reply;
    this.headEnd = headEnd;
    verdict =
        reply
            .response()
            .map(this::judge)
            .orElseGet(
                () ->
                    reply.whyRefused(headEnd.device().entityId()).isPresent()
                        ? Verdict.REFUSED
                        : Verdict.NO_ANSWER);
  }

  public byte[] command() {
    return command.clone();
  }

  public Reply reply() {
    return reply;
  }

  public Verdict verdict() {
    return verdict;
  }

  /** What kind of device it was sent to, in a word. */
  public String device() {
    return headEnd.device().product().noun;
  }

  /** The outcome in a few words. */
  public String summary() {
    String device = "the " + device();
    return switch (verdict) {
      case DONE -> device + " did it";
      case FAILED -> device + " answered with a failure";
      case REFUSED ->
          device + " refused it: " + reply.whyRefused(headEnd.device().entityId()).orElseThrow();
      case NO_ANSWER ->
          device + " did not answer" + (reply.silence().isEmpty() ? "" : ": " + reply.silence());
      case NOT_AUTHENTIC -> "the response is malformed, or not authentic";
    };
  }

  /** How an authentic response proved to be so. */
  public String protection() {
    Message response = response();
    boolean isEncrypted =
        Product.useCase(response.header.messageCode)
            .filter(useCase -> useCase.is(UseCase.ENCRYPTED))
            .isPresent();
    return (response.mac.isEmpty() ? "signature" : "MAC")
        + " verified"
        + (isEncrypted ? ", decrypted" : "");
  }

  /** The value in the first line of the answer that has this label, with any id after it. */
  public Optional<String> field(String label) {
    Pattern line =
        Pattern.compile("\\s*" + Pattern.quote(label) + "(?: \\(0x\\p{XDigit}+\\))?: (.*)");
    return answer().stream()
        .map(line::matcher)
        .filter(Matcher::matches)
        .map(found -> found.group(1))
        .findFirst();
  }

  /** The alerts that came meanwhile, less any that the meter did not protect. */
  public List<Alert> authenticAlerts() {
    return reply.alerts().stream()
        .filter(bytes -> headEnd.isAuthentic(Messages.parse(bytes)))
        .flatMap(bytes -> Alert.parse(bytes).stream())
        .toList();
  }

  /** There must be a response. */
  public Message response() {
    return Messages.parse(reply.response().orElseThrow());
  }

  /** A DLMS response's values, verified and decrypted. */
  public AccessResponse values() {
    return Answers.open(
        headEnd,
        Objects.requireNonNull(Product.dlmsUseCase(response().header.messageCode)),
        reply.response().orElseThrow());
  }

  /** The response as {@code decode} shows it, or nothing. */
  public List<String> answer() {
    return reply.response().map(this::explain).orElse(List.of());
  }

  /** The line of the answer after which it first departs from its use case, if it does. */
  public Optional<String> misfit() {
    List<String> lines = answer().stream().map(String::strip).toList();
    return IntStream.range(1, lines.size())
        .filter(line -> MISFITS.stream().anyMatch(lines.get(line)::startsWith))
        .mapToObj(line -> lines.get(line - 1))
        .findFirst();
  }

  public List<String> explain(byte[] message) {
    return Traffic.explain(new Explainer(headEnd), message);
  }

  private Verdict judge(byte[] bytes) {
    try {
      return Answers.succeeded(headEnd, bytes) ? Verdict.DONE : Verdict.FAILED;
    } catch (UserError notAuthentic) {
      return Verdict.NOT_AUTHENTIC;
    }
  }
}
