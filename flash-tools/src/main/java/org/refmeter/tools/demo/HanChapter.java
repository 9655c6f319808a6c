package org.refmeter.tools.demo;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.refmeter.board.Utc;
import org.refmeter.board.sim.Appliance;
import org.refmeter.core.asn1.Asn1UseCase;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.LeReader;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.tools.headend.Arguments;
import org.refmeter.tools.headend.Parameter;
import org.refmeter.tools.headend.TopUpCodes;
import org.refmeter.zse.client.DisplayClient;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.ZseCommand;

/** A display, a keypad and a load switch are joined to the meter, and used. */
final class HanChapter implements DisplayClient.Observer {
  private static final long DISPLAY = 0x02_52_4D_00_00_00_D0_01L;
  private static final long PPMID = 0x02_52_4D_00_00_00_D0_02L;
  private static final long HCALCS = 0x02_52_4D_00_00_00_D0_03L;
  private static final int SUMMATION = 0x0000;
  private static final int DEMAND = 0x0400;
  private static final int CREDIT = 0x0001;

  private final Stage stage;
  private long calendar;

  HanChapter(Stage stage) {
    this.stage = stage;
  }

  void play() {
    stage.step("Join a display. It agrees a key with the meter, binds, and asks what to show");
    Appliance screen = stage.han().appliance(DISPLAY);
    screen.watch(this);
    join(Asn1UseCase.CS03B, DISPLAY, "type-2");
    DisplayClient display = screen.display;
    display.send(display.begin(ZseCommand.GET_DAY_PROFILES).u32(0).u32(calendar).u8(1).u8(0));
    display.read(ClusterId.METERING, SUMMATION);
    display.read(ClusterId.METERING, DEMAND);
    display.read(ClusterId.PREPAYMENT, CREDIT);
    stage.meter().settle();
    stage.send(EsmeUseCase.ECS10, new Arguments().with(Parameter.TEXT, "Thank you for topping up"));

    String code = new TopUpCodes(stage.headEnd()).code(2, Arguments.parse("--amount £5"));
    stage.step("Join a prepayment keypad, and type into it the code for £5: " + code);
    join(Asn1UseCase.CS03A1, PPMID, "ppmid");
    stage
        .han()
        .appliance(PPMID)
        .display
        .topUp(ByteView.of(code.getBytes(StandardCharsets.US_ASCII)));
    stage.meter().settle();
    stage.ask(EsmeUseCase.ECS82, new Arguments()); // Its answer comes after the top-up's alert.

    stage.step("Join a load switch, and close it for half an hour");
    join(Asn1UseCase.CS03A1, HCALCS, "hcalcs");
    stage.send(EsmeUseCase.ECS46c, Arguments.parse("--han-switch 1=" + name(HCALCS)));
    stage.send(EsmeUseCase.ECS47, Arguments.parse("--switch 1 --state closed --minutes 30"));
    reportSwitch();
    screen.watch(new DisplayClient.Observer() {});
    stage.runUntil(stage.now() + 30 * 60);
    reportSwitch();
  }

  @Override
  public void attribute(int cluster, int id, long number, ByteView text) {
    if (cluster == ClusterId.METERING && id == SUMMATION) {
      show("Metering", BigDecimal.valueOf(number, 3) + " kWh imported");
    } else if (cluster == ClusterId.METERING && id == DEMAND) {
      show("Metering", number + " W now");
    } else if (cluster == ClusterId.PREPAYMENT && id == CREDIT) {
      show(
          "Prepayment",
          "£" + BigDecimal.valueOf(number, 5).setScale(2, RoundingMode.FLOOR) + " of credit");
    }
  }

  @Override
  public void command(ZseCommand command, Payload payload) {
    switch (command) {
      case PUBLISH_PRICE ->
          show(
              "Price",
              pence(payload.number("price"))
                  + "/kWh for the next "
                  + payload.number("minutes")
                  + " minutes");
      case PUBLISH_TARIFF_INFORMATION ->
          show(
              "Price",
              payload.number("tiers")
                  + " rates, and "
                  + pence(payload.number("standingCharge"))
                  + " a day");
      case PUBLISH_CALENDAR -> calendar = payload.number("calendar");
      case PUBLISH_DAY_PROFILE -> show("Calendar", switches(new LeReader().open(payload.rest())));
      case DISPLAY_MESSAGE ->
          show(
              "Messaging",
              '"' + new String(payload.text("message").toArray(), StandardCharsets.UTF_8) + '"');
      default -> {}
    }
  }

  private void join(Asn1UseCase useCase, long device, String type) {
    stage.send(
        useCase,
        "Join " + name(device),
        Arguments.parse("--device " + name(device) + " --device-type " + type));
  }

  private void reportSwitch() {
    boolean closed = stage.han().appliance(HCALCS).loadSwitch.isClosed();
    stage.say(
        "At " + Utc.toInstant(stage.now()) + " the switch is " + (closed ? "closed." : "open."));
  }

  private void show(String cluster, String what) {
    stage.say("Display, from " + cluster + ": " + what);
  }

  private static String switches(LeReader entries) {
    List<String> each = new ArrayList<>();
    while (entries.remaining() > 0) {
      LocalTime time = LocalTime.MIDNIGHT.plusMinutes(entries.u16());
      each.add("rate " + entries.u8() + " from " + time);
    }
    return String.join(", ", each);
  }

  private static String pence(long millipence) {
    return BigDecimal.valueOf(millipence, 3).stripTrailingZeros().toPlainString() + "p";
  }

  private static String name(long eui) {
    return HexFormat.of().withUpperCase().toHexDigits(eui);
  }
}
