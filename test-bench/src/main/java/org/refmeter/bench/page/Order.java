package org.refmeter.bench.page;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.refmeter.bench.decode.MessageFile;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.scenario.Session;
import org.refmeter.bench.tariff.TariffFile;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.UserText;
import org.refmeter.core.Nullable;
import org.refmeter.zse.gbz.GbzUseCase;

/**
 * What the page posts: a control's line, a message as text, or a use case with its options.
 *
 * @param options each a name, such as {@code --amount}, and a value
 * @param device the name of the one that a command is for, unless it is the first
 */
record Order(
    @Nullable String control,
    @Nullable String hex,
    @Nullable String useCase,
    @Nullable List<List<String>> options,
    @Nullable Upload tariff,
    @Nullable String device) {

  /** A file's bytes as they are, so that it is decoded as on the command line. */
  record Upload(String name, String base64) {}

  /** Empty if it is well formed. JSON can leave anything out, whatever the types here say. */
  Optional<String> flaw() {
    if (Stream.of(control, hex, useCase).filter(Objects::nonNull).count() != 1) {
      return Optional.of("it must have one of control, hex and useCase");
    }
    if (options != null && !options.stream().allMatch(Order::isPair)) {
      return Optional.of("an option is not a name and a value");
    }
    return tariff == null || isWhole(tariff)
        ? Optional.empty()
        : Optional.of("its tariff is not a name and base64");
  }

  String target() {
    return Objects.requireNonNullElse(device, Subject.FIRST);
  }

  /** The notes are those of its tariff, such as warnings. */
  byte[] command(Parties parties, Consumer<String> notes) {
    if (hex != null) {
      return MessageFile.read(
          new ByteArrayInputStream(hex.getBytes(StandardCharsets.UTF_8)), "the pasted message");
    }
    return parties.build(request(notes));
  }

  /** A use case as it follows {@code send} in a scenario. Its tariff is added to the session. */
  String asStep(Session session, Consumer<String> notes) {
    StringBuilder step = new StringBuilder(request(notes).useCase().reference());
    step.append(" --to ").append(target());
    pairs()
        .forEach(
            option ->
                step.append(' ')
                    .append(option.get(0))
                    .append(' ')
                    .append(Session.quote(option.get(1))));
    if (tariff != null) {
      step.append(" --tariff ").append(session.addTariff(textOf(tariff)));
    }
    return step.toString();
  }

  private Request request(Consumer<String> notes) {
    Request request = Request.named(String.valueOf(useCase));
    pairs().forEach(option -> request.with(option.get(0), option.get(1)));
    if (tariff != null && request.useCase() instanceof GbzUseCase) {
      request.with(TariffFile.parseGas(tariff.name(), textOf(tariff)));
    } else if (tariff != null) {
      request.with(TariffFile.parse(tariff.name(), textOf(tariff)));
    }
    request.tariff().ifPresent(plan -> plan.notes().forEach(notes));
    request.gasTariff().ifPresent(plan -> plan.notes().forEach(notes));
    return request;
  }

  private List<List<String>> pairs() {
    return Objects.requireNonNullElse(options, List.of());
  }

  private static boolean isPair(@Nullable List<String> option) {
    return option != null && option.size() == 2 && option.stream().allMatch(Objects::nonNull);
  }

  private static boolean isWhole(Upload upload) {
    if (Stream.of(upload.name(), upload.base64()).anyMatch(Objects::isNull)) {
      return false;
    }
    try {
      Base64.getDecoder().decode(upload.base64());
      return true;
    } catch (IllegalArgumentException notBase64) {
      return false;
    }
  }

  private static String textOf(Upload upload) {
    try {
      return UserText.decode(Base64.getDecoder().decode(upload.base64()));
    } catch (UserError notText) {
      throw new UserError(upload.name() + ": " + notText.getMessage());
    }
  }
}
