package org.refmeter.bench.dlms;

import java.util.Optional;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.text.Spelling;
import org.refmeter.cosem.gbcs.DlmsUseCase;
import org.refmeter.cosem.gbcs.Instruction;
import org.refmeter.cosem.gbcs.ObjectRow;
import org.refmeter.cosem.xdlms.Service;

/** An attribute or a method of a COSEM object, which need not be one that the meter has. */
public record Member(int classId, long obis, boolean isMethod, int number) {
  public static Member of(Instruction instruction) {
    ObjectRow object = instruction.object;
    boolean isMethod = instruction.service == Service.ACTION;
    return new Member(object.classId(), object.obis(), isMethod, instruction.member);
  }

  public static Member attribute(ObjectRow object, int number) {
    return attribute(object.classId(), object.obis(), number);
  }

  public static Member attribute(int classId, long obis, int number) {
    return new Member(classId, obis, false, number);
  }

  public static Member method(ObjectRow object, int number) {
    return new Member(object.classId(), object.obis(), true, number);
  }

  public Optional<ObjectRow> object() {
    return Product.object(classId, obis);
  }

  /** The SMETS name, or failing that the OBIS code. */
  public String name() {
    return object().map(ObjectRow::smetsName).orElseGet(() -> Spelling.obis(obis));
  }

  /** The same, as the use case with a message code has it: versions reuse OBIS codes. */
  public String nameIn(int messageCode) {
    DlmsUseCase useCase = Product.dlmsUseCase(messageCode);
    for (int i = 0; useCase != null && i < useCase.instructions(); i++) {
      if (equals(of(useCase.instruction(i)))) {
        return useCase.instruction(i).object.smetsName();
      }
    }
    return name();
  }

  /** Such as {@code class 8 (Clock), 0-0:1.0.0.255, attribute 2 (time)}. */
  public String address() {
    Optional<InterfaceClass> known = InterfaceClass.withId(classId);
    return "class %s%s, %s, %s %s%s"
        .formatted(
            classId,
            bracketed(known.map(InterfaceClass::name)),
            Spelling.obis(obis),
            isMethod ? "method" : "attribute",
            number,
            bracketed(known.flatMap(found -> found.nameOf(this))));
  }

  private static String bracketed(Optional<String> name) {
    return name.map(text -> " (" + text + ")").orElse("");
  }
}
