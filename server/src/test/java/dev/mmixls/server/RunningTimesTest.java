package dev.mmixls.server;

import static dev.mmixls.server.FakeEditor.URI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunningTimesTest {
  private static final String FREQUENCIES = "inlayHints: {frequencies: true}";
  private static final String PROGRAM =
      """
      \tLOC\t#100
      Abs\tBNN\t$0,1F\ta remark
      \tNEG\t$0,$0
      1H POP 1,0
      Main\tSET\t$2,10
      Loop\tPUSHJ\t$3,Abs
      \tSUB\t$2,$2,1
      \tPBP\t$2,Loop
      \tTRAP\t0,Halt,0
      """;

  private final FakeEditor editor = new FakeEditor();
  private String uri = URI;
  private String text = "";

  RunningTimesTest() throws IOException {}

  @AfterEach
  void close() throws IOException {
    editor.close();
  }

  private void start(String options, String program) {
    editor.initializeWith("{capabilities: {}, initializationOptions: {" + options + "}}");
    open("test.mms", "mmixal", program);
  }

  private void open(String name, String language, String program) {
    uri = "file:///nowhere/" + name;
    text = program;
    editor
        .documents()
        .didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, language, 1, text)));
  }

  private static String example(String name) throws IOException {
    return Files.readString(Path.of("../examples", name));
  }

  private JsonObject count(String more) {
    return editor
        .ask(
            "workspace/executeCommand",
            "command: 'mmixls.profile', arguments: ['" + uri + "'" + more + "]")
        .getAsJsonObject();
  }

  private List<InlayHint> hints(int first, int last) {
    Range range = new Range(new Position(first, 0), new Position(last, 0));
    return editor
        .documents()
        .inlayHint(new InlayHintParams(new TextDocumentIdentifier(uri), range))
        .join();
  }

  private List<String> labels() {
    return hints(0, 999).stream().map(hint -> hint.getLabel().getLeft().strip()).toList();
  }

  /** The lines as an editor draws them. */
  private List<String> screen(int tabSize) {
    List<StringBuilder> lines = text.lines().map(StringBuilder::new).toList();
    List<InlayHint> hints = hints(0, 999);
    for (int i = hints.size() - 1; i >= 0; i--) {
      Position at = hints.get(i).getPosition();
      lines.get(at.getLine()).insert(at.getCharacter(), hints.get(i).getLabel().getLeft());
    }
    for (StringBuilder line : lines) {
      for (int tab = line.indexOf("\t"); tab >= 0; tab = line.indexOf("\t")) {
        line.replace(tab, tab + 1, " ".repeat(tabSize - tab % tabSize));
      }
    }
    return lines.stream().map(String::valueOf).toList();
  }

  private String lenses() {
    return editor.ask("textDocument/codeLens", "textDocument: {uri: '" + uri + "'}").toString();
  }

  @Test
  void countsAndFrequenciesStandInColumnsAfterTheText() {
    start(FREQUENCIES, PROGRAM);
    count("");
    assertThat(screen(8))
        .containsExactly(
            "        LOC     #100",
            "Abs     BNN     $0,1F   a remark        ×10  A",
            "        NEG     $0,$0                    ×0  A − B",
            "1H POP 1,0                              ×10  A",
            "Main    SET     $2,10                    ×1  A",
            "Loop    PUSHJ   $3,Abs                  ×10  A + B",
            "        SUB     $2,$2,1                 ×10  A + B",
            "        PBP     $2,Loop                 ×10  A + B",
            "        TRAP    0,Halt,0                 ×1  A");
    assertThat(hints(4, 5)).isEqualTo(hints(0, 999).subList(3, 5));
  }

  @Test
  void theColumnAllowsForTheTabSizeAndOtherHintsButNotForAVeryLongLine() {
    start(
        "tabSize: 4, inlayHints: {costs: true, addresses: true}",
        PROGRAM.replace("Halt,0", "Halt,0 " + "long ".repeat(30)));
    count("");
    List<String> screen = screen(4);
    assertThat(screen.subList(1, 8)).allMatch(line -> line.matches(".{72}( ×\\d|×10)"));
    assertThat(screen.get(8)).endsWith("long    ×1");
  }

  @Test
  void frequenciesAreOffUnlessAskedFor() {
    start("", PROGRAM);
    assertThat(labels()).isEmpty();
  }

  @Test
  void anErrorTakesAwayOnlyTheFormulasOfItsRoutine() {
    start(FREQUENCIES, PROGRAM.replace("$2,Loop", "$2,").replace("$0,$0", "$0,unfinished"));
    assertThat(hints(0, 7))
        .map(hint -> hint.getLabel().getLeft().strip())
        .containsExactly("A", "A − B", "A");
    assertThat(editor.hoverText(uri, 4, 1)).doesNotContain("Cost");
  }

  @Test
  void sharedCodeNamesItsRoutines() {
    start(FREQUENCIES, "One SET $0,1\n JMP 1F\nTwo SET $0,2\n1H POP 1,0\n");
    assertThat(labels()).containsExactly("A", "A", "A", "A in One, A in Two");
  }

  @Test
  void hoverOnARoutineGivesItsFormulaUnknownsAndCalls() {
    start("", PROGRAM);
    assertThat(editor.hoverText(uri, 4, 1))
        .endsWith(
            """
            Cost: (11A + 3B)υ
            A: times Main is entered
            B: times the branch on line 8 is taken
            Calls Abs on line 6: A + B\
            """);
    assertThat(editor.hoverText(uri, 5, 15)).contains("Cost: (5A + B)υ");
    assertThat(editor.hoverText(uri, 5, 1)).doesNotContain("Cost");
  }

  @Test
  void theOtherLanguagesHaveBoth() {
    start(FREQUENCIES, "");
    open("a.mixal", "mixal", " ORIG 100\nGO ENT1 5\n1H DEC1 1\n J1P 1B\n HLT\n END GO\n");
    assertThat(labels()).containsExactly("A", "A + B", "A + B", "A");
    assertThat(editor.hoverText(uri, 1, 1)).containsPattern("Cost: \\(\\d+A \\+ 2B\\)u");
    assertThat(count("").get("summary").getAsString()).matches("\\d+u");
    open("a.s", "mmix-gas", "f:\n\tbz $0,1f\n\tldo $0,$0,0\n1:\tpop 1,0\n");
    assertThat(labels()).containsExactly("A", "A − B", "A");
    assertThat(editor.hoverText(uri, 0, 0)).contains("Cost: (5A + B)υ + (A − B)μ");
  }

  @Test
  void anEmptyInputIsSaidToBeSo() throws IOException {
    start("", example("reverse.mms"));
    JsonObject run = count("");
    assertThat(run.get("inputRanOut").getAsBoolean()).isTrue();
    assertThat(run.get("outcome").getAsString()).contains("its input was empty");
    assertThat(lenses()).contains("υ, on empty input");
  }

  @ParameterizedTest
  @CsvSource({"'', its input was empty", "' \"ab\\n\"', read to the end of its input"})
  void aTestSaysThatItsInputRanOut(String input, String words) throws IOException {
    start("", example("reverse.mms") + "\n%> test mine\n%> run" + input + "\n");
    JsonObject run = count(", {test: mine}");
    assertThat(run.get("inputRanOut").getAsBoolean()).isTrue();
    assertThat(run.get("outcome").getAsString()).contains(words, "passed");
    assertThat(lenses().contains("on empty input")).isEqualTo(input.isEmpty());
  }

  @Test
  void aProgramThatReadsNothingKeepsItsCostInALensUntilAnEdit() {
    start("commands: ['mmixls.showCost']", PROGRAM);
    assertThat(count("").get("inputRanOut").getAsBoolean()).isFalse();
    assertThat(lenses()).contains("\"Cost: 98υ\",\"command\":\"mmixls.showCost\"");
    editor.edit(uri, FakeEditor.range(0, 0, 0), " ");
    assertThat(lenses()).doesNotContain("Cost");
  }

  @ParameterizedTest
  @CsvSource({"'{input: \"stressed\\nlevel\\n\"}'", "{test: \"reverses each line\"}"})
  void inputIsGivenOrTakenFromATest(String subject) throws IOException {
    start("", example("reverse.mms"));
    JsonObject run = count(", " + subject);
    assertThat(run.get("output").getAsString()).isEqualTo("desserts\nlevel\n");
    JsonElement swaps = run.getAsJsonObject("counts").getAsJsonObject(uri).get("24");
    assertThat(swaps.getAsInt()).isEqualTo(6);
    assertThat(labels()).contains("×6");
    assertThat(lenses()).contains("Cost: ").doesNotContain("empty");
  }

  @Test
  void aDeckIsCountedOnItsDataCardsUnlessAnInputIsGiven() {
    start("", PROGRAM);
    open(
        "deck.mixal",
        "mixal",
        " ORIG 100\nS IN 0(16)\n OUT 0(18)\n HLT\n END S\n7/8/9\nOWN CARD\n");
    JsonObject run = count("");
    assertThat(run.get("output").getAsString()).isEqualTo("OWN CARD\n");
    assertThat(run.get("inputRanOut").getAsBoolean()).isFalse();
    assertThat(run.getAsJsonObject("counts").getAsJsonObject(uri).get("2").getAsInt()).isEqualTo(1);
    assertThat(count(", {input: GIVEN}").get("output").getAsString()).isEqualTo("GIVEN\n");
  }

  @Test
  void aBadSecondArgumentIsExplained() {
    start("", PROGRAM);
    assertThatThrownBy(() -> count(", {test: none}")).hasMessageContaining("no test \"none\"");
    assertThatThrownBy(() -> count(", {input: 1}")).hasMessageContaining("takes either");
    assertThatThrownBy(() -> count(", {input: a, test: b}")).hasMessageContaining("takes either");
  }

  @ParameterizedTest
  @CsvSource({"factorial.mms, mmixal", "squares.s, mmix-gas", "primes.mixal, mixal"})
  void damagedProgramsGetAColumnInsideTheirLines(String name, String language) throws IOException {
    start(FREQUENCIES, "");
    Random random = new Random(17);
    for (int round = 0; round < 60; round++) {
      StringBuilder damaged = new StringBuilder(example(name));
      for (int i = random.nextInt(8); i > 0; i--) {
        int place = random.nextInt(damaged.length());
        damaged.delete(place, place + random.nextInt(9));
      }
      open(name, language, damaged.toString());
      List<String> lines = text.lines().toList();
      assertThat(hints(0, 999))
          .extracting(InlayHint::getPosition)
          .allMatch(at -> at.getCharacter() == lines.get(at.getLine()).length());
    }
  }
}
