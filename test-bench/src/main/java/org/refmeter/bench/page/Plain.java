package org.refmeter.bench.page;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.product.Product;
import org.refmeter.core.gbcs.usecase.UseCase;

/** Use cases in a newcomer's words, and in groups. */
final class Plain {
  /** A pattern in a title, and what takes its place. Earlier rows go first. */
  private static final List<List<String>> WORDS =
      rows(
          """
          Method A Join \\(meter\\) = Join a keypad or a load switch
          Method A Join \\(other device\\) = Join an electricity meter
          Method B Join = Join a display or a gas proxy
          Method C Join = Join a gas meter and a keypad
          Method A or C Unjoin = Unjoin a keypad, a load switch or a meter
          Method B Unjoin = Unjoin a display or a gas proxy
          Read Device Join Details = Read which devices are joined
          Provide Security Credentials? Details = Read whose certificates it trusts
          Provide Device Certificates = Read its own certificates
          Issue Security Credentials = Make a new key, and ask for its certificate
          Security Credentials = trusted certificates
          Configuration Data( Device Information)? = settings
          \\s(on|in|to|for) (the |a )?(GSME|GPF) =
          \\s-\\sGSME =
          \\s(GSME|ZigBee Device) =
          Value\\(s\\) = values
          \\(s\\) = s
          BillingCalendar = billing calendar
          Configurations? = settings
          CHF Device Logs = present and past lists of devices
          CHF Device Log = list of devices
          GPF Device Log = list of joined devices
          \\sCHF =
          CH identity = identity
          TOU = time-of-use
          ALCS = load switch
          APC = proportional controller
          MPANs = supply numbers (MPANs)
          MPAN\\b = supply number (MPAN)
          MPRN = supply number (MPRN)
          CIN = customer identification number
          CV = calorific value
          CoS = change of supplier
          HAN = home network
          """);

  /** A use case is in the first group whose pattern its label has. */
  private static final List<List<String>> RULES =
      rows(
          """
          join|list of devices|sub.ghz = Joining and the home network
          certificate|firmware = Keys and firmware
          switch|controller|boost = Switching loads
          billing|event|security log|behaviour = Logs, billing and alerts
          tariff|price|block counter matrix|reset of block|calorific|randomis = Tariffs and prices
          payment|credit|debt|balance = Payment and credit
          voltage|network data|valve|load limit|(?:enable|disable|arm|read) supply(?! number)|set .*tamper = Supply and its quality
          register|profile|daily|demand|read power$|counters = Readings
          """);

  private static final String OTHER = "Customer, clock and identity";

  private static final Pattern CAPITALISED = Pattern.compile("(?<=[ (-])\\p{Lu}\\p{Ll}+\\b");

  private Plain() {}

  static String nameOf(Product product) {
    return product == Product.ESME ? "Electricity meter" : capitalised(product.noun);
  }

  static String labelOf(UseCase useCase) {
    String label = Request.titleOf(useCase);
    for (List<String> row : WORDS) {
      label = label.replaceAll(row.get(0), row.get(1));
    }
    return CAPITALISED.matcher(label).replaceAll(word -> word.group().toLowerCase(Locale.ROOT));
  }

  static String groupOf(String label) {
    return RULES.stream()
        .filter(
            rule -> Pattern.compile(rule.get(0), Pattern.CASE_INSENSITIVE).matcher(label).find())
        .map(rule -> rule.get(1))
        .findFirst()
        .orElse(OTHER);
  }

  static String capitalised(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  private static List<List<String>> rows(String table) {
    return table.lines().map(row -> List.of(row.split(" = ?", -1))).toList();
  }
}
