package org.refmeter.bench.duis;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.refmeter.bench.headend.Options;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Input;
import org.refmeter.bench.value.Parameter;
import org.refmeter.bench.value.Range;
import org.refmeter.bench.xml.XmlElement;
import org.refmeter.board.host.Utc;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.usecase.UseCase;

/** What a request asks for, as its elements are read: which use case, and with which values. */
final class Order {

  static final Range INT = new Range(Integer.MIN_VALUE, Integer.MAX_VALUE);
  static final Range UNSIGNED_INT = new Range(0, 0xFFFFFFFFL);

  private static final int MILLIPENCE_PLACES = 3;

  final Inventory inventory;
  final Arguments arguments;

  /** The role of the request's sender, if that is known. */
  final @Nullable Role sender;

  /** What the DCC would have put in, and nobody has given. */
  final List<String> lacks = new ArrayList<>();

  /** Other things that the user should be told. */
  final List<String> notes = new ArrayList<>();

  /** One of the DCC's own parties, if the command is from it whoever asks. */
  Optional<Role> dccParty = Optional.empty();

  /** The certificate of a reader whom the device does not know. */
  Optional<byte[]> readersCertificate = Optional.empty();

  Optional<XmlElement> executionTime = Optional.empty();

  private List<UseCase> candidates;

  Order(Inventory inventory, @Nullable Role sender, List<UseCase> candidates) {
    this.inventory = inventory;
    this.sender = sender;
    this.candidates = candidates;
    arguments = inventory.facts().copy();
  }

  /** An element allows only these use cases. */
  void only(XmlElement because, String... references) {
    candidates =
        candidates.stream().filter(each -> List.of(references).contains(each.reference())).toList();
    if (candidates.isEmpty()) {
      String value = because.text().strip();
      throw because.error(
          (value.matches("\\w{1,20}") ? value + " " : "") + "is not for " + inventory.device());
    }
  }

  void executeAt(XmlElement time) {
    Times.activation(time); // A fault in it comes before later ones.
    executionTime = Optional.of(time);
  }

  /** Of two that are still possible, the newer. */
  UseCase useCase() {
    List<UseCase> likeliest = inventory.likeliest(candidates, sender);
    return likeliest.get(likeliest.size() - 1);
  }

  boolean isFor(Product product) {
    return inventory.product() == product;
  }

  boolean isGiven(Parameter fact) {
    return !arguments.all(fact).isEmpty();
  }

  <T> Order set(Input<T> input, T value) {
    arguments.with(input, value);
    return this;
  }

  /** As if the user had written this option of {@code send}. */
  Order set(String option, String text) {
    arguments.with(Options.named(option), text);
    return this;
  }

  Order number(String option, XmlElement element, Range range) {
    return decimal(option, element, 0, range);
  }

  /** The range counts in the last decimal place. */
  Order decimal(String option, XmlElement element, int places, Range range) {
    long value = element.decimal(places, range.min(), range.max());
    return set(option, BigDecimal.valueOf(value, places).toPlainString());
  }

  /** DUIS counts money in thousandths of a penny. ZigBee's lowest number means "no value". */
  Order money(String option, XmlElement element, Range range) {
    long lowest = isFor(Product.GSME) ? Math.max(range.min(), -Integer.MAX_VALUE) : range.min();
    long amount = element.number(lowest, range.max());
    return set(option, BigDecimal.valueOf(amount, MILLIPENCE_PLACES).toPlainString() + "p");
  }

  Order instant(String option, long utc) {
    return set(option, Utc.toInstant(utc).toString());
  }

  Order flag(String option, boolean yes) {
    return set(option, yes ? "yes" : "no");
  }

  Order list(String option, List<String> items) {
    return set(option, items.isEmpty() ? "none" : String.join(",", items));
  }
}
