package org.refmeter.core.gbcs.message;

import java.util.Arrays;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.bytes.Bytes;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.SecureElement;

/**
 * The MAC (GBCS 6) and the encryption (GBCS 8) of one message at a time, each under a key derived
 * for that message alone (4.3.3.3). Begin one, then {@link #finish} it, or give it its text in
 * {@link #take slices}.
 */
public final class MessageCipher {
  /** Stands for the CRA flag in the transaction id of an encryption key. */
  public static final int ENCRYPTION = 4;

  /** The security control byte and invocation counter that ciphered information starts with. */
  public static final long CIPHERED_PREFIX = 0x31_00000000L;

  public static final int CIPHERED_PREFIX_SIZE = 5;

  private static final long AES_GCM_128 = 0x60857406080300L;
  private static final byte[] MAC_PREFIX = {Message.AUTHENTICATED, 0, 0, 0, 0, 0};
  private static final byte[] ENCRYPTION_AAD = {0x31};

  private final SecureElement secureElement;
  private final Cryptography cryptography;
  private final Cryptography.Gcm gcm;
  private final byte[] secret = new byte[SecureElement.SECRET_SIZE];
  private final ByteWriter kdfInput = new ByteWriter(4 + SecureElement.SECRET_SIZE + 33);
  private final byte[] key = new byte[Cryptography.HASH_SIZE];
  private final byte[] iv = new byte[Cryptography.IV_SIZE];
  private final ByteView tag =
      new ByteView().set(new byte[Cryptography.WHOLE_TAG_SIZE], 0, Cryptography.TAG_SIZE);
  private final ByteWriter topUp = new ByteWriter(8 + 8 + 1 + 8 + 4);
  private final ByteView text = new ByteView();
  private boolean encrypting;

  public MessageCipher(SecureElement secureElement, Cryptography cryptography) {
    this.secureElement = secureElement;
    this.cryptography = cryptography;
    gcm = cryptography.newGcm();
  }

  /** Returns false if no key can be agreed with the other party's. */
  public boolean beginMac(Header header, ByteView otherKey) {
    if (!derive(otherKey, header.originator, header.kind, header.counter, header.target)) {
      return false;
    }
    gcm.authenticate(MAC_PREFIX, 0, MAC_PREFIX.length);
    encrypting = false;
    return true;
  }

  /** For the response or alert with this header. The text is encrypted in place. */
  public boolean beginEncryption(Header header, ByteView otherKey) {
    long counter = header.encryptionCounter();
    if (!derive(otherKey, header.originator, ENCRYPTION, counter, header.encryptionParty())) {
      return false;
    }
    gcm.authenticate(ENCRYPTION_AAD, 0, ENCRYPTION_AAD.length);
    encrypting = true;
    return true;
  }

  /** With all of its text. */
  public boolean beginMac(Header header, ByteView otherKey, ByteView underMac) {
    return beginMac(header, otherKey) && took(underMac);
  }

  /** With all of its text. */
  public boolean beginEncryption(Header header, ByteView otherKey, ByteView plaintext) {
    return beginEncryption(header, otherKey) && took(plaintext);
  }

  /** True if one slice may take the place in memory of the one before. */
  public boolean takesSlicesApart() {
    return gcm.encryptsAtOnce();
  }

  /** More text. Each slice but the last is a multiple of 16 bytes. */
  public void take(ByteView slice) {
    if (encrypting) {
      gcm.encrypt(slice.array(), slice.offset(), slice.length());
    } else {
      gcm.authenticate(slice.array(), slice.offset(), slice.length());
    }
  }

  /** Gives the tag. Encryption is complete only after this. */
  public ByteView finish() {
    gcm.finish(tag.array(), 0);
    return tag;
  }

  /** True if the message has a MAC, and it is by the holder of this key. */
  public boolean hasMacOf(ByteView otherKey, Message message) {
    return beginMac(message.header, otherKey, message.underMac) && finish().sameAs(message.mac);
  }

  /**
   * The 32-bit MAC of a top-up token for this command (GBCS 14.3.4), or -1 if the key is no good.
   */
  public long topUpMac(Header command, ByteView otherKey, long token) {
    topUp.reset().i64(command.originator).i64(command.target).u8(command.kind).i64(command.counter);
    if (!beginMac(command, otherKey, topUp.u32(token >>> 32).written(text))) {
      return -1;
    }
    return Bytes.u32(finish().array(), Cryptography.WHOLE_TAG_SIZE - 4);
  }

  /** The A-XDR that tells the reader of ciphered information how to derive its key (GBCS 8.5.2). */
  public static void writeProtectionParameters(
      long counter, long originator, long recipient, ByteWriter out) {
    out.i64(0x0101_0202_1602_0205L); // One element: authenticated and encrypted, with five options.
    out.u16(0x0909).u8(ENCRYPTION).i64(counter);
    out.u16(0x0908).i64(originator).u16(0x0908).i64(recipient).u16(0x0900);
    out.number(6, 0x0202_1602_0202L).number(5, 0x090102_0900L); // An agreed key, by C(0e, 2s).
  }

  private boolean took(ByteView whole) {
    take(whole);
    return true;
  }

  /** The single-step KDF of NIST SP 800-56A, and the IV of GBCS 4.3.3.4. */
  private boolean derive(
      ByteView otherKey, long originator, int kind, long counter, long recipient) {
    if (!secureElement.agree(otherKey.array(), otherKey.offset(), secret)) {
      return false;
    }
    kdfInput.reset().u32(1).bytes(secret, 0, secret.length).number(7, AES_GCM_128);
    kdfInput.i64(originator).u8(9).u8(kind).i64(counter).i64(recipient);
    cryptography.sha256(kdfInput.array(), 0, kdfInput.position(), key);
    Bytes.put(iv, 0, 8, originator);
    gcm.begin(key, iv);
    Arrays.fill(secret, (byte) 0);
    Arrays.fill(kdfInput.array(), (byte) 0);
    Arrays.fill(key, (byte) 0);
    return true;
  }
}
