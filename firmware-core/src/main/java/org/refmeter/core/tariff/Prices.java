package org.refmeter.core.tariff;

import org.refmeter.core.StartUp;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.setting.Activation;
import org.refmeter.core.setting.FutureDated;
import org.refmeter.core.setting.Setting;
import org.refmeter.core.store.Region;

/**
 * A table of prices with one scale: each is so many times ten to that power, in pounds or euros.
 * The standing charge is a table of one.
 */
public final class Prices extends Setting {
  /** Below this the price of a Wh is finer than the fraction that the account carries. */
  public static final int MIN_SCALE = -11;

  /** Above this the arithmetic could overflow. */
  public static final int MAX_SCALE = 2;

  /** The class, name and attribute of what is charged for. It is kept only to be read back. */
  public static final int COMMODITY_SIZE = 9;

  /** The scale at which a price is in millipence. */
  public static final int MILLIPENCE_SCALE = -5;

  // Then, for each price: its index, its value.
  private static final int SCALE = 0;
  private static final int COMMODITY = SCALE + 1;
  private static final int ENTRIES = COMMODITY + COMMODITY_SIZE;
  private static final int ENTRY_SIZE = 3;

  private final int count;

  /** From the factory, every price is nothing. */
  Prices(Region region, Element element) {
    this(region, element.prices());
    int channel = element == Element.PRIMARY ? 0 : 20;
    // The value of the element's import register, 1-channel:1.8.0.255.
    setCommodity(ByteView.of(new byte[] {0, 3, 1, (byte) channel, 1, 8, 0, -1, 2}));
    for (int place = 0; place < count; place++) {
      set(place, element.priceIndex(place), 0);
    }
  }

  private Prices(Region region, int count) {
    super(region);
    this.count = count;
    setScale(MILLIPENCE_SCALE);
  }

  /** A standing charge, or a rate of debt recovery. From the factory it is nothing. */
  @StartUp
  public static FutureDated<Prices> single(Activation.Context context, int firstId) {
    return new FutureDated<>(context, firstId, sizeFor(1), region -> new Prices(region, 1));
  }

  static int sizeFor(int count) {
    return ENTRIES + count * ENTRY_SIZE;
  }

  public int count() {
    return count;
  }

  public int scale() {
    return (byte) region.u8(SCALE);
  }

  public void setScale(int scale) {
    region.putU8(SCALE, scale);
  }

  public ByteView commodity(ByteView view) {
    return region.view(COMMODITY, COMMODITY_SIZE, view);
  }

  public void setCommodity(ByteView commodity) {
    region.put(COMMODITY, commodity);
  }

  public int indexAt(int place) {
    return region.u8(ENTRIES + place * ENTRY_SIZE);
  }

  public int valueAt(int place) {
    return (short) region.u16(ENTRIES + place * ENTRY_SIZE + 1);
  }

  public void set(int place, int index, int value) {
    region.putU8(ENTRIES + place * ENTRY_SIZE, index);
    region.putU16(ENTRIES + place * ENTRY_SIZE + 1, value);
  }

  /** True if the table has each of the element's prices (GBCS 7.3.7.2). */
  public boolean covers(Element element) {
    for (int place = 0; place < element.prices(); place++) {
      if (placeOf(element.priceIndex(place)) == count) {
        return false;
      }
    }
    return true;
  }

  public int valueOf(int index) {
    return valueAt(placeOf(index));
  }

  private int placeOf(int index) {
    int place = 0;
    while (place < count && indexAt(place) != index) {
      place++;
    }
    return place;
  }
}
