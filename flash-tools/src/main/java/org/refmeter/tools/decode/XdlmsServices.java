package org.refmeter.tools.decode;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.refmeter.core.bytes.ByteReader;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.time.DateTimes;
import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.xdlms.Result;
import org.refmeter.cosem.xdlms.Service;
import org.refmeter.tools.data.Value;

/**
 * The requests and responses of the data services. It follows a conversation, so that it can name
 * what a response answers, join its blocks, and scale a register whose scaler has gone by.
 */
final class XdlmsServices {
  private static final int VALUE = 2;
  private static final int SCALER_UNIT = 3;
  private static final List<String> RESULTS =
      List.of(
          "success",
          "hardware-fault",
          "temporary-failure",
          "read-write-denied",
          "object-undefined",
          "",
          "",
          "",
          "",
          "object-class-inconsistent",
          "",
          "object-unavailable",
          "type-unmatched",
          "scope-of-access-violated",
          "data-block-unavailable",
          "long-get-aborted",
          "no-long-get-in-progress",
          "long-set-aborted",
          "no-long-set-in-progress",
          "data-block-number-invalid");

  private record Descriptor(int classId, long obis, int member) {
    boolean isOfRegister(int attribute) {
      return (classId == 3 || classId == 4) && member == attribute;
    }
  }

  private final List<Descriptor> asked = new ArrayList<>();
  private final Map<Long, Value> scalers = new HashMap<>();
  private final ByteArrayOutputStream blocks = new ByteArrayOutputStream();
  private boolean askedAsList;

  void getRequest(ByteReader in, Outline out) {
    int choice = readStart(in, out);
    if (choice == 2) {
      out.line("wants the block after " + in.u32());
      return;
    }
    asked.clear();
    askedAsList = choice == 3;
    in.require(choice == 1 || askedAsList);
    repeat(askedAsList, in, () -> asked.add(attribute(in, out)));
  }

  void getResponse(ByteReader in, Outline out) {
    int choice = readStart(in, out);
    if (choice != 2) {
      getResults(choice == 3, in, out);
      return;
    }
    boolean last = in.u8() != 0;
    long number = in.u32();
    if (in.u8() != 0) {
      out.field("block " + number, result(in.u8()));
      return;
    }
    if (number == 1) {
      blocks.reset();
    }
    ByteView raw = block(last, number, in, out);
    blocks.writeBytes(raw.toArray());
    ByteView whole = ByteView.of(last ? blocks.toByteArray() : new byte[0]);
    if (last && askedAsList) {
      getResults(true, new ByteReader().open(whole), out);
    } else if (last) {
      Value.parse(whole)
          .ifPresentOrElse(
              value -> answer(0, value, out), () -> out.hex("Without its earlier blocks:", raw));
    }
  }

  /** The choices of the two differ only in their numbers. */
  void setOrActionRequest(boolean action, ByteReader in, Outline out) {
    int choice = readStart(in, out);
    if (action && choice == 2) {
      out.line("wants the block after " + in.u32());
      return;
    }
    boolean list = choice == 5 || choice == (action ? 3 : 4);
    boolean laterBlock = choice == (action ? 6 : 3);
    if (!laterBlock) {
      repeat(list, in, action ? () -> descriptor(true, in, out) : () -> attribute(in, out));
    }
    if (laterBlock || choice == 5 || choice == (action ? 4 : 2)) {
      out.hex("raw data:", block(in.u8() != 0, in.u32(), in, out));
    } else if (list || !action || (in.remaining() > 0 && in.u8() != 0)) {
      repeat(list, in, () -> data(in, out));
    }
  }

  void setResponse(ByteReader in, Outline out) {
    int choice = readStart(in, out);
    if (choice != 2) {
      repeat(choice >= 4, in, () -> out.field("result", result(in.u8())));
    }
    if (choice >= 2 && choice <= 4) {
      out.line("has block " + in.u32());
    }
  }

  void actionResponse(ByteReader in, Outline out) {
    int choice = readStart(in, out);
    if (choice == 2) {
      out.hex("raw data:", block(in.u8() != 0, in.u32(), in, out));
    } else if (choice == 4) {
      out.line("has block " + in.u32());
    } else {
      repeat(
          choice == 3,
          in,
          () -> {
            out.field("result", result(in.u8()));
            if (in.u8() != 0) {
              dataOrResult(in, out);
            }
          });
    }
  }

  void access(boolean request, ByteReader in, Outline out) {
    out.field("invoke id", String.valueOf(in.u32() & 0xFFFFFF));
    time(in, out);
    if (request || in.u8() != 0) {
      repeat(
          true,
          in,
          () -> {
            int service = in.u8();
            Outline item = out.line(service(service));
            descriptor(service == Service.ACTION.tag(), in, item);
            if (service > Service.ACTION.tag()) {
              data(in, item.line("selector " + in.u8()));
            }
          });
    }
    repeat(true, in, () -> data(in, out));
    if (!request) {
      repeat(true, in, () -> out.field(service(in.u8()), result(in.u8())));
    }
  }

  /** The names of a read, a write or an information report, and any values. */
  void variables(boolean withValues, ByteReader in, Outline out) {
    repeat(
        true,
        in,
        () -> {
          int choice = in.u8();
          switch (choice) {
            case 2 -> out.line("short name " + Spelling.code(in.u16()));
            case 4 ->
                data(
                    in,
                    out.line("short name " + Spelling.code(in.u16()) + ", selector " + in.u8()));
            case 5 -> out.line("wants the block after " + in.u16());
            case 6 -> out.hex("raw data:", block(in.u8() != 0, in.u16(), in, out));
            case 7 -> out.line((in.u8() != 0 ? "last block " : "block ") + in.u16());
            default -> in.require(false);
          }
        });
    if (withValues) {
      repeat(true, in, () -> data(in, out));
    }
  }

  void readOrWriteResponse(boolean read, ByteReader in, Outline out) {
    repeat(
        true,
        in,
        () -> {
          if (in.peek() == 1 || (read && in.peek() == 0)) {
            dataOrResult(in, out);
          } else if (in.peek() == 0) {
            out.field("result", result(in.u8()));
          } else if (in.u8() == 2 && read) {
            out.hex("raw data:", block(in.u8() != 0, in.u16(), in, out));
          } else {
            out.line("has block " + in.u16());
          }
        });
  }

  void eventNotification(ByteReader in, Outline out) {
    if (in.u8() != 0) {
      time(in, out);
    }
    descriptor(false, in, out);
    data(in, out);
  }

  void dataNotification(ByteReader in, Outline out) {
    out.field("invoke id", String.valueOf(in.u32() & 0xFFFFFF));
    time(in, out);
    data(in, out);
  }

  static void time(ByteReader in, Outline out) {
    ByteView time = in.take(in.length(), new ByteView());
    if (!time.isEmpty()) {
      out.field(
          "time",
          time.length() == DateTimes.SIZE ? Times.dateTime(time) : Spelling.textOrHex(time));
    }
  }

  private void getResults(boolean list, ByteReader in, Outline out) {
    int count = list ? in.length() : 1;
    for (int i = 0; i < count && in.ok(); i++) {
      int index = count == asked.size() ? i : asked.size();
      if (in.u8() == 0) {
        value(in).ifPresent(value -> answer(index, value, out));
      } else {
        out.field("result", result(in.u8()));
      }
    }
  }

  private void answer(int index, Value value, Outline out) {
    if (index >= asked.size()) {
      PlainAxdr.describe(value, out);
      return;
    }
    Descriptor descriptor = asked.get(index);
    Value scaler = scalers.get(descriptor.obis());
    String heading = Spelling.obis(descriptor.obis()) + " attribute " + descriptor.member();
    if (descriptor.isOfRegister(SCALER_UNIT) && value.elements().size() == 2) {
      scalers.put(descriptor.obis(), value);
      heading += ": in steps of " + scaled(BigInteger.ONE, value);
    } else if (descriptor.isOfRegister(VALUE) && scaler != null && isInteger(value.type())) {
      long number = value.number();
      heading +=
          ": "
              + scaled(
                  value.type().isSigned()
                      ? BigInteger.valueOf(number)
                      : new BigInteger(Long.toUnsignedString(number)),
                  scaler);
    }
    PlainAxdr.describe(value, out.line(heading));
  }

  private static boolean isInteger(DataType type) {
    return type.isSigned() || type.name().endsWith("UNSIGNED");
  }

  private static String scaled(BigInteger number, Value scalerUnit) {
    return Quantities.spell(
        number, (byte) scalerUnit.get(0).number(), (int) scalerUnit.get(1).number());
  }

  private static int readStart(ByteReader in, Outline out) {
    int choice = in.u8();
    in.require(choice >= 1 && choice <= 6);
    out.field("invoke id", String.valueOf(in.u8() & 0xF));
    return choice;
  }

  private static Descriptor attribute(ByteReader in, Outline out) {
    Descriptor descriptor = descriptor(false, in, out);
    if (in.u8() != 0) {
      data(in, out.line("selector " + in.u8()));
    }
    return descriptor;
  }

  private static Descriptor descriptor(boolean method, ByteReader in, Outline out) {
    Descriptor read = new Descriptor(in.u16(), in.u32() << 16 | in.u16(), in.u8());
    String className =
        InterfaceClass.withId(read.classId()).map(known -> " (" + known.name() + ")").orElse("");
    if (in.ok()) {
      out.line(
          "%s, class %s%s, %s %s"
              .formatted(
                  Spelling.obis(read.obis()),
                  read.classId(),
                  className,
                  method ? "method" : "attribute",
                  read.member()));
    }
    return read;
  }

  private static ByteView block(boolean last, long number, ByteReader in, Outline out) {
    ByteView raw = in.take(in.length(), new ByteView());
    out.line((last ? "last block " : "block ") + number + ", " + Spelling.bytes(raw.length()));
    return raw;
  }

  private static void dataOrResult(ByteReader in, Outline out) {
    if (in.u8() == 0) {
      data(in, out);
    } else {
      out.field("result", result(in.u8()));
    }
  }

  private static void data(ByteReader in, Outline out) {
    value(in).ifPresent(value -> PlainAxdr.describe(value, out));
  }

  private static Optional<Value> value(ByteReader in) {
    int start = in.position();
    Optional<Value> value =
        new AxdrReader(in).skip() ? Value.parse(in.since(start, new ByteView())) : Optional.empty();
    in.require(value.isPresent());
    return value;
  }

  private static void repeat(boolean list, ByteReader in, Runnable one) {
    for (int left = list ? in.length() : 1; left > 0 && in.require(in.remaining() > 0); left--) {
      one.run();
    }
  }

  private static String service(int tag) {
    Service service = Service.ofTag(tag);
    return service == null ? "service " + tag : Spelling.words(service, '-');
  }

  private static String result(int code) {
    return code == Result.OTHER_REASON.code() ? "other-reason" : AcseApdus.nameOr(RESULTS, code);
  }
}
