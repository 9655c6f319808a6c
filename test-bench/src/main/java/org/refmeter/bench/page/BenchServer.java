package org.refmeter.bench.page;

import com.google.gson.JsonParseException;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.refmeter.board.host.UserError;

/** Serves the page on loopback, to that page alone, and keeps the home's time. */
public final class BenchServer implements AutoCloseable {
  /** Room for the longest message in hex, with spaces. */
  private static final int MAX_BODY = 1 << 20;

  private static final int TICK_MILLIS = 50;
  private static final int THREADS = 4;
  private static final Pattern STATE = Pattern.compile("/state/(\\d{1,3})(?:/([a-z]{1,16}))?");
  private static final Pattern FORM = Pattern.compile("/form(?:/([a-z]{1,16}))?");
  private static final Pattern MESSAGE = Pattern.compile("/message/(\\d{1,18})");
  private static final Pattern FILE = Pattern.compile("/([a-z]+\\.(html|css|js))");
  private static final Map<String, String> TYPES =
      Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");

  private record Response(int status, String type, String body) {
    static Response json(Record value) {
      return new Response(200, "application/json", View.JSON.toJson(value));
    }

    static Response text(String text) {
      return new Response(200, "text/plain", text);
    }

    static Response refusal(int status, String why) {
      return new Response(status, "text/plain", why + "\n");
    }
  }

  private final Bench bench;
  private final HttpServer server;
  private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(THREADS);
  private final Future<?> ticking;

  /** Port 0 takes any free one. The subject is closed with this server. */
  public BenchServer(Subject subject, int port) {
    bench = new Bench(subject);
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    } catch (IOException e) {
      subject.close();
      throw new UserError("cannot listen on port " + port + ": " + e.getMessage() + "; see --port");
    }
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
    ticking = threads.scheduleWithFixedDelay(bench::tick, 0, TICK_MILLIS, TimeUnit.MILLISECONDS);
  }

  public String address() {
    return "http://" + host() + "/";
  }

  /** Returns once the bench is closed. Throws if the meter has stopped by itself. */
  public void await() throws InterruptedException {
    try {
      ticking.get();
    } catch (CancellationException closed) {
      return;
    } catch (ExecutionException fault) {
      throw new UserError("the meter stopped: " + fault.getCause());
    }
  }

  @Override
  public void close() {
    server.stop(0);
    bench.close();
    threads.shutdown();
  }

  private String host() {
    InetSocketAddress address = server.getAddress();
    String name = address.getAddress().getHostAddress();
    return (name.contains(":") ? "[::1]" : name) + ":" + address.getPort();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Response response =
          isFromOurPage(exchange)
              ? route(exchange)
              : Response.refusal(403, "The bench answers only its own page, at " + address());
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", response.type() + "; charset=utf-8");
      headers.set(
          "Content-Security-Policy",
          "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'");
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Cache-Control", "no-store");
      byte[] body = response.body().getBytes(StandardCharsets.UTF_8);
      exchange.sendResponseHeaders(response.status(), body.length);
      exchange.getResponseBody().write(body);
    }
  }

  /**
   * The bench holds a supplier's keys, and any site that the browser shows can send to loopback.
   * Host stops one that has pointed its own name here, and Origin and Sec-Fetch-Site the rest.
   */
  private boolean isFromOurPage(HttpExchange exchange) {
    Headers headers = exchange.getRequestHeaders();
    String host = String.valueOf(headers.getFirst("Host")).toLowerCase(Locale.ROOT);
    String origin = headers.getFirst("Origin");
    String site = headers.getFirst("Sec-Fetch-Site");
    return (host.equals(host()) || host.equals("localhost:" + server.getAddress().getPort()))
        && (origin == null
            ? exchange.getRequestMethod().equals("GET")
            : origin.equals("http://" + host))
        && (site == null || site.equals("none") || site.equals("same-origin"));
  }

  private Response route(HttpExchange exchange) throws IOException {
    String path = String.valueOf(exchange.getRequestURI().getRawPath());
    Response missing = Response.refusal(404, "There is no such thing here.");
    if (!exchange.getRequestMethod().equals("GET")) {
      return exchange.getRequestMethod().equals("POST") && path.equals("/order")
          ? order(exchange.getRequestBody().readNBytes(MAX_BODY + 1))
          : missing;
    }
    Matcher state = STATE.matcher(path);
    Matcher form = FORM.matcher(path);
    Matcher message = MESSAGE.matcher(path);
    Matcher file = FILE.matcher(path.equals("/") ? "/index.html" : path);
    if (state.matches()) {
      long seconds = TimeUnit.HOURS.toSeconds(Long.parseLong(state.group(1)));
      return Response.json(
          bench.state(seconds, Objects.requireNonNullElse(state.group(2), Subject.FIRST)));
    }
    if (message.matches()) {
      return bench.message(Long.parseLong(message.group(1))).map(Response::json).orElse(missing);
    }
    if (file.matches()) {
      return resource(file.group(1), file.group(2)).orElse(missing);
    }
    if (form.matches()) {
      return Response.json(form.group(1) == null ? Bench.form() : bench.form(form.group(1)));
    }
    return switch (path) {
      case "/messages" -> Response.text(bench.messages());
      case "/scenario" -> bench.scenario().map(Response::text).orElse(missing);
      default -> missing;
    };
  }

  private Response order(byte[] body) {
    if (body.length > MAX_BODY) {
      return Response.refusal(413, "That is larger than the limit of 1 MiB.");
    }
    Order order;
    try {
      order = View.JSON.fromJson(new String(body, StandardCharsets.UTF_8), Order.class);
    } catch (JsonParseException malformed) {
      return notAnOrder("it is not JSON of that shape");
    }
    if (order == null) {
      return notAnOrder("it is empty");
    }
    return order
        .flaw()
        .map(BenchServer::notAnOrder)
        .orElseGet(() -> Response.json(bench.carryOut(order)));
  }

  private static Response notAnOrder(String why) {
    return Response.refusal(400, "That is not an order: " + why + ".");
  }

  private static Optional<Response> resource(String name, String ending) throws IOException {
    try (InputStream in = BenchServer.class.getResourceAsStream(name)) {
      return in == null
          ? Optional.empty()
          : Optional.of(
              new Response(
                  200,
                  Objects.requireNonNull(TYPES.get(ending)),
                  new String(in.readAllBytes(), StandardCharsets.UTF_8)));
    }
  }
}
