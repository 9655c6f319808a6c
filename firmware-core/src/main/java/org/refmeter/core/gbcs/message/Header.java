package org.refmeter.core.gbcs.message;

import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.time.DateTimes;

/**
 * The fields that a grouping header (GBCS Table 7.2.7) and a routing header (Table 7.2.11.5) share.
 *
 * <pre>
 * 09 kind counter | 08 originator | 08 target | 00, or 0C date-time | length other-information
 *
 * other-information:  message code
 *                     [ supplementary party [ its counter [ our counter, or its certificate ]]]
 * </pre>
 */
public final class Header {
  // The CRA flag.
  public static final int COMMAND = 1;
  public static final int RESPONSE = 2;
  public static final int ALERT = 3;

  public static final long NO_TIME = DateTimes.INVALID;

  public static final int NO_STATUS = 0xFF;

  /** In a status: a gas proxy gives the time at which its meter took the readings. */
  public static final int METERS_TIME = 0x04;

  /** The message code of ECS100, the one alert that has a supplementary party's counter. */
  public static final int NOT_SUPPORTED = 0x0120;

  private static final int TRANSACTION_ID_SIZE = 9;
  private static final int ID_SIZE = 8;

  public int kind;
  public long counter;
  public long originator;
  public long target;
  public long time;

  /** The last byte of the date-time: the bits of a clock's status, or {@link #NO_STATUS}. */
  public int timeStatus = NO_STATUS;

  public int messageCode;

  /** The party for whom the Access Control Broker acts (GBCS 4.3.1.4), or an alert's second one. */
  public boolean hasSupplementaryParty;

  public long supplementaryParty;
  public long supplementaryCounter;

  /** In a response that is encrypted for a supplementary party. */
  public boolean hasSupplementaryOriginatorCounter;

  public long supplementaryOriginatorCounter;

  /** In a command: the key agreement certificate of a party that the meter does not know. */
  public final ByteView supplementaryCertificate = new ByteView();

  private final ByteView field = new ByteView();

  /** Sets the fields that every message has, and clears the rest. */
  public Header set(int kind, long counter, long originator, long target, int messageCode) {
    this.kind = kind;
    this.counter = counter;
    this.originator = originator;
    this.target = target;
    this.messageCode = messageCode;
    time = NO_TIME;
    timeStatus = NO_STATUS;
    hasSupplementaryParty = false;
    hasSupplementaryOriginatorCounter = false;
    supplementaryCertificate.clear();
    return this;
  }

  /** As {@link #set}, with the fields of another header. */
  public Header setLike(Header other) {
    return set(other.kind, other.counter, other.originator, other.target, other.messageCode);
  }

  /** As {@link #setLike}, but going the other way. */
  public Header setAnswering(Header other, int kind) {
    long sender = other.target;
    long recipient = other.originator;
    return set(kind, other.counter, sender, recipient, other.messageCode);
  }

  /** Whom the encrypted parts of a response or an alert are for (GBCS 8.3). */
  public long encryptionParty() {
    return hasSupplementaryParty ? supplementaryParty : target;
  }

  public long encryptionCounter() {
    return hasSupplementaryOriginatorCounter ? supplementaryOriginatorCounter : counter;
  }

  public boolean hasSupplementaryCounter() {
    return hasSupplementaryParty && (kind != ALERT || messageCode == NOT_SUPPORTED);
  }

  public void read(ByteReader in) {
    readIdentifier(in);
    time = DateTimes.parse(in.take(in.length(), field));
    in.require(field.isEmpty() || time != DateTimes.INVALID);
    timeStatus = time == NO_TIME ? NO_STATUS : field.u8(DateTimes.SIZE - 1);
    readOtherInformation(in);
  }

  /** The fields up to the target. It clears the rest. */
  public void readIdentifier(ByteReader in) {
    set(0, 0, 0, 0, 0);
    in.expect(TRANSACTION_ID_SIZE);
    kind = in.u8();
    in.require(kind >= COMMAND && kind <= ALERT);
    counter = in.i64();
    in.expect(ID_SIZE);
    originator = in.i64();
    in.expect(ID_SIZE);
    target = in.i64();
  }

  public void write(ByteWriter out) {
    out.u8(TRANSACTION_ID_SIZE).u8(kind).i64(counter);
    out.u8(ID_SIZE).i64(originator).u8(ID_SIZE).i64(target);
    if (time == NO_TIME) {
      out.u8(0);
    } else {
      DateTimes.write(time, out.u8(DateTimes.SIZE));
      out.amend(out.position() - 1, timeStatus);
    }
    int mark = out.beginLength();
    out.u16(messageCode);
    if (hasSupplementaryParty) {
      out.i64(supplementaryParty);
      if (hasSupplementaryCounter()) {
        out.i64(supplementaryCounter);
      }
      if (hasSupplementaryOriginatorCounter) {
        out.i64(supplementaryOriginatorCounter);
      }
      out.bytes(supplementaryCertificate);
    }
    out.endLength(mark);
  }

  private void readOtherInformation(ByteReader in) {
    int length = in.length();
    in.require(length <= in.remaining());
    int end = in.position() + length;
    messageCode = in.u16();
    hasSupplementaryParty = in.position() < end;
    if (hasSupplementaryParty) {
      supplementaryParty = in.i64();
      supplementaryCounter = hasSupplementaryCounter() ? in.i64() : 0;
    }
    if (in.position() < end && kind == RESPONSE) {
      hasSupplementaryOriginatorCounter = true;
      supplementaryOriginatorCounter = in.i64();
    } else if (in.position() < end && kind == COMMAND) {
      in.take(end - in.position(), supplementaryCertificate);
    }
    in.require(in.position() == end);
  }

  public boolean isResponseTo(Header command) {
    return kind == RESPONSE
        && target == command.originator
        && counter == command.counter
        && messageCode == command.messageCode;
  }
}
