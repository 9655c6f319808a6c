package org.refmeter.core.hub.subghz;

import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.hub.HubRegion;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;

/** GBCS Table 10.6.2.3. It fixes each byte of the structure, so that is what is stored. */
public final class SubGhzSettings {
  /** It is the band at 915 MHz, and the only page that may have no channels. */
  public static final int UPPER_PAGE = 31;

  private static final int STRUCTURE_OF_15 = 0x020F;
  private static final int BIT_STRING_OF_32 = 0x0420;
  private static final int MASKS = 2;
  private static final int MASK_SIZE = 2 + 4;
  private static final int SIZE = 55;

  private final Region state;
  private final Events events;
  private final ByteView view = new ByteView();

  SubGhzSettings(Store store, Events events) {
    this.events = events;
    state = store.region(HubRegion.SUB_GHZ_SETTINGS, SIZE);
    ByteWriter usual = new ByteWriter(SIZE).u16(STRUCTURE_OF_15);
    for (int page = Channels.FIRST_PAGE; page <= UPPER_PAGE; page++) {
      usual
          .u16(BIT_STRING_OF_32)
          .number(4, page == UPPER_PAGE ? page << Channels.IN_A_PAGE : Channels.all(page));
    }
    for (BandSetting setting : BandSetting.ALL) {
      usual.u8(setting.tag()).number(setting.size, setting.usual);
    }
    state.put(0, usual.written(view));
  }

  /** The table's checks of tags, lengths and values. */
  public static boolean areValid(ByteView encoded) {
    if (encoded.length() != SIZE) {
      return false;
    }
    boolean valid = encoded.u16(0) == STRUCTURE_OF_15;
    for (int page = Channels.FIRST_PAGE; page <= UPPER_PAGE; page++) {
      int mask = (int) encoded.u32(maskAt(page));
      int bits = mask & Channels.BITS;
      valid &= encoded.u16(maskAt(page) - 2) == BIT_STRING_OF_32 && Channels.page(mask) == page;
      valid &= page == UPPER_PAGE || (bits & (bits - 1)) != 0; // Two or more.
    }
    for (BandSetting setting : BandSetting.ALL) {
      int value = read(encoded, setting);
      valid &=
          encoded.u8(tagAt(setting)) == setting.tag()
              && value >= setting.least
              && value <= setting.most;
    }
    return valid
        && read(encoded, BandSetting.CRITICAL_SHARE) > read(encoded, BandSetting.LIMITED_SHARE);
  }

  /** DBCH04. They must be {@linkplain #areValid valid}. */
  public void replace(ByteView encoded) {
    state.put(0, encoded);
    events.raise(SubGhzEvent.SETTINGS_CHANGED, encoded());
  }

  public ByteView encoded() {
    return state.whole(view);
  }

  /** The {@link Channels} of a page that the hub may use. */
  public int mask(int page) {
    return (int) state.u32(maskAt(page));
  }

  public int get(BandSetting setting) {
    return read(encoded(), setting);
  }

  private static int read(ByteView encoded, BandSetting setting) {
    return setting.size == 1 ? encoded.u8(tagAt(setting) + 1) : encoded.u16(tagAt(setting) + 1);
  }

  private static int maskAt(int page) {
    return MASKS + (page - Channels.FIRST_PAGE) * MASK_SIZE + 2;
  }

  private static int tagAt(BandSetting setting) {
    int at = MASKS + Channels.PAGES * MASK_SIZE;
    for (int earlier = 0; earlier < setting.ordinal(); earlier++) {
      at += 1 + BandSetting.ALL[earlier].size;
    }
    return at;
  }
}
