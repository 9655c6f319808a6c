package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.refmeter.bench.headend.Answers;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.hub.BareHub;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.pki.TestPki;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.hub.Gpf;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.zse.gpf.GpfUseCase;
import org.refmeter.zse.gsme.GsmeUseCase;

/**
 * A {@link ProxyHome}, and remote parties whose commands to the proxy are written from the
 * templates.
 */
final class ProxySupplier {
  private static final BigInteger SIGNING_KEY = TestPki.newKey();
  private static final BigInteger AGREEMENT_KEY = TestPki.newKey();

  final GasSupplier gas = new GasSupplier();
  final ProxyHome home;
  final BareHub hub;
  final HeadEnd headEnd =
      gas.headEnd.to(
          new KnownDevice(
              ProxyHome.PROXY, TestPki.pointOf(SIGNING_KEY), TestPki.pointOf(AGREEMENT_KEY)));

  ProxySupplier() {
    this(GasSupplier.PKI.anchors(Gpf.KIND)::get);
  }

  ProxySupplier(Function<AnchorCell, Certificate> anchors) {
    home =
        new ProxyHome(
            gas.meter,
            SoftwareSecureElement.holding(SIGNING_KEY, AGREEMENT_KEY, new SystemEntropy()),
            anchors);
    hub = home.hub;
  }

  /** To the meter, through the hub. */
  void order(GsmeUseCase useCase, String... components) {
    home.deliver(gas.build(useCase, components));
  }

  byte[] build(Role sender, UseCase useCase, byte[] payload) {
    return headEnd.protect(
        headEnd.header(sender, useCase.messageCode(), ++gas.counter, useCase.is(UseCase.ENCRYPTED)),
        payload,
        null);
  }

  /** To the proxy. Empty if it is refused. */
  Optional<Message> ask(Role sender, UseCase useCase, byte[] payload) {
    return hub.ask(build(sender, useCase, payload)).map(bytes -> Answers.verify(headEnd, bytes));
  }

  List<Gbz.Answer> read(GpfUseCase useCase, String... components) {
    Message response = ask(Role.SUPPLIER, useCase, Gbz.payload(components)).orElseThrow();
    return Gbz.answers(
        response, ciphered -> headEnd.decrypt(response.header, ciphered).orElseThrow());
  }

  /** From a meter of another make. */
  byte[] responseTo(byte[] command, String... components) {
    Header asked = BareHub.parse(command).header;
    Header header =
        new Header()
            .set(Header.RESPONSE, asked.counter, asked.target, asked.originator, asked.messageCode);
    return gas.headEnd.protect(header, Gbz.payload(components), null);
  }

  /** The price that the proxy publishes now, or -1 if it has no tariff. */
  long price() {
    Gbz.Answer answer = read(GpfUseCase.GCS21f, "0700 01 00 00").get(0);
    return answer.isStatus() ? -1 : answer.number(answer.fields().length() / 2 - 4, 4);
  }

  long standingCharge() {
    return read(GpfUseCase.GCS21f, "0700 00 00 0103").get(0).number(4, 4);
  }

  /** The codes in one of the four logs, the latest first. */
  List<Integer> events(int log) {
    Gbz.Answer answer =
        read(
                log % 3 == 0 ? GpfUseCase.CS10a : GpfUseCase.CS10b,
                "0709 01 00 1" + log + "0000 00000000 ffffffff 00 0000")
            .get(0);
    List<Integer> codes = new ArrayList<>();
    for (int at = 5; 2 * at < answer.fields().length(); at += 8 + (int) answer.number(at + 7, 1)) {
      assertThat(answer.number(at, 1)).isEqualTo(log);
      codes.add((int) answer.number(at + 1, 2));
    }
    return codes;
  }
}
