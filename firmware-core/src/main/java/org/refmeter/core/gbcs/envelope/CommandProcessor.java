package org.refmeter.core.gbcs.envelope;

import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.blocks.BlockTransfer;
import org.refmeter.core.gbcs.credentials.KeyUsage;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.MessageCipher;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.SecureElement;

/**
 * Takes one command at a time from the link to its answer: check, execute, commit, protect, send.
 */
public final class CommandProcessor implements Task {
  private enum State {
    LISTENING,
    EXECUTING,
    ADDING_MAC
  }

  private final Device device;

  private final Trace trace;
  private final BlockTransfer transfer;
  private final MessageCipher cipher;
  private final Verifier verifier;
  private final Exchange exchange;
  private final RefusalWatch refusals;
  private final Response response;
  private final ByteView received = new ByteView();

  /** A copy, because the cell may change hands before the response is ready. */
  private final ByteWriter originatorKey = new ByteWriter(SecureElement.POINT_SIZE);

  private final ByteView view = new ByteView();
  private State state = State.LISTENING;
  private int anchorChangesAtCheck;

  public CommandProcessor(Device device, MessageLink link, Trace trace, PayloadHandler[] handlers) {

    this.device = device;

    this.trace = trace;
    cipher = new MessageCipher(device.secureElement, device.cryptography);
    response = new Response(device, cipher);
    int longest = device.kind.longestCommand();
    int series = device.kind.seriesInStore();
    transfer =
        series == 0
            ? new BlockTransfer(link, longest, response.held)
            : new BlockTransfer(link, longest, series, response.spool, response.held);
    refusals = new RefusalWatch(device.events);
    verifier = new Verifier(device, handlers);
    exchange = new Exchange(device.anchors, device.counters, cipher, response);
  }

  /** Call once the store is open. */
  @StartUp
  public void start() {
    transfer.sendAs(device.identity.entityId());
  }

  /** True from a command's arrival until its response has left. */
  public boolean isBusy() {
    return state != State.LISTENING;
  }

  @Override
  public boolean step(long nowMillis) {
    switch (state) {
      case EXECUTING:
        if (anchorChangesAtCheck != device.anchors.changes() && !exchange.hasTakenEffect) {
          admit(nowMillis); // A future-dated replacement has come first, and may have ousted the
          // sender.
          return true;
        }
        return execute(nowMillis);
      case ADDING_MAC:
        if (response.sendWithMac(exchange.response, transfer, nowMillis)) {
          answered(nowMillis);
        }
        return true;
      default:
        return transfer.flush(nowMillis) && listen(nowMillis);
    }
  }

  /** A command that is under way and has gone quiet waits for another task. */
  @Override
  public long wakeAt(long nowMillis) {
    return isBusy() ? NEVER : transfer.wakeAt();
  }

  private boolean listen(long nowMillis) {
    switch (transfer.receive(received, nowMillis)) {
      case NOTHING:
        return false;
      case MESSAGE:
        admit(nowMillis);
        return true;
      case TOO_LONG:
        refuse(Refusal.TOO_LONG, nowMillis);
        return true;
      case BAD_BLOCK:
        trace.droppedBlock();
        return true;
      default:
        return true;
    }
  }

  private void admit(long nowMillis) {
    anchorChangesAtCheck = device.anchors.changes();
    Refusal refusal = verifier.check(received, exchange);
    if (refusal == null) {
      begin();
    } else {
      refuse(refusal, nowMillis);
    }
  }

  /** GBCS 6.2.4.2: a log entry and an alert, but no response. */
  private void refuse(Refusal refusal, long nowMillis) {
    refusal.raise(device.events);
    refusals.note(refusal, nowMillis);
    trace.refused(refusal);
    state = State.LISTENING;
  }

  private void begin() {
    UseCase useCase = verifier.useCase();
    exchange.countsOnce = useCase.is(UseCase.NO_REPLAY);
    exchange.hasTakenEffect = false;
    originatorKey.reset().bytes(exchange.originatorKey());
    Header command = exchange.command.header;
    Header header = exchange.response.setAnswering(command, Header.RESPONSE);
    if (useCase.is(UseCase.TIME_STAMPED)) {
      header.time = device.clock.stamp();
    }
    if (useCase.is(UseCase.CLOCK_STATUS) && device.identity.version().has(GbcsVersion.SINCE_V4)) {
      device.dateReadings(header);
    }
    header.hasSupplementaryParty = command.hasSupplementaryParty;
    header.supplementaryParty = command.supplementaryParty;
    header.supplementaryCounter = command.supplementaryCounter;
    if (command.hasSupplementaryParty
        && useCase.is(UseCase.ENCRYPTED)
        && !useCase.is(UseCase.NO_OWN_COUNTER)) {
      header.hasSupplementaryOriginatorCounter = true;
      header.supplementaryOriginatorCounter = device.originatorCounter.nextForEncryption();
    }
    verifier.handler().begin(exchange, response.message.begin(header));
    state = State.EXECUTING;
  }

  /** Returns false if there is nothing to do but wait. */
  private boolean execute(long nowMillis) {
    PayloadHandler.Progress progress = verifier.handler().work();
    if (progress == PayloadHandler.Progress.WAITING) {
      return false;
    }
    if (progress == PayloadHandler.Progress.ANSWERED_LATER) {
      exchange.takeEffect();
      state = State.LISTENING;
    } else if (progress != PayloadHandler.Progress.WORKING) {
      finish(progress, nowMillis);
    }
    return true;
  }

  private void finish(PayloadHandler.Progress progress, long nowMillis) {
    if (progress != PayloadHandler.Progress.STORED) {
      boolean failed = progress == PayloadHandler.Progress.FAILED;
      device.events.raise(
          failed ? DeviceEvent.COMMAND_FAILED : DeviceEvent.COMMAND_ACTIONED,
          exchange.response.messageCode);
    }
    exchange.takeEffect();
    boolean cameSigned = exchange.originator.usage() != KeyUsage.KEY_AGREEMENT;
    boolean signs = cameSigned || verifier.useCase().is(UseCase.CRITICAL);
    if (signs) {
      response.message.sign(device.secureElement);
      transfer.send(exchange.response, response.message.written(), nowMillis);
      transfer.offerToKeep();
    }
    // A read commits too, so that no cut can take a register below what was reported.
    device.store.commit();

    if (signs) {
      answered(nowMillis);
      return;
    }
    response.message.leaveUnsigned();
    response.cipherFrom(0);
    boolean keyed = cipher.beginMac(exchange.response, originatorKey.written(view));
    state = keyed ? State.ADDING_MAC : State.LISTENING;
  }

  private void answered(long nowMillis) {
    transfer.flush(nowMillis);
    trace.answered(verifier.useCase());
    state = State.LISTENING;
  }
}
