package org.refmeter.zse.zcl;

import static org.refmeter.zse.zcl.ClusterId.CALENDAR;
import static org.refmeter.zse.zcl.ClusterId.DEVICE_MANAGEMENT;
import static org.refmeter.zse.zcl.ClusterId.EVENTS;
import static org.refmeter.zse.zcl.ClusterId.KEY_ESTABLISHMENT;
import static org.refmeter.zse.zcl.ClusterId.LOAD_CONTROL;
import static org.refmeter.zse.zcl.ClusterId.MESSAGING;
import static org.refmeter.zse.zcl.ClusterId.METERING;
import static org.refmeter.zse.zcl.ClusterId.OTA_UPGRADE;
import static org.refmeter.zse.zcl.ClusterId.PREPAYMENT;
import static org.refmeter.zse.zcl.ClusterId.PRICE;
import static org.refmeter.zse.zcl.ClusterId.SUB_GHZ;
import static org.refmeter.zse.zcl.ClusterId.TUNNELING;
import static org.refmeter.zse.zcl.Side.CLIENT;
import static org.refmeter.zse.zcl.Side.SERVER;

import org.refmeter.core.Nullable;

/**
 * Every cluster command that Refmeter sends or takes: its cluster, the side that sends it, its id,
 * and the fields that it must have. A field is a name and a size in bytes, with {@code i} before
 * the size if it is signed, or {@code s} for a string. Lists and optional fields follow those.
 *
 * <p>A command that is not here is refused, so none of those that change a tariff, a balance or the
 * supply can reach the meter.
 */
public enum ZseCommand {
  // spotless:off
  QUERY_NEXT_IMAGE(OTA_UPGRADE, CLIENT, 0x01, "control:1 manufacturer:2 type:2 version:4"),
  IMAGE_BLOCK_REQUEST(OTA_UPGRADE, CLIENT, 0x03,
      "control:1 manufacturer:2 type:2 version:4 offset:4 maxSize:1"),
  UPGRADE_END_REQUEST(OTA_UPGRADE, CLIENT, 0x06, "status:1 manufacturer:2 type:2 version:4"),
  IMAGE_NOTIFY(OTA_UPGRADE, SERVER, 0x00, "kind:1 jitter:1"),
  QUERY_NEXT_IMAGE_RESPONSE(OTA_UPGRADE, SERVER, 0x02, "status:1"),
  IMAGE_BLOCK_RESPONSE(OTA_UPGRADE, SERVER, 0x05, "status:1"),
  UPGRADE_END_RESPONSE(OTA_UPGRADE, SERVER, 0x07,
      "manufacturer:2 type:2 version:4 time:4 upgradeTime:4"),

  GET_CURRENT_PRICE(PRICE, CLIENT, 0x00, "options:1"),
  GET_SCHEDULED_PRICES(PRICE, CLIENT, 0x01, "start:4 count:1"),
  PRICE_ACKNOWLEDGEMENT(PRICE, CLIENT, 0x02, "provider:4 event:4 time:4 control:1"),
  GET_TARIFF_INFORMATION(PRICE, CLIENT, 0x06, "start:4 minEvent:4 count:1 tariffType:1"),
  GET_PRICE_MATRIX(PRICE, CLIENT, 0x07, "tariff:4"),
  GET_BLOCK_THRESHOLDS(PRICE, CLIENT, 0x08, "tariff:4"),
  GET_TIER_LABELS(PRICE, CLIENT, 0x0A, "tariff:4"),
  GET_BILLING_PERIOD(PRICE, CLIENT, 0x0B, "start:4 minEvent:4 count:1"),
  GET_TARIFF_CANCELLATION(PRICE, CLIENT, 0x10, ""),
  PUBLISH_PRICE(PRICE, SERVER, 0x00, "provider:4 label:s event:4 time:4 unit:1 currency:2"
      + " digitsAndTier:1 tiersAndRegister:1 start:4 minutes:2 price:i4"),
  PUBLISH_TARIFF_INFORMATION(PRICE, SERVER, 0x04, "provider:4 event:4 tariff:4 start:4 scheme:1"
      + " label:s tiers:1 thresholds:1 unit:1 currency:2 digits:1 standingCharge:i4"
      + " tierBlockMode:1 multiplier:3 divisor:3"),
  PUBLISH_PRICE_MATRIX(PRICE, SERVER, 0x05,
      "provider:4 event:4 start:4 tariff:4 index:1 commands:1 control:1"),
  PUBLISH_BLOCK_THRESHOLDS(PRICE, SERVER, 0x06,
      "provider:4 event:4 start:4 tariff:4 index:1 commands:1 control:1"),
  PUBLISH_TIER_LABELS(PRICE, SERVER, 0x08,
      "provider:4 event:4 tariff:4 index:1 commands:1 labels:1"),
  PUBLISH_BILLING_PERIOD(PRICE, SERVER, 0x09,
      "provider:4 event:4 start:4 duration:3 durationType:1 tariffType:1"),
  CANCEL_TARIFF(PRICE, SERVER, 0x0E, "provider:4 tariff:4 tariffType:1"),

  REPORT_EVENT_STATUS(LOAD_CONTROL, CLIENT, 0x00, "event:4 status:1 time:4 criticality:1"
      + " cooling:2 heating:2 adjustment:1 dutyCycle:1 control:1"),
  GET_SCHEDULED_EVENTS(LOAD_CONTROL, CLIENT, 0x01, "start:4 count:1"),
  LOAD_CONTROL_EVENT(LOAD_CONTROL, SERVER, 0x00, "event:4 deviceClass:2 group:1 start:4 minutes:2"
      + " criticality:1 offsets:2 cooling:2 heating:2 adjustment:1 dutyCycle:1 control:1"),

  GET_PROFILE(METERING, CLIENT, 0x00, "channel:1 end:4 count:1"),
  REQUEST_FAST_POLL(METERING, CLIENT, 0x03, "seconds:1 minutes:1"),
  GET_SNAPSHOT(METERING, CLIENT, 0x06, "start:4 end:4 offset:1 cause:4"),
  GET_SAMPLED_DATA(METERING, CLIENT, 0x08, "sample:2 start:4 channel:1 count:2"),
  LOCAL_CHANGE_SUPPLY(METERING, CLIENT, 0x0C, "status:1"),
  REQUEST_MIRROR_RESPONSE(METERING, CLIENT, 0x01, "endpoint:2"),
  MIRROR_REMOVED(METERING, CLIENT, 0x02, "endpoint:2"),
  MIRROR_REPORT_RESPONSE(METERING, CLIENT, 0x09, "scheme:1"),
  REQUEST_MIRROR(METERING, SERVER, 0x01, ""),
  REMOVE_MIRROR(METERING, SERVER, 0x02, ""),
  CONFIGURE_MIRROR(METERING, SERVER, 0x08, "event:4 seconds:3 notifies:1 scheme:1"),
  GET_NOTIFIED_MESSAGE(METERING, SERVER, 0x0B, "scheme:1 attribute:2 flags:4"),
  GET_PROFILE_RESPONSE(METERING, SERVER, 0x00, "end:4 status:1 period:1 count:1"),
  FAST_POLL_RESPONSE(METERING, SERVER, 0x03, "seconds:1 end:4"),
  PUBLISH_SNAPSHOT(METERING, SERVER, 0x06,
      "snapshot:4 time:4 found:1 index:1 commands:1 cause:4 kind:1"),
  GET_SAMPLED_DATA_RESPONSE(METERING, SERVER, 0x07, "sample:2 start:4 channel:1 seconds:2 count:2"),

  GET_LAST_MESSAGE(MESSAGING, CLIENT, 0x00, ""),
  MESSAGE_CONFIRMATION(MESSAGING, CLIENT, 0x01, "id:4 time:4"),
  DISPLAY_MESSAGE(MESSAGING, SERVER, 0x00, "id:4 control:1 start:4 minutes:2 message:s"),
  CANCEL_ALL_MESSAGES(MESSAGING, SERVER, 0x03, "time:4"),

  REQUEST_TUNNEL(TUNNELING, CLIENT, 0x00, "protocol:1 manufacturer:2 flowControl:1"),
  CLOSE_TUNNEL(TUNNELING, CLIENT, 0x01, "tunnel:2"),
  DATA_TO_SERVER(TUNNELING, CLIENT, 0x02, "tunnel:2"),
  DATA_ERROR_TO_SERVER(TUNNELING, CLIENT, 0x03, "tunnel:2 status:1"),
  REQUEST_TUNNEL_RESPONSE(TUNNELING, SERVER, 0x00, "tunnel:2 status:1"),
  DATA_TO_CLIENT(TUNNELING, SERVER, 0x01, "tunnel:2"),
  DATA_ERROR_TO_CLIENT(TUNNELING, SERVER, 0x02, "tunnel:2 status:1"),

  SELECT_EMERGENCY_CREDIT(PREPAYMENT, CLIENT, 0x00, "time:4 device:1"),
  CONSUMER_TOP_UP(PREPAYMENT, CLIENT, 0x04, "device:1 code:s"),
  GET_PREPAY_SNAPSHOT(PREPAYMENT, CLIENT, 0x07, "start:4 end:4 offset:1 cause:4"),
  GET_TOP_UP_LOG(PREPAYMENT, CLIENT, 0x08, "end:4 count:1"),
  GET_DEBT_REPAYMENT_LOG(PREPAYMENT, CLIENT, 0x0A, "end:4 count:1 debtType:1"),
  PUBLISH_PREPAY_SNAPSHOT(PREPAYMENT, SERVER, 0x01,
      "snapshot:4 time:4 found:1 index:1 commands:1 cause:4 kind:1"),
  CONSUMER_TOP_UP_RESPONSE(PREPAYMENT, SERVER, 0x03, "result:1 value:i4 source:1 credit:i4"),
  PUBLISH_TOP_UP_LOG(PREPAYMENT, SERVER, 0x05, "index:1 commands:1"),
  PUBLISH_DEBT_LOG(PREPAYMENT, SERVER, 0x06, "index:1 commands:1"),

  GET_CALENDAR(CALENDAR, CLIENT, 0x00, "start:4 minEvent:4 count:1 calendarType:1 provider:4"),
  GET_DAY_PROFILES(CALENDAR, CLIENT, 0x01, "provider:4 calendar:4 first:1 count:1"),
  GET_WEEK_PROFILES(CALENDAR, CLIENT, 0x02, "provider:4 calendar:4 first:1 count:1"),
  GET_SEASONS(CALENDAR, CLIENT, 0x03, "provider:4 calendar:4"),
  GET_SPECIAL_DAYS(CALENDAR, CLIENT, 0x04, "start:4 count:1 calendarType:1 provider:4 calendar:4"),
  GET_CALENDAR_CANCELLATION(CALENDAR, CLIENT, 0x05, ""),
  PUBLISH_CALENDAR(CALENDAR, SERVER, 0x00, "provider:4 event:4 calendar:4 start:4 calendarType:1"
      + " timeReference:1 name:s seasons:1 weeks:1 days:1"),
  PUBLISH_DAY_PROFILE(CALENDAR, SERVER, 0x01,
      "provider:4 event:4 calendar:4 day:1 entries:1 index:1 commands:1 calendarType:1"),
  PUBLISH_WEEK_PROFILE(CALENDAR, SERVER, 0x02, "provider:4 event:4 calendar:4 week:1"),
  PUBLISH_SEASONS(CALENDAR, SERVER, 0x03, "provider:4 event:4 calendar:4 index:1 commands:1"),
  PUBLISH_SPECIAL_DAYS(CALENDAR, SERVER, 0x04,
      "provider:4 event:4 calendar:4 start:4 calendarType:1 entries:1 index:1 commands:1"),
  CANCEL_CALENDAR(CALENDAR, SERVER, 0x05, "provider:4 calendar:4 calendarType:1"),

  GET_CHANGE_OF_TENANCY(DEVICE_MANAGEMENT, CLIENT, 0x00, ""),
  GET_SITE_ID(DEVICE_MANAGEMENT, CLIENT, 0x03, ""),
  GET_CIN(DEVICE_MANAGEMENT, CLIENT, 0x05, ""),
  PUBLISH_CHANGE_OF_TENANCY(DEVICE_MANAGEMENT, SERVER, 0x00,
      "provider:4 event:4 tariffType:1 time:4 control:4"),
  UPDATE_SITE_ID(DEVICE_MANAGEMENT, SERVER, 0x03, "event:4 time:4 provider:4 site:s"),
  UPDATE_CIN(DEVICE_MANAGEMENT, SERVER, 0x06, "event:4 time:4 provider:4 number:s"),

  GET_EVENT_LOG(EVENTS, CLIENT, 0x00, "controlAndLog:1 code:2 start:4 end:4 count:1 offset:2"),
  PUBLISH_EVENT(EVENTS, SERVER, 0x00, "log:1 code:2 time:4 control:1 data:s"),
  PUBLISH_EVENT_LOG(EVENTS, SERVER, 0x01, "total:2 index:1 commands:1 control:1"),

  GET_SUSPENSION(SUB_GHZ, CLIENT, 0x00, ""),
  SUSPEND_MESSAGES(SUB_GHZ, SERVER, 0x00, "minutes:1"),

  INITIATE_KEY_REQUEST(KEY_ESTABLISHMENT, CLIENT, 0x00, "suite:2 keySeconds:1 confirmSeconds:1"),
  EPHEMERAL_DATA_REQUEST(KEY_ESTABLISHMENT, CLIENT, 0x01, ""),
  CONFIRM_KEY_REQUEST(KEY_ESTABLISHMENT, CLIENT, 0x02, ""),
  TERMINATE_BY_CLIENT(KEY_ESTABLISHMENT, CLIENT, 0x03, "status:1 waitSeconds:1 suites:2"),
  INITIATE_KEY_RESPONSE(KEY_ESTABLISHMENT, SERVER, 0x00, "suite:2 keySeconds:1 confirmSeconds:1"),
  EPHEMERAL_DATA_RESPONSE(KEY_ESTABLISHMENT, SERVER, 0x01, ""),
  CONFIRM_KEY_RESPONSE(KEY_ESTABLISHMENT, SERVER, 0x02, ""),
  TERMINATE_BY_SERVER(KEY_ESTABLISHMENT, SERVER, 0x03, "status:1 waitSeconds:1 suites:2");
  // spotless:on

  private static final ZseCommand[] ALL = values();

  public final int cluster;
  public final Side sender;
  public final int id;
  public final String layout;

  ZseCommand(int cluster, Side sender, int id, String layout) {
    this.cluster = cluster;
    this.sender = sender;
    this.id = id;
    this.layout = layout;
  }

  /** Only a gas meter and its proxy have these. */
  public boolean isForMirrors() {
    return compareTo(REQUEST_MIRROR_RESPONSE) >= 0 && compareTo(GET_NOTIFIED_MESSAGE) <= 0;
  }

  /** True of a keypad's commands, which are more than requests for information (GBCS 13.7.3). */
  public boolean acts() {
    return this == CONSUMER_TOP_UP
        || this == SELECT_EMERGENCY_CREDIT
        || this == LOCAL_CHANGE_SUPPLY;
  }

  @Nullable
  public static ZseCommand find(int cluster, Side sender, int id) {
    for (ZseCommand command : ALL) {
      if (command.cluster == cluster && command.sender == sender && command.id == id) {
        return command;
      }
    }
    return null;
  }
}
