package org.refmeter.bench.decode;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.refmeter.bench.data.AccessResponse;
import org.refmeter.bench.data.AccessResponse.Outcome;
import org.refmeter.bench.data.Value;
import org.refmeter.bench.dlms.Member;
import org.refmeter.bench.dlms.PlainAxdr;
import org.refmeter.bench.dlms.TypedValue;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.text.Mismatch;
import org.refmeter.bench.text.Outline;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.gbcs.DlmsUseCase;
import org.refmeter.cosem.gbcs.ObjectRow;
import org.refmeter.cosem.xdlms.AccessRequest;
import org.refmeter.cosem.xdlms.Service;

/** The three DLMS payloads of GBCS 7.2.9: access request, access response and notification. */
final class DlmsPayload {
  private static final int DATA_NOTIFICATION = 0x0F;
  private static final int BREAK_ON_ERROR = 0x20;

  private final ByteView payload;
  private final Map<Member, Value> values = new HashMap<>();
  private final Context context;

  private DlmsPayload(Message message, KnownParties parties) {
    payload = message.payload;
    context = new Context(message.header, parties, values);
  }

  static boolean startsLikeOne(ByteView payload) {
    int tag = payload.u8(0);
    return tag == AccessRequest.TAG
        || tag == AccessRequest.RESPONSE_TAG
        || tag == DATA_NOTIFICATION;
  }

  /** Returns false, having written nothing, if the payload is malformed. */
  static boolean describe(Message message, KnownParties parties, Outline out) {
    DlmsPayload dlms = new DlmsPayload(message, parties);
    return out.attempt(
        switch (message.payload.u8(0)) {
          case AccessRequest.TAG -> dlms::request;
          case AccessRequest.RESPONSE_TAG -> dlms::response;
          default -> dlms::notification;
        });
  }

  private void request(Outline top) {
    AccessRequest request = new AccessRequest();
    Mismatch.require(request.parse(payload));
    List<AccessRequest.Item> items =
        IntStream.range(0, request.count()).mapToObj(request::item).toList();
    List<Value> data = items.stream().map(item -> parse(item.data)).toList();
    for (int i = 0; i < items.size(); i++) {
      values.put(memberOf(items.get(i)), data.get(i));
    }
    Outline list = heading("access request", top);
    for (int i = 0; i < items.size(); i++) {
      AccessRequest.Item item = items.get(i);
      Member member = memberOf(item);
      Outline out =
          list.line(title(i, item.service) + " " + member.nameIn(context.header().messageCode));
      out.line(member.address());
      if (item.service.hasSelection()) {
        Selection.describe(item.selector, parse(item.selection), out);
      }
      if (item.service.plain() != Service.GET) {
        Layouts.describe(member, data.get(i), context, out);
      } else if (data.get(i).type() != DataType.NULL_DATA) {
        PlainAxdr.describe(data.get(i), out);
      }
    }
  }

  /** A response does not say what it answers, so that comes from the table of use cases. */
  private void response(Outline top) {
    Optional<AccessResponse> response = AccessResponse.parse(payload);
    Mismatch.require(response.isPresent());
    List<Outcome> outcomes = response.get().outcomes();
    Outline list = heading("access response", top);
    List<List<Member>> answered = membersAnswered(outcomes, list);
    for (int i = 0; i < outcomes.size(); i++) {
      if (answered.get(i).size() == 1 && Answered.isValueRead(outcomes.get(i))) {
        values.put(answered.get(i).get(0), outcomes.get(i).value());
      }
    }
    for (int i = 0; i < outcomes.size(); i++) {
      Outcome outcome = outcomes.get(i);
      List<Member> candidates = answered.get(i);
      String name =
          candidates.isEmpty()
              ? ""
              : " " + Answered.names(candidates, context.header().messageCode);
      Outline out = list.field(title(i, outcome.service()) + name, Results.name(outcome));
      if (candidates.size() == 1) {
        out.line(candidates.get(0).address());
      }
      // Candidates for one value differ only in which switch they are of.
      returned(outcome, candidates.isEmpty() ? null : candidates.get(0), out);
    }
  }

  /** No outcome has a candidate if the meter lacks the use case, or the response does not fit. */
  private List<List<Member>> membersAnswered(List<Outcome> outcomes, Outline out) {
    DlmsUseCase useCase = Product.dlmsUseCase(context.header().messageCode);
    if (useCase != null) {
      List<List<Member>> answered = Answered.by(outcomes, useCase, context);
      if (!answered.isEmpty()) {
        return answered;
      }
      out.line("These are not the instructions of " + useCase.reference() + ":");
    }
    return Collections.nCopies(outcomes.size(), List.of());
  }

  private void returned(Outcome outcome, @Nullable Member member, Outline out) {
    Value value = outcome.value();
    if (member != null && Answered.isValueRead(outcome)) {
      Layouts.describe(member, value, context, out);
    } else if (value.type() != DataType.NULL_DATA
        && (member == null || !Layouts.describeResult(member, value, context, out))
        && !out.attempt(opened -> encrypted(new TypedValue(value), member, opened))) {
      PlainAxdr.describe(value, out);
    }
  }

  private void encrypted(TypedValue value, @Nullable Member method, Outline out) {
    List<TypedValue> parts = value.structure(2);
    List<ObjectRow> sources =
        Optional.ofNullable(method).flatMap(Member::object).stream()
            .flatMap(object -> IntStream.range(0, object.sources()).mapToObj(object::source))
            .toList();
    Protection.open(parts.get(0), parts.get(1), sources, context, out);
  }

  private void notification(Outline top) {
    ByteReader in = new ByteReader().open(payload);
    in.skip(1 + Integer.BYTES);
    in.skip(in.length());
    Value body = parse(in.take(in.remaining(), new ByteView()));
    Alerts.describe(body, context, heading("data notification", top));
  }

  private Outline heading(String service, Outline out) {
    long invokeId = payload.u32(1) & 0xFFFFFF;
    String flag = (payload.u8(1) & BREAK_ON_ERROR) != 0 ? ", break on error" : "";
    return out.field("Payload", "DLMS " + service + ", invoke id " + invokeId + flag);
  }

  private static String title(int index, Service service) {
    String verb =
        switch (service.plain()) {
          case GET -> "Get";
          case SET -> "Set";
          default -> "Action";
        };
    return (index + 1) + ". " + verb;
  }

  private static Member memberOf(AccessRequest.Item item) {
    return new Member(item.classId(), item.obis(), item.service == Service.ACTION, item.member());
  }

  private static Value parse(ByteView encoded) {
    Optional<Value> value = Value.parse(encoded);
    Mismatch.require(value.isPresent());
    return value.get();
  }
}
