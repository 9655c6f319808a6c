package org.refmeter.core.gbcs.envelope;

import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.GbcsRegion;
import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.gbcs.blocks.BlockTransfer;
import org.refmeter.core.gbcs.blocks.HeldMessages;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.message.MessageCipher;
import org.refmeter.core.gbcs.message.MessageWriter;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.SpillingWriter;
import org.refmeter.core.platform.store.Spool;

/**
 * The one response that is being made. A long one is built in the store's spool, just where it is
 * then held for its blocks, and goes through the cipher a slice at a time.
 */
final class Response {
  /** Longer than any signed response, which must be in memory whole. A multiple of 16. */
  private static final int WINDOW = 8192;

  /** The same, for a device whose commands are short. */
  private static final int SMALL_WINDOW = 4096;

  final HeldMessages held;
  final MessageWriter message;

  /** Its end is left for the blocks of commands, if this kind of device gathers them there. */
  final Spool spool;

  private final MessageCipher cipher;
  private final SpillingWriter out;
  private final ByteView slice = new ByteView();
  private final int window;
  private int next;

  Response(Device device, MessageCipher cipher) {
    this.cipher = cipher;
    int longest = device.kind.longestResponse();
    int gathering = device.kind.seriesInStore() * device.kind.longestCommand();
    spool = device.store.spool(longest + gathering);
    held =
        new HeldMessages(
            spool.withoutLast(gathering),
            device.store.region(
                GbcsRegion.HELD_RESPONSES,
                device.kind.hasClockAndLogs()
                    ? HeldMessages.INDEX_SIZE
                    : HeldMessages.SMALL_INDEX_SIZE));
    window = device.kind.longestCommand() < Message.MAX_COMMAND ? SMALL_WINDOW : WINDOW;
    out =
        new SpillingWriter(
            cipher.takesSlicesApart() ? Math.min(window, longest) : longest,
            spool,
            () -> held.claim(longest) + MessageWriter.MAC_HEADER_SIZE);
    message = new MessageWriter(out);
  }

  /** The cipher, which has just begun, is to have all that was written from this position on. */
  void cipherFrom(int position) {
    next = position;
  }

  /** Encrypts a slice. After the last it writes the tag, and returns true. */
  boolean encrypt() {
    int from = next;
    ByteView tag = cipherSlice();
    out.save(from, slice);
    if (tag != null) {
      out.bytes(tag);
    }
    return tag != null;
  }

  /** Takes the MAC over a slice. After the last it queues the message, and returns true. */
  boolean sendWithMac(Header header, BlockTransfer transfer, long nowMillis) {
    ByteView mac = cipherSlice();
    if (mac == null) {
      return false;
    }
    if (out.position() <= Block.MAX_FRAME) {
      message.addMac(mac);
      transfer.send(header, message.written(), nowMillis);
    } else {
      ByteView macHeader = message.endWithMac(mac);
      long address = out.spill() - macHeader.length();
      spool.write(address, macHeader);
      held.hold(header, address, macHeader.length() + out.position(), nowMillis);
    }
    return true;
  }

  /** Gives the tag after the last slice, and until then null. */
  @Nullable
  private ByteView cipherSlice() {
    cipher.take(out.load(next, window, slice));
    next += slice.length();
    return next == out.position() ? cipher.finish() : null;
  }
}
