package org.refmeter.bench.headend;

import java.util.Set;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.core.Nullable;
import org.refmeter.core.billing.payment.Utrn;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.bytes.Bytes;
import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.classes.DataProtection;
import org.refmeter.cosem.esme.EsmeObject;
import org.refmeter.cosem.gbcs.DlmsUseCase;
import org.refmeter.cosem.xdlms.AccessRequest;
import org.refmeter.zse.gsme.GsmeUseCase;

/**
 * Builds protected commands: from the use-case table, or from a message meant for another meter.
 */
public final class Commands {
  private final HeadEnd headEnd;

  public Commands(HeadEnd headEnd) {
    this.headEnd = headEnd;
  }

  public static Set<Parameter> parametersOf(DlmsUseCase useCase) {
    return PayloadWriter.parametersOf(useCase);
  }

  public byte[] build(DlmsUseCase useCase, Role sender, long counter, Arguments arguments) {
    Header header =
        headEnd.header(
            sender,
            useCase.messageCode(),
            counterFor(useCase, counter),
            useCase.is(UseCase.ENCRYPTED));
    byte[] payload =
        new PayloadWriter(header, new TopUpCodes(headEnd).completing(arguments, useCase, header))
            .write(useCase);
    return headEnd.protect(header, payload, useCase.is(UseCase.CRITICAL) ? sender : null);
  }

  /**
   * The party that a message is from, if it is ours. Otherwise the likeliest of ours to stand in.
   */
  public Role senderOf(Message original) {
    Header header = original.header;
    return headEnd
        .roleOf(header.originator)
        .orElse(
            header.hasSupplementaryParty
                    || !headEnd.device().product().kind.hasCellFor(Role.SUPPLIER)
                ? Role.ACCESS_CONTROL_BROKER
                : Role.SUPPLIER);
  }

  /**
   * Gives a command this head end's ids, a new counter and new protection. It need not be valid.
   */
  public byte[] readdress(Message original, Role sender, long counter) {
    UseCase known = Product.useCase(original.header.messageCode).orElse(null);
    boolean signed =
        known == null
            ? !original.signature.isEmpty() || original.mac.isEmpty()
            : known.is(UseCase.CRITICAL);
    boolean encrypted =
        known == null
            ? !original.header.supplementaryCertificate.isEmpty()
            : known.is(UseCase.ENCRYPTED);
    Header header =
        headEnd.header(sender, original.header.messageCode, counterFor(known, counter), encrypted);
    return headEnd.protect(header, readdress(original.payload, header), signed ? sender : null);
  }

  private static long counterFor(@Nullable UseCase useCase, long counter) {
    return useCase != null && useCase.is(UseCase.TOP_UP)
        ? TopUpCodes.originatorCounter(counter)
        : counter;
  }

  /** Gives a top-up code this command's counter and MAC, in its place. */
  private void reseal(ByteView code, Header header) {
    long token = Utrn.token(code);
    if (token != Utrn.MALFORMED) {
      byte[] digits = new TopUpCodes(headEnd).sealed(header.counter, token).toArray();
      System.arraycopy(digits, 0, code.array(), code.offset(), digits.length);
    }
  }

  /**
   * A DLMS payload repeats the counter, a request to a Data Protection object the ids too, and a
   * top-up code both.
   */
  private byte[] readdress(ByteView payload, Header header) {
    byte[] copy = payload.toArray();
    if (header.messageCode == GsmeUseCase.CS01b.messageCode() && copy.length > Utrn.DIGITS) {
      reseal(new ByteView().set(copy, copy.length - Utrn.DIGITS, Utrn.DIGITS), header);
    }
    AccessRequest request = new AccessRequest();
    if (!request.parse(ByteView.of(copy))) {
      return copy;
    }
    Bytes.put(copy, 2, 3, header.counter);
    ByteWriter parameters = new ByteWriter(64);
    PayloadWriter.writeProtectionParameters(header, new AxdrWriter().into(parameters));
    for (int i = 0; i < request.count(); i++) {
      ByteView data = request.item(i).data;
      ByteReader in = new ByteReader().open(data);
      AxdrReader code = new AxdrReader().open(data);
      if (request.item(i).obis() == EsmeObject.TOP_UPS.obis()
          && code.next() == DataType.OCTET_STRING) {
        reseal(code.value(), header);
      }
      AxdrReader objectList = new AxdrReader(in);
      if (request.item(i).classId() == DataProtection.CLASS_ID
          && objectList.structure(2)
          && objectList.skip()
          && in.remaining() == parameters.position()) {
        System.arraycopy(parameters.array(), 0, copy, in.position(), parameters.position());
      }
    }
    return copy;
  }
}
