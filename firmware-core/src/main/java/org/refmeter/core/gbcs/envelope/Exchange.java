package org.refmeter.core.gbcs.envelope;

import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.ExecutionCounters;
import org.refmeter.core.gbcs.credentials.KeyUsage;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.credentials.TrustAnchors;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.message.MessageCipher;
import org.refmeter.core.platform.bytes.ByteView;

/** A command that has passed every check, and what a payload handler needs to answer it. */
public final class Exchange {
  public final Message command = new Message();
  public final Header response = new Header();

  /** The cell that holds the originator's key. */
  AnchorCell originator = AnchorCell.ACB_KA;

  /** Parsed only if the command carries one. */
  final Certificate supplementaryCertificate = new Certificate();

  /** True if the use case is protected against replay. */
  boolean countsOnce;

  /** True from {@link #takeEffect} on. */
  boolean hasTakenEffect;

  /** Empty unless the originator is a device on the HAN. */
  final ByteView partnerKey = new ByteView();

  private final TrustAnchors anchors;
  private final ExecutionCounters counters;
  private final MessageCipher cipher;
  private final Response written;

  Exchange(
      TrustAnchors anchors, ExecutionCounters counters, MessageCipher cipher, Response written) {
    this.anchors = anchors;
    this.counters = counters;
    this.cipher = cipher;
    this.written = written;
  }

  public void setOriginator(AnchorCell originator) {
    this.originator = originator;
  }

  /** True if the command has the MAC of a joined device. The response then has one for that key. */
  public boolean authenticatePartner(ByteView key) {
    originator = AnchorCell.ACB_KA;
    partnerKey.set(key);
    return cipher.hasMacOf(key, command);
  }

  ByteView originatorKey() {
    return partnerKey.isEmpty() ? anchors.get(originator).publicKey() : partnerKey;
  }

  /** GBCS 6.2.4.1.2. */
  public boolean hasBrokersMac() {
    return cipher.hasMacOf(anchors.get(AnchorCell.ACB_KA).publicKey(), command);
  }

  /**
   * Records the replay counter. A handler calls this if it must change the meter before its last
   * slice. From then on the command is seen through, whoever's keys the meter comes to hold.
   */
  public void takeEffect() {
    if (countsOnce && !hasTakenEffect) {
      counters.record(command.header, role());
    }
    hasTakenEffect = true;
  }

  public Role role() {
    return originator.role();
  }

  /**
   * Starts to encrypt, in place, all that was written from a position on (GBCS 8.4). Returns false
   * if there is no usable key for the party who is to read it.
   */
  public boolean beginEncryption(int from) {
    Certificate reader = reader();
    written.cipherFrom(from);
    return reader != null && cipher.beginEncryption(response, reader.publicKey());
  }

  /** Encrypts a slice. After the last it writes the tag, and returns true. */
  public boolean encrypt() {
    return written.encrypt();
  }

  @Nullable
  private Certificate reader() {
    if (!command.header.supplementaryCertificate.isEmpty()) {
      return supplementaryCertificate;
    }
    int anyRole = -1;
    AnchorCell cell =
        anchors.find(response.encryptionParty(), KeyUsage.KEY_AGREEMENT, anyRole, null);
    return cell == null ? null : anchors.get(cell);
  }
}
