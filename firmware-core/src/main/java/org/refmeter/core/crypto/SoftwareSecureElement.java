package org.refmeter.core.crypto;

import java.math.BigInteger;
import org.bouncycastle.crypto.agreement.ECDHBasicAgreement;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;
import org.bouncycastle.util.BigIntegers;
import org.refmeter.core.LibraryAdapter;
import org.refmeter.core.StartUp;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.Entropy;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.store.Region;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.store.Store;

/** A secure element for boards that have none. Whoever can read the store can read its keys. */
@LibraryAdapter
public final class SoftwareSecureElement implements SecureElement {
  private static final int SIZE = 2 * P256.SCALAR_SIZE;
  private static final int EXTRA_RANDOM_BYTES = 8;

  private final Region keys;
  private final Entropy entropy;
  private final P256 points = new P256();

  /** A meter's, with its keys in the store. */
  public SoftwareSecureElement(Store store, Entropy entropy) {
    this(store.region(RegionId.PRIVATE_KEYS, SIZE), entropy);
  }

  private SoftwareSecureElement(Region keys, Entropy entropy) {
    this.keys = keys;
    this.entropy = entropy;
  }

  /** A remote party's, whose keys come from elsewhere. Give zero for a key that it lacks. */
  @StartUp
  public static SecureElement holding(BigInteger signing, BigInteger agreement, Entropy entropy) {
    SoftwareSecureElement element = new SoftwareSecureElement(new Region(SIZE), entropy);
    element.keep(Purpose.DIGITAL_SIGNATURE, signing);
    element.keep(Purpose.KEY_AGREEMENT, agreement);
    return element;
  }

  /** By the "extra random bits" method that GBCS 4.3.2.3 asks for (FIPS 186-4, B.4.1). */
  @Override
  public void generate(Purpose purpose, byte[] point) {
    byte[] random = new byte[P256.SCALAR_SIZE + EXTRA_RANDOM_BYTES];
    entropy.fill(random);
    BigInteger range = P256.CURVE.getN().subtract(BigInteger.ONE);
    BigInteger key = new BigInteger(1, random).mod(range).add(BigInteger.ONE);
    keep(purpose, key);
    byte[] encoded =
        new FixedPointCombMultiplier().multiply(P256.CURVE.getG(), key).getEncoded(false);
    System.arraycopy(encoded, 0, point, 0, POINT_SIZE);
  }

  @Override
  public void sign(byte[] message, int offset, int length, byte[] signature, int signatureOffset) {
    SHA256Digest digest = new SHA256Digest();
    digest.update(message, offset, length);
    byte[] hash = new byte[Cryptography.HASH_SIZE];
    new SHA256Digest(digest).doFinal(hash, 0);

    ECDSASigner signer = new ECDSASigner(new PerMessageSecret(digest));
    signer.init(true, key(Purpose.DIGITAL_SIGNATURE));
    BigInteger[] rs = signer.generateSignature(hash);
    for (int i = 0; i < rs.length; i++) {
      BigIntegers.asUnsignedByteArray(
          rs[i], signature, signatureOffset + i * P256.SCALAR_SIZE, P256.SCALAR_SIZE);
    }
  }

  @Override
  public boolean agree(byte[] point, int offset, byte[] secret) {
    ECPublicKeyParameters other = points.decode(point, offset);
    if (other == null) {
      return false;
    }
    ECDHBasicAgreement agreement = new ECDHBasicAgreement();
    agreement.init(key(Purpose.KEY_AGREEMENT));
    BigIntegers.asUnsignedByteArray(agreement.calculateAgreement(other), secret, 0, SECRET_SIZE);
    return true;
  }

  private void keep(Purpose purpose, BigInteger key) {
    keys.put(
        offsetOf(purpose), ByteView.of(BigIntegers.asUnsignedByteArray(P256.SCALAR_SIZE, key)));
  }

  private ECPrivateKeyParameters key(Purpose purpose) {
    byte[] scalar = keys.view(offsetOf(purpose), P256.SCALAR_SIZE, new ByteView()).toArray();
    return new ECPrivateKeyParameters(new BigInteger(1, scalar), P256.CURVE);
  }

  private static int offsetOf(Purpose purpose) {
    return purpose == Purpose.DIGITAL_SIGNATURE ? 0 : P256.SCALAR_SIZE;
  }
}
