package org.refmeter.tools;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.refmeter.board.UserError;
import org.refmeter.board.Utc;
import org.refmeter.core.Nullable;
import org.refmeter.core.asn1.Asn1UseCase;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.credentials.Certificate;
import org.refmeter.core.credentials.Role;
import org.refmeter.core.envelope.UseCase;
import org.refmeter.core.message.Header;
import org.refmeter.core.message.Message;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.tools.decode.Explainer;
import org.refmeter.tools.decode.MessageFile;
import org.refmeter.tools.headend.Answers;
import org.refmeter.tools.headend.Arguments;
import org.refmeter.tools.headend.Commands;
import org.refmeter.tools.headend.Conversation;
import org.refmeter.tools.headend.HeadEnd;
import org.refmeter.tools.headend.SecurityAnswers;
import org.refmeter.tools.headend.SecurityCommands;
import org.refmeter.tools.headend.TopUpCodes;
import org.refmeter.tools.headend.WrapperSocket;
import org.refmeter.tools.pki.Device;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "send",
    description = "Build, protect and send a command, and print the verified answer.",
    modelTransformer = UseCaseOptions.class,
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
final class SendCommand implements Runnable {
  private static final Pattern ADDRESS = Pattern.compile("(?:\\[?(.+?)]?:)?(\\d{1,5})");
  private static final int IDLE_MILLIS = 50;

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "USECASE|FILE",
      completionCandidates = UseCaseNames.class,
      description =
          "One of ${COMPLETION-CANDIDATES}; or a GBCS command in hex, base64 or binary, to be re-addressed and re-protected for this meter.")
  String what;

  @Option(names = "--to", paramLabel = "[HOST:]PORT", description = "The meter's --wan port.")
  @Nullable
  String to;

  @Mixin KeyOptions keys;

  @Option(
      names = "--as",
      paramLabel = "PARTY",
      description =
          "supplier, network-operator, transitional-cos, recovery, or acb on the supplier's behalf. Default: the first that may.")
  @Nullable
  String party;

  @Option(
      names = "--keypad",
      description =
          "CS01a: send nothing, and print the code to type on the meter. Needs --counter.")
  boolean keypad;

  @Option(
      names = "--counter",
      paramLabel = "N",
      description =
          "The originator counter. Default: microseconds since 1970. For CS01a, the top-up's number. Default: seconds since 2000.")
  @Nullable
  String counter;

  @Option(names = "--unchanged", description = "Send FILE byte for byte, as for a replay.")
  boolean unchanged;

  @Option(
      names = "--save",
      paramLabel = "FILE",
      description = "Write the command here, in hex. Without --to, only that.")
  @Nullable
  Path save;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long to wait for the answer. Default: 30.")
  int timeout = 30;

  static final class UseCaseNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return UseCaseOptions.useCases().map(UseCase::reference).iterator();
    }
  }

  @Override
  public void run() {
    if (keypad) {
      printTopUpCode();
      return;
    }
    if (to == null && save == null) {
      throw new UserError("say where the meter is with --to [HOST:]PORT");
    }
    if (timeout < 1) {
      throw new UserError("--timeout must be at least 1");
    }
    HeadEnd headEnd = keys.headEnd();
    UseCase useCase =
        UseCaseOptions.useCases()
            .filter(known -> known.reference().equalsIgnoreCase(what))
            .findAny()
            .orElse(null);
    if (useCase == null && !Files.exists(Path.of(what))) {
      throw new UserError(
          "'" + what + "' is neither a file nor a use case; see 'refmeter send --help'");
    }
    if (unchanged && (useCase != null || party != null || counter != null)) {
      throw new UserError("--unchanged is for a file, and takes no --as or --counter");
    }
    Arguments arguments = UseCaseOptions.argumentsFor(useCase, spec);
    Optional<Path> output = SecurityAnswers.outputFile(arguments);
    byte[] command = useCase == null ? fromFile(headEnd) : build(headEnd, useCase, arguments);
    if (save != null) {
      try {
        Files.writeString(save, HexFormat.of().withUpperCase().formatHex(command) + "\n");
      } catch (IOException e) {
        throw UserError.about(save, e);
      }
    }
    if (to != null) {
      deliver(headEnd, command, address(to), output);
    }
  }

  /**
   * A code holds only the low bits of its number, so the numbers must follow one another closely.
   */
  private void printTopUpCode() {
    if (!what.equalsIgnoreCase("CS01a") || counter == null || to != null || save != null) {
      throw new UserError(
          "--keypad is for CS01a, with the top-up's number as --counter, and no --to or --save");
    }
    Arguments arguments = UseCaseOptions.argumentsFor(EsmeUseCase.CS01a, spec);
    spec.commandLine()
        .getOut()
        .println(new TopUpCodes(keys.headEnd()).code(nextCounter(0), arguments));
  }

  private byte[] build(HeadEnd headEnd, UseCase useCase, Arguments arguments) {
    long next = nextCounter(useCase.messageCode());
    if (useCase instanceof Asn1UseCase security) {
      return new SecurityCommands(headEnd, keys.parties())
          .build(
              security,
              party == null ? SecurityCommands.senderOf(security) : role(party),
              next,
              arguments);
    }
    EsmeUseCase dlms = (EsmeUseCase) useCase;
    return new Commands(headEnd)
        .build(dlms, party == null ? Commands.senderOf(dlms) : role(party), next, arguments);
  }

  private byte[] fromFile(HeadEnd headEnd) {
    byte[] bytes = MessageFile.read(Path.of(what));
    if (unchanged) {
      return bytes;
    }
    Message original = new Message();
    if (!original.parse(ByteView.of(bytes)) || original.header.kind != Header.COMMAND) {
      throw new UserError(what + ": not a GBCS command; 'refmeter decode' says what it is");
    }
    long next = nextCounter(original.header.messageCode);
    Asn1UseCase security = Asn1UseCase.withMessageCode(original.header.messageCode);
    if (security != null) {
      Role sender = party == null ? SecurityCommands.senderOf(security, original) : role(party);
      return new SecurityCommands(headEnd, keys.parties())
          .protect(security, sender, next, original.payload.toArray());
    }
    Commands commands = new Commands(headEnd);
    return commands.readdress(
        original, party == null ? commands.senderOf(original) : role(party), next);
  }

  private void deliver(
      HeadEnd headEnd, byte[] command, InetSocketAddress address, Optional<Path> output) {
    if (command.length > Message.MAX_RESPONSE) {
      throw new UserError(what + ": too long to send");
    }
    try (WrapperSocket socket = new WrapperSocket(address)) {
      if (mayRestartMeter(command)) {
        socket.expectRestart();
      }
      Conversation conversation =
          new Conversation(socket, () -> socket.await(IDLE_MILLIS), alert -> print(headEnd, alert));
      byte[] response =
          conversation
              .ask(command, Duration.ofSeconds(timeout))
              .orElseThrow(
                  () ->
                      new UserError(
                          "no response: the meter answers a command that it refuses only with an alert"));
      // GBCS 13.5.4: a new signing key signs the very response that says it is in use.
      Optional<Certificate> installed = SecurityAnswers.installed(command, response);
      check(
          installed.map(headEnd.device()::with).map(headEnd::to).orElse(headEnd), response, output);
      installed.ifPresent(
          certificate ->
              spec.commandLine()
                  .getOut()
                  .println(
                      UserError.printable("Updated " + Device.replaceIn(keys.meter, certificate))));
    }
  }

  private static boolean mayRestartMeter(byte[] command) {
    Message message = new Message();
    return message.parse(ByteView.of(command))
        && message.header.messageCode == Asn1UseCase.CS06.messageCode();
  }

  private void check(HeadEnd headEnd, byte[] response, Optional<Path> output) {
    print(headEnd, response);
    Message verified = Answers.verify(headEnd, response);
    EsmeUseCase dlms = EsmeUseCase.withMessageCode(verified.header.messageCode);
    if (dlms != null && !Answers.open(headEnd, dlms, response).succeeded()) {
      throw new UserError("the meter answered, but an instruction failed");
    }
    Asn1UseCase security = Asn1UseCase.withMessageCode(verified.header.messageCode);
    if (security != null) {
      if (!SecurityAnswers.succeeded(security, verified.payload)) {
        throw new UserError("the meter answered, but with a failure");
      }
      output.ifPresent(file -> SecurityAnswers.save(security, verified.payload, file));
    }
  }

  private void print(HeadEnd headEnd, byte[] message) {
    new Explainer(headEnd).explain(message).forEach(spec.commandLine().getOut()::println);
  }

  /**
   * Time always rises, so no counter need be kept. Its low half must not be zero (GBCS 4.3.1.2).
   */
  private long nextCounter(int messageCode) {
    if (counter == null && messageCode == EsmeUseCase.CS01a.messageCode()) {
      return Utc.of(Instant.now());
    }
    if (counter == null) {
      return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()) | 1;
    }
    try {
      return counter.startsWith("0x")
          ? Long.parseUnsignedLong(counter.substring(2), 16)
          : Long.parseUnsignedLong(counter);
    } catch (NumberFormatException e) {
      throw new UserError("--counter: '" + counter + "' is not an unsigned 64-bit number");
    }
  }

  private static Role role(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "supplier" -> Role.SUPPLIER;
      case "network-operator" -> Role.NETWORK_OPERATOR;
      case "acb" -> Role.ACCESS_CONTROL_BROKER;
      case "transitional-cos" -> Role.TRANSITIONAL_COS;
      case "recovery" -> Role.RECOVERY;
      default ->
          throw new UserError(
              "--as: '"
                  + name
                  + "' is not supplier, network-operator, acb, transitional-cos or recovery");
    };
  }

  static InetSocketAddress address(String text) {
    Matcher parts = ADDRESS.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 0xFFFF) {
      throw new UserError("--to: '" + text + "' is not [HOST:]PORT");
    }
    int port = Integer.parseInt(parts.group(2));
    return parts.group(1) == null
        ? new InetSocketAddress(InetAddress.getLoopbackAddress(), port)
        : new InetSocketAddress(parts.group(1), port);
  }
}
