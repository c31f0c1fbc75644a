package dev.mmixls.dap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class InputOutputTest extends AdapterTest {
  private static final String ECHO =
      """
      Args OCTA #800,99
      Main GETA $255,Args
       TRAP 0,Fgets,StdIn
       BN $255,1F
       SET $255,#800
       TRAP 0,Fputs,StdOut
       JMP Main
      1H TRAP
      """;

  @Test
  void inputComesFromAFile() {
    run(ECHO, "stdin: " + file("in", "a\nb"));
    client.event("terminated");
    assertThat(String.join("", client.output("stdout"))).isEqualTo("a\nb");
  }

  @Test
  void typedInputIsRepeatedAfterGoingBack() {
    run(ECHO, "");
    assertThat(text(client.event("output"), "output")).contains("waiting for input");
    client.ask("evaluate", "context: repl, expression: 'größe'");
    client.event("output");
    assertThat(List.of(go("pause"), go("reverseContinue"))).containsExactly("pause 3", "entry 2");
    client.ask("continue", "threadId: 1");
    client.ask("evaluate", "context: repl, expression: 'b'");
    client.ask("evaluate", "context: repl, expression: '^D'");
    client.event("terminated");
    assertThat(String.join("", client.output("stdout"))).isEqualTo("größe\nb\n");
  }

  @Test
  void aFloodIsBatchedWholeAndCharactersAreNotSplit() {
    run(
        "A BYTE #c3,0,0,0\n"
            + "B BYTE #a9,0\n"
            + "Main SETML $1,2\n"
            + "1H GETA $255,A; TRAP 0,Fputs,StdOut\n"
            + " GETA $255,B; TRAP 0,Fputs,StdOut\n"
            + " SUB $1,$1,1; PBP $1,1B; TRAP",
        "");
    client.event("terminated");
    assertThat(String.join("", client.output("stdout"))).isEqualTo("é".repeat(1 << 17));
    assertThat(client.output("stdout")).hasSizeLessThan(2000);
  }

  @Test
  void theIntegratedTerminalCarriesBothDirections() throws IOException {
    run(ECHO, "console: integratedTerminal");
    JsonObject request = client.await(message -> text(message, "command").equals("runInTerminal"));
    Process terminal =
        new ProcessBuilder(
                request.getAsJsonObject("arguments").getAsJsonArray("args").asList().stream()
                    .map(JsonElement::getAsString)
                    .toList())
            .start();
    client.send(
        "{seq: 900, type: response, success: true, command: runInTerminal, body: {}, request_seq: "
            + request.get("seq")
            + "}");
    try (OutputStream keyboard = terminal.getOutputStream()) {
      keyboard.write("typed\n".getBytes(UTF_8));
    }
    assertThat(terminal.getInputStream().readAllBytes()).asString(UTF_8).isEqualTo("typed\n");
    client.event("terminated");
    assertThat(client.output("stdout")).isEmpty();
  }
}
