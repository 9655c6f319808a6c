package org.refmeter.bench.lab;

import java.util.Optional;
import org.refmeter.bench.data.AccessResponse;
import org.refmeter.bench.headend.GasCommands;
import org.refmeter.bench.headend.SecurityAnswers;
import org.refmeter.core.gbcs.blocks.Address;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.platform.bytes.ByteView;

/** Looks into bytes that may or may not be a GBCS message. */
public final class Messages {
  private Messages() {}

  /** What could not be read is left empty. */
  public static Message parse(byte[] bytes) {
    Message message = new Message();
    message.parse(ByteView.of(bytes));
    return message;
  }

  /** True of a response that reports a failure, whether or not it is authentic. */
  public static boolean reportsFailure(byte[] bytes) {
    if (kindOf(bytes) != Header.RESPONSE) {
      return false;
    }
    Message message = parse(bytes);
    if (GasCommands.isAnsweredBy(message)) {
      return !GasCommands.succeeded(message, ciphered -> Optional.empty());
    }
    Asn1UseCase security = Asn1UseCase.withMessageCode(message.header.messageCode);
    return security != null
        ? !SecurityAnswers.succeeded(security, message.payload)
        : AccessResponse.parse(message.payload).filter(dlms -> !dlms.succeeded()).isPresent();
  }

  /** False only if both have a message identifier, as a block does too, and the two differ. */
  static boolean mayBeTheSame(byte[] one, byte[] other) {
    Address first = new Address();
    Address second = new Address();
    return !first.read(ByteView.of(one))
        || !second.read(ByteView.of(other))
        || (first.header.originator == second.header.originator
            && first.header.target == second.header.target
            && first.header.counter == second.header.counter);
  }

  /** A kind of {@link Header}, or zero for what is no message. */
  static int kindOf(byte[] bytes) {
    Message message = new Message();
    return message.parse(ByteView.of(bytes)) ? message.header.kind : 0;
  }
}
