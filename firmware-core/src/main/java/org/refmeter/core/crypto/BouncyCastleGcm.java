package org.refmeter.core.crypto;

import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.modes.GCMBlockCipher;
import org.bouncycastle.crypto.modes.GCMModeCipher;
import org.bouncycastle.crypto.params.AEADParameters;
import org.bouncycastle.crypto.params.KeyParameter;
import org.refmeter.core.LibraryAdapter;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.port.Cryptography;

/** AES-GCM in software. */
@LibraryAdapter
final class BouncyCastleGcm implements Cryptography.Gcm {
  private static final int BLOCK = 16;

  private final byte[] ending = new byte[BLOCK + Cryptography.WHOLE_TAG_SIZE];

  /** The last part of a block, which the library holds back until it finishes. */
  private final ByteView heldBack = new ByteView();

  private GCMModeCipher cipher = newCipher();

  @Override
  public void begin(byte[] key, byte[] iv) {
    // A cipher refuses the key and IV that it last used. Checking a repeated command needs them.
    cipher = newCipher();
    KeyParameter aesKey = new KeyParameter(key, 0, Cryptography.KEY_SIZE);
    cipher.init(true, new AEADParameters(aesKey, 8 * Cryptography.WHOLE_TAG_SIZE, iv));
    heldBack.clear();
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
  public void finish(byte[] tag, int offset) {
    try {
      cipher.doFinal(ending, 0);
    } catch (InvalidCipherTextException onlyWhenDecrypting) {
      throw new IllegalStateException(onlyWhenDecrypting);
    }
    System.arraycopy(ending, 0, heldBack.array(), heldBack.offset(), heldBack.length());
    System.arraycopy(ending, heldBack.length(), tag, offset, Cryptography.WHOLE_TAG_SIZE);
  }

  private static GCMModeCipher newCipher() {
    return GCMBlockCipher.newInstance(AESEngine.newInstance());
  }
}
