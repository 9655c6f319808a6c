package org.refmeter.core.gbcs.path;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.command.Asn1Service;
import org.refmeter.core.gbcs.command.Procedure;
import org.refmeter.core.gbcs.command.credentials.CredentialDetails;
import org.refmeter.core.gbcs.command.credentials.IssueCredentials;
import org.refmeter.core.gbcs.command.credentials.Mode;
import org.refmeter.core.gbcs.command.credentials.ProvideCertificate;
import org.refmeter.core.gbcs.command.credentials.UpdateCertificate;
import org.refmeter.core.gbcs.command.credentials.UpdateCredentials;
import org.refmeter.core.gbcs.command.firmware.ActivateFirmware;
import org.refmeter.core.gbcs.command.firmware.ReadFirmwareVersion;
import org.refmeter.core.gbcs.command.join.Join;
import org.refmeter.core.gbcs.command.join.ReadDeviceLog;
import org.refmeter.core.gbcs.command.join.Unjoin;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.join.JoinMethod;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;

/** Makes only the procedures that a device's table asks for, so that a small device stays small. */
@StartUp
final class StandardProcedures implements Asn1Service.Procedures {
  private final Device device;
  private @Nullable Procedure updateCredentials;

  StandardProcedures(Device device) {
    this.device = device;
  }

  @Override
  public Procedure of(Asn1UseCase useCase) {
    switch (useCase) {
      case CS02a:
      case CS02f:
        return new CredentialDetails(device, useCase);
      case CS02c:
        return new IssueCredentials(device);
      case CS02d:
        return new UpdateCertificate(device);
      case CS02e:
        return new ProvideCertificate(device);
      case CS03A1:
        return new Join(device, JoinMethod.A_INITIATOR);
      case CS03A2:
        return new Join(device, JoinMethod.A_RESPONDER);
      case CS03B:
        return new Join(device, JoinMethod.B);
      case CS03C:
        return new Join(device, JoinMethod.C);
      case CS04AC:
      case CS04B:
        return new Unjoin(device);
      case CS06:
        return new ActivateFirmware(device);
      case CS07:
        return new ReadDeviceLog(device.deviceLog);

      case CS08:
        return new ReadFirmwareVersion(device.firmwareVersion);
      default:
        return updateCredentials(useCase);
    }
  }

  /**
   * The modes of CS02b and CS02g share one, because each can cancel what another has left waiting.
   */
  private Procedure updateCredentials(Asn1UseCase useCase) {
    if (Mode.withMessageCode(useCase.messageCode()) == null) {
      throw new IllegalStateException("there is no procedure for " + useCase);
    }
    if (updateCredentials == null) {
      updateCredentials = new UpdateCredentials(device);
    }
    return updateCredentials;
  }
}
