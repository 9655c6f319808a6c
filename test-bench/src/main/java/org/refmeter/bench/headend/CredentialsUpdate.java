package org.refmeter.bench.headend;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1EncodableVector;
import org.bouncycastle.asn1.DERGeneralizedTime;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.DERTaggedObject;
import org.refmeter.board.host.Utc;
import org.refmeter.core.gbcs.command.credentials.Mode;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.platform.time.Dates;

/** Builds the payload of a CS02b (GBCS 13.3.5.11). It judges nothing: that is for the meter. */
public final class CredentialsUpdate {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final String NEVER = "99991231235959Z";
  private static final int DISAPPLY = 1;
  private static final int PREPAYMENT_TOP_UP = 0;

  private final Mode mode;
  private final List<ASN1Encodable> replacements = new ArrayList<>();
  private final List<ASN1Encodable> path = new ArrayList<>();
  private final Map<Role, Long> floors = new EnumMap<>(Role.class);
  private OptionalLong topUpFloor = OptionalLong.empty();
  private Optional<byte[]> symmetricKey = Optional.empty();
  private Optional<String> time = Optional.empty();
  private boolean checksTime = true;

  public CredentialsUpdate(Mode mode) {
    this.mode = mode;
  }

  public Mode mode() {
    return mode;
  }

  public CredentialsUpdate replace(AnchorCell cell, byte[] certificate) {
    replacements.add(new DERSequence(Asn1.parse(certificate), Asn1.cell(cell)));
    return this;
  }

  public CredentialsUpdate through(byte[] authorityCertificate) {
    path.add(Asn1.parse(authorityCertificate));
    return this;
  }

  public CredentialsUpdate floor(Role role, long counter) {
    floors.put(role, counter);
    return this;
  }

  /** In another party's command, it is sent only with the supplier's floor. */
  public CredentialsUpdate topUpFloor(long originatorCounter) {
    topUpFloor = OptionalLong.of(originatorCounter);
    return this;
  }

  public CredentialsUpdate unwrappingWith(byte[] secret) {
    symmetricKey = Optional.of(secret.clone());
    return this;
  }

  public CredentialsUpdate withoutTimeChecks() {
    checksTime = false;
    return this;
  }

  public CredentialsUpdate at(long utc) {
    time = Optional.of(utc == Dates.END_OF_TIME ? NEVER : TIME.format(Utc.toInstant(utc)));
    return this;
  }

  public byte[] encode(long sequenceNumber) {
    ASN1EncodableVector payload = new ASN1EncodableVector();
    payload.add(control(sequenceNumber));
    payload.add(Asn1.sequence(replacements));
    payload.add(Asn1.sequence(path));
    time.ifPresent(text -> payload.add(new DERGeneralizedTime(text)));
    return Asn1.encode(new DERSequence(payload));
  }

  private ASN1Encodable control(long sequenceNumber) {
    Role own = mode.authority().role();
    ASN1EncodableVector control = new ASN1EncodableVector();
    control.add(Asn1.integer(mode.code()));
    symmetricKey.ifPresent(key -> control.add(implicit(0, new DEROctetString(key))));
    if (!checksTime) {
      control.add(implicit(1, Asn1.integer(DISAPPLY)));
    }
    if (mode.isSigned()) {
      control.add(implicit(2, Asn1.cell(mode.authority())));
    }
    control.add(implicit(3, Asn1.integer(sequenceNumber)));
    List<ASN1Encodable> others = new ArrayList<>();
    floors.forEach(
        (role, floor) -> {
          if (role == own) {
            control.add(implicit(4, Asn1.integer(floor)));
            specialists(role).ifPresent(list -> control.add(implicit(5, list)));
          } else {
            List<ASN1Encodable> change =
                new ArrayList<>(List.of(Asn1.integer(role.code()), Asn1.integer(floor)));
            specialists(role).ifPresent(change::add);
            others.add(Asn1.sequence(change));
          }
        });
    if (!floors.containsKey(own)) {
      specialists(own).ifPresent(list -> control.add(implicit(5, list)));
    }
    if (!others.isEmpty()) {
      control.add(implicit(6, Asn1.sequence(others)));
    }
    return new DERSequence(control);
  }

  private Optional<ASN1Encodable> specialists(Role role) {
    if (role != Role.SUPPLIER || topUpFloor.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new DERSequence(
            new DERSequence(
                Asn1.integer(PREPAYMENT_TOP_UP), Asn1.integer(topUpFloor.getAsLong()))));
  }

  private static ASN1Encodable implicit(int tag, ASN1Encodable value) {
    return new DERTaggedObject(false, tag, value);
  }
}
