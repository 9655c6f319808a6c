package org.refmeter.core.platform.crypto;

import java.util.Arrays;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.modes.GCMBlockCipher;
import org.bouncycastle.crypto.modes.GCMModeCipher;
import org.bouncycastle.crypto.params.AEADParameters;
import org.bouncycastle.crypto.params.KeyParameter;
import org.refmeter.core.LibraryAdapter;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.Bytes;
import org.refmeter.core.port.Cryptography;

/** AES-GCM in software. Expanding a key costs ten short messages, so the last one is kept. */
@LibraryAdapter
final class BouncyCastleGcm implements Cryptography.Gcm {
  private static final int BLOCK = 16;
  private static final int TAG_BITS = 8 * Cryptography.WHOLE_TAG_SIZE;

  /** Shorter than any real IV, and used for no message. */
  private static final AEADParameters SPACER = new AEADParameters(null, TAG_BITS, new byte[1]);

  private final GCMModeCipher cipher = GCMBlockCipher.newInstance(AESEngine.newInstance());
  private final byte[] lastKey = new byte[Cryptography.KEY_SIZE];
  private final byte[] lastIv = new byte[Cryptography.IV_SIZE];
  private final byte[] ending = new byte[BLOCK + Cryptography.WHOLE_TAG_SIZE];

  /** The last part of a block, which the library holds back until it finishes. */
  private final ByteView heldBack = new ByteView();

  private boolean keyed;

  @Override
  public void begin(byte[] key, byte[] iv) {
    if (keyed && Arrays.equals(iv, lastIv)) {
      // The library refuses the key and IV that it last used. Checking a message needs them again.
      cipher.init(true, SPACER);
    }
    cipher.init(true, parameters(key, iv, TAG_BITS));
    heldBack.clear();
  }

  @Override
  public boolean beginDecryption(byte[] key, byte[] iv) {
    cipher.init(false, parameters(key, iv, 8 * Cryptography.TAG_SIZE));
    return true;
  }

  @Override
  public void authenticate(byte[] data, int offset, int length) {
    cipher.processAADBytes(data, offset, length);
  }

  @Override
  public void encrypt(byte[] data, int offset, int length) {
    int done = cipher.processBytes(data, offset, length, data, offset);
    heldBack.set(data, offset + done, length - done);
  }

  @Override
  public boolean encryptsAtOnce() {
    return true;
  }

  @Override
  public void finish(byte[] tag, int offset) {
    try {
      cipher.doFinal(ending, 0);
    } catch (InvalidCipherTextException onlyWhenDecrypting) {
      throw new IllegalStateException(onlyWhenDecrypting);
    }
    System.arraycopy(ending, 0, heldBack.array(), heldBack.offset(), heldBack.length());
    System.arraycopy(ending, heldBack.length(), tag, offset, Cryptography.WHOLE_TAG_SIZE);
  }

  @Override
  public boolean decrypt(byte[] data, int offset, int length) {
    int done = cipher.processBytes(data, offset, length + Cryptography.TAG_SIZE, data, offset);
    try {
      cipher.doFinal(data, offset + done);
      return true;
    } catch (InvalidCipherTextException wrongTag) {
      return false;
    }
  }

  /** With no key in them, the library keeps the last. */
  private AEADParameters parameters(byte[] key, byte[] iv, int tagBits) {
    boolean sameKey = keyed && Bytes.equal(key, 0, lastKey, 0, lastKey.length);
    System.arraycopy(key, 0, lastKey, 0, lastKey.length);
    System.arraycopy(iv, 0, lastIv, 0, lastIv.length);
    keyed = true;
    return new AEADParameters(
        sameKey ? null : new KeyParameter(key, 0, lastKey.length), tagBits, iv);
  }
}
