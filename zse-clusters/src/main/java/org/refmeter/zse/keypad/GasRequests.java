package org.refmeter.zse.keypad;

import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.message.MessageCipher;
import org.refmeter.core.gbcs.message.MessageWriter;
import org.refmeter.core.keypad.Keypad;
import org.refmeter.core.keypad.Request;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.MessageLink;
import org.refmeter.zse.client.DisplayClient;
import org.refmeter.zse.gbz.Component;
import org.refmeter.zse.gbz.ComponentWriter;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * PCS01 and PCS02: GBZ commands for the gas meter, which the hub holds until that wakes. Each has a
 * MAC under the two devices' own keys (GBCS 6.2.3, 6.5). They share the keypad's tunnel, so this
 * stands between that and the firmware, and takes their responses out.
 */
final class GasRequests implements MessageLink {
  /** Returns true if the tunnel is free for a request now. */
  interface Way {
    boolean clear();
  }

  private static final int PCS01 = 0x009B;
  private static final int PCS02 = 0x0090;
  private static final int CLUSTER_COMMAND = 0x01;
  private static final int DEFAULT_RESPONSE = 0x0B;
  private static final int LONGEST = 128;

  /** The meter wakes every half hour, so this is two chances. */
  private static final long PATIENCE_MILLIS = 65 * 60_000L;

  /** The meter sends the proxy its new balance after it has answered. */
  private static final long MIRROR_MILLIS = 10_000;

  private final Keypad keypad;
  private final MessageLink tunnel;
  private final Way way;
  private final FuelReader reader;
  private final MessageCipher cipher;
  private final Awaited topUp;
  private final Awaited emergencyCredit;
  private final MessageWriter command = new MessageWriter(LONGEST);
  private final ComponentWriter components = new ComponentWriter();
  private final LeWriter frame = new LeWriter(LONGEST);
  private final Header header = new Header();
  private final Message response = new Message();
  private final Component component = new Component();
  private final ByteView view = new ByteView();
  private final ByteView key = new ByteView();
  private long topUpCounter;
  private long emergencyCreditCounter;
  private boolean pushing;
  private long readAt = Task.NEVER;
  private long now;

  GasRequests(Keypad keypad, MessageLink tunnel, Way way, FuelReader reader) {
    this.way = way;
    this.keypad = keypad;
    this.tunnel = tunnel;
    this.reader = reader;
    cipher = new MessageCipher(keypad.secureElement, keypad.cryptography);
    topUp = new Awaited(keypad.gas.topUp, PATIENCE_MILLIS);
    emergencyCredit = new Awaited(keypad.gas.emergencyCredit, PATIENCE_MILLIS);
  }

  /** Returns true if there is more to do at once. */
  boolean step(long nowMillis) {
    now = nowMillis;
    if (now >= readAt) {
      readAt = Task.NEVER;
      reader.readSoon();
    }
    boolean topUpDue = topUp.isDue(now);
    boolean emergencyCreditDue = emergencyCredit.isDue(now);
    if (pushing) {
      pushing = !tunnel.push(command.written().array(), command.written().length());
      return !pushing;
    }
    // The tunnel remembers one offer at a time, so an alert that is on its way goes first.
    if (!(topUpDue || emergencyCreditDue) || !way.clear()) {
      return false;
    }
    if (topUpDue) {
      begin(ZseCommand.CONSUMER_TOP_UP)
          .u8(DisplayClient.IN_HOME_DISPLAY)
          .string(topUp.request.code());
      topUpCounter = send(PCS01, topUp);
    } else {
      begin(ZseCommand.SELECT_EMERGENCY_CREDIT).u32(0).u8(DisplayClient.IN_HOME_DISPLAY);
      emergencyCreditCounter = send(PCS02, emergencyCredit);
    }
    return true;
  }

  long wakeAt() {
    return Math.min(readAt, Math.min(topUp.wakeAt(), emergencyCredit.wakeAt()));
  }

  @Override
  public int receive(byte[] into) {
    int length = tunnel.receive(into);
    boolean ours =
        length != NO_FRAME
            && length <= into.length
            && response.parse(view.set(into, 0, length))
            && response.header.kind == Header.RESPONSE
            && (response.header.messageCode == PCS01 || response.header.messageCode == PCS02);
    if (ours) {
      takeResponse();
    }
    return ours ? NO_FRAME : length;
  }

  @Override
  public boolean reply(byte[] bytes, int length) {
    return tunnel.reply(bytes, length);
  }

  @Override
  public boolean join() {
    return tunnel.join();
  }

  @Override
  public boolean isUp() {
    return !pushing && tunnel.isUp();
  }

  @Override
  public boolean push(byte[] bytes, int length) {
    return !pushing && tunnel.push(bytes, length);
  }

  private LeWriter begin(ZseCommand zcl) {
    return frame.reset().u16(0).u8(zcl.id);
  }

  /** Wraps and protects the frame, and returns its counter. */
  private long send(int messageCode, Awaited awaited) {
    long meter = keypad.deviceLog.firstOf(DeviceType.GSME);
    header.set(
        Header.COMMAND,
        keypad.originatorCounter.next(),
        keypad.identity.entityId(),
        meter,
        messageCode);
    keypad.store.commit(); // The key comes from the counter, which must never come round again.
    ByteWriter out = command.begin(header).u16(Radio.SMART_ENERGY).u8(1);
    components.reset();
    components.plain(ClusterId.PREPAYMENT, CLUSTER_COMMAND, frame.written(), out);
    components.finish(out);
    command.leaveUnsigned();
    pushing =
        meter != 0 && cipher.beginMac(header, keypad.gasMeterKey.whole(key), command.written());
    if (pushing) {
      command.addMac(cipher.finish());
      awaited.sent(now);
    } else {
      awaited.request.setOutcome(Request.Outcome.NOT_JOINED);
    }
    return header.counter;
  }

  /** GBCS 6.5.6. One that is not the meter's answer to the latest of its kind changes nothing. */
  private void takeResponse() {
    Header answer = response.header;
    boolean isTopUp = answer.messageCode == PCS01;
    if (answer.target != keypad.identity.entityId()
        || keypad.deviceLog.typeOf(answer.originator) != DeviceType.GSME
        || !cipher.hasMacOf(keypad.gasMeterKey.whole(key), response)) {
      keypad.events.raise(DeviceEvent.AUTHENTICATION_FAILED);
      return;
    }
    component.open(response.payload);
    if (answer.counter != (isTopUp ? topUpCounter : emergencyCreditCounter)
        || !component.next()
        || component.fields.length() < 2) {
      return;
    }
    if (component.commandId() == DEFAULT_RESPONSE) {
      (isTopUp ? topUp : emergencyCredit).takeStatus(component.fields.u8(1));
    } else if (isTopUp && component.commandId() == ZseCommand.CONSUMER_TOP_UP_RESPONSE.id) {
      topUp.takeTopUpResult(component.fields.u8(0));
    }
    reader.readSoon();
    readAt = now + MIRROR_MILLIS;
  }
}
