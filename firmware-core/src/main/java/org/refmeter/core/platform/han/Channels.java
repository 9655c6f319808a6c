package org.refmeter.core.platform.han;

/**
 * Sets of sub-GHz channels, as ZigBee writes them: a page in the top five bits, and a bit for each
 * of its channels below. One channel is a set with one bit.
 */
public final class Channels {
  public static final int NONE = 0;
  public static final int FIRST_PAGE = 28;
  public static final int PAGES = 4;
  public static final int IN_A_PAGE = 27;
  public static final int BITS = (1 << IN_A_PAGE) - 1;

  private static final int SHORT_PAGE = 29;
  private static final int SHORT_PAGE_BITS = 0x1FF;
  private static final int PACKED = 0x80;

  private Channels() {}

  public static int of(int page, int number) {
    return page << IN_A_PAGE | 1 << number;
  }

  /** Every channel that a page has (GBCS 10.6.5). */
  public static int all(int page) {
    return page << IN_A_PAGE | (page == SHORT_PAGE ? SHORT_PAGE_BITS : BITS);
  }

  public static int page(int set) {
    return set >>> IN_A_PAGE;
  }

  /** Of its lowest channel. */
  public static int number(int set) {
    int number = 0;
    while (number < IN_A_PAGE && (set >> number & 1) == 0) {
      number++;
    }
    return number;
  }

  /** True if it names exactly one channel, and that exists. */
  public static boolean isOne(int set) {
    int bits = set & BITS;
    return page(set) >= FIRST_PAGE
        && bits != 0
        && (bits & (bits - 1)) == 0
        && (set & ~all(page(set))) == 0;
  }

  /** A channel in the one byte that an NCP has for it. */
  public static int pack(int channel) {
    return PACKED | (page(channel) - FIRST_PAGE) << 5 | number(channel);
  }

  /** {@link #NONE} for a channel at 2.4 GHz. */
  public static int unpack(int packed) {
    return packed < PACKED ? NONE : of(FIRST_PAGE + (packed >> 5 & 3), packed & 0x1F);
  }
}
