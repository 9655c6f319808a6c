package org.refmeter.bench.lab;

import java.nio.file.Path;
import java.security.SecureRandom;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.pki.PkiMaker;
import org.refmeter.bench.pki.Provisioner;
import org.refmeter.bench.pki.VersionSetting;
import org.refmeter.bench.product.Product;
import org.refmeter.core.electricity.Variant;

/** A test PKI and a meter that trusts it, in a directory that goes when this is closed. */
public final class NewMeter implements AutoCloseable {
  public static final long ID = 0x02_52_4D_00_00_00_10_01L;

  /** Fixed, so that the same load always gives the same bill. */
  private static final int OFFSET_NUMBER = 5000;

  private final ScratchDirectory scratch = new ScratchDirectory();

  public NewMeter(Variant variant) {
    this(variant, false);
  }

  public NewMeter(Variant variant, boolean openDlms) {
    this(variant, openDlms, new SecureRandom());
  }

  public NewMeter(Variant variant, boolean openDlms, SecureRandom random) {
    PkiMaker.make(pki(), random);
    Provisioner.provision(
        directory(), ID, variant, new Pki(pki()), OFFSET_NUMBER, openDlms, random);
  }

  /** Call before it first runs. */
  public NewMeter builtTo(VersionSetting setting) {
    setting.prepare(Product.ESME, new Pki(pki())).accept(directory());
    return this;
  }

  public Path directory() {
    return scratch.path().resolve("meter");
  }

  public Path pki() {
    return scratch.path().resolve("pki");
  }

  @Override
  public void close() {
    scratch.close();
  }
}
