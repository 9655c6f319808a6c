package org.refmeter.core.platform.han;

/** Why a frame was dropped, or a link restarted. Each has a count in {@link Drops}. */
public enum Drop {
  ASH_DAMAGED,
  ASH_OUT_OF_ORDER,
  NCP_RESTARTED,
  EZSP_MALFORMED,
  EZSP_REFUSED,
  APS_REPEATED,
  APS_STRAY_FRAGMENT,
  APS_TOO_LONG,
  APS_UNKNOWN_SENDER,
  APS_UNDELIVERED,
  QUEUE_FULL,
  ZCL_MALFORMED,
  ZCL_NOT_ALLOWED,
  NCP_UNFIT,
  KEY_TABLE_FULL,
  BINDING_REFUSED,
  /** At a hub: a frame from the WAN or a tunnel that is no message, or is too long. */
  NOT_A_MESSAGE,
  /** At a hub: a message for a device that is not in its log. */
  UNKNOWN_TARGET,

  /** At a hub: a device has tried to join, and its radio has no key for it or is closed. */
  JOIN_REFUSED,

  /** A frame for one of its endpoints, but not of that endpoint's profile. */
  APS_FOREIGN_PROFILE,

  /** At a hub: an inter-PAN frame that is malformed, or that GBCS 10.5.3.4 does not allow. */
  INTER_PAN_REFUSED
}
