package org.refmeter.bench.headend;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.pki.Party;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.message.MessageCipher;
import org.refmeter.core.gbcs.message.MessageWriter;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.port.Cryptography;

/** Protects commands for one device, and checks and decrypts what comes back. */
public final class HeadEnd {
  private final KnownDevice device;
  private final Function<Role, Party> source;
  private final Supplier<Party> topUpParty;
  private final Map<Role, Party> parties = new EnumMap<>(Role.class);
  private final Cryptography cryptography = new BouncyCastleCryptography();

  /** For a supplier that seals top-ups with its ordinary key agreement key. */
  public HeadEnd(KnownDevice device, Function<Role, Party> parties) {
    this(device, parties, () -> parties.apply(Role.SUPPLIER));
  }

  /** A party's keys are asked for only once they are needed. */
  public HeadEnd(KnownDevice device, Function<Role, Party> parties, Supplier<Party> topUpParty) {
    this.device = device;
    source = parties;
    this.topUpParty = topUpParty;
  }

  /** The same parties, for a meter whose keys have changed. */
  public HeadEnd to(KnownDevice changed) {
    return new HeadEnd(changed, source, topUpParty);
  }

  public KnownDevice device() {
    return device;
  }

  /**
   * The header of a command from the party in this role. The broker acts on the supplier's behalf
   * (GBCS 4.3.1.4), and passes on its certificate if the answer will be encrypted.
   */
  public Header header(Role sender, int messageCode, long counter, boolean encrypted) {
    Header header =
        new Header()
            .set(Header.COMMAND, counter, party(sender).entityId(), device.entityId(), messageCode);
    if (sender == Role.ACCESS_CONTROL_BROKER) {
      header.hasSupplementaryParty = true;
      header.supplementaryParty = party(Role.SUPPLIER).entityId();
      header.supplementaryCounter = counter;
      if (encrypted) {
        header.supplementaryCertificate.set(party(Role.SUPPLIER).agreementCertificate());
      }
    }
    return header;
  }

  /**
   * Adds the signer's signature, if there is a signer, and then the broker's MAC (GBCS 6.2, 6.3).
   */
  public byte[] protect(Header header, byte[] payload, @Nullable Role signer) {
    MessageWriter writer = new MessageWriter(payload.length + Certificate.MAX_SIZE + 256);
    writer.begin(header).bytes(ByteView.of(payload));
    if (signer == null) {
      writer.leaveUnsigned();
    } else {
      writer.sign(party(signer).keys());
    }
    MessageCipher cipher = cipherOf(party(Role.ACCESS_CONTROL_BROKER));
    if (!cipher.beginMac(header, device.agreementKey(), writer.written())) {
      throw new UserError(
          "the key in " + KnownDevice.AGREEMENT_CERTIFICATE + " is not a point on P-256");
    }
    writer.addMac(cipher.finish());
    return writer.written().toArray();
  }

  /** For the commands that do not go through the broker (GBCS 13.2.3.2, 13.3.3.1). */
  byte[] signWithoutMac(Header header, byte[] payload, Role signer) {
    MessageWriter writer = new MessageWriter(payload.length + 256);
    writer.begin(header).bytes(ByteView.of(payload));
    writer.sign(party(signer).keys());
    return writer.written().toArray();
  }

  /** The supplier's MAC for a top-up's token (GBCS 14.3.4). */
  long topUpMac(long originatorCounter, long token) {
    Party supplier = topUpParty.get();
    Header command =
        new Header()
            .set(Header.COMMAND, originatorCounter, supplier.entityId(), device.entityId(), 0);
    return cipherOf(supplier).topUpMac(command, device.agreementKey(), token) & 0xFFFFFFFFL;
  }

  /** True if a response or an alert is from the meter, and its signature or MAC proves it. */
  public boolean isAuthentic(Message message) {
    if (message.header.kind == Header.COMMAND || message.header.originator != device.entityId()) {
      return false;
    }
    if (message.mac.isEmpty()) {
      return message.isSignedBy(device.signingKey(), cryptography);
    }
    return withId(message.header.target)
        .map(party -> cipherOf(party).hasMacOf(device.agreementKey(), message))
        .orElse(false);
  }

  /**
   * The plaintext of ciphered information (GBCS 8.4). Empty if it is not ours, or not authentic.
   */
  public Optional<byte[]> decrypt(Header header, ByteView ciphered) {
    ByteReader in = new ByteReader().open(ciphered);
    in.require(((long) in.u8() << 32 | in.u32()) == MessageCipher.CIPHERED_PREFIX);
    byte[] text = in.take(in.remaining() - Cryptography.TAG_SIZE, new ByteView()).toArray();
    ByteView tag = in.take(Cryptography.TAG_SIZE, new ByteView());
    Optional<MessageCipher> found = withId(header.encryptionParty()).map(this::cipherOf);
    if (!in.ok()
        || found.isEmpty()
        || !found.get().beginEncryption(header, device.agreementKey(), ByteView.of(text))) {
      return Optional.empty();
    }
    // Counter mode is its own inverse. Encrypting what comes out gives the tag to compare.
    MessageCipher cipher = found.get();
    cipher.finish();
    cipher.beginEncryption(header, device.agreementKey(), ByteView.of(text.clone()));
    return cipher.finish().sameAs(tag) ? Optional.of(text) : Optional.empty();
  }

  /** The role of the party with this id, if it is one of ours. */
  public Optional<Role> roleOf(long entityId) {
    return Stream.of(
            Role.SUPPLIER, Role.ACCESS_CONTROL_BROKER, Role.NETWORK_OPERATOR, Role.WAN_PROVIDER)
        .filter(device.product().kind::hasCellFor)
        .filter(role -> party(role).entityId() == entityId)
        .findFirst()
        .or(() -> Optional.of(Role.LOAD_CONTROLLER).filter(role -> isLoadController(entityId)));
  }

  private boolean isLoadController(long entityId) {
    try {
      return party(Role.LOAD_CONTROLLER).entityId() == entityId;
    } catch (UserError noSuchKeys) {
      return false; // Only GBCS 4 has one, so a PKI need not.
    }
  }

  private Optional<Party> withId(long entityId) {
    return roleOf(entityId).map(this::party);
  }

  private Party party(Role role) {
    return parties.computeIfAbsent(role, source);
  }

  private MessageCipher cipherOf(Party party) {
    return new MessageCipher(party.keys(), cryptography);
  }
}
