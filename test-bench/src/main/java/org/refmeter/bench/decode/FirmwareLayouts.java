package org.refmeter.bench.decode;

import org.refmeter.bench.text.AlertCodes;
import org.refmeter.bench.text.Outline;
import org.refmeter.core.platform.der.Der;

/**
 * The structures of CS06 (GBCS 11.5.2.3), and of CS08, CS09 and CCS08 as the DCC's messages have
 * them.
 */
final class FirmwareLayouts {
  private FirmwareLayouts() {}

  static void command(DerValue in, Outline out) {
    out.hex("Hash of the image:", in.bytes(Der.OCTET_STRING));
    out.field("Originator counter", Long.toUnsignedString(in.unsigned(Der.INTEGER)));
    out.field("Takes effect", in.hasMore() ? CredentialLayouts.time(in) : "at once");
  }

  static void response(DerValue in, Outline out) {
    if (in.has(Der.NULL)) {
      in.inside(Der.NULL, nothing -> out.line("The command is accepted"));
    } else {
      in.inside(Der.SEQUENCE, outcome -> outcome(outcome, out));
    }
  }

  static void alert(DerValue in, Outline out) {
    out.field("Alert", AlertCodes.name((int) in.unsigned(Der.INTEGER)));
    out.field("Executed", CredentialLayouts.time(in));
    out.field("Command's counter", Long.toUnsignedString(in.unsigned(Der.INTEGER)));
    in.inside(Der.SEQUENCE, outcome -> outcome(outcome, out));
  }

  /** CCS08. */
  static void transfer(DerValue in, KnownParties parties, Outline out) {
    codeAndTime(in, out);
    out.field("Device", parties.name(in.identifier()));
    version(SecurityCodes.TRANSFER, in, out);
  }

  /** CS09. */
  static void ownActivation(DerValue in, Outline out) {
    codeAndTime(in, out);
    version(SecurityCodes.OWN_ACTIVATION, in, out);
  }

  static void version(SecurityCodes results, DerValue in, Outline out) {
    out.hex("Firmware version:", in.bytes(Der.OCTET_STRING));
    out.field("Result", results.read(in));
  }

  private static void codeAndTime(DerValue in, Outline out) {
    out.field("Alert", AlertCodes.name((int) in.unsigned(Der.INTEGER)));
    out.field("Raised", CredentialLayouts.time(in));
  }

  private static void outcome(DerValue in, Outline out) {
    out.field("Result", SecurityCodes.ACTIVATION.read(in));
    out.hex("Firmware version:", in.bytes(Der.OCTET_STRING));
  }
}
