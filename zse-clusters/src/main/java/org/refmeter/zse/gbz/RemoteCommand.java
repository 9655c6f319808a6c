package org.refmeter.zse.gbz;

import static org.refmeter.zse.zcl.ClusterId.DEVICE_MANAGEMENT;
import static org.refmeter.zse.zcl.ClusterId.EVENTS;
import static org.refmeter.zse.zcl.ClusterId.METERING;
import static org.refmeter.zse.zcl.ClusterId.PREPAYMENT;
import static org.refmeter.zse.zcl.ClusterId.PRICE;
import static org.refmeter.zse.zcl.Side.CLIENT;
import static org.refmeter.zse.zcl.Side.SERVER;

import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * The ZigBee commands that only a protected GBZ message may bring, with the columns of {@link
 * ZseCommand}. No cluster takes them, so none can reach a device from the radio (GBCS 7.4).
 */
public enum RemoteCommand {
  // spotless:off
  BLOCK_PERIOD(PRICE, SERVER, 0x01,
      "provider:4 event:4 start:4 duration:3 control:1 durationType:1 tariffType:1 resolution:1"),
  CONVERSION_FACTOR(PRICE, SERVER, 0x02, "event:4 start:4 value:4 digits:1"),
  CALORIFIC_VALUE(PRICE, SERVER, 0x03, "event:4 start:4 value:4 unit:1 digits:1"),
  TARIFF_INFORMATION(ZseCommand.PUBLISH_TARIFF_INFORMATION),
  PRICE_MATRIX(ZseCommand.PUBLISH_PRICE_MATRIX),
  BLOCK_THRESHOLDS(ZseCommand.PUBLISH_BLOCK_THRESHOLDS),
  BILLING_PERIOD(ZseCommand.PUBLISH_BILLING_PERIOD),

  CALENDAR(ZseCommand.PUBLISH_CALENDAR),
  DAY_PROFILE(ZseCommand.PUBLISH_DAY_PROFILE),
  WEEK_PROFILE(ZseCommand.PUBLISH_WEEK_PROFILE),
  SEASONS(ZseCommand.PUBLISH_SEASONS),
  SPECIAL_DAYS(ZseCommand.PUBLISH_SPECIAL_DAYS),

  START_SAMPLING(METERING, CLIENT, 0x07, "event:4 start:4 channel:1 seconds:2 count:2"),
  CHANGE_SUPPLY(METERING, CLIENT, 0x0B, "provider:4 event:4 requested:4 start:4 status:1 control:1"),
  SUPPLY_STATUS(METERING, CLIENT, 0x0D, "event:4 tamper:1 depletion:1 flow:1 loadLimit:1"),
  FLOW_THRESHOLD(METERING, CLIENT, 0x0E,
      "provider:4 event:4 threshold:2 unit:1 multiplier:2 divisor:2 settling:1 measuring:2"),

  SELECT_EMERGENCY_CREDIT(ZseCommand.SELECT_EMERGENCY_CREDIT),
  CHANGE_DEBT(PREPAYMENT, CLIENT, 0x02,
      "event:4 label:s amount:i4 method:1 debt:1 start:4 time:2 frequency:1 rate:i4 share:2"),
  EMERGENCY_CREDIT_SETUP(PREPAYMENT, CLIENT, 0x03, "event:4 start:4 limit:4 threshold:4"),
  TOP_UP(ZseCommand.CONSUMER_TOP_UP),
  CREDIT_ADJUSTMENT(PREPAYMENT, CLIENT, 0x05, "event:4 start:4 kind:1 amount:i4"),
  PAYMENT_MODE(PREPAYMENT, CLIENT, 0x06, "provider:4 event:4 start:4 mode:2 cutOff:i4"),
  LOW_CREDIT_LEVEL(PREPAYMENT, CLIENT, 0x09, "level:4"),
  MAXIMUM_CREDIT(PREPAYMENT, CLIENT, 0x0B, "provider:4 event:4 start:4 balance:4 topUp:4"),
  DEBT_CAP(PREPAYMENT, CLIENT, 0x0C, "provider:4 event:4 start:4 cap:i4"),

  MESSAGE(ZseCommand.DISPLAY_MESSAGE),
  CHANGE_OF_TENANCY(DEVICE_MANAGEMENT, SERVER, 0x00, "provider:4 event:4 tariffType:1 start:4 control:4"),
  CHANGE_OF_SUPPLIER(DEVICE_MANAGEMENT, SERVER, 0x01,
      "provider:4 event:4 tariffType:1 proposed:4 start:4 control:4 name:s telephone:s"),
  NEW_PASSWORD(DEVICE_MANAGEMENT, SERVER, 0x02, "event:4 start:4 minutes:2 kind:1 password:s"),
  SITE_ID(ZseCommand.UPDATE_SITE_ID),
  SET_EVENT_CONFIGURATION(DEVICE_MANAGEMENT, SERVER, 0x04, "event:4 start:4 actions:1 control:1 count:1"),
  GET_EVENT_CONFIGURATION(DEVICE_MANAGEMENT, SERVER, 0x05, "code:2"),
  CUSTOMER_NUMBER(ZseCommand.UPDATE_CIN),
  CLEAR_EVENT_LOG(EVENTS, CLIENT, 0x01, "log:1");
  // spotless:on

  public final int cluster;
  final Side sender;
  final int id;
  final String layout;

  RemoteCommand(ZseCommand same) {
    this(same.cluster, same.sender, same.id, same.layout);
  }

  RemoteCommand(int cluster, Side sender, int id, String layout) {
    this.cluster = cluster;
    this.sender = sender;
    this.id = id;
    this.layout = layout;
  }
}
