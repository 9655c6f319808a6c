package org.refmeter.zigbee.host;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.Drop;
import org.refmeter.core.platform.han.LinkKeys;
import org.refmeter.core.platform.han.LinkKeys.Progress;
import org.refmeter.core.platform.han.TrustCentre.Register;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspHost;
import org.refmeter.zigbee.ezsp.EzspStatus;
import org.refmeter.zigbee.ezsp.SubGhzFrames;

/**
 * Makes a trust centre's link keys those of its register. A pass reads every entry, erases those
 * that should not be there, and loads those that are missing. A key that is right is left alone,
 * since loading it again would forget its frame counter.
 */
final class KeyTable {
  private static final long RETRY_MILLIS = 60_000;
  private static final long NEVER = Long.MAX_VALUE;
  private static final long NOBODY = 0;
  private static final int ANY_INDEX = 0xFF;

  private final NcpRadio radio;
  private final EzspHost ezsp;
  private final Register register;
  private final LeWriter agreedKey = new LeWriter(Ezsp.KEY_SIZE);
  private final ExportedKey exported = new ExportedKey();
  private final ByteView view = new ByteView();

  /** The device whose new key the NCP may have before the register does. A pass leaves it be. */
  private long agreeing = NOBODY;

  private long leaving = NOBODY;
  private boolean passing;
  private int index;
  private int slot;

  /** A bit for each slot whose key this pass has found. */
  private int found;

  private long passAt;
  private long now;

  KeyTable(NcpRadio radio, Register register) {
    this.radio = radio;
    this.register = register;
    ezsp = radio.ezsp;
  }

  /** Nothing is known of the table, and no command is under way. */
  void ncpStarted() {
    passing = false;
    leaving = NOBODY;
    agreeing = NOBODY;
    registerChanged();
  }

  void registerChanged() {
    passAt = Long.MIN_VALUE;
  }

  /** True if it has done what it can since the register last changed. */
  boolean isSettled() {
    return !passing && now < passAt;
  }

  ByteView takeAgreedKey() {
    agreeing = NOBODY;
    return agreedKey.written();
  }

  long wakeAt() {
    return passing ? NEVER : passAt;
  }

  boolean step(long nowMillis) {
    now = nowMillis;
    if (passing || now < passAt) {
      return false;
    }
    passing = true;
    passAt = NEVER;
    index = 0;
    slot = 0;
    found = 0;
    goOn();
    return true;
  }

  void frame(int id, LeReader in) {
    switch (id) {
      case Ezsp.EXPORT_KEY_BY_INDEX:
        takeEntry(in);
        break;
      case Ezsp.LOOKUP_NODE_ID:
        if (leaving != NOBODY && ezsp.asked().i64() == leaving) {
          sendAway(Addresses.nodeIn(in, ezsp));
        }
        break;
      case Ezsp.ERASE_KEY_TABLE_ENTRY:
        retryUnless(radio.keys.erasure() == Progress.DONE);
        goOn();
        break;
      case Ezsp.IMPORT_KEY:
        takeLoading(in.remaining() > 0 && EzspStatus.read(in, true) == EzspStatus.SUCCESS);
        break;
      case Ezsp.CALCULATE_SMACS:
        agreeing = ezsp.asked().skip(1).rest(view).i64(LinkKeys.SUBJECT);
        break;
      case Ezsp.FINISH_CBKE:
        finished(ezsp.asked().u8() != 0 && radio.keys.progress() == Progress.DONE);
        break;
      case Ezsp.EXPORT_KEY_BY_EUI:
        takeAgreement(exported.read(id, in, ezsp.isWide()));
        break;
      default:
        break;
    }
  }

  /** The device is told that the key is agreed only once the register can have it. */
  private void finished(boolean kept) {
    if (kept) {
      radio.keys.setProgress(Progress.WORKING);
      ezsp.send(ezsp.command(Ezsp.EXPORT_KEY_BY_EUI).i64(agreeing));
    } else {
      abandonAgreement();
    }
  }

  private void takeAgreement(boolean isRead) {
    radio.keys.setProgress(isRead ? Progress.DONE : Progress.FAILED);
    if (isRead) {
      agreedKey.reset().bytes(exported.key);
    } else {
      abandonAgreement();
    }
  }

  private void abandonAgreement() {
    agreeing = NOBODY;
    registerChanged();
  }

  /** Sends the next command of the pass, if there is one. */
  private void goOn() {
    if (index < radio.setup.keys()) {
      ezsp.send(ezsp.command(Ezsp.EXPORT_KEY_BY_INDEX).u8(index++));
      return;
    }
    while (slot < register.slots()) {
      long device = register.deviceAt(slot);
      boolean missing = (found & (1 << slot)) == 0 && device != agreeing;
      ByteView wanted = register.keyAt(slot++);
      if (!wanted.isEmpty()) {
        radio.expect(device);
        if (missing) {
          ezsp.send(ezsp.command(Ezsp.IMPORT_KEY).u8(ANY_INDEX).i64(device).bytes(wanted));
          return;
        }
      }
    }
    passing = false;
  }

  private void takeEntry(LeReader in) {
    retryUnless(in.remaining() > 0);
    if (!exported.read(Ezsp.EXPORT_KEY_BY_INDEX, in, ezsp.isWide()) || exported.owner == agreeing) {
      retryUnless(in.ok());
      goOn();
      return;
    }
    for (int i = 0; i < register.slots(); i++) {
      if (register.deviceAt(i) == exported.owner && register.keyAt(i).sameAs(exported.key)) {
        found |= 1 << i;
        goOn();
        return;
      }
    }
    if (register.mustLeave(exported.owner)) {
      leaving = exported.owner;
      ezsp.send(ezsp.command(Ezsp.LOOKUP_NODE_ID).i64(leaving));
    } else {
      erase();
    }
  }

  /** The order to leave goes under the device's link key, so it must go before that does. */
  private void sendAway(int node) {
    if (node < Ezsp.FIRST_RESERVED_NODE) {
      ezsp.send(ezsp.command(SubGhzFrames.REMOVE_DEVICE).u16(node).i64(leaving).i64(leaving));
    }
    leaving = NOBODY;
    erase();
  }

  private void erase() {
    ezsp.send(ezsp.command(Ezsp.ERASE_KEY_TABLE_ENTRY).u8(index - 1));
  }

  private void takeLoading(boolean loaded) {
    if (!loaded) {
      radio.drops.add(Drop.KEY_TABLE_FULL);
    }
    retryUnless(loaded);
    goOn();
  }

  private void retryUnless(boolean succeeded) {
    passAt = succeeded ? passAt : Math.min(passAt, now + RETRY_MILLIS);
  }
}
