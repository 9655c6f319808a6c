package org.refmeter.tools.bench;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import org.refmeter.board.UserError;
import org.refmeter.board.UserText;
import org.refmeter.core.Nullable;
import org.refmeter.tools.decode.MessageFile;
import org.refmeter.tools.lab.Parties;
import org.refmeter.tools.lab.Request;
import org.refmeter.tools.lab.UseCases;
import org.refmeter.tools.tariff.TariffFile;

/**
 * What the page posts: a control's line, a message as text, or a use case with its options.
 *
 * @param options each a name, such as {@code --amount}, and a value
 */
record Order(
    @Nullable String control,
    @Nullable String hex,
    @Nullable String useCase,
    @Nullable List<List<String>> options,
    @Nullable Upload tariff) {

  /** A file's bytes as they are, so that it is decoded as on the command line. */
  record Upload(String name, String base64) {}

  byte[] command(Parties parties) {
    if (hex != null) {
      return MessageFile.read(
          new ByteArrayInputStream(hex.getBytes(StandardCharsets.UTF_8)), "the pasted message");
    }
    Request request = new Request(UseCases.named(String.valueOf(useCase)));
    for (List<String> option : Objects.requireNonNullElse(options, List.<List<String>>of())) {
      request.with(option.get(0), option.get(1));
    }
    if (tariff != null) {
      request.with(TariffFile.parse(tariff.name(), textOf(tariff)));
    }
    return parties.build(request);
  }

  private static String textOf(Upload upload) {
    try {
      return UserText.decode(Base64.getDecoder().decode(upload.base64()));
    } catch (UserError notText) {
      throw new UserError(upload.name() + ": " + notText.getMessage());
    }
  }
}
