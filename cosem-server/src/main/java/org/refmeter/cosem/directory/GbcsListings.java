package org.refmeter.cosem.directory;

import org.refmeter.core.StartUp;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.cosem.classes.DataProtection;
import org.refmeter.cosem.esme.EsmeObject;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.cosem.gbcs.Instruction;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Service;

/**
 * Lists the objects of GBCS. Their rights follow from the use-case table, so there is no second
 * table to get wrong. The reader reads what a use case reads, in cipher if that does. The manager
 * also changes what some use case changes and no critical one does.
 */
@StartUp
final class GbcsListings {
  private final Variant variant;
  private final GbcsVersion version;

  GbcsListings(Variant variant, GbcsVersion version) {
    this.version = version;
    this.variant = variant;
  }

  /** Such a row is left out, because it may share its OBIS code with one of this version's. */
  boolean isOnlyOfOtherVersions(EsmeObject row) {
    boolean others = false;
    for (EsmeUseCase useCase : EsmeUseCase.values()) {
      for (int i = 0; i < useCase.instructions(); i++) {
        if (useCase.instruction(i).object == row) {
          if (useCase.isIn(version)) {
            return false;
          }
          others = true;
        }
      }
    }
    return others;
  }

  /** An object that no use case of this variant reaches gets no rights, and so is never seen. */
  Listing add(Directory directory, EsmeObject row, CosemObject object) {
    Listing listing = directory.add(CosemClass.withId(row.classId()), row.obis(), object);
    for (EsmeUseCase useCase : EsmeUseCase.values()) {
      for (int i = 0;
          useCase.isFor(variant) && useCase.isIn(version) && i < useCase.instructions();
          i++) {
        grant(useCase.instruction(i), row, listing);
      }
    }
    return listing;
  }

  private static void grant(Instruction instruction, EsmeObject row, Listing listing) {
    for (int i = 0; i < instruction.object.sources(); i++) {
      if (instruction.object.source(i) == row) {
        listing.read(Clearance.SENSITIVE, DataProtection.PROTECTED_ATTRIBUTE);
      }
    }
    if (instruction.object != row) {
      return;
    }
    if (instruction.service.plain() == Service.GET) {
      listing.read(Clearance.READER, instruction.member);
    } else if (!isReserved(instruction)) {
      listing.allow(Clearance.MANAGER, instruction.service, instruction.member);
    }
  }

  /** A top-up is not critical, but its checks are the envelope's. */
  private static boolean isReserved(Instruction change) {
    boolean reserved = change.activates();
    for (EsmeUseCase useCase : EsmeUseCase.values()) {
      boolean guarded = useCase.is(UseCase.CRITICAL) || useCase.is(UseCase.TOP_UP);
      for (int i = 0; guarded && i < useCase.instructions(); i++) {
        Instruction other = useCase.instruction(i);
        reserved |=
            other.object == change.object
                && other.service == change.service
                && other.member == change.member;
      }
    }
    return reserved;
  }
}
