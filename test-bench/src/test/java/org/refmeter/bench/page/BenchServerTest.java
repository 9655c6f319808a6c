package org.refmeter.bench.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BenchServerTest {
  private static final String ORDER = "{\"control\": \"advance 1 minute\"}";

  private static RunningBench bench;

  @BeforeAll
  static void start() {
    bench = new RunningBench();
  }

  @AfterAll
  static void stop() {
    bench.close();
  }

  /** The names are only ever in headers. Every request goes to this test's own bench. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          GET /          | 127.0.0.1:PORT      |                                     | 200
          GET /state/24  | localhost:PORT      | Sec-Fetch-Site: same-origin         | 200
          POST /order    | 127.0.0.1:PORT      | Origin: http://127.0.0.1:PORT       | 200
          GET /          | other.example:PORT  |                                     | 403
          GET /state/24  | 127.0.0.1           |                                     | 403
          POST /order    | other.example:PORT  | Origin: http://other.example:PORT   | 403
          POST /order    | 127.0.0.1:PORT      | Origin: http://other.example        | 403
          POST /order    | 127.0.0.1:PORT      | Origin: http://127.0.0.1:1          | 403
          POST /order    | 127.0.0.1:PORT      | Origin: null                        | 403
          POST /order    | 127.0.0.1:PORT      |                                     | 403
          GET /state/24  | 127.0.0.1:PORT      | Sec-Fetch-Site: cross-site          | 403
          GET /order     | 127.0.0.1:PORT      |                                     | 404
          GET /View.class | 127.0.0.1:PORT     |                                     | 404
          """)
  void onlyItsOwnPageIsAnswered(String request, String host, String header, int status)
      throws IOException {
    long before = now();
    assertThat(statusOf(request, host, header, ORDER)).isEqualTo(status);
    assertThat(now() - before).isEqualTo(request.startsWith("POST") && status == 200 ? 60 : 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "{",
        "[]",
        "{}",
        "{'control': 'press next', 'hex': '00'}",
        "{'useCase': 'ECS10', 'options': [['--text']]}",
        "{'useCase': 'ECS10', 'options': [null]}",
        "{'useCase': 'ECS10', 'options': [['--text', null]]}",
        "{'useCase': 'ECS01a', 'tariff': {}}",
        "{'useCase': 'ECS01a', 'tariff': {'name': 'a', 'base64': '!'}}"
      })
  void aMalformedOrderIsABadRequest(String body) throws IOException {
    String origin = "Origin: http://127.0.0.1:PORT";
    assertThat(statusOf("POST /order", "127.0.0.1:PORT", origin, body.replace('\'', '"')))
        .isEqualTo(400);
  }

  @Test
  void aTariffsWarningsComeWithItsResult() throws IOException, InterruptedException {
    byte[] tariff = "standing 50p\nrate all 0.245p".getBytes(StandardCharsets.UTF_8);
    Order.Upload upload = new Order.Upload("t", Base64.getEncoder().encodeToString(tariff));
    URI page = URI.create(bench.server.address());
    HttpRequest post =
        HttpRequest.newBuilder(page.resolve("order"))
            .header("Origin", "http://" + page.getAuthority())
            .POST(
                BodyPublishers.ofString(
                    View.JSON.toJson(new Order(null, null, "ECS01a", null, upload, null))))
            .build();
    String answer = HttpClient.newHttpClient().send(post, BodyHandlers.ofString()).body();
    assertThat(View.JSON.fromJson(answer, View.Result.class).text())
        .contains("100 times too little");
  }

  private static int statusOf(String request, String host, String header, String body)
      throws IOException {
    URI address = URI.create(bench.server.address());
    String text =
        "%s HTTP/1.1\r\nHost: %s\r\n%sConnection: close\r\nContent-Length: %s\r\n\r\n%s"
            .formatted(request, host, header == null ? "" : header + "\r\n", body.length(), body)
            .replace("PORT", Integer.toString(address.getPort()));
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      socket.getOutputStream().write(text.getBytes(StandardCharsets.US_ASCII));
      String line = new String(socket.getInputStream().readNBytes(12), StandardCharsets.US_ASCII);
      return Integer.parseInt(line.substring("HTTP/1.1 ".length()));
    }
  }

  private static long now() throws IOException {
    return View.JSON.fromJson(bench.get("state/1"), View.State.class).now();
  }
}
