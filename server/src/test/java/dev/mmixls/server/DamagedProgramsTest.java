package dev.mmixls.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import dev.mmixls.core.text.Position;
import dev.mmixls.core.text.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every request, at random places in randomly damaged programs. */
class DamagedProgramsTest extends EditorTest {
  private static final String CONFORMANCE = "../core/src/test/resources/conformance/";
  private static final List<String> PIECES =
      List.of(
          " ",
          "\t",
          "\n",
          "\r",
          ",",
          ";",
          ":",
          "(",
          ")",
          "\"",
          "'",
          "\\",
          "$",
          "#",
          "*",
          "=",
          "-",
          "_",
          "/*",
          "%",
          "1H",
          "2B",
          "3F",
          "é",
          "😀",
          "\u00a0",
          "\ufeff",
          "\u001a",
          "99999999999999999999");
  private static final List<String> METHODS =
      List.of(
          "semanticTokens/full",
          "semanticTokens/range",
          "inlayHint",
          "codeLens",
          "prepareRename",
          "rename",
          "codeAction",
          "formatting",
          "rangeFormatting",
          "onTypeFormatting",
          "hover",
          "definition",
          "references",
          "documentHighlight",
          "documentSymbol",
          "prepareCallHierarchy",
          "foldingRange",
          "selectionRange",
          "completion",
          "signatureHelp");
  private static final String CAPABILITIES =
      "{textDocument: {documentSymbol: {hierarchicalDocumentSymbolSupport: true},"
          + " publishDiagnostics: {relatedInformation: true}, codeAction:"
          + " {codeActionLiteralSupport: {}}, completion: {completionItem: {snippetSupport:"
          + " true}}}}";

  private final Random random = new Random(Long.getLong("seed", 2009));
  private Text text;

  @ParameterizedTest
  @CsvSource({
    "mmixal, mmixal/asm, .mms",
    "gnu, gnu, .s",
    "mixal, utmix, .mixal",
    "utmix, utmix, .mixal"
  })
  void noRequestFailsAndEveryRangeIsInsideTheDocument(
      String dialect, String folder, String extension) throws Exception {
    List<String> samples = new ArrayList<>();
    try (Stream<Path> cases = Files.list(Path.of(CONFORMANCE + folder));
        Stream<Path> examples = Files.list(Path.of("../examples"))) {
      for (Path file :
          Stream.concat(cases, examples)
              .filter(each -> each.toString().endsWith(extension))
              .sorted()
              .toList()) {
        samples.add(
            Files.readString(file, ISO_8859_1).lines().limit(90).collect(Collectors.joining("\n")));
      }
    }
    editor.initializeWith(
        "{capabilities: "
            + CAPABILITIES
            + ", initializationOptions: {inlayHints: {addresses: true, costs: true}}}");
    for (int round = 0; round < Integer.getInteger("rounds", 12); round++) {
      String sample = samples.get(random.nextInt(samples.size()));
      text = Text.of("* mmixls:dialect " + dialect + "\n" + sample);
      editor.open(URI, text.toString());
      editor.nextDiagnostics();
      for (int edit = 0; edit < 8; edit++) {
        damage(sample);
        if (edit % 4 == 3) {
          askEverything();
        }
      }
      editor.documents().didClose(new DidCloseTextDocumentParams(new TextDocumentIdentifier(URI)));
      editor.nextDiagnostics();
    }
  }

  private Position somewhere() {
    int line = 1 + random.nextInt(text.lineCount() - 1);
    return new Position(line, random.nextInt(text.line(line).length() + 2));
  }

  private void damage(String sample) throws InterruptedException {
    Position from = somewhere();
    Position to = new Position(from.line(), from.column() + random.nextInt(6));
    int start = random.nextInt(sample.length());
    String piece =
        random.nextBoolean()
            ? PIECES.get(random.nextInt(PIECES.size()))
            : sample.substring(start, Math.min(sample.length(), start + random.nextInt(40)));
    text = text.replace(from, to, piece);
    editor.edit(URI, FakeEditor.range(from.line(), from.column(), to.column()), piece);
    checkRanges(new MessageJsonHandler(Map.of()).getGson().toJsonTree(editor.nextDiagnostics()));
  }

  private void askEverything() {
    for (String method : METHODS) {
      Position place = somewhere();
      String at = "{line: " + place.line() + ", character: " + place.column() + "}";
      JsonElement result =
          ask(
              "textDocument/" + method,
              "textDocument: {uri: '"
                  + URI
                  + "'}, position: "
                  + at
                  + ", positions: ["
                  + at
                  + "], range: {start: {line: 0, character: 0}, end: "
                  + at
                  + "}, context: {diagnostics: [], includeDeclaration: true, triggerKind: 1},"
                  + " newName: OTHER, ch: '\\n"
                  + "', options: {tabSize: 8, insertSpaces: "
                  + random.nextBoolean()
                  + "}");
      if (method.equals("prepareCallHierarchy")
          && result instanceof JsonArray items
          && !items.isEmpty()) {
        ask("callHierarchy/incomingCalls", "item: " + items.get(0));
        ask("callHierarchy/outgoingCalls", "item: " + items.get(0));
      } else if (method.startsWith("semanticTokens")) {
        checkTokens(result.getAsJsonObject().getAsJsonArray("data"));
      }
    }
    ask("workspace/symbol", "query: ''");
    ask("workspace/executeCommand", "command: mmixls.listing, arguments: ['" + URI + "']");
  }

  private JsonElement ask(String method, String params) {
    try {
      JsonElement result = editor.ask(method, params);
      checkRanges(result);
      return result;
    } catch (CompletionException failure) {
      // A refusal to rename is an answer.
      assertThat(((ResponseErrorException) failure.getCause()).getResponseError().getCode())
          .as("%s %s in%n%s", method, params, text)
          .isEqualTo(ResponseErrorCode.RequestFailed.getValue());
      assertThat(method).containsIgnoringCase("rename");
      return JsonNull.INSTANCE;
    }
  }

  private void checkRanges(JsonElement element) {
    if (element instanceof JsonArray array) {
      array.forEach(this::checkRanges);
    } else if (element instanceof JsonObject object && object.has("character")) {
      checkInside(positionOf(object));
    } else if (element instanceof JsonObject object) {
      object.asMap().values().forEach(this::checkRanges);
      if (object.has("start")) {
        assertThat(
                Comparator.comparingInt(Position::line)
                    .thenComparingInt(Position::column)
                    .compare(positionOf(object.get("start")), positionOf(object.get("end"))))
            .as("%s in%n%s", object, text)
            .isNotPositive();
      } else if (object.has("endLine")) {
        checkInside(new Position(object.get("endLine").getAsInt(), 0));
      }
    }
  }

  private void checkTokens(JsonArray data) {
    int line = 0;
    int start = 0;
    int end = 0;
    for (int i = 0; i < data.size(); i += 5) {
      boolean sameLine = data.get(i).getAsInt() == 0;
      line += data.get(i).getAsInt();
      start = (sameLine ? start : 0) + data.get(i + 1).getAsInt();
      assertThat(start).as("line %d of%n%s", line, text).isGreaterThanOrEqualTo(sameLine ? end : 0);
      end = start + data.get(i + 2).getAsInt();
      checkInside(new Position(line, end));
    }
  }

  private static Position positionOf(JsonElement position) {
    return new Position(
        position.getAsJsonObject().get("line").getAsInt(),
        position.getAsJsonObject().get("character").getAsInt());
  }

  private void checkInside(Position position) {
    if (!text.clamp(position).equals(position)) {
      throw new AssertionError(position + " is outside\n" + text);
    }
  }
}
