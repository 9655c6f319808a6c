package org.refmeter.bench.decode;

import org.refmeter.bench.data.Value;
import org.refmeter.bench.dlms.Description;
import org.refmeter.bench.dlms.Layout;
import org.refmeter.bench.dlms.Member;
import org.refmeter.bench.dlms.Neighbours;
import org.refmeter.bench.dlms.PlainAxdr;
import org.refmeter.bench.dlms.TypedValue;
import org.refmeter.bench.dlms.all.DeviceValues;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.text.Outline;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.cosem.classes.DataProtection;

/** Shows an attribute's value, or a method's parameter, as its description says. */
final class Layouts {
  private Layouts() {}

  static boolean has(Member member) {
    return find(member, null) != null;
  }

  static boolean fits(Member member, Value value, Context context) {
    Layout layout = find(member, Product.dlmsUseCase(context.header().messageCode));
    return layout != null
        && new Outline()
            .attempt(
                out ->
                    layout.describe(new TypedValue(value), new Neighbours(context.values()), out));
  }

  /** By name if the table has a layout and the value fits it, or else by its types. */
  static void describe(Member member, Value value, Context context, Outline out) {
    Layout layout = find(member, Product.dlmsUseCase(context.header().messageCode));
    if (layout != null) {
      if (out.attempt(
          named ->
              layout.describe(new TypedValue(value), new Neighbours(context.values()), named))) {
        return;
      }
      out.line("Not in the expected shape:");
    }
    PlainAxdr.describe(value, out);
  }

  /** Returns false, having written nothing, unless it is what that method is known to return. */
  static boolean describeResult(Member method, Value value, Context context, Outline out) {
    Layout layout = DeviceValues.TABLE.resultOf(method).orElse(null);
    return layout != null
        && out.attempt(
            named ->
                layout.describe(new TypedValue(value), new Neighbours(context.values()), named));
  }

  private static @Nullable Layout find(Member member, @Nullable UseCase useCase) {
    // The request names what it reads, so it can be explained for any object.
    if (member.classId() == DataProtection.CLASS_ID && member.isMethod() && member.number() == 1) {
      return (value, others, out) -> Protection.request(value, out);
    }
    return DeviceValues.TABLE.find(member, useCase).map(Description::layout).orElse(null);
  }
}
