package org.refmeter.cosem.hub;

import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.hub.device.Hub;
import org.refmeter.core.hub.subghz.SubGhz;
import org.refmeter.core.hub.subghz.SubGhzSettings;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.gbcs.AccessService;
import org.refmeter.cosem.gbcs.DlmsUseCase;
import org.refmeter.cosem.gbcs.ObjectRow;
import org.refmeter.cosem.xdlms.CosemObject;

/** Runs a hub's DLMS use cases. */
public final class HubAccess extends AccessService {
  private final CosemObject[] objects = new CosemObject[HubObject.values().length];

  private final SubGhz subGhz;
  private final ByteView view = new ByteView();

  public HubAccess(Hub hub) {
    subGhz = hub.subGhz;
    for (HubObject row : HubObject.values()) {
      objects[row.ordinal()] = row.binding.bind(hub);
    }
  }

  @Override
  @Nullable
  public DlmsUseCase useCase(int messageCode) {
    HubUseCase found = UseCase.find(HubUseCase.ALL, messageCode);
    return found != null && found.needsDualBand() && !subGhz.isFitted() ? null : found;
  }

  /** Settings that are not valid get an alert, and no response (GBCS 10.6.2.3). */
  @Override
  @Nullable
  protected Refusal checkFurther(DlmsUseCase found, AxdrReader firstData, long counter) {
    return found == HubUseCase.DBCH04 && !SubGhzSettings.areValid(firstData.whole(view))
        ? Refusal.WRONG_PAYLOAD
        : null;
  }

  @Override
  protected CosemObject objectOf(ObjectRow row, DlmsUseCase seenBy) {
    return objects[row.ordinal()];
  }
}
