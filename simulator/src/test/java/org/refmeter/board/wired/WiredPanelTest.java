package org.refmeter.board.wired;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.core.port.Display;
import org.refmeter.core.port.Panel;
import org.refmeter.sim.board.SimulatedBoard;

class WiredPanelTest {
  @Test
  void aKeypadsAnswerIsReportedThoughItComesAfterTheKey() {
    SimulatedBoard board = new SimulatedBoard(BoardFile.find("pi4-ppmid"), 0);
    List<String> lines = new ArrayList<>();
    WiredPanel panel =
        new WiredPanel(new WatchedPins(board), shown -> lines.add(Screens.describe(shown)));
    panel.followOutcomes();
    panel.buttons.sample(0);
    board.active.add(Key.SELECT);
    panel.buttons.sample(100);
    panel.buttons.sample(1000);
    assertThat(panel.key()).isEqualTo(Panel.SELECT);

    Display display = new Display();
    display.label = "Supply";
    for (String text : List.of("sending", "sending", "waiting", "waiting", "refused", "refused")) {
      display.textLength = text.length();
      System.arraycopy(text.getBytes(StandardCharsets.US_ASCII), 0, display.text, 0, text.length());
      panel.show(display);
    }

    assertThat(lines).containsExactly("Supply: sending", "Supply: waiting", "Supply: refused");
  }
}
