package org.refmeter.cosem.classes;

import java.util.Objects;
import org.refmeter.core.envelope.Exchange;
import org.refmeter.core.message.Header;
import org.refmeter.core.message.MessageCipher;
import org.refmeter.core.time.DateTimes;
import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.xdlms.Call;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Obis;
import org.refmeter.cosem.xdlms.Result;

/** Class 30: the only way to read a sensitive attribute, which it returns encrypted (GBCS 8.5). */
public final class DataProtection implements CosemObject {
  public static final int CLASS_ID = 30;

  /** The attribute that is protected is always the second: a value, or a log's buffer. */
  public static final int PROTECTED_ATTRIBUTE = 2;

  public static final int NO_RESTRICTION = 0;
  public static final int RESTRICTION_BY_DATE = 1;

  private static final int GET_PROTECTED_ATTRIBUTES = 1;

  private final int classId;
  private final long obis;
  private final CosemObject source;
  private int mark;
  private int plaintext;
  private boolean encrypting;

  public DataProtection(int classId, long obis, CosemObject source) {
    this.classId = classId;
    this.obis = obis;
    this.source = source;
  }

  @Override
  public Result invoke(int method, Call call) {
    Exchange exchange = call.exchange;
    if (method != GET_PROTECTED_ATTRIBUTES || exchange == null) {
      return Result.READ_WRITE_DENIED;
    }
    Header response = exchange.response;
    call.in.structure(2);
    boolean valid = readObjectList(call);
    valid &= ProtectionParameters.read(call.in, response.originator);
    Result result = Result.of(call.in, valid);
    if (result != Result.SUCCESS) {
      return result;
    }

    AxdrWriter out = call.out.structure(2);
    ProtectionParameters.write(
        response.encryptionCounter(), response.originator, response.encryptionParty(), out);
    mark = out.beginOctetString();
    out.raw().number(MessageCipher.CIPHERED_PREFIX_SIZE, MessageCipher.CIPHERED_PREFIX);
    plaintext = out.raw().position();
    encrypting = false;
    out.structure(1);
    return encryptOnceRead(source.get(PROTECTED_ATTRIBUTE, call), call);
  }

  @Override
  public Result resume(Call call) {
    if (!encrypting) {
      return encryptOnceRead(source.resume(call), call);
    }
    if (!Objects.requireNonNull(call.exchange).encrypt(call.out.raw())) {
      return Result.IN_PROGRESS;
    }
    call.out.end(mark);
    return Result.SUCCESS;
  }

  private Result encryptOnceRead(Result read, Call call) {
    if (read != Result.SUCCESS) {
      return read;
    }
    encrypting = Objects.requireNonNull(call.exchange).beginEncryption(call.out.raw(), plaintext);
    return encrypting ? Result.IN_PROGRESS : Result.OTHER_REASON;
  }

  /** A log must be asked for by date, and anything else must not (GBCS 8.2). */
  private boolean readObjectList(Call call) {
    AxdrReader in = call.in;
    in.array(1, 1);
    in.structure(5);
    boolean valid = in.longUnsigned() == classId;
    valid &= in.identifier(Obis.SIZE) == obis;
    valid &= in.integer() == PROTECTED_ATTRIBUTE;
    valid &= in.longUnsigned() == 0;
    in.structure(2);
    int restriction = in.enumeration();
    if (restriction == RESTRICTION_BY_DATE) {
      in.structure(2);
      call.from = in.dateTime();
      call.to = in.dateTime();
      valid &= call.from != DateTimes.INVALID && call.to != DateTimes.INVALID;
    } else {
      in.expect(DataType.NULL_DATA);
    }
    return valid
        && restriction == (source instanceof ProfileGeneric ? RESTRICTION_BY_DATE : NO_RESTRICTION);
  }
}
