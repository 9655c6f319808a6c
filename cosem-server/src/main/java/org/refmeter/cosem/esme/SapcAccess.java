package org.refmeter.cosem.esme;

import java.util.ArrayList;
import java.util.List;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.electricity.standalone.StandaloneController;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.cosem.gbcs.AccessService;
import org.refmeter.cosem.gbcs.DlmsUseCase;
import org.refmeter.cosem.gbcs.ObjectRow;
import org.refmeter.cosem.xdlms.CosemObject;

/**
 * Runs a standalone controller's DLMS use cases: those of a meter that need no more than it has.
 */
public final class SapcAccess extends AccessService {
  private static final EsmeUseCase[] TABLE = useCases();

  private final StandaloneController controller;
  private final CosemObject[] objects = new CosemObject[EsmeObject.values().length];

  public SapcAccess(StandaloneController controller) {
    this.controller = controller;
  }

  @StartUp
  public static EsmeUseCase[] useCases() {
    List<EsmeUseCase> own = new ArrayList<>();
    for (EsmeUseCase useCase : EsmeUseCase.values()) {
      if (useCase.isForSapc()) {
        own.add(useCase);
      }
    }
    return own.toArray(new EsmeUseCase[0]);
  }

  /** Call once the controller has started. */
  @StartUp
  public void start() {
    ControllerViews views =
        new ControllerViews(controller, controller.randomisedOffset, controller.switches);
    for (EsmeObject row : EsmeObject.values()) {
      if (row.binding instanceof EsmeObject.Shared) {
        objects[row.ordinal()] = ((EsmeObject.Shared) row.binding).bindEither(views);
      }
    }
  }

  @Nullable
  @Override
  public DlmsUseCase useCase(int messageCode) {
    return UseCase.find(TABLE, messageCode);
  }

  @Override
  protected CosemObject objectOf(ObjectRow row, DlmsUseCase seenBy) {
    return objects[row.ordinal()];
  }
}
