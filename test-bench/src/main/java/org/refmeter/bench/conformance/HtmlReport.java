package org.refmeter.bench.conformance;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.refmeter.bench.headend.Alert;
import org.refmeter.bench.headend.UseCases;
import org.refmeter.bench.lab.HumanText;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.text.AlertCodes;
import org.refmeter.cosem.esme.EsmeUseCase;

/** One page that needs nothing else, and has no script. */
public final class HtmlReport {
  public static final String OPENING =
      "<!doctype html>\n<html lang=\"en\" id=\"refmeter-conformance\">";

  private static final String HEAD =
      """
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>Refmeter conformance report</title>
      <style>
      %s</style>
      <h1>Conformance report</h1>
      <p>%s, at %s.</p>
      <p><strong>%s.</strong> These are Refmeter's checks, by its reading of GBCS. They are no certification.</p>
      """;

  private final StringBuilder html = new StringBuilder(OPENING).append('\n');

  private HtmlReport() {}

  public static String tally(List<Finding> findings) {
    return "%s passed, %s failed, %s skipped"
        .formatted(
            count(findings, Finding.Status.PASS),
            count(findings, Finding.Status.FAIL),
            count(findings, Finding.Status.SKIPPED));
  }

  public static long count(List<Finding> findings, Finding.Status status) {
    return findings.stream().filter(finding -> finding.status() == status).count();
  }

  /**
   * The whole page.
   *
   * @param subject which meter was tested
   */
  public static String of(String subject, Instant when, List<Finding> findings) {
    HtmlReport report = new HtmlReport();
    report.html.append(HEAD.formatted(style(), escape(subject), when, tally(findings)));
    report.listFailures(findings);
    findings.stream()
        .collect(Collectors.groupingBy(HtmlReport::partOf, LinkedHashMap::new, Collectors.toList()))
        .forEach(report::writePart);
    return report.html.append("</html>\n").toString();
  }

  private static String partOf(Finding finding) {
    if (finding.check().isForGas()) {
      return "The " + finding.check().product().noun;
    }
    return UseCases.find(finding.check().id())
        .map(
            useCase ->
                useCase instanceof EsmeUseCase
                    ? "DLMS use cases"
                    : "Credentials, joins and firmware")
        .orElse("Refusals");
  }

  private void listFailures(List<Finding> findings) {
    String items =
        findings.stream()
            .filter(finding -> finding.status() == Finding.Status.FAIL)
            .map(
                failure ->
                    "<li><a href=\"#%1$s\">%1$s</a>: %2$s</li>"
                        .formatted(escape(failure.check().id()), escape(failure.reason())))
            .collect(Collectors.joining());
    if (!items.isEmpty()) {
      html.append("<ul id=\"failures\">%s</ul>\n".formatted(items));
    }
  }

  private void writePart(String title, List<Finding> findings) {
    html.append("<h2>%s<small>%s</small></h2>\n".formatted(title, tally(findings)));
    findings.forEach(this::write);
  }

  /** A failure is open, at its last messages. */
  private void write(Finding finding) {
    String id = escape(finding.check().id());
    String status = Names.of(finding.status());
    String line =
        "<b>%s</b> <code>%s</code> %s <i>%s</i>"
            .formatted(status, id, escape(finding.check().title()), escape(finding.reason()));
    List<Round> rounds = finding.rounds();
    if (rounds.isEmpty()) {
      html.append("<div id=\"%s\" class=\"%s\">%s</div>\n".formatted(id, status, line));
      return;
    }
    boolean failed = finding.status() == Finding.Status.FAIL;
    html.append(
        "<details id=\"%s\" class=\"%s\"%s><summary>%s</summary>\n"
            .formatted(id, status, failed ? " open" : "", line));
    for (int i = 0; i < rounds.size(); i++) {
      write(rounds.get(i), failed && i == rounds.size() - 1);
    }
    html.append("</details>\n");
  }

  private void write(Round round, boolean open) {
    writeMessage(round, round.command(), round.summary(), false);
    round.reply().response().ifPresent(response -> writeMessage(round, response, "", open));
    for (byte[] alert : round.reply().alerts()) {
      String name = Alert.parse(alert).map(known -> AlertCodes.name(known.code())).orElse("");
      writeMessage(round, alert, name, false);
    }
  }

  private void writeMessage(Round round, byte[] message, String remark, boolean open) {
    List<String> lines = round.explain(message);
    html.append(
        """
        <details%s><summary>%s <span>%s</span></summary>
        <div class="message"><pre>%s</pre><pre>%s</pre></div></details>
        """
            .formatted(
                open ? " open" : "",
                escape(lines.get(0)),
                remark.isEmpty() ? "" : "(" + escape(remark) + ")",
                escape(String.join("\n", lines)),
                HumanText.hex(message)));
  }

  private static String style() {
    try (InputStream in = HtmlReport.class.getResourceAsStream("report.css")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
