package org.refmeter.board.tcp;

/**
 * The header of IEC 62056-47 that goes before each frame.
 *
 * <pre>
 * version (2) | source wPort (2) | destination wPort (2) | length (2)
 * </pre>
 */
public final class Wrapper {
  public static final int VERSION = 1;
  public static final int SOURCE = 2;
  public static final int DESTINATION = 4;
  public static final int LENGTH = 6;
  public static final int SIZE = 8;
  public static final int MAX_FRAME = 0xFFFF;

  /** Any wPort will do. This is the one used until the other side has named its own. */
  public static final int DEFAULT_PORT = 1;

  private Wrapper() {}
}
