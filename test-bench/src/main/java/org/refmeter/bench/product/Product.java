package org.refmeter.bench.product;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.core.Nullable;
import org.refmeter.core.electricity.Esme;
import org.refmeter.core.electricity.Sapc;
import org.refmeter.core.gas.Gsme;
import org.refmeter.core.gas.command.SetClock;
import org.refmeter.core.gbcs.device.DeviceKind;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.hub.Chf;
import org.refmeter.core.hub.Gpf;
import org.refmeter.core.keypad.Ppmid;
import org.refmeter.core.loadswitch.Hcalcs;
import org.refmeter.cosem.esme.EsmeObject;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.cosem.esme.SapcAccess;
import org.refmeter.cosem.gbcs.DlmsUseCase;
import org.refmeter.cosem.gbcs.ObjectRow;
import org.refmeter.cosem.hub.HubObject;
import org.refmeter.cosem.hub.HubUseCase;
import org.refmeter.zse.gpf.GpfUseCase;
import org.refmeter.zse.gsme.GsmeUseCase;

/** A kind of device, with the tables that a head end needs to talk to it. */
@SuppressWarnings("ImmutableEnumChecker") // The tables never change.
public enum Product {
  ESME("meter", Esme.KIND, List.of(EsmeUseCase.values()), List.of(EsmeObject.values())),
  GSME(
      "gas meter",
      Gsme.KIND,
      Stream.concat(
          Stream.of(GsmeUseCase.values()).filter(useCase -> useCase.roles() != 0),
          Stream.of(SetClock.USE_CASE))),
  PPMID("keypad", Ppmid.KIND, Stream.empty()),
  HCALCS("load switch", Hcalcs.KIND, Stream.empty()),
  SAPC("standalone controller", Sapc.KIND, List.of(SapcAccess.useCases()), List.of()),
  HUB("hub", Chf.KIND, List.of(HubUseCase.values()), List.of(HubObject.values())),
  /** It lives in a hub, and has no directory of its own. */
  PROXY(
      "gas proxy",
      Gpf.KIND,
      Stream.concat(Stream.of(GpfUseCase.values()), Stream.of(Asn1UseCase.GCS59)));

  /** What messages to the user call one. */
  public final String noun;

  public final DeviceKind kind;
  private final List<DlmsUseCase> dlms;
  private final List<ObjectRow> objects;
  private final List<UseCase> others;

  /** For a device with no DLMS. */
  Product(String noun, DeviceKind kind, Stream<UseCase> others) {
    this.noun = noun;
    this.kind = kind;
    this.others = others.toList();
    dlms = List.of();
    objects = List.of();
  }

  Product(String noun, DeviceKind kind, List<DlmsUseCase> dlms, List<ObjectRow> objects) {
    this.noun = noun;
    this.kind = kind;
    this.dlms = dlms;
    this.objects = objects;
    others = List.of();
  }

  public static Product in(Path directory) {
    return of(StoredDevice.in(directory));
  }

  public static Product of(StoredDevice device) {
    return valueOf(device.name());
  }

  /** Whichever device has it. Where two have, the messages are the same. */
  @Nullable
  public static DlmsUseCase dlmsUseCase(int messageCode) {
    return Stream.of(values())
        .flatMap(product -> product.dlms.stream())
        .filter(useCase -> useCase.messageCode() == messageCode)
        .findFirst()
        .orElse(null);
  }

  /** Likewise, whatever its payload. */
  public static Optional<UseCase> useCase(int messageCode) {
    return Stream.of(values())
        .flatMap(Product::useCases)
        .filter(useCase -> useCase.messageCode() == messageCode)
        .findFirst();
  }

  /** Likewise. */
  public static Optional<ObjectRow> object(int classId, long obis) {
    return Stream.of(values())
        .flatMap(product -> product.objects.stream())
        .filter(object -> object.classId() == classId && object.obis() == obis)
        .findFirst();
  }

  public Stream<UseCase> useCases() {
    return Stream.concat(
        Stream.concat(dlms.stream(), others.stream()), Stream.of(kind.useCasesOfAnyVersion()));
  }

  /** A gas meter fetches its commands only when it wakes, each half hour (GBCS 10.2.2.3). */
  public Duration longestSleep() {
    return Duration.ofMinutes(this == GSME ? 30 : 0);
  }

  public boolean has(UseCase useCase) {
    return useCases().anyMatch(own -> own.messageCode() == useCase.messageCode());
  }
}
