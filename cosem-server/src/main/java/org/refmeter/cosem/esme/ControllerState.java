package org.refmeter.cosem.esme;

import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.electricity.switches.ControllerType;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.cosem.axdr.DataType;

/** A controller's state, which GBCS 4 gives as JSON in a utf8-string. */
final class ControllerState {
  private ControllerState() {}

  /** For ECS61e. */
  static void write(AuxiliarySwitches switches, int number, ByteWriter out) {
    int mark = begin(out);
    if (switches.get(number).type() != ControllerType.NONE) {
      digits(switches.level(number, AuxiliarySwitches.OUTPUT), text("\"outputState\": ", out));
      digits(switches.level(number, AuxiliarySwitches.INPUT), text(", \"inputState\": ", out));
    }
    out.u8('}').endLength(mark);
  }

  /** For ECS200, whose levels are quoted, and which has no field for the controller's number. */
  static void writeUpdate(int number, int output, int input, ByteWriter out) {
    int mark = begin(out);
    digits(output, text("\"outputState\":\"", out));
    digits(input, text("\",\"inputState\":\"", out));
    digits(number, text("\",\"other-data\":\"APC ", out));
    text("\"}", out).endLength(mark);
  }

  private static int begin(ByteWriter out) {
    int mark = out.u8(DataType.UTF8_STRING.tag()).beginLength();
    out.u8('{');
    return mark;
  }

  private static ByteWriter text(String text, ByteWriter out) {
    for (int i = 0; i < text.length(); i++) {
      out.u8(text.charAt(i));
    }
    return out;
  }

  private static void digits(int number, ByteWriter out) {
    for (int place = 100; place > 0; place /= 10) {
      if (number >= place || place == 1) {
        out.u8('0' + number / place % 10);
      }
    }
  }
}
