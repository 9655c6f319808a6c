package org.refmeter.core.hub.images;

/**
 * How an image crosses the WAN, which GBCS leaves to the WAN provider (11.3, 11.4). Each part of
 * the OTA file is answered before the next is sent. A part at offset zero starts afresh.
 *
 * <pre>
 * part:    F5 | target (8) | tag (4) | size (4) | offset (4) | bytes
 * answer:  F6 | target (8) | tag (4) | verdict (1) | the offset that is wanted (4)
 * </pre>
 *
 * The sender chooses the tag, to tell its transfer from another's.
 */
public final class ImageTransfer {
  public static final int PART = 0xF5;
  public static final int ANSWER = 0xF6;
  public static final int ANSWER_SIZE = 1 + 8 + 4 + 1 + 4;

  /** Every part but the last has a whole number of pages. */
  public static final int PAGE_SIZE = 1024;

  public static final int MAX_PART = 16 * PAGE_SIZE;

  /** On the wire, a verdict is its place in this list. */
  public enum Verdict {
    MORE("it wants the next part"),
    /** A part with no bytes asks again. */
    VERIFYING("it is checking the image"),
    STORED("it holds the image"),
    UNKNOWN_TARGET(
        "its device log has no meter with that id, and only a hub of GBCS 4 takes an image for a keypad or a load switch"),
    NOT_OTA("that is not a whole OTA file, or is too large"),
    INTERRUPTED("another transfer, or a restart, came between two parts"),
    IN_USE(
        "a device is fetching the image that it holds, and Force Replace is not set or does not apply"),
    BUSY("it has no room for an image of its own just now"),
    REFUSED("the image is not one that its WAN provider signed for it");

    private final String reason;

    Verdict(String reason) {
      this.reason = reason;
    }

    /** A clause about the hub. */
    public String reason() {
      return reason;
    }
  }

  private ImageTransfer() {}
}
