package org.refmeter.bench.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.refmeter.bench.lab.Names;

/** Headless Chromium through W3C WebDriver. Finding an element waits for it. */
final class Browser implements AutoCloseable {
  enum Screen {
    LAPTOP(1366, 768),
    PHONE(390, 844);

    final int width;
    final int height;

    Screen(int width, int height) {
      this.width = width;
      this.height = height;
    }
  }

  private static final Pattern STARTED = Pattern.compile("started successfully on port (\\d+)");
  private static final String ELEMENT = "element-6066-11e4-a52e-4f735466cecf";
  private static final String SELECT_ALL = "\uE009a\uE000";
  private static final List<String> FLAGS =
      List.of(
          "--headless=new",
          "--no-sandbox",
          "--hide-scrollbars",
          "--disable-gpu",
          "--disable-dev-shm-usage",
          "--disable-background-networking",
          "--disable-component-update",
          "--no-proxy-server",
          "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Process driver;
  private String session;
  private Screen screen = Screen.LAPTOP;

  Browser() throws IOException {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(directory -> Files.isExecutable(Path.of(directory, "chromedriver"))),
        "there is no chromedriver on the PATH");
    driver = new ProcessBuilder("chromedriver", "--port=0").redirectErrorStream(true).start();
    try {
      String port =
          driver
              .inputReader()
              .lines()
              .map(STARTED::matcher)
              .filter(Matcher::find)
              .findFirst()
              .orElseThrow()
              .group(1);
      session = "http://127.0.0.1:" + port + "/session";
      Map<String, ?> wanted =
          Map.of(
              "timeouts", Map.of("implicit", 60_000),
              "goog:chromeOptions", Map.of("args", FLAGS));
      JsonElement made = post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)));
      session += "/" + made.getAsJsonObject().get("sessionId").getAsString();
      devTools("Browser.setDownloadBehavior", Map.of("behavior", "deny"));
    } catch (RuntimeException | AssertionError e) {
      driver.destroy();
      throw e;
    }
  }

  void open(String address, Screen size) {
    screen = size;
    devTools(
        "Emulation.setDeviceMetricsOverride",
        Map.of(
            "width", size.width, "height", size.height, "deviceScaleFactor", 1, "mobile", false));
    post("/url", Map.of("url", address));
  }

  /** As a person would, it first scrolls clear of the page's header and footer. */
  void click(String selector) {
    String element = await(selector);
    evaluate(
        "document.querySelector(arguments[0]).scrollIntoView({block: 'nearest'}), ''", selector);
    post(element + "/click", Map.of());
  }

  void press(String selector, String keys) {
    post(await(selector) + "/value", Map.of("text", keys));
  }

  /** In place of what is there. */
  void type(String selector, String text) {
    press(selector, SELECT_ALL + text);
  }

  void paste(String selector, String text) {
    evaluate("document.querySelector(arguments[0]).value = arguments[1]", selector, text);
  }

  String await(String selector) {
    return find("css selector", selector);
  }

  /** A property of every element that matches. */
  List<String> each(String selector, String property) {
    return List.of(
        View.JSON.fromJson(
            evaluate(
                "JSON.stringify([...document.querySelectorAll(arguments[0])].map(one => one."
                    + property
                    + "))",
                selector),
            String[].class));
  }

  int count(String selector) {
    return each(selector, "tagName").size();
  }

  /** What a link leads to. */
  String download(String selector) {
    return evaluate(
        "fetch(document.querySelector(arguments[0]).href).then(reply => reply.text())", selector);
  }

  double widthOf(String selector) {
    return Double.parseDouble(each(selector, "getBoundingClientRect().width").get(0));
  }

  /** Waits until the element with this id holds the text, which has no apostrophe. */
  void see(String id, String text) {
    find("xpath", "//*[@id='" + id + "'][contains(., '" + text + "')]");
  }

  void seeOtherThan(String id, String text) {
    find("xpath", "//*[@id='" + id + "'][. != \"" + text + "\"]");
  }

  String evaluate(String expression, String... arguments) {
    return post(
            "/execute/sync", Map.of("script", "return " + expression, "args", List.of(arguments)))
        .getAsString();
  }

  /** Of the whole page, which must not be wider than the screen. */
  void screenshot(String name) throws IOException {
    int height = Integer.parseInt(evaluate("document.documentElement.scrollHeight"));
    Map<String, ?> whole =
        Map.of("x", 0, "y", 0, "width", screen.width, "height", height, "scale", 1);
    evaluate("scrollTo(0, 0), ''");
    JsonElement shot =
        devTools("Page.captureScreenshot", Map.of("captureBeyondViewport", true, "clip", whole));
    Files.write(
        Path.of("target", Names.of(screen) + "-" + name + ".png"),
        Base64.getDecoder().decode(shot.getAsJsonObject().get("data").getAsString()));
    assertThat(Integer.parseInt(evaluate("document.documentElement.scrollWidth")))
        .as("the width of " + name)
        .isLessThanOrEqualTo(screen.width);
  }

  @Override
  public void close() {
    try {
      call("DELETE", "", "");
    } finally {
      driver.destroy();
    }
  }

  private JsonElement devTools(String command, Map<String, ?> parameters) {
    return post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
  }

  private String find(String using, String value) {
    JsonElement found = post("/element", Map.of("using", using, "value", value));
    return "/element/" + found.getAsJsonObject().get(ELEMENT).getAsString();
  }

  private JsonElement post(String path, Map<String, ?> body) {
    return call("POST", path, View.JSON.toJson(body));
  }

  private JsonElement call(String method, String path, String body) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(session + path))
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    HttpResponse<String> response =
        http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    assertThat(response.statusCode()).as("%s %s: %s", path, body, response.body()).isEqualTo(200);
    return JsonParser.parseString(response.body()).getAsJsonObject().get("value");
  }
}
