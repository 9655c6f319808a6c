package org.refmeter.bench.meter;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.refmeter.bench.data.AccessResponse;
import org.refmeter.bench.data.Value;
import org.refmeter.bench.headend.Answers;
import org.refmeter.bench.headend.Commands;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.headend.Options;
import org.refmeter.bench.headend.UseCases;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.pki.TestPki;
import org.refmeter.bench.tariff.TariffFile;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.core.electricity.Esme;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.sim.load.Load;

/** A meter on a {@link Rig}, and a head end that it trusts. */
final class Supplier {
  static final TestPki PKI = TestPki.random();

  private static final BigInteger SIGNING_KEY = TestPki.newKey();
  private static final BigInteger AGREEMENT_KEY = TestPki.newKey();

  final Rig rig = new Rig();
  final KnownDevice device =
      new KnownDevice(rig.id, TestPki.pointOf(SIGNING_KEY), TestPki.pointOf(AGREEMENT_KEY));
  final HeadEnd headEnd = new HeadEnd(device, PKI::party);
  long counter;

  Supplier() {
    rig.secureElement =
        SoftwareSecureElement.holding(SIGNING_KEY, AGREEMENT_KEY, new SystemEntropy());
  }

  Supplier install(Load load, String instant) {
    rig.load = load;
    rig.manufacture(PKI.anchors(Esme.KIND, rig.version));
    rig.powerUp(instant);
    return this;
  }

  Supplier install(Variant variant, Load load, String instant) {
    rig.variant = variant;
    return install(load, instant);
  }

  static Arguments tariff(String text) {
    return new Arguments().with(TariffFile.parse("tariff", text));
  }

  static Arguments tariff(String text, String activation) {
    return tariff(text).with(Parameter.AT, activation);
  }

  byte[] command(EsmeUseCase useCase, Arguments arguments) {
    return new Commands(headEnd).build(useCase, UseCases.senderOf(useCase), ++counter, arguments);
  }

  /** A command whose payload has its first run of some hex replaced, and is then protected. */
  byte[] edited(EsmeUseCase useCase, Arguments arguments, String from, String to) {
    Message original = Rig.parse(command(useCase, arguments));
    String payload =
        HexFormat.ofDelimiter(" ").withUpperCase().formatHex(original.payload.toArray());
    assertThat(payload).containsPattern(from);
    byte[] edited = HexFormat.ofDelimiter(" ").parseHex(payload.replaceFirst(from, to));
    return headEnd.protect(
        original.header, edited, useCase.is(UseCase.CRITICAL) ? Role.SUPPLIER : null);
  }

  AccessResponse answer(EsmeUseCase useCase, byte[] command) {
    return Answers.open(headEnd, useCase, rig.ask(command).orElseThrow());
  }

  AccessResponse send(EsmeUseCase useCase, Arguments arguments) {
    AccessResponse response = answer(useCase, command(useCase, arguments));
    assertThat(response.succeeded()).as("%s succeeds", useCase).isTrue();
    return response;
  }

  /** With options as {@code send} takes them. */
  AccessResponse send(EsmeUseCase useCase, String options) {
    return send(useCase, Options.parse(options));
  }

  /** Every number in an answer, in order, however deep. */
  List<Long> numbersIn(EsmeUseCase useCase) {
    return send(useCase, "").outcomes().stream()
        .flatMap(outcome -> leaves(outcome.value()))
        .toList();
  }

  static Stream<Long> leaves(Value value) {
    return value.type().hasElements() || value.type() == DataType.COMPACT_ARRAY
        ? value.elements().stream().flatMap(Supplier::leaves)
        : Stream.of(value.number());
  }

  Value read(EsmeUseCase useCase) {
    return send(useCase, new Arguments()).value(0);
  }

  long balance() {
    return read(EsmeUseCase.ECS82).number();
  }

  long activePrice() {
    return read(EsmeUseCase.ECS24).number();
  }

  List<Long> rates() {
    return numbers(read(EsmeUseCase.ECS17d).get(0));
  }

  /** The 64 values of ECS17e. */
  List<Long> blocks() {
    return numbers(read(EsmeUseCase.ECS17e).get(0));
  }

  List<List<Long>> rows(EsmeUseCase log) {
    return read(log).elements().stream().map(Supplier::numbers).toList();
  }

  String activeTariff() {
    return answerInHex(EsmeUseCase.ECS24);
  }

  /** All of an answer after the invoke id. */
  String answerInHex(EsmeUseCase useCase) {
    byte[] payload =
        Rig.parse(rig.ask(command(useCase, new Arguments())).orElseThrow()).payload.toArray();
    return HexFormat.of().formatHex(payload, 5, payload.length);
  }

  static List<Long> numbers(Value group) {
    return group.elements().stream().map(Value::number).toList();
  }
}
