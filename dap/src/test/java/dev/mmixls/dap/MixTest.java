package dev.mmixls.dap;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class MixTest extends AdapterTest {
  private static final String PROGRAM =
      """
       ORIG 1000
      TEXT ALF "HELLO"
       ORIG TEXT+24
      SUM CON 0
      TABLE ORIG *+3
      TWICE MACR
       INCA 1
       INCA 1
       ENDM
      ADDUP STJ 9F
       ADD SUM
       STA SUM
      9H JMP *
      START ENT1 2
      1H TWICE
       JMP ADDUP
       ST1 TABLE,1
       DEC1 1
       J1P 1B
       OUT TEXT(18)
       HLT
       END START
      """;

  private void enterMix() {
    run(PROGRAM, "stopOnEntry: true, dialect: mixal");
    client.event("stopped");
  }

  @Test
  void stepsGoOverAndIntoMacrosAndSubroutines() {
    enterMix();
    assertThat(
            List.of(
                go("next"),
                go("next"),
                go("next"),
                go("next"),
                go("next"),
                go("next"),
                go("stepIn")))
        .containsExactly(
            "step 15", "step 16", "step 17", "step 18", "step 19", "step 15", "step 7");
    assertThat(column(frames(), "name")).containsExactly("TWICE (macro)", "START");
    assertThat(List.of(go("stepOut"), go("stepIn"), go("next")))
        .containsExactly("step 16", "step 10", "step 11");
    assertThat(column(frames(), "name")).containsExactly("ADDUP", "START");
    assertThat(List.of(go("stepOut"), evaluate("rA"), go("stepBack")))
        .startsWith("step 17", "6 (+ 00 00 00 00 06)");
  }

  @Test
  void theDataCardsOfADeckAreReadAgainAfterAStepBack() {
    run(
        " ORIG 100\nS IN 0(16)\n LDA 0(1:1)\n HLT\n END S\n7/8/9\nB\nC\n",
        "stopOnEntry: true, dialect: mixal");
    client.event("stopped");

    assertThat(List.of(go("next"), go("stepBack"), go("next"), go("next"), evaluate("rA")))
        .endsWith("step 4", "2 (+ 00 00 00 00 02)");
  }

  @Test
  void registersWordsAndUnitsAreShownAndSet() {
    enterMix();
    breakAt("{line: 21}");
    go("continue");
    assertThat(column(rows(scope(1, "Registers")), "name"))
        .containsExactly(
            "rA",
            "rX",
            "rI1",
            "rI2",
            "rI3",
            "rI4",
            "rI5",
            "rI6",
            "rJ",
            "overflow",
            "comparison",
            "clock");
    List<JsonObject> data = rows(scope(1, "Data"));
    assertThat(text(named(data, "TEXT"), "value")).contains("HELLO");
    assertThat(column(rows(text(named(data, "TABLE"), "variablesReference")), "value"))
        .containsExactly("0 (+ 00 00 00 00 00)", "1 (+ 00 00 00 00 01)", "2 (+ 00 00 00 00 02)");
    assertThat(text(named(rows(scope(1, "Devices")), "line printer (18)"), "value"))
        .startsWith("busy");
    client.ask("setExpression", "expression: rI2, value: '-65'");
    assertThat(List.of(evaluate("rI2"), evaluate("M[TEXT](1:1)")))
        .containsExactly("-65 (- 01 01)", "8 (+ 00 00 00 00 08)");
  }

  @Test
  void watchpointsAndConditionsWorkBothWaysAndOutputComesOnce() {
    enterMix();
    String id = text(client.ask("dataBreakpointInfo", "name: SUM"), "dataId");
    client.ask(
        "setDataBreakpoints",
        "breakpoints: [{dataId: " + new JsonPrimitive(id) + ", accessType: write}]");
    breakAt("{line: 18, condition: 'rI1 == 1'}, {line: 21}");
    assertThat(
            List.of(
                go("continue"),
                go("continue"),
                go("continue"),
                go("continue"),
                go("reverseContinue"),
                go("reverseContinue")))
        .containsExactly(
            "data breakpoint 13",
            "data breakpoint 13",
            "breakpoint 18",
            "breakpoint 21",
            "breakpoint 18",
            "data breakpoint 13");
    client.ask("setDataBreakpoints", "breakpoints: []");
    breakAt("");
    client.ask("continue", "threadId: 1");
    client.event("exited");
    assertThat(client.output("stdout")).containsExactly("HELLO\n");
  }

  @Test
  void aFieldIsWatchedWithItsWordAndACallerShowsItsMacro() {
    run(
        "T CON 5\nSUB STJ 9F\n STA T(4:5)\n9H JMP *\nM MACR\n JMP SUB\n ENDM\nS M\n HLT\n END S\n",
        "stopOnEntry: true, dialect: mixal");
    client.event("stopped");
    String id = text(client.ask("dataBreakpointInfo", "name: 'M[T](4:5)'"), "dataId");
    client.ask("setDataBreakpoints", "breakpoints: [{dataId: " + new JsonPrimitive(id) + "}]");
    assertThat(go("continue")).isEqualTo("data breakpoint 4");
    assertThat(column(frames(), "name")).containsExactly("SUB", "M (macro)", "S");
    assertThat(column(frames(), "line")).containsExactly("4", "6", "8");
    assertThat(client.refusal("setExpression", "expression: rA, value: '2000000000'"))
        .contains("does not fit");
  }

  @Test
  void floatingPointWordsAreShownAndSetAsNumbers() {
    run(
        "X CON 33(1:1),96(2:3)\nT ORIG *+2\nS ENTA 3\n FLOT\n FMUL X\n STA T,1\n HLT\n END S\n",
        "stopOnEntry: true, dialect: mixal");
    client.event("stopped");
    go("next");
    assertThat(evaluate("rA")).isEqualTo("3 (+ 00 00 00 00 03)");
    go("next");
    assertThat(evaluate("rA")).isEqualTo("3.0 (+ 33 03 00 00 00)");
    client.ask("setExpression", "expression: 'M[X]', value: '-2.5'");
    go("next");
    go("next");
    assertThat(column(rows(scope(1, "Data")), "value"))
        .containsExactly("-2.5 (- 33 02 32 00 00)", "[-7.5, 0.0]");
    assertThat(List.of(evaluate("rA,f"), evaluate("rA,d"))).containsExactly("-7.5", "-555614208");
  }

  @Test
  void aFatalErrorStopsAtItsLine() {
    run("S ENN1 1\n LDA 0,1\n END S\n", "dialect: utmix");
    assertThat(text(client.event("stopped"), "reason")).isEqualTo("exception");
    assertThat(column(frames(), "line")).containsExactly("2");
    assertThat(text(client.ask("exceptionInfo", "threadId: 1"), "description"))
        .contains("illegal memory reference");
  }

  @Test
  void aUnitIsKeptInAFile() throws IOException {
    run("S OUT S(3)\n HLT\n END S\n", "dialect: mixal, units: ['3=tape.txt']");
    client.event("exited");
    assertThat(Files.readString(folder.resolve("tape.txt"))).isEqualTo("229 133\n");
  }
}
