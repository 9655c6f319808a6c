package org.refmeter.core.billing.panel;

import org.refmeter.core.StartUp;
import org.refmeter.core.port.Display;

/** One row of a device's table of screens. */
public final class Screen<M> {
  /** Fills in what is under the label. */
  public interface Content<M> {
    void fill(M meter, Page page);
  }

  /** Whether the Next key stops at the screen now. */
  public interface Condition<M> {
    boolean holds(M meter);
  }

  int command = PanelCommands.NONE;

  private final String name;
  private final String label;
  private final Content<M> content;
  private Condition<? super M> condition = meter -> true;
  private boolean isPrivate;

  public Screen(String name, String label, Content<M> content) {
    this.name = name;
    this.label = label;
    this.content = content;
  }

  /** The PIN hides its value. */
  @StartUp
  public Screen<M> guarded() {
    isPrivate = true;
    return this;
  }

  /** The Select key runs this command of GBCS Table 16.4. */
  @StartUp
  public Screen<M> selecting(int command) {
    this.command = command;
    return this;
  }

  @StartUp
  public Screen<M> onlyIf(Condition<? super M> condition) {
    this.condition = condition;
    return this;
  }

  /** As a scenario writes it. */
  public String name() {
    return name;
  }

  public String label() {
    return label;
  }

  boolean isShownBy(M meter) {
    return condition.holds(meter);
  }

  boolean takesDigits() {
    return PanelCommands.takesDigits(command);
  }

  void fill(M meter, boolean locked, Page page) {
    page.display.label = label;

    page.display.unit = Display.Unit.NONE;
    if (isPrivate && locked) {
      page.text("PIN needed");
    } else {
      content.fill(meter, page.text(""));
    }
  }
}
