package org.refmeter.bench.decode;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.refmeter.bench.data.AccessResponse.Outcome;
import org.refmeter.bench.dlms.Member;
import org.refmeter.bench.product.Product;
import org.refmeter.cosem.gbcs.DlmsUseCase;
import org.refmeter.cosem.gbcs.Instruction;
import org.refmeter.cosem.xdlms.Service;

/**
 * Works out which instruction each outcome of a response answers. A response gives only services
 * and values, so where a command may leave instructions out there can be several candidates.
 */
final class Answered {
  private Answered() {}

  /** For each outcome, the members that it may be of. Empty if the response does not fit. */
  static List<List<Member>> by(List<Outcome> outcomes, DlmsUseCase useCase, Context context) {
    List<Instruction> instructions =
        IntStream.range(0, useCase.instructions()).mapToObj(useCase::instruction).toList();
    if (outcomes.size() > instructions.size()) {
      return List.of();
    }
    if (instructions.get(0).isForOneController() && outcomes.size() == 3) {
      // Some controller's start, its end, and the script.
      int script = instructions.size() - 1;
      return Stream.of(
              IntStream.range(0, script).filter(i -> i % 2 == 0),
              IntStream.range(0, script).filter(i -> i % 2 == 1),
              IntStream.of(script))
          .map(places -> places.mapToObj(i -> Member.of(instructions.get(i))).toList())
          .toList();
    }
    BiPredicate<Outcome, Instruction> byService =
        (outcome, instruction) -> outcome.service() == instruction.service.plain();
    BiPredicate<Outcome, Instruction> byValue =
        (outcome, instruction) ->
            !isValueRead(outcome) || Layouts.fits(Member.of(instruction), outcome.value(), context);
    List<List<Member>> found =
        outcomes.size() < instructions.size()
            ? candidates(outcomes, instructions, byService.and(byValue))
            : List.of();
    return found.isEmpty() ? candidates(outcomes, instructions, byService) : found;
  }

  static boolean isValueRead(Outcome outcome) {
    return outcome.service() == Service.GET && outcome.result() == 0;
  }

  static String names(List<Member> candidates, int messageCode) {
    DlmsUseCase useCase = Product.dlmsUseCase(messageCode);
    if (useCase != null && useCase.instruction(0).isForOneController()) {
      return candidates.get(0).nameIn(messageCode).replace("[1]", "[n]");
    }
    String all =
        candidates.stream().map(member -> member.nameIn(messageCode)).collect(joining(", "));
    return candidates.size() == 1 ? all : "one of " + all;
  }

  /** An outcome can answer an instruction if those before the two match, and those after them. */
  private static List<List<Member>> candidates(
      List<Outcome> outcomes,
      List<Instruction> instructions,
      BiPredicate<Outcome, Instruction> answers) {
    boolean[][] before = matches(outcomes, instructions, answers);
    if (!before[outcomes.size()][instructions.size()]) {
      return List.of();
    }
    boolean[][] after = matches(reversed(outcomes), reversed(instructions), answers);
    List<List<Member>> all = new ArrayList<>();
    for (int i = 0; i < outcomes.size(); i++) {
      List<Member> members = new ArrayList<>();
      for (int j = 0; j < instructions.size(); j++) {
        if (before[i][j]
            && after[outcomes.size() - 1 - i][instructions.size() - 1 - j]
            && answers.test(outcomes.get(i), instructions.get(j))) {
          members.add(Member.of(instructions.get(j)));
        }
      }
      all.add(members);
    }
    return all;
  }

  /** At [i][j], whether the first i outcomes can be the answer to the first j instructions. */
  private static boolean[][] matches(
      List<Outcome> outcomes,
      List<Instruction> instructions,
      BiPredicate<Outcome, Instruction> answers) {
    boolean[][] match = new boolean[outcomes.size() + 1][instructions.size() + 1];
    match[0][0] = true;
    for (int j = 0; j < instructions.size(); j++) {
      Instruction instruction = instructions.get(j);
      for (int i = 0; i <= outcomes.size(); i++) {
        match[i][j + 1] =
            (match[i][j] && instruction.isOptional())
                || (i > 0 && match[i - 1][j] && answers.test(outcomes.get(i - 1), instruction));
      }
    }
    return match;
  }

  private static <T> List<T> reversed(List<T> list) {
    List<T> copy = new ArrayList<>(list);
    Collections.reverse(copy);
    return copy;
  }
}
