package org.refmeter.bench.headend;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.DERGeneralizedTime;
import org.bouncycastle.asn1.DERSequence;
import org.refmeter.bench.dlms.hub.Backup;
import org.refmeter.bench.dlms.hub.HubValues;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.value.Argument;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Input;
import org.refmeter.bench.value.MeterItems;
import org.refmeter.bench.value.Parameter;
import org.refmeter.bench.zcl.gas.GasInputs;
import org.refmeter.bench.zcl.gas.GasTemplates;
import org.refmeter.board.host.Utc;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.event.AlertMessage;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.der.Der;
import org.refmeter.core.platform.der.DerTime;
import org.refmeter.zse.gbz.GbzUseCase;

/** Builds the commands that only a gas meter or its proxy takes: those in GBZ, GCS28 and GCS59. */
public final class GasCommands {
  public static final int SET_CLOCK = 0x007F;
  public static final int RESTORE = 0x008C;

  /** The devices that GCS59 puts back in a proxy's log. */
  public record Joined(List<Entry> entries) {
    public record Entry(long entityId, DeviceType type) {}
  }

  private static final int MAX_JOINED = 16;

  private static final Parameter JOINED_DEVICE =
      Parameter.of(
              "--joined",
              "EUI64=gsme|ppmid|type-2...",
              "A device that was joined to the old hub's proxy.")
          .example("0200000000000002=gsme");

  public static final Input<Joined> JOINED =
      new Input<>(Joined.class, GasCommands::joined, JOINED_DEVICE, HubValues.BACKUP);

  private final HeadEnd headEnd;

  GasCommands(HeadEnd headEnd) {
    this.headEnd = headEnd;
  }

  static boolean builds(UseCase useCase) {
    return useCase instanceof GbzUseCase
        || useCase.messageCode() == SET_CLOCK
        || useCase.messageCode() == RESTORE;
  }

  static Stream<Parameter> parameters() {
    return Stream.concat(GasTemplates.parameters(), Stream.of(JOINED_DEVICE));
  }

  static Set<Parameter> parametersOf(UseCase useCase) {
    Stream<Parameter> options =
        useCase instanceof GbzUseCase gbz
            ? GasTemplates.parametersOf(gbz)
            : useCase.messageCode() == SET_CLOCK
                ? Stream.of(Parameter.TIME, MeterItems.TOLERANCE)
                : JOINED.parameters().stream();
    return options.collect(Collectors.toCollection(() -> new TreeSet<>(Options.ORDER)));
  }

  byte[] build(UseCase useCase, Role sender, long counter, Arguments given) {
    boolean topUp = useCase.is(UseCase.TOP_UP);
    Header header =
        headEnd.header(
            sender,
            useCase.messageCode(),
            topUp ? TopUpCodes.originatorCounter(counter) : counter,
            useCase.is(UseCase.ENCRYPTED));
    Arguments arguments = new TopUpCodes(headEnd).completing(given, useCase, header);
    return headEnd.protect(
        header, payload(useCase, arguments), useCase.is(UseCase.CRITICAL) ? sender : null);
  }

  public static byte[] payload(UseCase useCase, Arguments in) {
    if (useCase instanceof GbzUseCase gbz) {
      return GasTemplates.payload(gbz, in);
    }
    if (useCase.messageCode() == SET_CLOCK) {
      long time = in.get(GasInputs.TIME);
      return Asn1.encode(new DERSequence(time(time), time(time + in.get(GasInputs.TOLERANCE))));
    }
    List<ASN1Encodable> entries = new ArrayList<>();
    for (Joined.Entry entry : in.get(JOINED).entries()) {
      entries.add(
          new DERSequence(Asn1.entityId(entry.entityId()), Asn1.integer(entry.type().code())));
    }
    return Asn1.encode(new DERSequence(Asn1.sequence(entries)));
  }

  public static boolean isAnsweredBy(Message response) {
    return Product.useCase(response.header.messageCode).filter(GasCommands::builds).isPresent();
  }

  /**
   * For GCS28, true if the clock is now reliable (GBCS 9.1.7), and for GCS59 if each device is in
   * the log (13.8).
   *
   * @param opener gives the plaintext of an encrypted component, or nothing to pass over it
   */
  public static boolean succeeded(Message response, Function<ByteView, Optional<byte[]>> opener) {
    int messageCode = response.header.messageCode;
    if (messageCode != SET_CLOCK && messageCode != RESTORE) {
      return GbzAnswers.succeeded(response.payload, opener);
    }
    ByteReader in = new ByteReader().open(response.payload);
    Der.enter(in, Der.SEQUENCE);
    if (messageCode == SET_CLOCK) {
      DerTime.read(in);
      return Der.code(in, Der.INTEGER) == 0 && in.ok();
    }
    int end = Der.enter(in, Der.SEQUENCE);
    while (Der.hasMore(in, end)) {
      Der.enter(in, Der.SEQUENCE);
      Der.skipTo(in, Der.enter(in, Der.SEQUENCE));
      in.require(Der.code(in, Der.INTEGER) == 0);
    }
    return in.ok();
  }

  /** The devices in a GCS62 alert, which is not verified. Empty for anything else. */
  public static Optional<Joined> backupIn(byte[] bytes) {
    Message alert = new Message();
    if (!alert.parse(ByteView.of(bytes)) || alert.header.messageCode != AlertMessage.PROXY_LOG) {
      return Optional.empty();
    }
    ByteReader in = new ByteReader().open(alert.payload);
    Der.enter(in, Der.SEQUENCE);
    Der.unsigned(in, Der.INTEGER);
    DerTime.read(in);
    List<Joined.Entry> entries = new ArrayList<>();
    for (int end = Der.enter(in, Der.SEQUENCE); Der.hasMore(in, end); ) {
      Der.enter(in, Der.SEQUENCE);
      long id = Der.identifier(in, Der.OCTET_STRING);
      DeviceType type = DeviceType.withCode(Der.code(in, Der.INTEGER));
      if (type == null) {
        return Optional.empty();
      }
      entries.add(new Joined.Entry(id, type));
    }
    return in.finished() ? Optional.of(new Joined(entries)) : Optional.empty();
  }

  private static ASN1Encodable time(long utc) {
    return new DERGeneralizedTime(Utc.toInstant(utc).toString().replaceAll("[-:T]", ""));
  }

  private static Joined joined(Arguments in) {
    if (!in.all(HubValues.BACKUP).isEmpty()) {
      Argument file = in.get(HubValues.BACKUP);
      if (!in.all(JOINED_DEVICE).isEmpty()) {
        throw file.error("takes the place of --joined; give one of them");
      }
      return Backup.bytesIn(file)
          .flatMap(GasCommands::backupIn)
          .orElseThrow(() -> file.error("does not hold a GCS62 alert, in hex"));
    }
    in.get(JOINED_DEVICE); // There must be one.
    List<DeviceType> types = List.of(DeviceType.GSME, DeviceType.PPMID, DeviceType.TYPE_2);
    return new Joined(
        in.atMost(MAX_JOINED, JOINED_DEVICE).stream()
            .map(
                text ->
                    new Joined.Entry(
                        text.half("=", 0).hex(16),
                        types.get(text.half("=", 1).choice("gsme", "ppmid", "type-2"))))
            .toList());
  }
}
