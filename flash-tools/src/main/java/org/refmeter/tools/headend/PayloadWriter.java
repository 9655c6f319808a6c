package org.refmeter.tools.headend;

import java.util.Objects;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.message.Header;
import org.refmeter.core.message.Message;
import org.refmeter.core.message.MessageCipher;
import org.refmeter.core.time.Dates;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.classes.Clock;
import org.refmeter.cosem.classes.DataProtection;
import org.refmeter.cosem.esme.EsmeObject;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.cosem.esme.Instruction;
import org.refmeter.cosem.esme.Scripts;
import org.refmeter.cosem.xdlms.AccessRequest;
import org.refmeter.cosem.xdlms.Obis;
import org.refmeter.cosem.xdlms.RangeDescriptor;
import org.refmeter.cosem.xdlms.Service;

/** Writes the {@code Access-Request} for a row of the use-case table. */
final class PayloadWriter {
  private static final int PRESET_ADJUSTING_TIME = 5;
  private static final int PROFILE_GENERIC = 7;

  private final Header header;
  private final Arguments arguments;
  private final ByteWriter bytes = new ByteWriter(Message.MAX_COMMAND);
  private final AxdrWriter out = new AxdrWriter().into(bytes);

  PayloadWriter(Header header, Arguments arguments) {
    this.header = header;
    this.arguments = arguments;
  }

  /** The request names the party who will read the answer, and the meter (GBCS Table 8.5.2a). */
  static void writeProtectionParameters(Header command, AxdrWriter out) {
    long reader = command.hasSupplementaryParty ? command.supplementaryParty : command.originator;
    MessageCipher.writeProtectionParameters(command.counter, reader, command.target, out.raw());
  }

  byte[] write(EsmeUseCase useCase) {
    AccessRequest.writeStart(AccessRequest.TAG, header.counter, bytes)
        .length(useCase.instructions());
    for (int i = 0; i < useCase.instructions(); i++) {
      writeSpecification(useCase.instruction(i));
    }
    bytes.length(useCase.instructions());
    for (int i = 0; i < useCase.instructions(); i++) {
      writeData(useCase.instruction(i));
    }
    return bytes.toArray();
  }

  private void writeSpecification(Instruction instruction) {
    bytes.u8(instruction.service.tag()).u16(instruction.object.classId());
    bytes.number(Obis.SIZE, instruction.object.obis()).u8(instruction.member);
    if (instruction.service.hasSelection()) {
      bytes.u8(RangeDescriptor.SELECTOR);
      RangeDescriptor.write(arguments.from, arguments.to, out);
    }
  }

  private void writeData(Instruction instruction) {
    EsmeObject source = instruction.object.sources() > 0 ? instruction.object.source(0) : null;
    if (instruction.service.plain() == Service.GET) {
      out.nullData();
    } else if (instruction.activates()) {
      out.dateTime(arguments.activation);
    } else if (source != null) {
      writeProtectedRead(source);
    } else {
      switch (instruction.object) {
        case CLOCK -> writeClock(instruction);
        case TENANCY_DATE -> out.dateTime(arguments.time);
        case TARIFF_SCRIPTS -> out.longUnsigned(Scripts.RESET_BLOCK_COUNTERS);
        case METER_BALANCE, EMERGENCY_CREDIT, ACCUMULATED_DEBT ->
            out.number(DataType.DOUBLE_LONG, 0);
        default ->
            new TariffWriter(Objects.requireNonNull(arguments.tariff), out).write(instruction);
      }
    }
  }

  /** GBCS Table 9.1.4.2a. */
  private void writeClock(Instruction instruction) {
    if (instruction.service == Service.SET) {
      out.enumeration(Clock.RADIO_CONTROLLED);
    } else if (instruction.member == PRESET_ADJUSTING_TIME) {
      out.structure(3).dateTime(Dates.END_OF_TIME);
      out.dateTime(arguments.time).dateTime(arguments.time + arguments.tolerance);
    } else {
      out.integer(0);
    }
  }

  private void writeProtectedRead(EsmeObject source) {
    out.structure(2).array(1).structure(5).longUnsigned(source.classId());
    out.identifier(Obis.SIZE, source.obis())
        .integer(DataProtection.PROTECTED_ATTRIBUTE)
        .longUnsigned(0);
    if (source.classId() == PROFILE_GENERIC) {
      out.structure(2).enumeration(DataProtection.RESTRICTION_BY_DATE);
      out.structure(2).dateTime(arguments.from).dateTime(arguments.to);
    } else {
      out.structure(2).enumeration(DataProtection.NO_RESTRICTION).nullData();
    }
    writeProtectionParameters(header, out);
  }
}
