package org.refmeter.bench.decode;

import org.refmeter.bench.headend.GasCommands;
import org.refmeter.bench.text.AlertCodes;
import org.refmeter.bench.text.Mismatch;
import org.refmeter.bench.text.Outline;
import org.refmeter.bench.text.Spelling;
import org.refmeter.core.gbcs.event.AlertMessage;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.platform.der.Der;

/** Names the fields of the payloads of GBCS chapters 9, 11 and 13. */
final class SecurityPayload {
  /** CS03A2, which is for a switch or a keypad. */
  private final KnownParties parties;

  SecurityPayload(KnownParties parties) {
    this.parties = parties;
  }

  /** Throws {@link Mismatch} if the message is none of these, or has another shape. */
  void describe(Message message, Outline out) {
    int code = message.header.messageCode;
    DerValue in = new DerValue(message.payload);
    Asn1UseCase useCase = Asn1UseCase.withMessageCode(code);
    CredentialLayouts credentials = new CredentialLayouts(parties);
    if (code == AlertMessage.CREDENTIALS || code == AlertMessage.LOAD_CONTROLLER) {
      in.inside(Der.SEQUENCE, alert -> credentials.alert(alert, out));
    } else if (code == AlertMessage.ACTIVATION) {
      in.inside(Der.SEQUENCE, alert -> FirmwareLayouts.alert(alert, out));
    } else if (code == AlertMessage.IMAGE_TRANSFER) {
      in.inside(Der.SEQUENCE, alert -> FirmwareLayouts.transfer(alert, parties, out));
    } else if (code == AlertMessage.OWN_ACTIVATION) {
      in.inside(Der.SEQUENCE, alert -> FirmwareLayouts.ownActivation(alert, out));
    } else if (code == GasCommands.SET_CLOCK) {
      in.inside(Der.SEQUENCE, times -> clock(message.header.kind == Header.COMMAND, times, out));
    } else if (code == GasCommands.RESTORE) {
      in.inside(Der.SEQUENCE, log -> restore(message.header.kind == Header.COMMAND, log, out));
    } else if (code == AlertMessage.PROXY_LOG) {
      in.inside(Der.SEQUENCE, alert -> backup(alert, out));
    } else if (useCase != null && message.header.kind == Header.COMMAND) {
      command(useCase, in, credentials, out);
    } else if (useCase != null) {
      response(useCase, in, credentials, out);
    }
    in.finish();
  }

  private void command(
      Asn1UseCase useCase, DerValue in, CredentialLayouts credentials, Outline out) {
    switch (useCase) {
      case CS02a, CS02f -> in.inside(Der.SEQUENCE, query -> credentials.query(query, out));
      case CS02c, CS02e ->
          in.inside(Der.SEQUENCE, key -> out.field("Key usage", SecurityCodes.usages(key)));
      case CS02d -> Certificates.describe(in.wholeSequence(), out);
      case CS03A1, CS03A2, CS03B, CS03C -> in.inside(Der.SEQUENCE, join -> join(join, out));
      case CS04AC, CS04B -> out.field("Device", parties.name(in.identifier()));
      case CS06 -> in.inside(Der.SEQUENCE, order -> FirmwareLayouts.command(order, out));
      case CS07, CS08 -> in.inside(Der.NULL, nothing -> out.line("It has no parameters"));
      default -> in.inside(Der.SEQUENCE, update -> credentials.update(update, out));
    }
  }

  private void response(
      Asn1UseCase useCase, DerValue in, CredentialLayouts credentials, Outline out) {
    switch (useCase) {
      case CS02a, CS02f ->
          in.each(
              Der.SEQUENCE,
              list -> list.inside(Der.SEQUENCE, role -> credentials.details(role, out)));
      case CS02c -> documentOr(SecurityCodes.ISSUE, in, out);
      case CS02d -> out.field("Result", SecurityCodes.UPDATE.read(in));
      case CS02e -> documentOr(SecurityCodes.PROVIDE, in, out);
      case CS03A1, CS03A2, CS03B, CS03C -> out.field("Result", SecurityCodes.JOIN.read(in));
      case CS04AC, CS04B -> out.field("Result", SecurityCodes.UNJOIN.read(in));
      case CS06 -> FirmwareLayouts.response(in, out);
      case CS08 ->
          in.inside(
              Der.SEQUENCE, read -> FirmwareLayouts.version(SecurityCodes.READ_LOG, read, out));
      case CS07 -> in.inside(Der.SEQUENCE, log -> deviceLog(log, out));
      default -> in.inside(Der.SEQUENCE, answer -> credentials.answer(answer, out));
    }
  }

  private static void documentOr(SecurityCodes failures, DerValue in, Outline out) {
    if (in.has(Der.SEQUENCE)) {
      Certificates.describe(in.wholeSequence(), out);
    } else {
      out.field("Result", failures.read(in));
    }
  }

  private void join(DerValue in, Outline out) {
    out.field("Method", SecurityCodes.JOIN_METHOD.read(in));
    device(in, out);
    if (in.hasMore()) {
      Certificates.describe(in.wholeSequence(), out);
    }
  }

  private void deviceLog(DerValue in, Outline out) {
    out.field("Result", SecurityCodes.READ_LOG.read(in));
    if (in.hasMore()) {
      devices(in, out);
    }
  }

  /** GBCS 9.1.7. */
  private static void clock(boolean command, DerValue in, Outline out) {
    out.field(command ? "Accept a time from" : "Time", Spelling.instant(in.time()));
    if (command) {
      out.field("Accept a time up to", Spelling.instant(in.time()));
    } else {
      out.field("Status", SecurityCodes.TIME_STATUS.read(in));
    }
  }

  /** GBCS 13.8. */
  private void restore(boolean command, DerValue in, Outline out) {
    if (command) {
      devices(in, out);
    } else {
      in.each(Der.SEQUENCE, list -> list.inside(Der.SEQUENCE, outcome -> restored(outcome, out)));
    }
  }

  private void restored(DerValue in, Outline out) {
    in.inside(Der.SEQUENCE, entry -> device(entry, out));
    out.field("Result", SecurityCodes.JOIN.read(in));
  }

  private void backup(DerValue in, Outline out) {
    out.field("Alert", AlertCodes.gasName((int) in.unsigned(Der.INTEGER)));
    out.field("Backed up", Spelling.instant(in.time()));
    devices(in, out);
  }

  private void devices(DerValue in, Outline out) {
    in.each(Der.SEQUENCE, list -> list.inside(Der.SEQUENCE, entry -> device(entry, out)));
  }

  private void device(DerValue in, Outline out) {
    out.field("Device", parties.name(in.identifier()) + ", " + SecurityCodes.DEVICE_TYPE.read(in));
  }
}
