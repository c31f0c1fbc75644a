package dev.mmixls.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.TextDocumentItem;
import org.junit.jupiter.api.Test;

class CostReportTest extends EditorTest {
  private static final String SUM =
      """
       LOC #100
      Sum SET $1,0 the total
      1H ADD $1,$1,$0
       SUB $0,$0,1
       PBP $0,1B
       SET $0,$1
       POP 1,0
      """;
  private static final String MAIN = "Main SET $1,4\n PUSHJ $0,Sum\n SET $255,0\n TRAP 0,Halt,0\n";

  private JsonElement ask(String uri, String subject) {
    return editor
        .ask(
            "workspace/executeCommand",
            "command: 'mmixls.costReport', arguments: ['" + uri + "', " + subject + "]")
        .getAsJsonObject()
        .get("report");
  }

  private JsonElement report(String source, String subject) {
    editor.initialize("{}");
    editor.open(URI, source);
    return ask(URI, subject);
  }

  private JsonElement report(String uri, String language, String source, String subject) {
    editor.initialize("{}");
    editor
        .server
        .getTextDocumentService()
        .didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, language, 1, source)));
    return ask(uri, subject);
  }

  /** The values at a path such as {@code routines.0.lines.*.text}. */
  private static List<String> at(JsonElement root, String path) {
    List<JsonElement> found = List.of(root);
    for (String key : path.split("\\.", -1)) {
      found = found.stream().flatMap(each -> children(each, key).stream()).toList();
    }
    // The fake editor reads every number as a double.
    return found.stream().map(each -> each.getAsString().replaceFirst("\\.0$", "")).toList();
  }

  private static List<JsonElement> children(JsonElement parent, String key) {
    if (parent.isJsonArray()) {
      List<JsonElement> all = parent.getAsJsonArray().asList();
      return key.equals("*") ? all : List.of(all.get(Integer.parseInt(key)));
    }
    JsonElement child = parent.getAsJsonObject().get(key);
    return child == null ? List.of() : List.of(child);
  }

  @Test
  void aFragmentHasFormulasAndBasicBlocks() {
    JsonElement report = report(SUM, "{}");
    assertThat(at(report, "routines.*.formula")).containsExactly("(10A + 3B)υ");
    assertThat(at(report, "routines.0.lines.*.count.value")).isEmpty();
    assertThat(at(report, "routines.0.graph.blocks.*.instructions.0.text"))
        .containsExactly("Sum SET $1,0", "1H ADD $1,$1,$0", "SET $0,$1");
    assertThat(at(report, "routines.0.graph.edges.*.count.formula"))
        .containsExactlyInAnyOrder("A", "B", "A", "A");
    assertThat(at(ask(URI, "{input: ''}"), "notices.0.text").get(0)).contains("cannot run", "Main");
  }

  @Test
  void aRunGivesCountsAndCosts() {
    JsonElement report = report(SUM + MAIN, "{unlessItReads: true}");
    assertThat(at(report, "notices.*.text")).containsExactly("The program halted with status 0.");
    assertThat(at(report, "routines.0.lines.*.count.value"))
        .containsExactly("1", "4", "4", "4", "1", "1");
    assertThat(at(report, "routines.*.measured.own.time")).containsExactly("19", "8");
    assertThat(at(report, "routines.*.measured.total.time")).containsExactly("19", "27");
  }

  @Test
  void aProgramThatReadsNeedsInput() {
    String source =
        """
         LOC Data_Segment
         GREG @
        Arg OCTA @+16,80
         LOC #100
        Main LDA $255,Arg
         TRAP 0,Fgets,StdIn
         TRAP 0,Halt,0
        """;
    assertThat(at(report(source, "{input: 'abc'}"), "notices.0.text").get(0)).contains("status 3");
    assertThat(ask(URI, "{unlessItReads: true}")).isNull();
  }

  @Test
  void eachCallOfALoopIsPlotted() {
    JsonElement report =
        report(SUM + "%> test t\n%> for n in 2..4\n%> Sum(n) == n+Sum(n-1)\n", "{test: t}");
    assertThat(at(report, "plots.0.series.*.name")).containsExactly("Sum", "Sum (call 2)");
    assertThat(at(report, "plots.0.series.0.points.*.value")).containsExactly("2", "3", "4");
    assertThat(at(report, "plots.0.series.*.points.*.time"))
        .containsExactly("13", "16", "19", "10", "13", "16");
    assertThat(at(report, "routines.0.measured.calls")).containsExactly("6");
  }

  @Test
  void nestedLoopsAreAveragedAndLongOnesThinned() {
    JsonElement report =
        report(
            SUM + "%> test t\n%> for m in 1..2\n%> for n in 1..1500\n%> Sum(m) > 0\n", "{test: t}");
    assertThat(at(report, "plots.*.stride")).containsExactly("1", "2");
    assertThat(at(report, "plots.0.series.0.points.*.time")).containsExactly("10", "13");
    assertThat(at(report, "plots.1.series.0.points.*.time")).hasSize(750).containsOnly("11.5");
  }

  @Test
  void aFailingOrMissingTestIsTold() {
    JsonElement report = report(SUM + "%> test t\n%> for n in 1..9\n%> Sum(n) < 6\n", "{test: t}");
    assertThat(at(report, "notices.0.text").get(0)).contains("does not pass", "n = 3");
    assertThat(at(report, "notices.0.span.line")).containsExactly("9");
    JsonElement missing = ask(URI, "{test: u}");
    assertThat(at(missing, "notices.*.text")).containsExactly("There is no test \"u\".");
    assertThat(at(missing, "routines.*.name")).containsExactly("Sum");
  }

  @Test
  void anErrorIsToldWithItsLine() {
    JsonElement report = report(SUM + " ADDD $1,$2,$3\n", "{input: ''}");
    assertThat(at(report, "notices.*.span.line")).containsExactly("7");
    assertThat(at(report, "routines.*.name")).isEmpty();
  }

  @Test
  void endlessRecursionIsStopped() {
    JsonElement report = report(" LOC #100\nMain PUSHJ $0,Main\n TRAP 0,Halt,0\n", "{input: ''}");
    assertThat(at(report, "notices.0.text").get(0)).contains("recursion seems endless");
  }

  @Test
  void aRunHoldsUpNoOtherRequestAndCanBeCancelled() {
    report(" LOC #100\nMain JMP Main\n", "{}");
    CompletableFuture<Object> run =
        editor
            .server
            .getWorkspaceService()
            .executeCommand(
                new ExecuteCommandParams("mmixls.costReport", List.of(URI, Map.of("input", ""))));
    assertThat(at(ask(URI, "{}"), "routines.0.notices.0.text").get(0)).contains("no way out");
    run.cancel(true);
    assertThat(run).isCompletedExceptionally();
  }

  @Test
  void whereNothingMayRunThereAreStillFormulas() {
    editor.initialize("{}");
    editor.open(URI, SUM + MAIN);
    editor
        .server
        .getWorkspaceService()
        .didChangeConfiguration(
            new DidChangeConfigurationParams(
                JsonParser.parseString("{mmixls: {runPrograms: false}}")));
    assertThat(at(ask(URI, "{}"), "routines.*.name")).containsExactly("Sum", "Main");
    for (String subject : List.of("{input: ''}", "{unlessItReads: true}", "{test: t}")) {
      assertThatThrownBy(() -> ask(URI, subject)).hasMessageContaining("switched off");
    }
  }

  @Test
  void mixIsMeasuredInUnits() {
    String source =
        """
         ORIG 100
        DOWN STJ 9F
        1H DEC1 1
         J1P 1B
        9H JMP *
        START HLT
         END START
        *> test t
        *> for n in 1..3
        *> rI1 = n
        *> DOWN()
        *> time > 0
        """;
    JsonElement report = report("untitled:mix", "mixal", source, "{test: t}");
    assertThat(at(report, "countsMems")).containsExactly("false");
    assertThat(at(report, "plots.0.series.*.name")).containsExactly("DOWN");
    assertThat(at(report, "plots.0.series.0.points.*.time")).containsExactly("5", "7", "9");
  }

  @Test
  void aGnuMacroCallIsOneRowOfItsBlock() {
    String source =
        """
         .macro twice r
         ADD \\r,\\r,1
         ADD \\r,\\r,1
         .endm
         .global Main
        Main: SET $255,0
         twice $255
         TRAP 0,Halt,0
        """;
    JsonElement report = report("untitled:gnu", "mmix-gas", source, "{input: ''}");
    assertThat(at(report, "notices.0.text").get(0)).contains("status 2");
    assertThat(at(report, "routines.0.graph.blocks.0.instructions.*.line"))
        .containsExactly("5", "6", "7");
  }
}
