package org.refmeter.core.crypto;

import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.refmeter.core.LibraryAdapter;

/** The one curve that GBCS uses. */
@LibraryAdapter
final class P256 {
  static final int SCALAR_SIZE = 32;
  static final ECDomainParameters CURVE =
      new ECDomainParameters(CustomNamedCurves.getByName("secp256r1"));

  private P256() {}
}
