package org.refmeter.cosem.classes;

import java.util.Objects;
import org.refmeter.core.gbcs.envelope.Exchange;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.MessageCipher;
import org.refmeter.core.platform.time.DateTimes;
import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.xdlms.Call;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Obis;
import org.refmeter.cosem.xdlms.Result;

/** Class 30: the only way to read sensitive attributes, which it returns encrypted (GBCS 8.5). */
public final class DataProtection implements CosemObject {
  public static final int CLASS_ID = 30;

  /** The attribute that is protected is always the second: a value, or a log's buffer. */
  public static final int PROTECTED_ATTRIBUTE = 2;

  public static final int NO_RESTRICTION = 0;
  public static final int RESTRICTION_BY_DATE = 1;

  private static final int GET_PROTECTED_ATTRIBUTES = 1;

  /** An object whose attribute is protected, and the range that was last asked of it. */
  public static final class Source {
    private final int classId;
    private final long obis;
    private final CosemObject object;
    private long from;
    private long to;

    public Source(int classId, long obis, CosemObject object) {
      this.classId = classId;
      this.obis = obis;
      this.object = object;
    }
  }

  private final Source[] sources;
  private int mark;
  private int plaintext;

  /** The source being read. Past the last, the plaintext is being encrypted. */
  private int current;

  public DataProtection(Source... sources) {
    this.sources = sources.clone();
  }

  @Override
  public Result invoke(int method, Call call) {
    Exchange exchange = call.exchange;
    if (method != GET_PROTECTED_ATTRIBUTES || exchange == null) {
      return Result.READ_WRITE_DENIED;
    }
    Header response = exchange.response;
    call.in.structure(2);
    call.in.array(sources.length, sources.length);
    boolean valid = true;
    for (Source source : sources) {
      valid &= readDefinition(source, call.in);
    }
    valid &= ProtectionParameters.read(call.in, response.originator);
    Result result = Result.of(call.in, valid);
    if (result != Result.SUCCESS) {
      return result;
    }

    AxdrWriter out = call.out.structure(2);
    MessageCipher.writeProtectionParameters(
        response.encryptionCounter(), response.originator, response.encryptionParty(), out.raw());
    mark = out.beginOctetString();
    out.raw().number(MessageCipher.CIPHERED_PREFIX_SIZE, MessageCipher.CIPHERED_PREFIX);
    plaintext = out.raw().position();
    out.structure(sources.length);
    current = 0;
    return goOn(get(sources[0], call), call);
  }

  @Override
  public Result resume(Call call) {
    if (current < sources.length) {
      return goOn(sources[current].object.resume(call), call);
    }
    if (!Objects.requireNonNull(call.exchange).encrypt()) {
      return Result.IN_PROGRESS;
    }
    call.out.end(mark);
    return Result.SUCCESS;
  }

  /** Once the current source is read, goes on to the next, and after the last starts to encrypt. */
  private Result goOn(Result ofCurrent, Call call) {
    Result result = ofCurrent;
    while (result == Result.SUCCESS && ++current < sources.length) {
      result = get(sources[current], call);
    }
    if (result != Result.SUCCESS) {
      return result;
    }
    boolean keyed = Objects.requireNonNull(call.exchange).beginEncryption(plaintext);
    return keyed ? Result.IN_PROGRESS : Result.OTHER_REASON;
  }

  private static Result get(Source source, Call call) {
    call.from = source.from;
    call.to = source.to;
    return source.object.get(PROTECTED_ATTRIBUTE, call);
  }

  /** A log must be asked for by date, and anything else must not (GBCS 8.2). */
  private static boolean readDefinition(Source source, AxdrReader in) {
    in.structure(5);
    boolean valid = in.longUnsigned() == source.classId;
    valid &= in.identifier(Obis.SIZE) == source.obis;
    valid &= in.integer() == PROTECTED_ATTRIBUTE;
    valid &= in.longUnsigned() == 0;
    in.structure(2);
    int restriction = in.enumeration();
    if (restriction == RESTRICTION_BY_DATE) {
      in.structure(2);
      source.from = in.dateTime();
      source.to = in.dateTime();
      valid &= source.from != DateTimes.INVALID && source.to != DateTimes.INVALID;
    } else {
      in.expect(DataType.NULL_DATA);
    }
    return valid
        && restriction
            == (source.object instanceof ProfileGeneric ? RESTRICTION_BY_DATE : NO_RESTRICTION);
  }
}
