package org.refmeter.tools.demo;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.refmeter.board.load.Load;
import org.refmeter.core.Nullable;
import org.refmeter.tools.lab.ScratchDirectory;
import org.refmeter.tools.tariff.TariffFile;
import org.refmeter.tools.tariff.TariffPlan;

/** Sets the stage, and plays the chapters in order. */
public final class Demo {
  private Demo() {}

  public static TariffPlan economy7() {
    return TariffFile.parse(
        "Economy 7",
        """
        standing 53.35p
        rate day 28.5p
        rate night 13.2p
        day all 00:30 night 07:30 day
        """);
  }

  public static void run(
      PrintWriter out,
      Load household,
      TariffPlan tariff,
      long start,
      long end,
      @Nullable Path capture) {
    try (ScratchDirectory scratch = new ScratchDirectory();
        Stage stage = new Stage(out, scratch.path(), household, start, capture)) {
      new BillingChapter(stage, tariff).play(end);
      new PrepaymentChapter(stage).play();
      new HanChapter(stage).play();
      new SupplierChapter(stage).play();
    }
  }
}
