package org.refmeter.cosem.esme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.refmeter.core.Nullable;
import org.refmeter.core.electricity.ControllerEvent;
import org.refmeter.core.electricity.Esme;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.envelope.Exchange;
import org.refmeter.core.gbcs.envelope.PayloadHandler;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;

/**
 * Takes the commands of a meter that a standalone controller lacks. Each must pass the checks of
 * its sender and its protection, and then has the alert ECS100 in place of a response.
 */
public final class NotSupported implements PayloadHandler {
  private final Device device;
  private final UseCase[] table;
  private final ByteWriter detail = new ByteWriter(4 * 8 + 2);
  private final ByteView view = new ByteView();

  public NotSupported(Device device) {
    this.device = device;
    List<UseCase> lacking = new ArrayList<>(Arrays.asList(EsmeUseCase.values()));
    lacking.addAll(Arrays.asList(Esme.KIND.useCases()));
    lacking.removeAll(Arrays.asList(SapcAccess.useCases()));
    lacking.removeAll(Arrays.asList(device.kind.useCases()));
    table = lacking.toArray(new UseCase[0]);
  }

  @Nullable
  @Override
  public UseCase useCase(int messageCode) {
    return UseCase.find(table, messageCode);
  }

  @Nullable
  @Override
  public Refusal check(Message command) {
    return null;
  }

  @Override
  public void begin(Exchange exchange, ByteWriter responsePayload) {
    Header command = exchange.command.header;
    detail
        .reset()
        .i64(command.originator)
        .i64(command.hasSupplementaryParty ? command.supplementaryParty : 0);
    detail.i64(command.supplementaryCounter).u16(command.messageCode).i64(command.counter);
  }

  @Override
  public Progress work() {
    device.events.raise(ControllerEvent.NOT_SUPPORTED, detail.written(view));
    return Progress.ANSWERED_LATER;
  }
}
