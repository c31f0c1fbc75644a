package dev.mmixls.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.mmixls.core.model.Code;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The released commands, flags, settings and capabilities are still there. */
class ReleasedNamesTest {
  private static final String ADAPTER_START =
      "{seq: 1, type: request, command: initialize, arguments: {adapterID: mmixls}}";

  private static List<String> released(String kind) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/released/names.txt")).stream()
        .filter(line -> line.startsWith(kind + ": "))
        .map(line -> List.of(line.substring(kind.length() + 2).split(" ")))
        .findFirst()
        .orElseThrow();
  }

  /** What a protocol's command answers to some messages, which are lenient JSON. */
  private static List<JsonObject> converse(String command, String... messages) {
    String input =
        Stream.of(messages)
            .map(message -> JsonParser.parseString(message).toString())
            .map(json -> "Content-Length: " + json.getBytes(UTF_8).length + "\r\n\r\n" + json)
            .collect(Collectors.joining());
    return Stream.of(Run.with(input, Map.of(), command).out().split("Content-Length: \\d+\r\n\r\n"))
        .skip(1)
        .map(json -> JsonParser.parseString(json).getAsJsonObject())
        .toList();
  }

  private static List<JsonObject> serve(String options, String... requests) {
    List<String> messages = new ArrayList<>();
    messages.add(
        "{jsonrpc: '2.0', id: 0, method: initialize, params: {capabilities: {},"
            + " initializationOptions: "
            + options
            + "}}");
    messages.add(
        "{jsonrpc: '2.0', method: 'textDocument/didOpen', params: {textDocument: {uri:"
            + " 'untitled:a', languageId: mmixal, version: 1, text: 'n IS $1\n"
            + "k IS 2\n"
            + " LOC #100\n"
            + " GREG @\n"
            + "Cell OCTA k\n"
            + "Main\\tLDO n,Cell\n"
            + " LDA n,#5000\n"
            + " TRAP'}}}");
    for (String method : requests) {
      messages.add(
          "{jsonrpc: '2.0', id: "
              + messages.size()
              + ", method: 'textDocument/"
              + method
              + "', params: {textDocument: {uri: 'untitled:a'}, position: {line: 6, character: 2},"
              + " range: {start: {line: 0, character: 0}, end: {line: 9, character: 0}}}}");
    }
    return converse("lsp", messages.toArray(String[]::new)).stream()
        .filter(each -> each.has("result"))
        .toList();
  }

  private static List<String> fields(JsonElement list, String name) {
    return list.getAsJsonArray().asList().stream()
        .map(each -> each.getAsJsonObject().get(name).getAsString())
        .toList();
  }

  private static JsonObject at(JsonElement root, String... path) {
    JsonObject object = root.getAsJsonObject();
    for (String key : path) {
      object = object.getAsJsonObject(key);
    }
    return object;
  }

  @Test
  void commandsAndFlags() throws IOException {
    for (String command :
        List.of("check", "asm", "run", "test", "cost", "fmt", "dump", "lsp", "dap")) {
      List<String> options =
          Run.of(command, "--help")
              .out()
              .lines()
              .filter(line -> line.matches(" {2,6}-.*"))
              .flatMap(line -> Stream.of(line.strip().split("  ", 2)[0].split("[=, ]+")))
              .toList();
      assertThat(options).as(command).containsAll(released("mmixls " + command));
    }
  }

  @Test
  void diagnosticCodes() throws IOException {
    assertThat(Arrays.stream(Code.values()).map(Code::id)).containsAll(released("diagnostics"));
  }

  @Test
  void theServersCapabilitiesAndCommands() throws IOException {
    JsonObject capabilities = at(serve("{}").get(0), "result", "capabilities");
    assertThat(capabilities.keySet()).containsAll(released("server capabilities"));
    assertThat(at(capabilities, "executeCommandProvider").getAsJsonArray("commands").asList())
        .map(JsonElement::getAsString)
        .containsAll(released("server commands"));
  }

  @Test
  void eachSettingOfTheServerChangesWhatItShows() throws IOException {
    for (String setting : released("server settings")) {
      String options =
          setting.contains(".")
              ? "{" + setting.replace(".", ": {") + ": VALUE}}"
              : "{" + setting + ": VALUE}";
      assertThat(serve(options.replace("VALUE", "true"), "inlayHint", "codeLens", "hover"))
          .as(setting)
          .hasSize(4)
          .isNotEqualTo(serve(options.replace("VALUE", "false"), "inlayHint", "codeLens", "hover"));
    }
  }

  @Test
  void eachNumberOfTheServerChangesWhatItShows() throws IOException {
    for (String setting : released("server numbers")) {
      String options = "{inlayHints: {frequencies: true}, " + setting + ": %d}";
      assertThat(serve(options.formatted(2), "inlayHint"))
          .as(setting)
          .isNotEqualTo(serve(options.formatted(16), "inlayHint"));
    }
  }

  @Test
  void theAdaptersCapabilitiesAndFilters() throws IOException {
    JsonObject capabilities = at(converse("dap", ADAPTER_START).get(0), "body");
    assertThat(capabilities.keySet()).containsAll(released("adapter capabilities"));
    assertThat(fields(capabilities.get("exceptionBreakpointFilters"), "filter"))
        .containsAll(released("exception filters"));
  }

  /** A setting that is no longer read would be passed over in silence. */
  @Test
  void theAdapterReadsEachLaunchSetting() throws IOException {
    for (String setting : released("launch settings")) {
      String launch =
          "{seq: 2, type: request, command: launch, arguments: {program: '../examples/hello.mms', "
              + setting
              + ": {}}}";
      assertThat(converse("dap", ADAPTER_START, launch).toString())
          .contains("launch setting `" + setting + "`");
    }
  }

  @Test
  void whatTheEditorPackagesOffer() throws IOException {
    JsonObject offered =
        at(
            JsonParser.parseString(Files.readString(Path.of("../vscode-extension/package.json"))),
            "contributes");
    assertThat(fields(offered.get("languages"), "id")).containsAll(released("vscode languages"));
    assertThat(fields(offered.get("commands"), "command")).containsAll(released("vscode commands"));
    assertThat(at(offered, "configuration", "properties").keySet())
        .containsAll(released("vscode settings"));
    assertThat(
            at(
                    offered.getAsJsonArray("debuggers").get(0),
                    "configurationAttributes",
                    "launch",
                    "properties")
                .keySet())
        .containsAll(released("launch settings"));
    String lua = Files.readString(Path.of("../editors/neovim/lua/mmixls/init.lua"));
    released("neovim options").forEach(option -> assertThat(lua).contains("options." + option));
    String lisp = Files.readString(Path.of("../editors/emacs/mmixls.el"));
    released("emacs symbols")
        .forEach(symbol -> assertThat(lisp).containsPattern("\\(def[a-z-]+ " + symbol + " "));
  }
}
