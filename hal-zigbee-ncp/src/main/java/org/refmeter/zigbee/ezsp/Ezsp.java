package org.refmeter.zigbee.ezsp;

/** The ids of the frames that Refmeter uses, and the bits of their header. */
public final class Ezsp {
  public static final int OLDEST_VERSION = 13;

  /** From this version a status takes four bytes, and some frames are laid out anew. */
  public static final int WIDE_VERSION = 14;

  public static final int STACK_TYPE = 2;
  public static final int RESPONSE = 0x80;
  public static final int CALLBACK = 0x10;
  public static final int EXTENDED_HEADER = 0x01;

  /** The bits of a command that say what the NCP does after it, and their value for a sleep. */
  public static final int SLEEP_BITS = 0x03;

  public static final int SLEEP_WITH_TIMERS = 0x01;
  public static final int NO_NODE = 0xFFFF;
  public static final int UNKNOWN_NODE = 0xFFFD;
  public static final int FIRST_RESERVED_NODE = 0xFFF8;
  public static final int TRUST_CENTRE_NODE = 0x0000;
  public static final int ALL_AWAKE_NODES = 0xFFFD;

  // Settings.
  public static final int BINDING_TABLE_SIZE = 0x04;
  public static final int ADDRESS_TABLE_SIZE = 0x05;
  public static final int STACK_PROFILE = 0x0C;
  public static final int SECURITY_LEVEL = 0x0D;
  public static final int MAX_CHILDREN = 0x11;
  public static final int HOLDING_TIME = 0x12;
  public static final int CHILD_TIMEOUT = 0x13;
  public static final int TRUST_CENTRE_CACHE_SIZE = 0x19;
  public static final int FRAGMENT_WINDOW = 0x1C;
  public static final int KEY_TABLE_SIZE = 0x1E;

  // A policy, and its decision.
  public static final int BINDING_POLICY = 0x01;
  public static final int ALLOW_BINDINGS = 0x11;

  // A trust centre's policies, each with its decisions.
  public static final int JOIN_POLICY = 0x00;
  public static final int ALLOW_JOINS = 0x01;
  public static final int ALLOW_REJOINS = 0x02;
  public static final int LINK_KEY_POLICY = 0x05;
  public static final int REFUSE_LINK_KEYS = 0x50;
  public static final int PARTNER_KEY_POLICY = 0x06;
  public static final int GRANT_PARTNER_KEYS = 0x61;

  // Values, and a bit of the last.
  public static final int MAX_INCOMING_TRANSFER = 0x05;
  public static final int MAX_OUTGOING_TRANSFER = 0x06;
  public static final int TOKEN_WRITING = 0x07;
  public static final int EXTENDED_SECURITY = 0x0A;
  public static final int IGNORE_LEAVE_REQUESTS = 0x0100;

  // A setting, and its bit that shows the host the ZDO requests that the NCP answers.
  public static final int ZDO_FLAGS = 0x2A;
  public static final int PASS_UP_REQUESTS = 0x01;

  public static final int VERSION = 0x0000;
  public static final int ADD_ENDPOINT = 0x0002;
  public static final int NOP = 0x0005;
  public static final int REQUEST_LINK_KEY = 0x0014;
  public static final int SET_MANUFACTURER_CODE = 0x0015;
  public static final int NETWORK_INIT = 0x0017;
  public static final int NETWORK_STATE = 0x0018;
  public static final int STACK_STATUS_HANDLER = 0x0019;
  public static final int START_SCAN = 0x001A;
  public static final int NETWORK_FOUND_HANDLER = 0x001B;
  public static final int SCAN_COMPLETE_HANDLER = 0x001C;
  public static final int JOIN_NETWORK = 0x001F;
  public static final int LEAVE_NETWORK = 0x0020;
  public static final int FIND_AND_REJOIN_NETWORK = 0x0021;
  public static final int GET_EUI64 = 0x0026;
  public static final int GET_NODE_ID = 0x0027;
  public static final int CLEAR_BINDING_TABLE = 0x002A;
  public static final int REMOTE_SET_BINDING_HANDLER = 0x0031;
  public static final int SEND_UNICAST = 0x0034;
  public static final int SEND_BROADCAST = 0x0036;
  public static final int SEND_REPLY = 0x0039;
  public static final int MESSAGE_SENT_HANDLER = 0x003F;
  public static final int INCOMING_MESSAGE_HANDLER = 0x0045;
  public static final int GET_CONFIGURATION_VALUE = 0x0052;
  public static final int SET_CONFIGURATION_VALUE = 0x0053;
  public static final int SET_POLICY = 0x0055;
  public static final int INVALID_COMMAND = 0x0058;
  public static final int LOOKUP_NODE_ID = 0x0060;
  public static final int LOOKUP_EUI64 = 0x0061;
  public static final int INCOMING_SENDER_EUI64_HANDLER = 0x0062;
  public static final int SET_INITIAL_SECURITY_STATE = 0x0068;
  public static final int GET_CURRENT_SECURITY_STATE = 0x0069;
  public static final int FIND_KEY_TABLE_ENTRY = 0x0075;
  public static final int ERASE_KEY_TABLE_ENTRY = 0x0076;
  public static final int REPLACE_ADDRESS_TABLE_ENTRY = 0x0082;
  public static final int KEY_ESTABLISHMENT_HANDLER = 0x009B;
  public static final int SET_VALUE = 0x00AB;
  public static final int CLEAR_KEY_TABLE = 0x00B1;

  // What only a sleepy end device uses.
  public static final int POLL_FOR_DATA = 0x0042;
  public static final int POLL_COMPLETE_HANDLER = 0x0043;
  public static final int SWITCH_NETWORK_KEY_HANDLER = 0x006E;

  // What only a trust centre uses.
  public static final int FORM_NETWORK = 0x001E;
  public static final int PERMIT_JOINING = 0x0022;
  public static final int TRUST_CENTRE_JOIN_HANDLER = 0x0024;
  public static final int GET_NETWORK_PARAMETERS = 0x0028;
  public static final int SWITCH_NETWORK_KEY = 0x0074;
  public static final int SEND_NETWORK_KEY = 0x00A9;
  public static final int UNUSED_PAN_FOUND_HANDLER = 0x00D2;
  public static final int FIND_UNUSED_PAN = 0x00D3;
  public static final int EXPORT_KEY_BY_EUI = 0x010D;
  public static final int IMPORT_KEY = 0x010E;
  public static final int EXPORT_KEY_BY_INDEX = 0x010F;

  // Inter-PAN: a setting, a value, and frames.
  public static final int MAC_FILTER_TABLE_SIZE = 0x2C;
  public static final int MAC_FILTER_LIST = 0x09;
  public static final int MAC_FILTER_MATCH_HANDLER = 0x0046;
  public static final int SEND_RAW_MESSAGE = 0x0051;
  public static final int RAW_TRANSMIT_COMPLETE_HANDLER = 0x0098;
  public static final int SET_LOGICAL_AND_RADIO_CHANNEL = 0x00B9;

  /** From this version a filter's index takes two bytes. */
  public static final int WIDE_FILTER_VERSION = 18;

  // CBKE on curve 283k1, which is suite 2.
  public static final int GENERATE_CBKE_KEYS = 0x00E8;
  public static final int GENERATE_CBKE_KEYS_HANDLER = 0x00E9;
  public static final int CALCULATE_SMACS = 0x00EA;
  public static final int CALCULATE_SMACS_HANDLER = 0x00EB;
  public static final int GET_CERTIFICATE = 0x00EC;
  public static final int FINISH_CBKE = 0x00EE;

  // The initial security state.
  public static final int HAVE_LINK_KEY = 0x0100;
  public static final int HAVE_NETWORK_KEY = 0x0200;
  public static final int REQUIRE_ENCRYPTED_KEY = 0x0800;
  public static final int KEEP_FRAME_COUNTERS = 0x1000;
  public static final int KEY_FROM_INSTALL_CODE = 0x2000;

  // Types of node.
  public static final int COORDINATOR = 1;
  public static final int ROUTER = 2;
  public static final int END_DEVICE = 3;
  public static final int SLEEPY_END_DEVICE = 4;

  /** ZigBee fixes how long a parent holds a frame for a child that sleeps. */
  public static final int HOLDING_MILLIS = 7680;

  /** A parent forgets a child that is silent for two to this power of minutes. */
  public static final int USUAL_CHILD_TIMEOUT = 8;

  // What a trust centre is told of a device, and what its NCP has decided.
  public static final int DEVICE_LEFT = 2;
  public static final int JOIN_DENIED = 2;

  public static final int KEY_SIZE = 16;
  public static final int NO_KEY = 0xFF;
  public static final int PARTNER_KEY_ESTABLISHED = 0x01;
  public static final int KEY_TABLE_FULL = 0x05;

  private Ezsp() {}
}
