package org.refmeter.bench.lab;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.refmeter.bench.lab.HomePlan.Fitting;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.pki.Provisioner;
import org.refmeter.bench.pki.SecondBand;
import org.refmeter.bench.pki.VersionSetting;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.GbcsVersion;

/** New devices that share one test PKI: a meter, perhaps more, and perhaps a hub of their own. */
public final class NewHome implements AutoCloseable {
  public static final String METER = "meter";
  public static final String HUB = "hub";
  public static final String GAS = "gas";
  public static final long GAS_ID = 0x02_52_4D_00_00_00_20_01L;
  public static final String KEYPAD = "keypad";
  public static final long KEYPAD_ID = 0x02_52_4D_00_00_00_30_01L;
  public static final String SWITCH = "switch";
  public static final long SWITCH_ID = 0x02_52_4D_00_00_00_40_01L;
  public static final String SAPC = "sapc";
  private static final long SAPC_ID = 0x02_52_4D_00_00_00_50_01L;
  public static final int MAX_METERS = 4;
  public static final int MAX_KEYPADS = 6;

  /** A hub's function has the first, and its gas proxy the next. */
  private static final long HUB_IDS = 0x02_52_4D_00_00_00_A0_01L;

  public final NewMeter meter;

  private final Map<String, Path> directories = new LinkedHashMap<>();
  private int hubs;
  private final boolean isDualBand;
  private final SecureRandom random;
  private GbcsVersion version = GbcsVersion.V3;

  public NewHome(Variant variant, HomePlan plan, SecureRandom random) {
    this(variant, plan, false, random);
  }

  /** The same, where the first meter may let in ordinary DLMS clients. */
  public NewHome(Variant variant, HomePlan plan, boolean openDlms, SecureRandom random) {
    this.random = random;
    isDualBand = plan.has(Fitting.SECOND_BAND);
    meter = new NewMeter(variant, openDlms, random);
    directories.put(METER, meter.directory());
    for (int number = 2; number <= plan.meters(); number++) {
      Path directory = meter.directory().resolveSibling(METER + number);
      Provisioner.provision(
          directory, NewMeter.ID + number - 1, variant, new Pki(meter.pki()), 0, false, random);
      directories.put(METER + number, directory);
    }
    if (plan.has(Fitting.GAS)) {
      make(GAS, StoredDevice.GSME, GAS_ID, random);
    }
    for (int index = 0; index < plan.keypads(); index++) {
      make(
          index == 0 ? KEYPAD : KEYPAD + (index + 1),
          StoredDevice.PPMID,
          KEYPAD_ID + index,
          random);
    }
    if (plan.has(Fitting.SWITCH)) {
      make(SWITCH, StoredDevice.HCALCS, SWITCH_ID, random);
    }
    if (plan.has(Fitting.SAPC)) {
      make(SAPC, StoredDevice.SAPC, SAPC_ID, random);
    }
    if (plan.has(Fitting.HUB)) {
      makeHub();
    }
  }

  /**
   * By name: {@code meter}, {@code meter2} and so on, {@code gas}, {@code keypad}, {@code switch},
   * {@code sapc} and {@code hub}.
   */
  public Map<String, Path> directories() {
    return Collections.unmodifiableMap(directories);
  }

  /** Call before any of them runs. Only the first meter has the chosen controllers. */
  public NewHome builtTo(VersionSetting setting) {
    meter.builtTo(setting);
    version = setting.version();
    others().forEach(this::setVersion);
    return this;
  }

  /** All but the first meter. */
  public List<Path> others() {
    return directories.values().stream().skip(1).toList();
  }

  /** Makes another hub, which takes over the name. */
  public Path makeHub() {
    long id = HUB_IDS + 2L * hubs++;
    Path directory = meter.directory().resolveSibling(HUB + hubs);
    Provisioner.provisionHub(directory, id, id + 1, new Pki(meter.pki()), random);
    if (isDualBand) {
      SecondBand.putInto(directory);
    }
    setVersion(directory);
    directories.put(HUB, directory);
    return directory;
  }

  @Override
  public void close() {
    meter.close();
  }

  private void setVersion(Path directory) {
    Product product = Product.in(directory);
    if (product != Product.SAPC) {
      new VersionSetting(version, List.of())
          .prepare(product, new Pki(meter.pki()))
          .accept(directory);
    }
  }

  private void make(String name, StoredDevice device, long id, SecureRandom random) {
    Path directory = meter.directory().resolveSibling(name);
    Provisioner.provisionPlain(directory, device, id, new Pki(meter.pki()), random);
    if (isDualBand && SecondBand.suits(device)) {
      SecondBand.putInto(directory);
    }
    directories.put(name, directory);
  }
}
