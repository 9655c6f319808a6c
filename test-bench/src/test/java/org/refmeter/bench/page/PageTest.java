package org.refmeter.bench.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.refmeter.bench.conformance.Check;
import org.refmeter.bench.conformance.Conformance;
import org.refmeter.bench.conformance.Finding;
import org.refmeter.bench.conformance.HtmlReport;
import org.refmeter.core.gbcs.GbcsVersion;

/** It leaves its screenshots in {@code target}. The README's is {@code laptop-home.png}. */
class PageTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)><b>hi";
  private static final String ENTER = "\uE007";

  private static Browser page;

  @BeforeEach
  void startTheBrowser() throws IOException {
    page = page == null ? new Browser() : page;
  }

  @AfterAll
  static void stopTheBrowser() {
    if (page != null) {
      page.close();
    }
  }

  @ParameterizedTest
  @EnumSource
  void anEngineerToursTheHomeAndSavesWhatTheyDid(Browser.Screen screen, @TempDir Path directory)
      throws IOException {
    try (BenchServer bench = new BenchServer(WholeHome.with(WholeHome.USUAL), 0)) {
      page.open(bench.address(), screen);
      itOpensOnAHomeWithAPast();
      useCasesAreFoundAndAForgeryIsRefused();
      aCommandWaitsForTheGasMeter();
      aCodeIsMadeAndTypedOnTheKeypad();
      thePastKeepsItsColoursAndACutIsAGap();
      markupStaysText(directory);

      page.click("#save-messages");
      page.see("result", "saved as messages.txt");
      assertThat(page.download("#save-messages"))
          .contains("2026-01-05T12:10:00Z WAN, head end to meter\nRefused: it is not signed");
      page.click("#save-scenario");
      page.see("result", "saved as bench.scenario");
      String saved = page.download("#save-scenario");
      assertThat(saved)
          .contains("post GCS40a", "cut power 2 hours", "expect refused", "expect gas balance");
      WholeHome.assertPasses(saved);
    }
  }

  private static void itOpensOnAHomeWithAPast() throws IOException {
    page.see("clock", "2026-01-05 12:10:00");
    page.see("tips", "What to try");
    assertThat(page.each(".box span", "textContent"))
        .containsExactlyInAnyOrder(
            "Head end",
            "Hub",
            "Gas proxy",
            "Electricity meter",
            "Gas meter",
            "Keypad",
            "Load switch",
            "In-home display");
    assertThat(page.each("#wires .han", "dataset.ends")).hasSize(5);
    assertThat(page.each("#wires .join", "dataset.ends"))
        .contains("gas keypad", "keypad meter", "meter switch", "display meter");
    assertThat(page.each("#legend li", "textContent"))
        .containsExactly("Rate 1: 28.5p", "Rate 2: 13.2p");
    // Economy 7 has fourteen half hours of night.
    assertThat(page.count("#profile [data-rate]"))
        .isEqualTo(47); // The first began before the plot.
    assertThat(page.count("#profile [data-rate='Rate 2']")).isEqualTo(14);
    assertThat(page.widthOf("#load")).isGreaterThan(340);
    assertThat(page.evaluate("document.querySelector('#load polyline').points.length > 700"))
        .isEqualTo("true");
    page.see("passing", "→");
    page.screenshot("home");

    open("display");
    page.see("home", "28.5p/kWh");
    open("switch");
    page.see("facts", "Relayopen");
    page.press("[data-key=hub]", ENTER);
    page.see("facts", "Gas meterhas a link key");
    assertThat(page.evaluate("document.activeElement.dataset.key")).isEqualTo("hub");
    page.click("#send");
    page.see("fields", "Device 02524D0000001001");
  }

  private static void useCasesAreFoundAndAForgeryIsRefused() throws IOException {
    open("meter");
    page.click("#show-commands");
    page.see("chosen", "DUIS service request 4.1.1");
    assertThat(page.each("#use-case optgroup", "label")).contains("Readings", "Tariffs and prices");
    assertThat(page.widthOf("#send-form")).isGreaterThan(340);
    page.type("#search", "7.2");
    assertThat(page.each("#use-case option", "text"))
        .containsExactly("Disable supply · ECS43 · 7.2");
    page.click("#forge [value=signature]");
    page.click("#send");
    page.see("refusal", "it is not signed by its originator");
    page.see("messages", "Alert 0x8F3D");
    page.see("messages", "2026-01-05 12:10:00WAN head end → meterECS43");
    page.see("passing", "Alert 0x8F3D");
    page.screenshot("refusal");
    page.click("#forge [value='']");

    page.type("#search", "time-of-use read");
    page.click("#send");
    page.see("fields", "TOU rate 2: ");
    page.see("bytes", "0000  DD 00");
    send("ECS09"); // It has too much credit for that.
    page.see("messages", "ECS09 Activate Emergency Credit: responsefailed");
    page.type("#find", "Refused");
    assertThat(page.count("#messages li")).isOne();
    page.type("#find", " ");
    page.type("#hex", "DD 00 00");
    page.click("#send-hex");
    page.see("refusal", "it is not a whole command");
  }

  private static void aCommandWaitsForTheGasMeter() throws IOException {
    open("gas");
    page.see("asleep", "Asleep until 12:30. Nothing waits");
    page.type("#search", "adjust prepayment");
    page.type("[name='--amount']", "£100");
    page.click("#send");
    page.see("waiting", "GCS40a");
    page.see("boxes", "1 waiting");
    page.screenshot("gas-waiting");
    page.click("#await");
    page.see("result", "The gas meter did it");
    page.see("facts", "Balance£13");

    send("GCS33");
    page.see("waiting", "GCS33");
    page.click("#wake");
    page.see("fields", "GCS33 Read GSME Valve Status: response");
    page.click("#show-plots");
    page.see("legend", "Rate 1: 6.24p");
    page.see("profile", "litres");
    page.screenshot("gas");
  }

  private static void aCodeIsMadeAndTypedOnTheKeypad() throws IOException {
    open("keypad");
    String label = label();
    page.click("#keys button");
    page.see("result", "Pressed Next.");
    assertThat(page.each("#label", "textContent")).doesNotContain(label);
    page.type("#amount", "£50");
    page.click("#make-code");
    page.see("result", "code for £50 is");
    page.click("#type-code");
    page.see("value", "accepted");
    page.screenshot("keypad");
    open("meter");
    page.see("facts", "Balance£8");
  }

  private static void thePastKeepsItsColoursAndACutIsAGap() throws IOException {
    List<String> before = page.each("#profile [data-rate]", "getAttribute('fill')");
    page.click("#show-commands");
    page.type("#search", "ECS01a");
    page.paste("#tariff", fortyEightRates());
    page.click("#send");
    page.see("fields", "ECS01a Set Tariff and Price: response");
    page.click("#show-plots");
    page.click("#hours [value='72']");
    page.click("#cut");
    page.see("result", "There was no power for 2 hours.");
    page.click("#advance");
    page.see("result", "Time has moved on: 1 day.");

    List<String> after = page.each("#profile [data-rate]", "getAttribute('fill')");
    assertThat(after).containsSequence(before);
    assertThat(Set.copyOf(after.subList(after.size() - 48, after.size()))).hasSize(48);
    assertThat(page.each("#legend li", "textContent"))
        .hasSize(50)
        .contains("Rate 48: 48.5p", "Rate 1: 28.5p, earlier");
    assertThat(page.count("#load polyline")).isEqualTo(2);
    assertThat(page.count("#load .gap")).isOne();
    page.screenshot("rates");

    page.click("#links label:nth-child(2) input");
    page.see("messages", "SML");
    page.click("#links label:nth-child(2) input");

    page.click("[name=magnet]");
    page.see("result", "The magnet sensor is tripped.");
    page.click("[data-step=voltage] button");
    page.see("result", "The voltage is now 230 V.");
  }

  private static void markupStaysText(Path directory) throws IOException {
    page.click("#show-commands");
    page.type("#search", "ECS01a");
    page.press(
        "#tariff-file",
        Files.writeString(directory.resolve(MARKUP), "rate day 1p\nrate night").toString());
    page.click("#send");
    page.see("result", MARKUP + ": line 2");
    page.type("#search", "ECS10");
    page.type("[name='--text']", MARKUP + ENTER);
    page.see("fields", "ECS10 Send Message: response");
    page.click("#messages [title$='Send Message: command']");
    page.see("fields", MARKUP);
    // Next goes round the screens, so the message is passed within one lap.
    for (int presses = 0; presses < 60 && !label().equals("Message"); presses++) {
      String before = label();
      page.click("#keys button");
      page.seeOtherThan("label", before);
    }
    page.see("value", MARKUP);
    open("display");
    page.see("home", MARKUP);
    assertThat(page.count("img")).isZero();
    assertThat(page.count(":is(input, select, textarea):not([aria-label], label *)"))
        .as("controls with no label")
        .isZero();
  }

  @Test
  void anAttachedPageHasTheKeysAndTheCheckOfAMeterWithATap() throws IOException {
    try (RunningMeter meter = new RunningMeter("");
        BenchServer bench = new BenchServer(meter.attach(meter.tap()), 0)) {
      page.open(bench.address(), Browser.Screen.LAPTOP);
      page.see("facts", "24.000 kWh");
      page.see("profile", "Not known until the meter is read");
      page.click("#keys button");
      page.see("label", "Supply");

      page.click("#show-commands");
      page.type("#search", "CS03B");
      page.type("[name='--device']", "02524D000000D001" + ENTER);
      page.see("result", "The meter did it");
      send("ECS01a");
      page.see("home", "28.5p/kWh");
      page.click("#links label input");
      page.click("#messages [title^='Price: publish price']");
      page.see("fields", "price: 28500");

      page.click("#forge [value=signature]");
      send("ECS43");
      page.see("refusal", "it is not signed by its originator");
      page.see("counts", "Refused: it is not signed by its originator");
      page.click("#show-plots");
      page.click("#read");
      page.see("result", "Read the meter");
      assertThat(page.count("#profile [data-rate]")).isEqualTo(48);
      page.see("legend", "Rate 2: 13.2p");
      page.screenshot("attached");

      meter.stop();
      page.see("problem", "The connection to the meter is lost");
    }
  }

  @ParameterizedTest
  @EnumSource
  void theConformanceReportFitsTheScreen(Browser.Screen screen, @TempDir Path directory)
      throws IOException {
    List<Check> checks =
        Conformance.allChecks().stream()
            .filter(check -> check.id().matches("ECS17b|refuse-mac"))
            .toList();
    List<Finding> findings =
        new Conformance(checks, new PrintWriter(new StringWriter())).onNewMeters(GbcsVersion.V3);
    String html = HtmlReport.of("A new meter", Instant.EPOCH, findings);
    page.open(Files.writeString(directory.resolve("report.html"), html).toUri().toString(), screen);
    page.evaluate(
        "[...document.querySelectorAll('details')].slice(0, 3).map(part => part.open = true).length");
    assertThat(page.widthOf(".message pre")).isGreaterThan(300);
    page.screenshot("report");
  }

  private static String fortyEightRates() {
    StringBuilder rates = new StringBuilder("standing 50p\n");
    StringBuilder day = new StringBuilder("day all");
    for (int rate = 0; rate < 48; rate++) {
      rates.append("rate r%s %s.5p\n".formatted(rate, rate + 1));
      day.append(" %02d:%02d r%s".formatted(rate / 2, rate % 2 * 30, rate));
    }
    return rates.append(day).toString();
  }

  private static String label() {
    return page.each("#label", "textContent").get(0);
  }

  private static void open(String device) {
    page.click("[data-key=" + device + "]");
    page.await("[data-key=" + device + "][aria-pressed=true]");
  }

  private static void send(String useCase) {
    page.type("#search", useCase);
    page.click("#send");
  }
}
