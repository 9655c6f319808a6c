package org.refmeter.bench.duis;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.refmeter.bench.headend.Commands;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.headend.UseCases;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.text.Variant;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.bench.xml.XmlElement;
import org.refmeter.bench.xml.XmlParser;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.UserText;
import org.refmeter.board.host.Utc;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.time.Dates;

/** A DUIS request for a device, as a use case and its values. */
public final class ServiceRequest {

  /** Room for a request that carries the largest firmware image, so that it can be named. */
  static final int MAX_FILE = 16 << 20;

  private static final int COMMAND_VARIANTS = 9;

  private static final Pattern IS_REQUEST = Pattern.compile("<(?:[\\w.-]{1,40}:)?+Request[\\s>]");

  private static final Pattern HOLDS_MESSAGE = Pattern.compile("[<:]GBCSPayload[\\s>]");

  private final XmlElement body;
  private final Variant variant;
  private final RequestId id;
  private final Order order;
  private final UseCase useCase;

  private ServiceRequest(XmlElement root, Function<Variant, Inventory> records) {
    if (!root.is("Request")) {
      throw root.error("is not a DUIS Request");
    }
    root.attribute("schemaVersion").token("\\d{1,4}(\\.\\d{1,4})?", "a number such as 5.4");
    XmlElement header = root.child("Header");
    id = RequestId.of(header.child("RequestID"));
    header.optional("FirstInSequence").ifPresent(XmlElement::bool);
    header.optional("PrecedingServiceRequestID").ifPresent(RequestId::of);
    header.child("CommandVariant").number(1, COMMAND_VARIANTS);
    XmlElement reference = header.child("ServiceReference");
    XmlElement number = header.child("ServiceReferenceVariant");

    body = root.child("Body").next();
    variant = variantOf(body);
    Inventory inventory = records.apply(variant);
    List<UseCase> candidates =
        inventory.candidates(variant, body::error, "(" + variant.number() + ")");
    String service = variant.number().replaceFirst("^(\\d+\\.\\d+).*", "$1");
    number.token(Pattern.quote(variant.number()), variant.number() + ", that of " + body.name());
    reference.token(Pattern.quote(service), service + ", that of " + body.name());

    Role sender =
        inventory.sender() == null
            ? DccParties.TEST_USERS.get(id.originator())
            : inventory.sender();
    order = new Order(inventory, sender, candidates);
    Readers.of(variant).read(body, order);
    useCase = order.useCase();
    if (!inventory.product().has(useCase)) {
      order.notes.add(
          "a %s has no %s, and will answer with ECS100"
              .formatted(inventory.product().noun, useCase.reference()));
    }
    order.executionTime.ifPresent(this::setExecutionTime);
    root.optional("Signature").ifPresent(XmlElement::skip);
    root.requireAllRead();
  }

  /** True if a file is meant as a request to translate, and does not hold a GBCS message. */
  public static boolean isIn(Path file) {
    try {
      String text = Files.isRegularFile(file) ? UserText.read(file, MAX_FILE) : "";
      return XmlParser.looksLikeXml(text)
          && IS_REQUEST.matcher(text).find()
          && !HOLDS_MESSAGE.matcher(text).find();
    } catch (UserError notText) {
      return false;
    }
  }

  /** The variant can decide what the device is, since a hub holds two. */
  public static ServiceRequest read(Path file, Function<Variant, Inventory> inventory) {
    String text = UserText.read(file, MAX_FILE);
    try {
      return parse(text, inventory);
    } catch (UserError e) {
      throw new UserError(file + ": " + e.getMessage());
    }
  }

  public static ServiceRequest parse(String text, Function<Variant, Inventory> inventory) {
    if (!XmlParser.looksLikeXml(text)) {
      throw new UserError(text.isBlank() ? "is empty" : "is not XML, as a DUIS request is");
    }
    return new ServiceRequest(XmlParser.parse(text), inventory);
  }

  /** For a variant that is given with options, and says more than its use case does. */
  public static void addWhatIsImplied(Variant variant, Arguments arguments) {
    Controllers.addState(variant.number(), arguments);
  }

  public Variant variant() {
    return variant;
  }

  public UseCase useCase() {
    return useCase;
  }

  /** What the user should be told. */
  public List<String> notes() {
    return Stream.concat(
            order.notes.stream(), order.lacks.stream().map(part -> "the command lacks " + part))
        .toList();
  }

  /**
   * The command before it is signed or has a MAC, with the request's ids. One that goes from a
   * party of the DCC's has the request's counter in place of that party's own.
   */
  public byte[] unprotected(DccParties dcc) {
    Role sender = sender();
    long originator =
        switch (sender) {
          case ACCESS_CONTROL_BROKER -> dcc.broker();
          case TRANSITIONAL_COS -> dcc.transitionalCos();
          default -> id.originator();
        };
    Header header =
        new Header()
            .set(Header.COMMAND, id.counter(), originator, id.target(), useCase.messageCode());
    // GBCS 4.3.1.4. A command that checks itself has no room for a supplementary party.
    if (originator != id.originator() && !useCase.is(UseCase.CHECKS_ITSELF)) {
      header.hasSupplementaryParty = true;
      header.supplementaryParty = id.originator();
      header.supplementaryCounter = id.counter();
      if (useCase.is(UseCase.ENCRYPTED)) {
        order.readersCertificate.ifPresent(
            der -> header.supplementaryCertificate.set(ByteView.of(der)));
      }
    }
    byte[] payload =
        UseCases.payload(useCase, order.inventory.product(), sender, header, order.arguments);
    ByteWriter out = new ByteWriter(payload.length + Certificate.MAX_SIZE + 256);
    header.write(out.u8(Message.GENERAL_SIGNING));
    return out.length(payload.length).bytes(ByteView.of(payload)).toArray();
  }

  /**
   * The same command for a head end's device, from its parties, and protected. For a handover they
   * must be those of {@link Pki#beforeHandover}.
   */
  public byte[] protect(HeadEnd headEnd, Pki pki, long counter) {
    if (!order.lacks.isEmpty()) {
      throw new UserError(variant.number() + " needs " + order.lacks.get(0));
    }
    Role usual =
        variant.isHandover() ? UseCases.senderOf(useCase, order.inventory.product()) : sender();
    Role sender = order.inventory.sender() == null ? usual : order.inventory.sender();
    if (useCase.is(UseCase.TOP_UP)) {
      // Its code is sealed for one device and one counter, so it must be sealed again.
      Message original = new Message();
      original.parse(ByteView.of(unprotected(DccParties.TEST)));
      return new Commands(headEnd).readdress(original, sender, counter);
    }
    return UseCases.build(headEnd, pki, useCase, sender, counter, order.arguments);
  }

  /** The broker acts for a party from whom the device would not take the command (GBCS 4.3.1.4). */
  private Role sender() {
    Product product = order.inventory.product();
    Role asker = order.sender == null ? UseCases.senderOf(useCase, product) : order.sender;
    boolean isDirect = product.kind.takesFrom(asker, useCase) && order.readersCertificate.isEmpty();
    boolean brokerMay = product.kind.takesFrom(Role.ACCESS_CONTROL_BROKER, useCase);
    Role usual = UseCases.senderOf(useCase, product);
    return order.dccParty.orElse(isDirect ? asker : brokerMay ? Role.ACCESS_CONTROL_BROKER : usual);
  }

  /**
   * A device waits for some commands. The DCC holds the others, and its broker's, until they are
   * due.
   */
  private void setExecutionTime(XmlElement element) {
    long time = Times.activation(element);
    boolean deviceWaits =
        UseCases.parametersOf(useCase).contains(Parameter.AT)
            && sender() != Role.ACCESS_CONTROL_BROKER;
    if (deviceWaits) {
      order.set("--at", time == Dates.END_OF_TIME ? "never" : Utc.toInstant(time).toString());
    } else if (time == Dates.END_OF_TIME) {
      throw element.error(
          "cancels a request that the DCC itself holds, and makes no command for a device");
    } else {
      order.notes.add(
          "the DCC would hold this command until "
              + Utc.toInstant(time)
              + "; a device carries it out at once");
    }
  }

  private static Variant variantOf(XmlElement body) {
    if (body.is("SignedPreCommand")) {
      throw body.error(
          "holds a GBCS command already, which 'refmeter decode' and 'refmeter send' read");
    }
    return Variant.ALL.stream()
        .filter(known -> body.is(known.element()))
        .findAny()
        .orElseThrow(() -> body.error("is not a service request of DUIS 5.4"));
  }
}
