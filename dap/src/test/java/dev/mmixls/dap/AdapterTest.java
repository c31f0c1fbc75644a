package dev.mmixls.dap;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test its own session, and the words to drive it. */
@Timeout(60)
abstract class AdapterTest {
  static final String FACTORIAL =
      """
       LOC Data_Segment
       GREG @
      Text BYTE "done",10,0
      Result OCTA 0
      Table TETRA 1,2,3
       LOC #100
       PREFIX Fact:
      n IS $0
      back IS $1
      :Fact BZ n,1F
       GET back,:rJ
       SUB $101,n,1
       PUSHJ $100,:Fact
       PUT :rJ,back
       MUL n,n,$100
       POP 1,0
      1H SET n,1; POP 1,0
       PREFIX :
      Main SET $3,5
       PUSHJ $2,Fact
       STO $2,Result
       LDA $255,Text
       TRAP 0,Fputs,StdOut
       LDO $255,Result
       TRAP 0,Halt,0
      """;

  @TempDir Path folder;
  FakeDebugClient client;

  @BeforeEach
  void connect() throws IOException {
    client = new FakeDebugClient();
  }

  @AfterEach
  void theSessionEndsWithItsInput() throws Exception {
    client.close();
    client.session.join();
  }

  /** Writes a file and returns its path as JSON. */
  String file(String name, String text) {
    try {
      return new JsonPrimitive(Files.writeString(folder.resolve(name), text).toString()).toString();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  String source() {
    return "source: {path: " + new JsonPrimitive(folder.resolve("a b.mms").toString()) + "}";
  }

  void run(String program, String settings) {
    client.ask("initialize", "adapterID: mmixls, supportsRunInTerminalRequest: true");
    client.ask(
        "launch",
        "program: " + file("a b.mms", program) + (settings.isEmpty() ? "" : ", " + settings));
    client.ask("configurationDone", "");
  }

  void enter(String program) {
    run(program, "stopOnEntry: true");
    assertThat(text(client.event("stopped"), "reason")).isEqualTo("entry");
  }

  List<JsonObject> breakAt(String breakpoints) {
    return list(
        client.ask("setBreakpoints", source() + ", breakpoints: [" + breakpoints + "]"),
        "breakpoints");
  }

  /** Moves, and says why and where the program stops. */
  String go(String command) {
    client.ask(command, "threadId: 1");
    return text(client.event("stopped"), "reason") + " " + text(frames().get(0), "line");
  }

  List<JsonObject> frames() {
    return list(client.ask("stackTrace", "threadId: 1"), "stackFrames");
  }

  String evaluate(String expression) {
    return text(
        client.ask("evaluate", "frameId: 1, expression: " + new JsonPrimitive(expression)),
        "result");
  }

  String scope(int frame, String name) {
    return text(
        named(list(client.ask("scopes", "frameId: " + frame), "scopes"), name),
        "variablesReference");
  }

  List<JsonObject> rows(String reference) {
    return list(client.ask("variables", "variablesReference: " + reference), "variables");
  }

  static JsonObject named(List<JsonObject> rows, String name) {
    return rows.stream()
        .filter(row -> text(row, "name").equals(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError(name + " is not in " + rows));
  }

  static List<JsonObject> list(JsonObject body, String key) {
    return body.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  static List<String> column(List<JsonObject> rows, String key) {
    return rows.stream().map(row -> text(row, key)).toList();
  }

  static String text(JsonObject object, String key) {
    return object.has(key) ? object.get(key).getAsString() : "";
  }
}
