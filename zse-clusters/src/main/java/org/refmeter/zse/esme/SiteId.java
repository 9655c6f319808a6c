package org.refmeter.zse.esme;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.LeWriter;
import org.refmeter.core.meter.Details;

/** The import MPAN and then the export MPAN, or the secondary element's own (GBCS 10.4.2.11). */
final class SiteId {
  private final Details details;
  private final boolean secondary;
  private final LeWriter out = new LeWriter(2 * Details.MPAN_LENGTH);
  private final ByteView view = new ByteView();

  SiteId(Details details, Usage.Total total) {
    this.details = details;
    secondary = total == Usage.Total.SECONDARY;
  }

  /** Zeros keep the place of an import MPAN that is not set. */
  ByteView get() {
    ByteView imports = details.importMpans.get();
    int start = Math.min(imports.length(), secondary ? Details.MPAN_LENGTH : 0);
    int length = Math.min(Details.MPAN_LENGTH, imports.length() - start);
    out.reset().bytes(view.set(imports.array(), imports.offset() + start, length));
    if (!secondary && !details.exportMpan.get().isEmpty()) {
      out.zeros(Details.MPAN_LENGTH - length).bytes(details.exportMpan.get());
    }
    return out.written();
  }
}
