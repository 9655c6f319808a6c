package org.refmeter.bench.duis;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.refmeter.bench.dlms.hub.HubValues;
import org.refmeter.bench.headend.Options;
import org.refmeter.bench.headend.UseCases;
import org.refmeter.bench.pki.VersionSetting;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.text.Variant;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.usecase.UseCase;

/**
 * What the DCC knows of a device and of a request's sender, and the request does not say.
 *
 * @param version if null, the usual one for the device wherever that has the use case
 * @param facts the values of any of {@link #FACTS}
 */
public record Inventory(
    Product product, @Nullable GbcsVersion version, @Nullable Role sender, Arguments facts) {

  public static final Parameter VARIANT = Options.named("--variant");
  static final Parameter DEVICE_TYPE = Options.named("--device-type");
  static final Parameter CERTIFICATE = Options.named("--certificate");
  static final Parameter NUMBER = Options.named("--number");

  /** The options of use cases that stand in for the DCC's records. */
  public static final List<Parameter> FACTS =
      List.of(VARIANT, DEVICE_TYPE, CERTIFICATE, HubValues.BACKUP, NUMBER);

  private static final Set<String> POLYPHASE =
      Set.of("ECS23b", "ECS26k", "ECS29b", "ECS29d", "ECS29f");

  /** From the text of {@code --gbcs} and {@code --as}, where they are given. */
  public static Inventory of(
      Product product, @Nullable String version, @Nullable String party, Arguments facts) {
    return new Inventory(
        product,
        version == null ? null : VersionSetting.parse(product, version, null).version(),
        party == null ? null : UseCases.senderNamed(party),
        facts);
  }

  /** The use case that a variant's number stands for, where there is no request to say. */
  public UseCase useCaseOf(Variant variant) {
    List<UseCase> likeliest =
        likeliest(candidates(variant, UserError::new, variant.number()), sender);
    if (likeliest.size() > 1) {
      throw new UserError(
          "%s can be %s; name one of them, or give a DUIS request"
              .formatted(
                  variant.number(),
                  likeliest.stream().map(UseCase::reference).collect(Collectors.joining(" or "))));
    }
    return likeliest.get(0);
  }

  /** Those of a variant's use cases that the device has. There is at least one. */
  List<UseCase> candidates(Variant variant, Function<String, UserError> error, String subject) {
    if (variant.useCases().isEmpty()) {
      throw error.apply(
          subject
              + " is for the DCC itself, and makes no command for a device"
              + (variant.number().startsWith("11.")
                  ? "; 'refmeter send CS05b' sends an image"
                  : ""));
    }
    // DUIS counts a standalone controller as a meter, and leaves it to say what it lacks.
    Product kind = product == Product.SAPC ? Product.ESME : product;
    GbcsVersion built = product == Product.SAPC ? GbcsVersion.V4 : version;
    List<UseCase> own =
        variant.useCases().stream()
            .flatMap(
                name ->
                    Stream.concat(product.useCases(), kind.useCases())
                        .filter(known -> known.reference().equals(name))
                        .limit(1))
            .filter(useCase -> built == null || useCase.isIn(built))
            .toList();
    if (own.isEmpty()) {
      throw error.apply(subject + " is not for " + device());
    }
    return own;
  }

  /** Each fact narrows them, unless it would leave none. */
  List<UseCase> likeliest(List<UseCase> candidates, @Nullable Role role) {
    boolean polyphase = facts.get(VARIANT).choice("single", "twin", "polyphase") == 2;
    List<Predicate<UseCase>> preferences =
        List.of(
            useCase -> role != null && (useCase.roles() & role.bit()) != 0,
            useCase -> (useCase.roles() & Role.SUPPLIER.bit()) != 0,
            useCase -> useCase.isIn(version == null ? product.kind.usualVersion() : version),
            useCase -> POLYPHASE.contains(useCase.reference()) == polyphase);
    List<UseCase> left = candidates;
    for (Predicate<UseCase> preference : preferences) {
      if (left.stream().anyMatch(preference)) {
        left = left.stream().filter(preference).toList();
      }
    }
    return left;
  }

  /** For a message. */
  String device() {
    return (product == Product.ESME ? "an electricity " : "a ")
        + product.noun
        + (version == null ? "" : " of GBCS " + version.number);
  }
}
