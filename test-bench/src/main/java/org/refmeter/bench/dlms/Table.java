package org.refmeter.bench.dlms;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.refmeter.bench.value.Item;
import org.refmeter.bench.value.Parameter;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.cosem.gbcs.Instruction;
import org.refmeter.cosem.gbcs.ObjectRow;

/** The description of each member of a device's objects. A later row replaces an earlier one. */
public final class Table {
  /** With no use case, it holds for all. */
  private record Key(Member member, @Nullable UseCase useCase) {}

  private final Map<Key, Description> rows = new HashMap<>();
  private final Map<Member, Layout> results = new HashMap<>();
  private final Set<Parameter> parameters = new LinkedHashSet<>();

  public <O extends ObjectRow> Row<O> attribute(O object, int... numbers) {
    return attribute(List.of(object), numbers);
  }

  public <O extends ObjectRow> Row<O> attribute(Collection<O> objects, int... numbers) {
    return new Row<O>().add(objects, false, numbers);
  }

  public <O extends ObjectRow> Row<O> method(O object, int number) {
    return method(List.of(object), number);
  }

  public <O extends ObjectRow> Row<O> method(Collection<O> objects, int number) {
    return new Row<O>().add(objects, true, number);
  }

  public Optional<Description> find(Member member) {
    return Optional.ofNullable(rows.get(new Key(member, null)));
  }

  /** As a use case has it, since one object can have another type in another version. */
  public Optional<Description> find(Member member, @Nullable UseCase useCase) {
    return Optional.ofNullable(rows.get(new Key(member, useCase))).or(() -> find(member));
  }

  /** What a method returns, if it returns anything in the clear. */
  public Optional<Layout> resultOf(Member method) {
    return Optional.ofNullable(results.get(method));
  }

  /** What an instruction of a use case carries. */
  public Description carriedBy(UseCase useCase, Instruction instruction) {
    Member member = Member.of(instruction);
    return find(member, useCase)
        .orElseThrow(() -> new IllegalArgumentException("nothing describes " + member.address()));
  }

  /** In the order of the rows. */
  public Stream<Parameter> parameters() {
    return parameters.stream();
  }

  /** The members that one description is for. */
  public final class Row<O extends ObjectRow> {
    private final Map<Member, O> members = new LinkedHashMap<>();
    private @Nullable UseCase useCase;

    private Row() {}

    /** Another attribute that has the same value, such as the one that waits to take effect. */
    public Row<O> and(O object, int number) {
      return add(List.of(object), false, number);
    }

    /** Where one use case writes a member in its own way. */
    public Row<O> in(UseCase only) {
      useCase = only;
      return this;
    }

    /** For a method. */
    public Row<O> returning(Layout layout) {
      members.keySet().forEach(member -> results.put(member, layout));
      return this;
    }

    public <T> void is(Item<T> item, Encoding<T> encoding) {
      is(Description.of(item, encoding));
    }

    public void is(Description description) {
      each(object -> description);
    }

    /** For a structure that no command carries. */
    public void shows(Layout layout) {
      is(Description.of(layout));
    }

    public void each(Function<O, Description> describe) {
      members.forEach(
          (member, object) -> {
            Description description = describe.apply(object);
            rows.put(new Key(member, useCase), description);
            parameters.addAll(description.parameters());
          });
    }

    private Row<O> add(Collection<O> objects, boolean isMethod, int... numbers) {
      for (O object : objects) {
        for (int number : numbers) {
          members.put(new Member(object.classId(), object.obis(), isMethod, number), object);
        }
      }
      return this;
    }
  }
}
