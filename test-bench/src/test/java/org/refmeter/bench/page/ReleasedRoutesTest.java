package org.refmeter.bench.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a program could ask of the bench of release b2a123b, asked of the whole home. */
class ReleasedRoutesTest {
  private static final HttpClient CLIENT = HttpClient.newHttpClient();

  private static BenchServer home;

  @BeforeAll
  static void start() {
    home = new BenchServer(WholeHome.with(WholeHome.USUAL), 0);
  }

  @AfterAll
  static void stop() {
    home.close();
  }

  @Test
  void theStateIsTheElectricityMetersWithEveryField() throws Exception {
    JsonObject state = ask(request(home, "state/24"));
    assertHas(
        """
        {meter: '', now: 0, counts: {Answered: 0},
         face: {facts: [{name: '', value: ''}], home: [{name: '', value: ''}],
                panel: {label: '', value: '', alarm: false, takesKeys: true},
                world: {tampers: 0, speed: 0}},
         plots: {from: 0, to: 0, watts: [{time: 0, value: 0}], balance: [{time: 0, value: 0}],
                 profile: [{end: 0, wh: 0, rate: ''}]},
         calendar: [{start: 0, spans: [{from: 0, to: 0, rate: ''}]}],
         messages: [{id: 0, time: 0, link: '', toMeter: true, title: '', refusal: '', failed: false}]}
        """,
        state);
    assertThat(state.get("meter").getAsString()).isEqualTo("02524D0000001001");
    assertThat(state.get("calendar").toString())
        .contains("{\"from\":1800,\"to\":27000,\"rate\":\"Rate 2\"");
  }

  @Test
  void anOrderThatNamesNoDeviceGoesToTheElectricityMeter() throws Exception {
    JsonObject result = order("{useCase: 'ECS10', options: [['--text', 'hello']]}");
    assertHas("{ok: true, text: '', message: 0}", result);
    assertThat(result.get("text").getAsString()).isEqualTo("The meter did it.");
    assertHas(
        "{id: 0, refusal: '', fields: [''], bytes: ''}",
        ask(request(home, "message/" + result.get("message"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {hex: 'DD 00 00'}                                     | it is not a whole command
          {useCase: 'ECS43', options: [['--forge', 'target']]} | it is addressed to another device
          """)
  void theMeterRefusesWhatIsForNoDevice(String order, String check) throws Exception {
    assertThat(order(order).get("text").getAsString()).contains("The meter refused it: " + check);
  }

  @Test
  void theFormListsTheMetersUseCasesEvenWithNoKeys() throws Exception {
    try (RunningMeter meter = new RunningMeter("");
        BenchServer watching = new BenchServer(new AttachedSubject(null, meter.tap(), null), 0)) {
      JsonObject form = ask(request(watching, "form"));
      assertHas(
          """
          {parties: [''], forgeries: [''], useCases: [{name: '', title: '',
           options: [{name: '', label: '', fallback: '', description: '', repeats: false}]}]}
          """,
          form);
      assertThat(form.toString()).contains("\"ECS01a\"", "\"CS03C\"").doesNotContain("\"GCS01a\"");
      assertThat(form).isEqualTo(ask(request(home, "form")));
    }
  }

  private static void assertHas(String example, JsonElement actual) {
    assertFits("", JsonParser.parseString(example), actual);
  }

  /** Each field of the example is there, with its type. A list is judged by its first element. */
  private static void assertFits(String path, JsonElement example, JsonElement actual) {
    assertThat(actual).as(path).isInstanceOf(example.getClass());
    if (example instanceof JsonObject object) {
      for (Map.Entry<String, JsonElement> field : object.entrySet()) {
        String name = field.getKey();
        assertFits(path + "/" + name, field.getValue(), actual.getAsJsonObject().get(name));
      }
    } else if (example.isJsonArray()) {
      assertThat(actual.getAsJsonArray()).as(path).isNotEmpty();
      assertFits(path, example.getAsJsonArray().get(0), actual.getAsJsonArray().get(0));
    } else {
      assertThat(typeOf(actual)).as(path).isEqualTo(typeOf(example));
    }
  }

  private static String typeOf(JsonElement value) {
    return value.getAsJsonPrimitive().isString()
        ? "text"
        : value.getAsJsonPrimitive().isNumber() ? "number" : "boolean";
  }

  private static JsonObject order(String json) throws IOException, InterruptedException {
    return ask(
        request(home, "order")
            .header("Origin", "http://" + URI.create(home.address()).getAuthority())
            .POST(BodyPublishers.ofString(json.replace('\'', '"'))));
  }

  private static HttpRequest.Builder request(BenchServer bench, String path) {
    return HttpRequest.newBuilder(URI.create(bench.address() + path));
  }

  private static JsonObject ask(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    return JsonParser.parseString(CLIENT.send(request.build(), BodyHandlers.ofString()).body())
        .getAsJsonObject();
  }
}
