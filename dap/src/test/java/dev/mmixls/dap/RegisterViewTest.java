package dev.mmixls.dap;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The data of the machine view's registers, and the same as text in the console. */
class RegisterViewTest extends AdapterTest {
  private static final String PAIR =
      """
       LOC #100
       PREFIX Pair:
      a IS $0
      b IS $1
      :Pair ADD $2,a,b
       POP %d,0
       PREFIX :
      kept IS $0
      first IS $3
      Main SET kept,7
       SET first,30
       SET $4,40
       PUSHJ $2,Pair
       TRAP 0,Halt,0
      """;

  private JsonObject picture(String arguments) {
    return client.ask("'mmixls/registers'", arguments).getAsJsonObject("picture");
  }

  private JsonObject frame(int level) {
    return list(picture("start: " + level), "frames").get(0);
  }

  /** For each cell from the top down, those of the fields that it has. */
  private static List<String> cells(JsonObject owner, String... fields) {
    return list(owner, "locals").stream()
        .map(
            cell ->
                Stream.of(fields)
                    .map(field -> text(cell, field))
                    .filter(each -> !each.isEmpty())
                    .collect(Collectors.joining("|")))
        .toList();
  }

  private void step(int count) {
    for (int i = 0; i < count; i++) {
      go("stepIn");
    }
  }

  private String console(String line) {
    return text(
        client.ask("evaluate", "context: repl, frameId: 1, expression: " + new JsonPrimitive(line)),
        "result");
  }

  private void enterFile(String name, String program, String settings) {
    client.ask("initialize", "adapterID: mmixls");
    client.ask("launch", "stopOnEntry: true, program: " + file(name, program) + settings);
    client.ask("configurationDone", "");
    client.event("stopped");
  }

  @Test
  void aPushIsForetoldAndThenShownWithBothNumbers() {
    enter(PAIR.formatted(1));
    step(3);
    assertThat(cells(frame(0), "register", "next"))
        .containsExactly("$4|callee's $1", "$3|callee's $0", "$2|the hole", "$1|kept", "$0|kept");
    String sentence = text(picture(""), "next");
    step(1);
    assertThat(text(picture(""), "last")).isEqualTo(sentence).contains("$3–$4 as $0–$1");
    assertThat(cells(frame(0), "register", "names", "value", "inCaller", "change"))
        .containsExactly(
            "$1|b|40 (#28)|$4|was caller's $4", "$0|a|30 (#1e)|$3 first|was caller's $3");
    assertThat(text(frame(1).getAsJsonObject("hole"), "register")).isEqualTo("$2");
    assertThat(cells(frame(1), "register", "names", "change")).containsExactly("$1", "$0|kept");
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "0, dropped;dropped;dropped, \"\"",
        "1, dropped;dropped;caller's $2, 30",
        "3, caller's $2;caller's $4;caller's $3, 40;30;70",
        "9, caller's $5;caller's $4;caller's $3, 70;40;30;0"
      })
  void aPopIsForetoldAsTheMachineThenDoesIt(int results, String fates, String values) {
    enter(PAIR.formatted(results));
    step(5);
    assertThat(String.join(";", cells(frame(0), "next"))).isEqualTo(fates);
    step(1);
    List<String> after = cells(frame(0), "value");
    assertThat(String.join(";", after.subList(0, after.size() - 2)).replaceAll(" \\(#\\w+\\)", ""))
        .isEqualTo(values);
  }

  @ParameterizedTest
  @CsvSource({"'$2,$1,0'", "'$2,$1,$5'"})
  void pushgoRenumbersAsPushjDoes(String operands) {
    enter(PAIR.formatted(1).replace(" PUSHJ $2,Pair", " GETA $1,Pair\n PUSHGO " + operands));
    step(4);
    assertThat(cells(frame(0), "register", "next"))
        .containsExactly("$4|callee's $1", "$3|callee's $0", "$2|the hole", "$1|kept", "$0|kept");
    step(1);
    assertThat(text(picture(""), "last")).contains("PUSHGO", "$3–$4 as $0–$1");
    assertThat(cells(frame(0), "register", "names", "inCaller"))
        .containsExactly("$1|b|$4", "$0|a|$3 first");
    assertThat(text(frame(1).getAsJsonObject("hole"), "register")).isEqualTo("$2");
  }

  @Test
  void changesAreMarkedForwardsBackwardsAndWhenSet() {
    enter(PAIR.formatted(1));
    assertThat(cells(frame(0), "change")).containsOnly("");
    step(1);
    assertThat(cells(frame(0), "change")).containsExactly("", "was 1 (#1)");
    go("stepBack");
    assertThat(cells(frame(0), "change")).containsExactly("", "was 7 (#7)");
    step(5);
    client.ask("setExpression", "frameId: 2, expression: kept, value: '9'");
    assertThat(cells(frame(1), "change")).containsExactly("", "was 7 (#7)");
  }

  @Test
  void aMillionFramesComeInPagesWithWhatHasSpilled() {
    run(
        """
         LOC #100
        Down BZ $0,1F
         SUB $2,$0,1
         PUSHJ $1,Down
        1H PUT rN,0
        Main SETML $1,#f
         ORL $1,#4240
         PUSHJ $0,Down
        """,
        "");
    client.event("stopped");
    JsonObject top = picture("");
    assertThat(text(top, "frameCount")).isEqualTo("1000002");
    assertThat(list(top, "frames")).hasSize(20);
    assertThat(cells(frame(127), "spilledTo")).containsExactly("");
    assertThat(cells(frame(128), "spilledTo").get(0)).startsWith("#6");
    assertThat(cells(frame(1_000_000), "value", "spilledTo"))
        .containsExactly("1000000 (#f4240)|#6000000000000008");
    assertThat(text(frame(2_000_000), "routine")).isEqualTo("Main");
    assertThat(column(list(picture("frameId: 500006"), "frames"), "level")).contains("500005");
    assertThat(console("registers 2 10")).contains("Frame 11: Down").endsWith("999990.");
  }

  @Test
  void saveMovesTheLocalsToMemoryAndUnsaveBringsThemBack() {
    enter(
        """
         LOC #100
        Sub SAVE $255,0
         SET $0,5
         UNSAVE $255
         POP 0,0
        Main SET $3,33
         PUSHJ $2,Sub
        """);
    step(4);
    assertThat(cells(frame(0), "value", "inCaller")).containsExactly("5 (#5)");
    assertThat(cells(list(frame(0), "saved").get(0), "value", "spilledTo"))
        .containsExactly("33 (#21)|#6000000000000018");
    assertThat(cells(frame(1), "spilledTo"))
        .containsExactly("#6000000000000008", "#6000000000000000");
    step(1);
    assertThat(cells(frame(0), "value", "inCaller")).containsExactly("33 (#21)|$3");
    assertThat(list(frame(0), "saved")).isEmpty();
  }

  @Test
  void anUnsaveOfAnotherStackIsSaidToBeSo() {
    enter(
        """
         LOC Data_Segment
         GREG @
         OCTA 11,1,0
         LOC @+12*8
        Top OCTA #ff00000000000000
         LOC #100
        Main LDA $0,Top
         UNSAVE $0
         TRAP 0,Halt,0
        """);
    step(2);
    assertThat(cells(frame(0), "value")).containsExactly("11 (#b)");
    assertThat(frame(0).get("notes").toString()).contains("UNSAVE", "#2000000000000000");
  }

  @Test
  void aTripPushesNoFrame() {
    enter(" LOC 0\n RESUME 0\n LOC #100\nMain TRIP 0,0,0\n TRAP 0,Halt,0\n");
    step(1);
    assertThat(text(picture(""), "frameCount")).isEqualTo("1");
    assertThat(frame(0).get("notes").toString()).contains("trip");
    step(1);
    assertThat(frame(0).getAsJsonArray("notes")).isEmpty();
  }

  @Test
  void aTestIsTheOutermostFrame() {
    enterFile("t.mms", PAIR.formatted(1) + "%> test sum\n%> Pair(3,4) == 3\n", ", test: sum");
    assertThat(column(list(picture(""), "frames"), "routine")).containsExactly("test sum");
    assertThat(picture("").has("next")).isFalse();
    step(1);
    assertThat(column(list(picture(""), "frames"), "routine")).containsExactly("Pair", "test sum");
    assertThat(cells(frame(0), "names", "value")).containsExactly("b|4 (#4)", "a|3 (#3)");
    assertThat(console("registers")).doesNotContain("UNSAVE");
  }

  @Test
  void theConsolePrintsTheSameStack() {
    enter(PAIR.formatted(1));
    step(5);
    assertThat(console("registers"))
        .containsSubsequence(
            "*rL = 3, rG = 255",
            "Next, POP 1",
            "Marginal: $3–$254",
            "Frame 0: Pair, line 6",
            "* $2 ",
            "caller's $3 first; next: caller's $2",
            "Frame 1: Main, line 13",
            "hole (2 kept)");
    assertThat(console("help")).contains("registers [N [FIRST]]", "back EXPR");
    assertThat(column(list(client.ask("completions", "text: reg, column: 4"), "targets"), "label"))
        .containsExactly("registers");
    assertThat(client.refusal("evaluate", "context: repl, expression: 'registers 0'"))
        .contains("1 to 1000");
  }

  @Test
  void compiledCodeHasItsStartUpFrameAndItsRegistersRoles() throws IOException {
    enterFile("squares.s", Files.readString(Path.of("../examples/squares.s")), "");
    assertThat(console("registers"))
        .containsSubsequence("stack pointer", "not listed are 0", "Frame 0: main", "Frame 1: Main")
        .doesNotContain("exception data", "UNSAVE");
  }

  @Test
  void aSymbolHidesACommand() {
    enter("registers IS 5\nhelp IS 6\n LOC #100\nMain TRAP 0,Halt,0\n");
    assertThat(console("registers")).isEqualTo("5 (#5)");
    assertThat(console("registers + help")).isEqualTo("11 (#b)");
    assertThat(console("help")).isEqualTo("6 (#6)");
    assertThat(console("registers 1")).contains("Frame 0: Main");
  }

  @Test
  void mixHasSignsAndBytes() {
    enterFile("m.mixal", " ORIG 100\nGO ENT1 130\n ENNA 0\n CMP1 GO\n HLT\n END GO\n", "");
    step(2);
    assertThat(console("registers").lines().map(line -> line.strip().replaceAll(" +", " ")))
        .hasSize(11)
        .contains("* rA - 00 00 00 00 00 -0 was 0", "rI1 + 02 02 130", "overflow off");
    assertThat(text(named(list(picture(""), "registers"), "rI1"), "pointer")).isEqualTo("130");
    step(1);
    assertThat(text(named(list(picture(""), "registers"), "comparison"), "was")).isEqualTo("equal");
  }
}
