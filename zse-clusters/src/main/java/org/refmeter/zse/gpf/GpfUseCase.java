package org.refmeter.zse.gpf;

import static org.refmeter.zse.gbz.Part.ask;
import static org.refmeter.zse.gbz.Part.order;
import static org.refmeter.zse.gsme.GasEvents.GENERAL_COPY;
import static org.refmeter.zse.gsme.GasEvents.GENERAL_LOG;
import static org.refmeter.zse.gsme.GasEvents.SECURITY_COPY;
import static org.refmeter.zse.gsme.GasEvents.SECURITY_LOG;
import static org.refmeter.zse.gsme.GsmeUseCase.Words.ANYONE;
import static org.refmeter.zse.gsme.GsmeUseCase.Words.BROKER;
import static org.refmeter.zse.gsme.GsmeUseCase.Words.NETWORK;
import static org.refmeter.zse.gsme.GsmeUseCase.Words.SUPPLIER;

import org.refmeter.core.gbcs.usecase.Terms;
import org.refmeter.zse.gbz.GbzUseCase;
import org.refmeter.zse.gbz.Part;
import org.refmeter.zse.gbz.RemoteCommand;
import org.refmeter.zse.gsme.GasSamples;
import org.refmeter.zse.gsme.GsmeUseCase;
import org.refmeter.zse.zcl.ZseCommand;

/** The gas proxy's GBZ use cases. Most are the meter's reads, which it answers to more parties. */
@SuppressWarnings("ImmutableEnumChecker") // Nothing changes a row once the table is made.
public enum GpfUseCase implements GbzUseCase {
  // spotless:off
  CS10a(GsmeUseCase.CS10a.terms(), ask(ZseCommand.GET_EVENT_LOG).withEither("controlAndLog", 0x0F, GENERAL_LOG, GENERAL_COPY).quiet()),
  CS10b(GsmeUseCase.CS10b.terms(), ask(ZseCommand.GET_EVENT_LOG).withEither("controlAndLog", 0x0F, SECURITY_LOG, SECURITY_COPY).quiet()),
  CS11(GsmeUseCase.CS11.terms(), order(RemoteCommand.CLEAR_EVENT_LOG).withEither("log", 0xFF, GENERAL_LOG, GENERAL_COPY)),
  GCS09(new Terms("GCS09", 0x0072, SUPPLIER, 0), order(RemoteCommand.CHANGE_OF_TENANCY)),
  GCS13a(GsmeUseCase.GCS13a, SUPPLIER | NETWORK),
  GCS13b(GsmeUseCase.GCS13b, SUPPLIER),
  GCS13c(GsmeUseCase.GCS13c, SUPPLIER | NETWORK),
  GCS14(GsmeUseCase.GCS14, SUPPLIER),
  GCS15b(GsmeUseCase.GCS15b, SUPPLIER | BROKER),
  GCS15c(GsmeUseCase.GCS15c, SUPPLIER | BROKER),
  GCS15d(GsmeUseCase.GCS15d, SUPPLIER | BROKER),
  GCS15e(GsmeUseCase.GCS15e, SUPPLIER | BROKER),
  GCS16a(GsmeUseCase.GCS16a, SUPPLIER | BROKER),
  GCS16b(GsmeUseCase.GCS16b, SUPPLIER | BROKER),
  GCS17(GsmeUseCase.GCS17, ANYONE),
  GCS21b(GsmeUseCase.GCS21b, SUPPLIER),
  GCS21d(GsmeUseCase.GCS21d, SUPPLIER | BROKER),
  GCS21f(GsmeUseCase.GCS21f, SUPPLIER | BROKER),
  GCS21j(GsmeUseCase.GCS21j, SUPPLIER | BROKER),
  GCS21k(GsmeUseCase.GCS21k, SUPPLIER | BROKER),
  GCS33(GsmeUseCase.GCS33, ANYONE),
  GCS38(GsmeUseCase.GCS38, ANYONE),
  GCS46(GsmeUseCase.GCS46, ANYONE),
  GCS60(GsmeUseCase.GCS60, SUPPLIER),
  GCS60a(GsmeUseCase.GCS60a, SUPPLIER),
  GCS61(new Terms("GCS61", 0x00A0, ANYONE, ENCRYPTED | NO_OWN_COUNTER), ask(ZseCommand.GET_SAMPLED_DATA).with("sample", GasSamples.DAILY).encrypted().quiet());
  // spotless:on

  private final Terms terms;
  private final Part[] parts;

  GpfUseCase(Terms terms, Part part) {
    this.terms = terms;
    parts = new Part[] {part};
  }

  GpfUseCase(GbzUseCase same, int senders) {
    terms = same.terms().from(senders);
    parts = new Part[same.parts()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = same.part(i);
    }
  }

  @Override
  public Terms terms() {
    return terms;
  }

  @Override
  public int parts() {
    return parts.length;
  }

  @Override
  public Part part(int index) {
    return parts[index];
  }
}
