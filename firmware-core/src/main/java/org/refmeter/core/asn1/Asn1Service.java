package org.refmeter.core.asn1;

import java.util.Objects;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.envelope.Exchange;
import org.refmeter.core.envelope.PayloadHandler;
import org.refmeter.core.envelope.Refusal;
import org.refmeter.core.envelope.UseCase;
import org.refmeter.core.join.JoinMethod;
import org.refmeter.core.message.Message;
import org.refmeter.core.meter.Meter;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.SecureElement;

/** Hands each {@link Asn1UseCase} to its procedure. */
public final class Asn1Service implements PayloadHandler {
  private final Procedure[] procedures = new Procedure[Asn1UseCase.values().length];
  private final UpdateCertificate updateCertificate;
  private @Nullable Procedure procedure;
  private @Nullable Exchange exchange;
  private @Nullable ByteWriter out;

  public Asn1Service(Meter meter, SecureElement secureElement, Cryptography cryptography) {
    updateCertificate = new UpdateCertificate(meter, secureElement, cryptography);
    Procedure updateCredentials = new UpdateCredentials(meter, cryptography);
    for (Mode mode : Mode.values()) {
      serve(
          Objects.requireNonNull(Asn1UseCase.withMessageCode(mode.messageCode())),
          updateCredentials);
    }
    serve(Asn1UseCase.CS02a, new CredentialDetails(meter, cryptography));
    serve(Asn1UseCase.CS02c, new IssueCredentials(meter, secureElement));
    serve(Asn1UseCase.CS02d, updateCertificate);
    serve(Asn1UseCase.CS02e, new ProvideCertificate(meter, secureElement));
    serve(Asn1UseCase.CS03A1, new Join(meter, JoinMethod.A_INITIATOR));
    serve(Asn1UseCase.CS03B, new Join(meter, JoinMethod.B));
    serve(Asn1UseCase.CS03C, new Join(meter, JoinMethod.C));
    serve(Asn1UseCase.CS04AC, new Unjoin(meter));
    serve(Asn1UseCase.CS04B, new Unjoin(meter));
    serve(Asn1UseCase.CS06, new ActivateFirmware(meter));
    serve(Asn1UseCase.CS07, new ReadDeviceLog(meter.deviceLog));
  }

  /** Call once the store is open. */
  @StartUp
  public void start() {
    updateCertificate.finishInterruptedChange();
  }

  @Override
  @Nullable
  public UseCase useCase(int messageCode) {
    return Asn1UseCase.withMessageCode(messageCode);
  }

  @Override
  @Nullable
  public Refusal check(Message command) {
    Asn1UseCase useCase =
        Objects.requireNonNull(Asn1UseCase.withMessageCode(command.header.messageCode));
    procedure = procedures[useCase.ordinal()];
    return procedure.parse(command.payload) ? null : Refusal.WRONG_PAYLOAD;
  }

  @Override
  @Nullable
  public Refusal authenticate(Exchange candidate) {
    Refusal fault = check(candidate.command);
    return fault != null ? fault : Objects.requireNonNull(procedure).authenticate(candidate);
  }

  @Override
  public void begin(Exchange accepted, ByteWriter responsePayload) {
    exchange = accepted;
    out = responsePayload;
  }

  @Override
  public Progress work() {
    return Objects.requireNonNull(procedure)
        .work(Objects.requireNonNull(exchange), Objects.requireNonNull(out));
  }

  @StartUp
  private void serve(Asn1UseCase useCase, Procedure with) {
    procedures[useCase.ordinal()] = with;
  }
}
