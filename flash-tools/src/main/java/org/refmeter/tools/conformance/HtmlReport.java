package org.refmeter.tools.conformance;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.refmeter.tools.lab.HumanText;
import org.refmeter.tools.lab.Names;
import org.refmeter.tools.lab.Round;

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
      body { font: 14px/1.45 system-ui, sans-serif; color: #1c2430; max-width: 78rem; margin: 2rem auto; padding: 0 1rem }
      body > details { border-top: 1px solid #dde2e9 }
      summary { padding: .35rem 0; cursor: pointer }
      summary b { display: inline-block; width: 4.5rem; text-transform: uppercase; font-size: 12px }
      summary code { display: inline-block; min-width: 14rem }
      .pass b { color: #17703d } .fail b, .fail i { color: #b3261e } .skipped { color: #66707e }
      .message { display: flex; gap: 1.5rem; margin: 0 0 .6rem 1.2rem; padding: .6rem; background: #f4f6f9;
        max-height: 26rem; overflow: auto }
      pre { margin: 0; font-size: 12px } pre:first-child { flex: 1; white-space: pre-wrap; overflow-wrap: anywhere }
      </style>
      <h1>Conformance report</h1>
      """;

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
    StringBuilder html = new StringBuilder(OPENING).append('\n').append(HEAD);
    html.append("<p>%s, at %s.</p>\n".formatted(escape(subject), when))
        .append("<p><strong>%s.</strong> ".formatted(tally(findings)))
        .append(
            "These are Refmeter's checks, by its reading of GBCS. They are no certification.</p>\n");
    List<Finding> failures =
        findings.stream().filter(finding -> finding.status() == Finding.Status.FAIL).toList();
    if (!failures.isEmpty()) {
      html.append("<p>Failed:");
      failures.forEach(
          failure ->
              html.append(" <a href=\"#%1$s\">%1$s</a>".formatted(escape(failure.check().id()))));
      html.append("</p>\n");
    }
    findings.forEach(finding -> write(finding, html));
    return html.append("</html>\n").toString();
  }

  private static void write(Finding finding, StringBuilder html) {
    html.append(
        "<details id=\"%2$s\" class=\"%1$s\"><summary><b>%1$s</b> <code>%2$s</code> %3$s <i>%4$s</i></summary>\n"
            .formatted(
                Names.of(finding.status()),
                escape(finding.check().id()),
                escape(finding.check().title()),
                escape(finding.reason())));
    for (Round round : finding.rounds()) {
      List<byte[]> messages = new ArrayList<>(List.of(round.command()));
      round.reply().response().ifPresent(messages::add);
      messages.addAll(round.reply().alerts());
      for (byte[] message : messages) {
        html.append(
            "<div class=\"message\"><pre>%s</pre><pre>%s</pre></div>\n"
                .formatted(
                    escape(String.join("\n", round.explain(message))), HumanText.hex(message)));
      }
    }
    html.append("</details>\n");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
