package org.refmeter.bench.lab;

import java.util.Arrays;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.zcl.Gbz;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;

/** A way to spoil a command, so that it fails one check of GBCS 6.2.4 and none before it. */
public enum Forgery {
  /** Signed with another party's key. */
  SIGNATURE,
  UNSIGNED,
  /** One bit of the broker's MAC is wrong. */
  MAC,
  /** For another device. */
  TARGET,
  /** From a party that the meter does not know. */
  ORIGINATOR,
  /** With a message code that GBCS does not have. */
  CODE,
  /**
   * A DLMS command's first instruction names another object, or a GBZ command's another cluster.
   */
  PAYLOAD,
  TRUNCATED;

  private static final int UNUSED_CODE = 0x7FFE;
  private static final long ID_BIT = 1L << 24;

  /** Where an access request has the third byte of its first OBIS code (GBCS Table 7.2.9a). */
  private static final int FIRST_OBJECT = 12;

  private static final int FIRST_CLUSTER = 5;

  /** For a command that is built already. It fails if that would leave the command genuine. */
  public byte[] spoil(byte[] command, HeadEnd headEnd, Pki pki) {
    Message message = Messages.parse(command);
    if (this == UNSIGNED && message.signature.isEmpty()) {
      throw new UserError("--forge unsigned is for a critical command, and this has no signature");
    }
    long originator = message.header.originator;
    Role sender =
        headEnd
            .roleOf(originator)
            .orElseGet(
                () ->
                    pki.party(Role.RECOVERY).entityId() == originator
                        ? Role.RECOVERY
                        : Role.TRANSITIONAL_COS);
    return spoil(command, sender, headEnd);
  }

  byte[] spoil(byte[] command, Role sender, HeadEnd headEnd) {
    Message message = Messages.parse(command);
    Header header = message.header;
    byte[] payload = message.payload.toArray();
    Role signer = message.signature.isEmpty() ? null : sender;
    switch (this) {
      case SIGNATURE -> signer = sender == Role.SUPPLIER ? Role.NETWORK_OPERATOR : Role.SUPPLIER;
      case UNSIGNED -> signer = null;
      case TARGET -> header.target ^= ID_BIT;
      case ORIGINATOR -> header.originator ^= ID_BIT;
      case CODE -> header.messageCode = UNUSED_CODE;
      case PAYLOAD ->
          payload[
                  Math.min(
                      Gbz.startsLikeOne(message.payload) ? FIRST_CLUSTER : FIRST_OBJECT,
                      payload.length - 1)] ^=
              0x40;
      case TRUNCATED -> {
        return Arrays.copyOf(command, command.length - 1);
      }
      case MAC -> {
        byte[] spoilt = command.clone();
        spoilt[spoilt.length - 1] ^= 1;
        return spoilt;
      }
    }
    return headEnd.protect(header, payload, signer);
  }
}
