package org.refmeter.core.platform.crypto;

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
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.RegionId;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.Entropy;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.port.SecureElement.Purpose;

/** A secure element for boards that have none. Whoever can read the store can read its keys. */
@LibraryAdapter
public final class SoftwareSecureElement implements SecureElement {
  private static final int SIZE = 2 * P256.SCALAR_SIZE;
  private static final int EXTRA_RANDOM_BYTES = 8;

  private final Region current;

  /** Zero where there is no key. */
  private final Region pending;

  private final Entropy entropy;
  private final PointCache points = new PointCache();

  /** A meter's, with its keys in the store. */
  public SoftwareSecureElement(Store store, Entropy entropy) {
    this(
        store.region(RegionId.PRIVATE_KEYS, SIZE),
        store.region(RegionId.PENDING_PRIVATE_KEYS, SIZE),
        entropy);
  }

  private SoftwareSecureElement(Region current, Region pending, Entropy entropy) {
    this.current = current;
    this.pending = pending;
    this.entropy = entropy;
  }

  /** A remote party's, whose keys come from elsewhere. Give zero for a key that it lacks. */
  @StartUp
  public static SecureElement holding(BigInteger signing, BigInteger agreement, Entropy entropy) {
    SoftwareSecureElement element =
        new SoftwareSecureElement(new Region(SIZE), new Region(SIZE), entropy);
    keep(element.current, Purpose.DIGITAL_SIGNATURE, signing);
    keep(element.current, Purpose.KEY_AGREEMENT, agreement);
    return element;
  }

  @Override
  public void generate(Purpose purpose, byte[] point) {
    keep(current, purpose, newKey());
    currentKey(purpose, point);
  }

  @Override
  public void sign(byte[] message, int offset, int length, byte[] signature, int signatureOffset) {
    BigInteger key = key(current, Purpose.DIGITAL_SIGNATURE);
    signWith(key, new ByteView().set(message, offset, length), signature, signatureOffset);
  }

  @Override
  public boolean agree(byte[] point, int offset, byte[] secret) {
    ECPublicKeyParameters other = points.decode(point, offset);
    if (other == null) {
      return false;
    }
    ECDHBasicAgreement agreement = new ECDHBasicAgreement();
    agreement.init(new ECPrivateKeyParameters(key(current, Purpose.KEY_AGREEMENT), P256.CURVE));
    BigIntegers.asUnsignedByteArray(agreement.calculateAgreement(other), secret, 0, SECRET_SIZE);
    return true;
  }

  @Override
  public boolean currentKey(Purpose purpose, byte[] point) {
    return publicHalf(key(current, purpose), point);
  }

  @Override
  public boolean pendingKey(Purpose purpose, byte[] point) {
    return publicHalf(key(pending, purpose), point);
  }

  @Override
  public boolean generatePending(Purpose purpose) {
    keep(pending, purpose, newKey());
    return true;
  }

  @Override
  public boolean signWithPending(
      Purpose purpose, byte[] message, int offset, int length, byte[] signature) {
    BigInteger key = key(pending, purpose);
    if (key.signum() == 0) {
      return false;
    }
    signWith(key, new ByteView().set(message, offset, length), signature, 0);
    return true;
  }

  @Override
  public boolean promotePending(Purpose purpose) {
    BigInteger key = key(pending, purpose);
    if (key.signum() == 0) {
      return false;
    }
    keep(current, purpose, key);
    keep(pending, purpose, BigInteger.ZERO);
    return true;
  }

  /** By the "extra random bits" method that GBCS 4.3.2.3 asks for (FIPS 186-4, B.4.1). */
  private BigInteger newKey() {
    byte[] random = new byte[P256.SCALAR_SIZE + EXTRA_RANDOM_BYTES];
    entropy.fill(random);
    BigInteger range = P256.CURVE.getN().subtract(BigInteger.ONE);
    return new BigInteger(1, random).mod(range).add(BigInteger.ONE);
  }

  private static boolean publicHalf(BigInteger key, byte[] point) {
    if (key.signum() == 0) {
      return false;
    }
    byte[] encoded =
        new FixedPointCombMultiplier().multiply(P256.CURVE.getG(), key).getEncoded(false);
    System.arraycopy(encoded, 0, point, 0, POINT_SIZE);
    return true;
  }

  private static void signWith(BigInteger key, ByteView message, byte[] signature, int offset) {
    SHA256Digest digest = new SHA256Digest();
    digest.update(message.array(), message.offset(), message.length());
    byte[] hash = new byte[Cryptography.HASH_SIZE];
    new SHA256Digest(digest).doFinal(hash, 0);

    ECDSASigner signer = new ECDSASigner(new PerMessageSecret(digest));
    signer.init(true, new ECPrivateKeyParameters(key, P256.CURVE));
    BigInteger[] rs = signer.generateSignature(hash);
    for (int i = 0; i < rs.length; i++) {
      BigIntegers.asUnsignedByteArray(
          rs[i], signature, offset + i * P256.SCALAR_SIZE, P256.SCALAR_SIZE);
    }
  }

  private static void keep(Region keys, Purpose purpose, BigInteger key) {
    keys.put(
        offsetOf(purpose), ByteView.of(BigIntegers.asUnsignedByteArray(P256.SCALAR_SIZE, key)));
  }

  private static BigInteger key(Region keys, Purpose purpose) {
    return new BigInteger(
        1, keys.view(offsetOf(purpose), P256.SCALAR_SIZE, new ByteView()).toArray());
  }

  private static int offsetOf(Purpose purpose) {
    return purpose == Purpose.DIGITAL_SIGNATURE ? 0 : P256.SCALAR_SIZE;
  }
}
