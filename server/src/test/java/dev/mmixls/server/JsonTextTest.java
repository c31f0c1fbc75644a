package dev.mmixls.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.util.List;
import org.junit.jupiter.api.Test;

class JsonTextTest {
  @Test
  void anyTextReadsBackAsItWas() {
    List<String> texts = List.of("", "plain", "\"", "a\\b", "\t\n\0", "é𝑥<&>", "[", ":");
    JsonText json = new JsonText(() -> {});
    json.array(texts, json::value);
    assertThat(new Gson().fromJson(json.toString(), String[].class))
        .containsExactlyElementsOf(texts);
  }
}
