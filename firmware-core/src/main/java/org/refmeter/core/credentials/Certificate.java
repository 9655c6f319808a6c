package org.refmeter.core.credentials;

import org.refmeter.core.bytes.ByteReader;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.port.SecureElement;

/** A view of the parts of an X.509 certificate that say whose key it holds, and what for. */
public final class Certificate {
  public static final int MAX_SIZE = 1024;

  private static final int VERSION_TAG = 0xA0;
  private static final int ISSUER_UNIQUE_ID_TAG = 0x81;
  private static final int SUBJECT_UNIQUE_ID_TAG = 0x82;
  private static final int EXTENSIONS_TAG = 0xA3;

  // Object identifiers of three bytes, as numbers.
  private static final int ORGANISATIONAL_UNIT = 0x55040B;
  private static final int UNIQUE_IDENTIFIER = 0x55042D;
  private static final int KEY_USAGE = 0x551D0F;

  /** The contents of the AlgorithmIdentifier for an elliptic curve key on P-256. */
  private static final ByteView P256_KEY =
      ByteView.of(
          new ByteWriter(19)
              .u16(0x0607)
              .number(7, 0x2A8648CE3D0201L)
              .u16(0x0608)
              .i64(0x2A8648CE3D030107L)
              .array());

  private static final int NO_ROLE = -1;

  private final ByteReader in = new ByteReader();
  private final ByteView der = new ByteView();
  private final ByteView publicKey = new ByteView();
  private final ByteView field = new ByteView();
  private long entityId;
  private int role = NO_ROLE;
  private int usage;

  /** Returns false unless this is a certificate for a P-256 key. Its signature is not checked. */
  public boolean parse(ByteView encoded) {
    in.open(der.set(encoded)).require(encoded.length() <= MAX_SIZE);
    entityId = 0;
    role = NO_ROLE;
    usage = 0;
    int end = Der.enter(in, Der.SEQUENCE);
    int signedEnd = Der.enter(in, Der.SEQUENCE);
    Der.skip(in, VERSION_TAG);
    Der.skip(in, Der.INTEGER); // Serial number.
    Der.skip(in, Der.SEQUENCE); // Signature algorithm.
    Der.skip(in, Der.SEQUENCE); // Issuer.
    Der.skip(in, Der.SEQUENCE); // Validity.
    readSubject();
    readPublicKey();
    if (in.peek() == ISSUER_UNIQUE_ID_TAG) {
      Der.skip(in, ISSUER_UNIQUE_ID_TAG);
    }
    if (in.peek() == SUBJECT_UNIQUE_ID_TAG) {
      readEntityId(SUBJECT_UNIQUE_ID_TAG);
    }
    readExtensions();
    Der.leave(in, signedEnd);
    Der.skip(in, Der.SEQUENCE);
    Der.skip(in, Der.BIT_STRING);
    return in.require(in.position() == end) && in.finished();
  }

  public ByteView der() {
    return der;
  }

  /** An uncompressed point. */
  public ByteView publicKey() {
    return publicKey;
  }

  /** Zero if there is none, as in a root certificate (GBCS 12.3). */
  public long entityId() {
    return entityId;
  }

  public boolean allows(KeyUsage wanted) {
    return (usage & wanted.bit) != 0;
  }

  /** True if the role and the key usage are those of the cell. */
  public boolean suits(AnchorCell cell) {
    return role == cell.role().code() && allows(cell.usage());
  }

  private void readSubject() {
    int end = Der.enter(in, Der.SEQUENCE);
    while (in.ok() && in.position() < end) {
      int attributeEnd = Der.enter(in, Der.SET);
      Der.enter(in, Der.SEQUENCE);
      int type = shortIdentifier();
      if (type == ORGANISATIONAL_UNIT) {
        Der.contents(in, in.peek(), field); // Two digits, in any kind of string.
        role = field.length() == 2 && field.u8(0) == '0' ? field.u8(1) - '0' : NO_ROLE;
      } else if (type == UNIQUE_IDENTIFIER) {
        // GBCS 12.4 says subjectUniqueID, but the DCC's certificates have it here.
        readEntityId(Der.BIT_STRING);
      }
      Der.leave(in, attributeEnd);
    }
    Der.leave(in, end);
  }

  private void readEntityId(int tag) {
    if (in.require(Der.contents(in, tag, field).length() == 1 + 8)) {
      entityId = field.i64(1);
    }
  }

  private void readPublicKey() {
    int end = Der.enter(in, Der.SEQUENCE);
    in.require(Der.contents(in, Der.SEQUENCE, field).sameAs(P256_KEY));
    in.require(Der.enter(in, Der.BIT_STRING) == end);
    in.expect(0);
    in.take(SecureElement.POINT_SIZE, publicKey);
    in.require(in.position() == end);
  }

  private void readExtensions() {
    Der.enter(in, EXTENSIONS_TAG);
    int end = Der.enter(in, Der.SEQUENCE);
    while (in.ok() && in.position() < end) {
      int extensionEnd = Der.enter(in, Der.SEQUENCE);
      if (shortIdentifier() == KEY_USAGE) {
        if (in.peek() == Der.BOOLEAN) {
          Der.skip(in, Der.BOOLEAN);
        }
        Der.enter(in, Der.OCTET_STRING);
        usage = Der.contents(in, Der.BIT_STRING, field).length() >= 2 ? field.u8(1) : 0;
      }
      Der.leave(in, extensionEnd);
    }
  }

  /** Reads an object identifier. Gives it as a number if it has three bytes, and zero if not. */
  private int shortIdentifier() {
    Der.contents(in, Der.OBJECT_IDENTIFIER, field);
    return field.length() == 3 ? field.u8(0) << 16 | field.u16(1) : 0;
  }
}
