package org.refmeter.bench.headend;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.refmeter.bench.dlms.Description;
import org.refmeter.bench.dlms.all.DeviceValues;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.MeterItems;
import org.refmeter.bench.value.Parameter;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.message.MessageCipher;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.classes.DataProtection;
import org.refmeter.cosem.esme.EsmeObject;
import org.refmeter.cosem.gbcs.DlmsUseCase;
import org.refmeter.cosem.gbcs.Instruction;
import org.refmeter.cosem.gbcs.ObjectRow;
import org.refmeter.cosem.xdlms.AccessRequest;
import org.refmeter.cosem.xdlms.Obis;
import org.refmeter.cosem.xdlms.RangeDescriptor;
import org.refmeter.cosem.xdlms.Service;

/** Writes the {@code Access-Request} for a row of the use-case table. */
final class PayloadWriter {
  private static final int PROFILE_GENERIC = 7;
  private static final int SCRIPT_TABLE = 9;

  private final Header header;
  private final Arguments arguments;

  PayloadWriter(Header header, Arguments arguments) {

    this.header = header;
    this.arguments = arguments;
  }

  static Set<Parameter> parametersOf(DlmsUseCase useCase) {
    Set<Parameter> parameters = new TreeSet<>(Options.ORDER);
    for (int i = 0; i < useCase.instructions(); i++) {
      Instruction instruction = useCase.instruction(i);
      ObjectRow object = instruction.object;
      if (instruction.service.hasSelection()
          || (object.sources() > 0 && object.source(0).classId() == PROFILE_GENERIC)) {
        parameters.addAll(List.of(Parameter.FROM, Parameter.UNTIL));
      } else if (instruction.service != Service.GET && object.sources() == 0) {
        parameters.addAll(DeviceValues.TABLE.carriedBy(useCase, instruction).parameters());
      }
    }
    return parameters;
  }

  /** The request names the party who will read the answer, and the meter (GBCS Table 8.5.2a). */
  static void writeProtectionParameters(Header command, AxdrWriter out) {
    long reader = command.hasSupplementaryParty ? command.supplementaryParty : command.originator;
    MessageCipher.writeProtectionParameters(command.counter, reader, command.target, out.raw());
  }

  /** An optional instruction whose description writes nothing is left out. */
  byte[] write(DlmsUseCase useCase) {
    AxdrWriter specifications = new AxdrWriter().into(new ByteWriter(Message.MAX_COMMAND));
    AxdrWriter data = new AxdrWriter().into(new ByteWriter(Message.MAX_COMMAND));
    int count = 0;
    for (int i = 0; i < useCase.instructions(); i++) {
      int before = data.raw().position();
      writeData(useCase, useCase.instruction(i), data);
      if (data.raw().position() > before) {
        writeSpecification(useCase.instruction(i), specifications);
        count++;
      }
    }
    if (count == 0) {
      throw new UserError(
          useCase + " would do nothing; see " + parametersOf(useCase).iterator().next().option());
    }
    ByteWriter payload = new ByteWriter(2 * Message.MAX_COMMAND);
    AccessRequest.writeStart(AccessRequest.TAG, header.counter, payload);
    payload.length(count).bytes(specifications.raw().written(new ByteView()));
    return payload.length(count).bytes(data.raw().written(new ByteView())).toArray();
  }

  private void writeSpecification(Instruction instruction, AxdrWriter out) {
    out.raw().u8(instruction.service.tag()).u16(instruction.object.classId());
    out.raw().number(Obis.SIZE, instruction.object.obis()).u8(instruction.member);
    if (instruction.service.hasSelection()) {
      out.raw().u8(RangeDescriptor.SELECTOR);
      RangeDescriptor.write(from(), until(), out);
    }
  }

  private void writeData(DlmsUseCase useCase, Instruction instruction, AxdrWriter out) {
    if (instruction.service.plain() == Service.GET) {
      out.nullData();
    } else if (instruction.object.sources() > 0) {
      writeProtectedRead(instruction.object, out);
    } else if (instruction.object == EsmeObject.TOP_UPS) {
      out.octetString(arguments.get(MeterItems.TOP_UP_CODE));
    } else {
      Description description = DeviceValues.TABLE.carriedBy(useCase, instruction);
      if (description.writer() == null && instruction.object.classId() == SCRIPT_TABLE) {
        out.longUnsigned(instruction.firstScript());
      } else {
        description.write(arguments, out);
      }
    }
  }

  private void writeProtectedRead(ObjectRow protection, AxdrWriter out) {
    out.structure(2).array(protection.sources());
    for (int i = 0; i < protection.sources(); i++) {
      ObjectRow source = protection.source(i);
      out.structure(5).longUnsigned(source.classId()).identifier(Obis.SIZE, source.obis());
      out.integer(DataProtection.PROTECTED_ATTRIBUTE).longUnsigned(0);
      if (source.classId() == PROFILE_GENERIC) {
        out.structure(2).enumeration(DataProtection.RESTRICTION_BY_DATE);
        out.structure(2).dateTime(from()).dateTime(until());
      } else {
        out.structure(2).enumeration(DataProtection.NO_RESTRICTION).nullData();
      }
    }
    writeProtectionParameters(header, out);
  }

  private long from() {
    long from = arguments.get(Parameter.FROM).instant(Dates.START_OF_TIME);
    if (from > until()) {
      throw new UserError("--from is after --until");
    }
    return from;
  }

  private long until() {
    return arguments.get(Parameter.UNTIL).instant(Dates.END_OF_TIME);
  }
}
