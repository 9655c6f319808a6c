package org.refmeter.tools.demo;

import java.io.PrintWriter;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.refmeter.board.UserError;
import org.refmeter.board.Utc;
import org.refmeter.board.load.Load;
import org.refmeter.board.sim.HostedMeter;
import org.refmeter.board.sim.SimulatedHan;
import org.refmeter.board.sim.SimulatedMeter;
import org.refmeter.core.Nullable;
import org.refmeter.core.asn1.Asn1UseCase;
import org.refmeter.core.credentials.Role;
import org.refmeter.core.envelope.Refusal;
import org.refmeter.core.envelope.Trace;
import org.refmeter.core.envelope.UseCase;
import org.refmeter.core.gbt.Block;
import org.refmeter.core.meter.Variant;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.tools.data.AccessResponse;
import org.refmeter.tools.decode.Explainer;
import org.refmeter.tools.headend.Answers;
import org.refmeter.tools.headend.Arguments;
import org.refmeter.tools.headend.Commands;
import org.refmeter.tools.headend.Conversation;
import org.refmeter.tools.headend.HeadEnd;
import org.refmeter.tools.headend.SecurityAnswers;
import org.refmeter.tools.headend.SecurityCommands;
import org.refmeter.tools.headend.WrapperSocket;
import org.refmeter.tools.pki.Device;
import org.refmeter.tools.pki.Pki;
import org.refmeter.tools.pki.PkiMaker;
import org.refmeter.tools.pki.Provisioner;

/** A new meter, a head end connected to it over TCP, and the telling of the story. */
final class Stage implements AutoCloseable {
  private static final long METER_ID = 0x02_52_4D_00_00_00_10_01L;

  /** Fixed, so that the same load always gives the same bill. */
  private static final int OFFSET_NUMBER = 5000;

  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  /** The meter runs on this thread, so it has dealt with a command as soon as that arrives. */
  private static final Duration BRIEFLY = Duration.ofMillis(200);

  private final PrintWriter out;
  private final HostedMeter host;
  private final WrapperSocket socket;
  private final Pki pki;
  private final Conversation conversation;
  private final List<Refusal> refusals = new ArrayList<>();
  private HeadEnd headEnd;
  private long counter;
  private int steps;

  Stage(PrintWriter out, Path directory, Load household, long start, @Nullable Path capture) {
    this.out = out;
    Path pkiDirectory = directory.resolve("pki");
    Path meterDirectory = directory.resolve("meter");
    step(
        "Make a test PKI, and manufacture meter "
            + HexFormat.of().withUpperCase().toHexDigits(METER_ID));
    PkiMaker.make(pkiDirectory);
    pki = new Pki(pkiDirectory);
    Provisioner.provision(meterDirectory, METER_ID, Variant.SINGLE, pki, OFFSET_NUMBER);

    step("Power it up on the simulated board at " + Utc.toInstant(start));
    Trace trace =
        new Trace() {
          @Override
          public void refused(Refusal refusal) {
            refusals.add(refusal);
          }
        };
    host = new HostedMeter(meterDirectory, household, trace);
    if (capture != null) {
      host.capture(capture);
    }
    host.meter().powerUp(start);
    if (host.han().hub.hasTunnel()) {
      say("It has joined the hub's ZigBee network, agreed a key, and opened the tunnel.");
    }
    socket = new WrapperSocket(host.listen(InetAddress.getLoopbackAddress(), 0));
    headEnd = new HeadEnd(Device.read(meterDirectory), pki::party, pki::topUpParty);
    conversation = new Conversation(socket, this::letTheMeterWork, this::tell);
    int offset = host.meter().firmware().meter().randomisedOffset.seconds();
    say(
        "The head end reaches the hub over TCP. This meter's randomised offset is "
            + offset
            + " s.");
  }

  void step(String title) {
    out.println((steps == 0 ? "" : System.lineSeparator()) + ++steps + ". " + title);
  }

  void say(String line) {
    out.println("   " + line);
  }

  SimulatedMeter meter() {
    return host.meter();
  }

  SimulatedHan han() {
    return host.han();
  }

  HeadEnd headEnd() {
    return headEnd;
  }

  long now() {
    return host.meter().now();
  }

  void runUntil(long utc) {
    host.fastForward(utc, () -> false);
  }

  /** Sends a command as the supplier, says so, and gives the verified and decrypted answer. */
  AccessResponse send(EsmeUseCase useCase, Arguments arguments) {
    return exchange(useCase, arguments, this::say);
  }

  /** The same for a command of GBCS chapter 13, from whichever party sends it. */
  void send(Asn1UseCase useCase, String title, Arguments arguments) {
    byte[] command =
        new SecurityCommands(headEnd, pki)
            .build(useCase, SecurityCommands.senderOf(useCase), ++counter, arguments);
    byte[] bytes =
        conversation
            .ask(command, TIMEOUT)
            .orElseThrow(() -> new UserError("the meter refused " + useCase));
    if (!SecurityAnswers.succeeded(useCase, Answers.verify(headEnd, bytes).payload)) {
      new Explainer(headEnd).explain(bytes).forEach(this::say);
      throw new UserError("the meter could not do " + useCase);
    }
    say(
        "%s %s: %s out, %s back, verified"
            .formatted(useCase, title, sizeOf(command), sizeOf(bytes)));
  }

  /** Sends a command that the meter should refuse, and gives the reason that its trace reports. */
  String refusalOf(EsmeUseCase useCase) {
    refusals.clear();
    byte[] command =
        new Commands(headEnd).build(useCase, Role.SUPPLIER, ++counter, new Arguments());
    Optional<byte[]> response = conversation.ask(command, BRIEFLY);
    host.serve(0);
    if (response.isPresent() || refusals.isEmpty()) {
      throw new UserError("the meter did not refuse " + useCase);
    }
    return refusals.get(0).reason();
  }

  void becomeSupplier(String name) {
    Pki keys = pki.withSupplier(name);
    headEnd = new HeadEnd(headEnd.device(), keys::party, keys::topUpParty);
  }

  /** Sends a command as the supplier, in silence. */
  AccessResponse ask(EsmeUseCase useCase, Arguments arguments) {
    return exchange(useCase, arguments, line -> {});
  }

  private AccessResponse exchange(
      EsmeUseCase useCase, Arguments arguments, Consumer<String> report) {
    byte[] command = new Commands(headEnd).build(useCase, Role.SUPPLIER, ++counter, arguments);
    byte[] bytes =
        conversation
            .ask(command, TIMEOUT)
            .orElseThrow(() -> new UserError("the meter refused " + useCase));
    AccessResponse response = Answers.open(headEnd, useCase, bytes);
    if (!response.succeeded()) {
      new Explainer(headEnd).explain(bytes).forEach(this::say);
      throw new UserError("the meter could not do " + useCase);
    }
    report.accept(
        String.format(
            Locale.ROOT,
            "%-6s %s: %s out, %s back, %s verified%s",
            useCase,
            useCase.title(),
            sizeOf(command),
            sizeOf(bytes),
            useCase.is(UseCase.CRITICAL) ? "signature" : "MAC",
            useCase.is(UseCase.ENCRYPTED) ? ", decrypted" : ""));
    return response;
  }

  @Override
  public void close() {
    socket.close();
    host.close();
  }

  private void tell(byte[] alert) {
    Answers.verify(headEnd, alert);
    new Explainer(headEnd)
        .explain(alert).stream()
            .map(String::strip)
            .filter(line -> line.startsWith("Alert"))
            .forEach(this::say);
  }

  /** One thread plays both ends, so waiting for the meter means running it. */
  private void letTheMeterWork() {
    host.serve(0);
    socket.await(1);
  }

  private static String sizeOf(byte[] message) {
    int blocks = (message.length + Block.MAX_DATA - 1) / Block.MAX_DATA;
    return String.format(Locale.ROOT, "%,d bytes", message.length)
        + (message.length > Block.MAX_FRAME ? " in " + blocks + " blocks" : "");
  }
}
