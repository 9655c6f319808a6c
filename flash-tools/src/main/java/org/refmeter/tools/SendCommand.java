package org.refmeter.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.refmeter.bench.decode.MessageFile;
import org.refmeter.bench.duis.Inventory;
import org.refmeter.bench.duis.ServiceRequest;
import org.refmeter.bench.headend.Commands;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.headend.SecurityAnswers;
import org.refmeter.bench.headend.SecurityCommands;
import org.refmeter.bench.headend.SecurityOptions;
import org.refmeter.bench.headend.TopUpCodes;
import org.refmeter.bench.headend.UseCases;
import org.refmeter.bench.headend.WrapperSocket;
import org.refmeter.bench.image.UpgradeImage;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.Forgery;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.tariff.GasPlan;
import org.refmeter.bench.text.Variant;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.bench.zcl.gas.GasInputs;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.zse.gbz.GbzUseCase;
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

  private static final List<String> IMAGES = List.of("CS05a", "CS05b", "CS05c");

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "USECASE|FILE",
      completionCandidates = UseCaseNames.class,
      description =
          "One of ${COMPLETION-CANDIDATES}; a service request variant, such as 4.1.1; or a DUIS request, or a GBCS command in hex, base64 or binary, to be re-addressed and re-protected for this meter.")
  String what;

  @Option(
      names = "--to",
      paramLabel = "[HOST:]PORT",
      description = "The --wan port of the meter, or of its hub.")
  @Nullable
  String to;

  @Mixin KeyOptions keys;

  @Option(
      names = "--as",
      paramLabel = "PARTY",
      description =
          "supplier, network-operator, transitional-cos, wan-provider, recovery, or acb on the supplier's behalf. Default: the first that may.")
  @Nullable
  String party;

  @Option(
      names = "--gbcs",
      paramLabel = "1|3|4",
      description =
          "For a DUIS request or a variant: the device's version of GBCS. Default: 3, and 4 for an SAPC or where only 4 will do.")
  @Nullable
  String version;

  @Option(
      names = "--keypad",
      description =
          "CS01a, CS01b: send nothing, and print the code to type on the meter. Needs --counter.")
  boolean keypad;

  @Option(
      names = "--counter",
      paramLabel = "N",
      description =
          "The originator counter. Default: microseconds since 1970. For CS01a and CS01b, the top-up's number. Default: seconds since 2000.")
  @Nullable
  String counter;

  @Option(
      names = "--forge",
      paramLabel = "HOW",
      description =
          "Spoil the command, to see it refused: signature, unsigned, mac, target, originator, code, payload or truncated.")
  @Nullable
  String forgery;

  @Option(names = "--json", description = "Print the outcome as one line of JSON. Needs --to.")
  boolean json;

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
      description =
          "How long to wait for the answer. Default: 30, and half an hour more for a gas meter.")
  @Nullable
  Integer timeout;

  static final class UseCaseNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.concat(UseCases.all().map(UseCase::reference), IMAGES.stream()).iterator();
    }
  }

  @Override
  public void run() {
    if ((json || forgery != null) && (keypad || isImage())) {
      throw new UserError(
          "--json and --forge are for GBCS commands, and not for a code or an image");
    }
    if (json && to == null) {
      throw new UserError("--json needs --to");
    }
    if (forgery != null && unchanged) {
      throw new UserError("--forge changes a command, and so is not for --unchanged");
    }
    if (keypad) {
      printTopUpCode();
      return;
    }
    if (to == null && save == null) {
      throw new UserError("say where the meter or its hub is with --to [HOST:]PORT");
    }
    Delivery.timeout(timeout, Product.ESME); // A mistake in it is found first.

    Optional<Variant> variant = Variant.numbered(what);
    UseCase useCase =
        UseCases.find(what)
            .or(() -> variant.map(found -> inventory(found).useCaseOf(found)))
            .orElse(null);
    if (useCase == null && ServiceRequest.isIn(Path.of(what))) {
      sendRequest();
      return;
    }
    if (version != null && variant.isEmpty()) {
      throw new UserError("--gbcs is only for a DUIS request or a service request variant");
    }
    keys.beforeHandover |= variant.filter(Variant::isHandover).isPresent();
    HeadEnd headEnd = keys.headEnd(useCase);
    if (isImage()) {
      sendImage(headEnd);
      return;
    }

    if (useCase == null && !Files.exists(Path.of(what))) {
      throw new UserError(
          "'" + what + "' is neither a file nor a use case; see 'refmeter send --help'");
    }
    byte[] file = useCase == null ? MessageFile.read(Path.of(what)) : new byte[0];
    Message original = new Message();
    if (original.parse(ByteView.of(file))) {
      headEnd = keys.headEnd(Product.useCase(original.header.messageCode).orElse(null));
    }
    Product product = headEnd.device().product();
    // CS03C may be sent to see it refused, and a meter's command to see a controller's ECS100.
    Product asked = product == Product.SAPC ? Product.ESME : product;
    if (useCase != null && useCase != Asn1UseCase.CS03C && !asked.has(useCase)) {
      throw new UserError(
          "%s holds a %s, which has no %s"
              .formatted(keys.meter, product.noun, useCase.reference()));
    }
    if (unchanged && (useCase != null || party != null || counter != null)) {
      throw new UserError("--unchanged is for a file, and takes no --as or --counter");
    }
    Set<Parameter> allowed =
        new HashSet<>(useCase == null ? Set.of() : UseCases.parametersOf(useCase));
    variant.ifPresent(found -> allowed.add(Inventory.VARIANT));
    Arguments arguments = UseCaseOptions.argumentsFor(allowed, spec);
    variant.ifPresent(found -> ServiceRequest.addWhatIsImplied(found, arguments));
    Optional<Path> output = SecurityAnswers.outputFile(arguments);
    List<String> notes = useCase == null ? List.of() : readTariff(useCase, arguments);
    byte[] command = useCase == null ? fromFile(headEnd, file) : build(headEnd, useCase, arguments);
    notes.forEach(spec.commandLine().getErr()::println);
    send(headEnd, command, output);
  }

  private boolean isImage() {
    return IMAGES.stream().anyMatch(what::equalsIgnoreCase);
  }

  private void sendRequest() {
    if (unchanged) {
      throw new UserError("--unchanged is for a GBCS command, and " + what + " is a DUIS request");
    }
    ServiceRequest request = ServiceRequest.read(Path.of(what), this::inventory);
    UseCase useCase = request.useCase();
    Set<Parameter> allowed = new HashSet<>(Inventory.FACTS);
    if (UseCases.parametersOf(useCase).contains(SecurityOptions.OUT)) {
      allowed.add(SecurityOptions.OUT);
    }
    Optional<Path> output = SecurityAnswers.outputFile(UseCaseOptions.argumentsFor(allowed, spec));
    keys.beforeHandover |= request.variant().isHandover();
    HeadEnd headEnd = keys.headEnd(useCase);
    byte[] command = request.protect(headEnd, keys.parties(), nextCounter(useCase.messageCode()));
    request.notes().forEach(spec.commandLine().getErr()::println);
    send(headEnd, command, output);
  }

  private Inventory inventory(Variant variant) {
    return Inventory.of(
        keys.productFor(variant), version, party, UseCaseOptions.given(Inventory.FACTS, spec));
  }

  private void send(HeadEnd headEnd, byte[] genuine, Optional<Path> output) {
    byte[] command =
        forgery == null
            ? genuine
            : Names.parse(Forgery.class, forgery).spoil(genuine, headEnd, keys.parties());
    if (save != null) {
      try {
        Files.writeString(save, HexFormat.of().withUpperCase().formatHex(command) + "\n");
      } catch (IOException e) {
        throw UserError.about(save, e);
      }
    }
    if (to != null) {
      if (command.length > Message.MAX_RESPONSE) {
        throw new UserError(what + ": too long to send");
      }
      new Delivery(headEnd, keys.meter, spec.commandLine().getOut(), json)
          .deliver(
              command,
              WrapperSocket.address("--to", to),
              Delivery.timeout(timeout, headEnd.device().product()),
              output);
    }
  }

  /** Reads the file once, if the use case takes one, and gives what the user should be told. */
  private static List<String> readTariff(UseCase useCase, Arguments arguments) {
    if (!UseCases.parametersOf(useCase).contains(Parameter.TARIFF)) {
      return List.of();
    }
    if (!(useCase instanceof GbzUseCase)) {
      return arguments.tariff().notes();
    }
    GasPlan plan = arguments.get(GasInputs.TARIFF);
    arguments.with(GasInputs.TARIFF, plan);
    return plan.notes();
  }

  /**
   * A code holds only the low bits of its number, so the numbers must follow one another closely.
   */
  private void printTopUpCode() {
    if (!what.matches("(?i)CS01[ab]") || counter == null || to != null || save != null) {
      throw new UserError(
          "--keypad is for CS01a and CS01b, with the top-up's number as --counter, and no --to or --save");
    }
    Arguments arguments = UseCaseOptions.argumentsFor(EsmeUseCase.CS01a, spec);
    spec.commandLine()
        .getOut()
        .println(new TopUpCodes(keys.headEnd()).code(nextCounter(0), arguments));
  }

  /** These are no GBCS messages, so nothing that shapes or saves a command applies. */
  private void sendImage(HeadEnd headEnd) {
    Arguments arguments = UseCaseOptions.argumentsFor(Asn1UseCase.CS06, spec);
    boolean shapesCommand =
        unchanged
            || party != null
            || counter != null
            || save != null
            || !arguments.all(Parameter.AT).isEmpty();
    if (to == null || shapesCommand) {
      throw new UserError(what + " takes only --image FILE, and the hub's --to");
    }
    String suited =
        switch (headEnd.device().product()) {
          case HUB -> "CS05a";
          case PPMID -> "CS05c";
          default -> "CS05b";
        };
    if (!what.equalsIgnoreCase(suited)) {
      throw new UserError(
          "CS05a is for a hub, CS05b for a meter or a load switch, and CS05c for a keypad, but "
              + keys.meter
              + " holds a "
              + headEnd.device().product().noun);
    }
    new Delivery(headEnd, keys.meter, spec.commandLine().getOut(), false)
        .deliverImage(
            new UpgradeImage(Path.of(arguments.get(SecurityOptions.IMAGE).text())),
            WrapperSocket.address("--to", to),
            Delivery.timeout(timeout, Product.HUB));
  }

  private byte[] build(HeadEnd headEnd, UseCase useCase, Arguments arguments) {
    return UseCases.build(
        headEnd,
        keys.parties(),
        useCase,
        sender(() -> UseCases.senderOf(useCase, headEnd.device().product())),
        nextCounter(useCase.messageCode()),
        arguments);
  }

  private byte[] fromFile(HeadEnd headEnd, byte[] bytes) {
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
      SecurityCommands commands = new SecurityCommands(headEnd, keys.parties());
      Role sender = sender(() -> commands.senderOf(security, original));
      return commands.protect(security, sender, next, original.payload.toArray());
    }
    Commands commands = new Commands(headEnd);
    return commands.readdress(original, sender(() -> commands.senderOf(original)), next);
  }

  private Role sender(Supplier<Role> usual) {
    return party == null ? usual.get() : UseCases.senderNamed(party);
  }

  private long nextCounter(int messageCode) {
    return counter == null
        ? Counters.fromTheClock().next(messageCode)
        : CounterOptions.parse("--counter", counter);
  }
}
