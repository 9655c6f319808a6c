package org.refmeter.cosem.xdlms;

/** The first byte of each APDU (Green Book 9.5). */
public final class Tag {
  public static final int INITIATE_REQUEST = 1;
  public static final int READ_REQUEST = 5;
  public static final int WRITE_REQUEST = 6;
  public static final int INITIATE_RESPONSE = 8;
  public static final int READ_RESPONSE = 12;
  public static final int WRITE_RESPONSE = 13;
  public static final int CONFIRMED_SERVICE_ERROR = 14;
  public static final int DATA_NOTIFICATION = 15;
  public static final int UNCONFIRMED_WRITE = 22;
  public static final int INFORMATION_REPORT = 24;
  public static final int AARQ = 96;
  public static final int AARE = 97;
  public static final int RLRQ = 98;
  public static final int RLRE = 99;
  public static final int GET_REQUEST = 192;
  public static final int SET_REQUEST = 193;
  public static final int EVENT_NOTIFICATION = 194;
  public static final int ACTION_REQUEST = 195;
  public static final int GET_RESPONSE = 196;
  public static final int SET_RESPONSE = 197;
  public static final int ACTION_RESPONSE = 199;
  public static final int EXCEPTION_RESPONSE = 216;
  public static final int ACCESS_REQUEST = 217;
  public static final int ACCESS_RESPONSE = 218;
  public static final int GENERAL_GLO_CIPHERING = 219;
  public static final int GENERAL_DED_CIPHERING = 220;
  public static final int GENERAL_CIPHERING = 221;
  public static final int GENERAL_SIGNING = 223;
  public static final int GENERAL_BLOCK_TRANSFER = 224;

  public static final int NONE = -1;

  /** The APDUs that have a glo- and a ded- form of their own. */
  private static final int[] CIPHERABLE = {
    INITIATE_REQUEST,
    READ_REQUEST,
    WRITE_REQUEST,
    INITIATE_RESPONSE,
    READ_RESPONSE,
    WRITE_RESPONSE,
    CONFIRMED_SERVICE_ERROR,
    UNCONFIRMED_WRITE,
    INFORMATION_REPORT,
    GET_REQUEST,
    SET_REQUEST,
    EVENT_NOTIFICATION,
    ACTION_REQUEST,
    GET_RESPONSE,
    SET_RESPONSE,
    ACTION_RESPONSE
  };

  /** By tag, what it is the glo- or ded- form of, or else 0. */
  private static final int[] PLAIN = new int[256];

  static {
    for (int plain : CIPHERABLE) {
      PLAIN[ciphered(plain, false)] = plain;
      PLAIN[ciphered(plain, true)] = plain;
    }
  }

  private Tag() {}

  /** The tag of an APDU's own ciphered form, or of the general one if it has none. */
  public static int ciphered(int plain, boolean dedicated) {
    for (int tag : CIPHERABLE) {
      if (tag == plain) {
        return plain + (plain < GET_REQUEST ? 32 : 8) * (dedicated ? 2 : 1);
      }
    }
    return dedicated ? GENERAL_DED_CIPHERING : GENERAL_GLO_CIPHERING;
  }

  /** What a glo- or ded- tag is the ciphered form of, or {@link #NONE}. */
  public static int plain(int ciphered, boolean dedicated) {
    int plain = ciphered == NONE ? 0 : PLAIN[ciphered];
    return plain != 0 && ciphered(plain, dedicated) == ciphered ? plain : NONE;
  }
}
