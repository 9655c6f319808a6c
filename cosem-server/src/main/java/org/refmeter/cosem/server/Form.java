package org.refmeter.cosem.server;

import org.refmeter.core.Nullable;
import org.refmeter.cosem.xdlms.Conformance;
import org.refmeter.cosem.xdlms.Tag;

/** The ways of asking, with the tag of the answer and the conformance bits that each needs. */
enum Form {
  GET(Tag.GET_RESPONSE, Conformance.GET, Conformance.BLOCKS_WITH_GET_OR_READ),
  SET(Tag.SET_RESPONSE, Conformance.SET, Conformance.BLOCKS_WITH_SET_OR_WRITE),
  ACTION(Tag.ACTION_RESPONSE, Conformance.ACTION, Conformance.BLOCKS_WITH_ACTION),
  ACCESS(Tag.ACCESS_RESPONSE, Conformance.ACCESS, 0),
  READ(Tag.READ_RESPONSE, Conformance.READ, Conformance.BLOCKS_WITH_GET_OR_READ),
  WRITE(Tag.WRITE_RESPONSE, Conformance.WRITE, Conformance.BLOCKS_WITH_SET_OR_WRITE),
  UNCONFIRMED_WRITE(Tag.NONE, Conformance.UNCONFIRMED_WRITE, 0),

  /** The meter asks itself, to fill a data notification. */
  PUSH(Tag.DATA_NOTIFICATION, Conformance.DATA_NOTIFICATION, 0);

  final int responseTag;
  final int service;
  final int blocks;

  Form(int responseTag, int service, int blocks) {
    this.responseTag = responseTag;
    this.service = service;
    this.blocks = blocks;
  }

  @Nullable
  static Form ofRequest(int tag) {
    switch (tag) {
      case Tag.GET_REQUEST:
        return GET;
      case Tag.SET_REQUEST:
        return SET;
      case Tag.ACTION_REQUEST:
        return ACTION;
      case Tag.ACCESS_REQUEST:
        return ACCESS;
      case Tag.READ_REQUEST:
        return READ;
      case Tag.WRITE_REQUEST:
        return WRITE;
      case Tag.UNCONFIRMED_WRITE:
        return UNCONFIRMED_WRITE;
      default:
        return null;
    }
  }

  boolean hasShortNames() {
    return this == READ || this == WRITE || this == UNCONFIRMED_WRITE;
  }

  /** True if an answer can go in this service's own blocks. */
  boolean answersInBlocks() {
    return this == GET || this == READ || this == ACTION;
  }
}
