package dev.mmixls.dap;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class GnuTest extends AdapterTest {
  private static final String FUNCTIONS =
      """
      sum\tIS @
      L:4\tIS @
       SUBU $254,$254,16
       STO $1,$254,8
       ADD $0,$0,$1
       ADDU $254,$254,16
       POP 1,0
       .global main
      main GET $0,rJ
       SET $2,3
       SET $3,4
       PUSHJ $1,sum
       SET $3,'!
       PUSHJ $2,putchar
       PUT rJ,$0
       SET $0,$1
       POP 1,0
      """;

  private static final String MACROS =
      """
       .macro twice r
       ADD \\r,\\r,1
       ADD \\r,\\r,1
       .endm
      Main SET $1,0
       twice $1
       twice $1
       twice $1
       TRAP
      """;

  private void enterGnu(String program) {
    run(program, "stopOnEntry: true, dialect: gnu");
    client.event("stopped");
  }

  @Test
  void framesAreFunctionsAndRegistersHaveRoles() {
    enterGnu(FUNCTIONS);
    assertThat(column(frames(), "line").get(0)).isEqualTo("9");
    breakAt("{line: 5}");
    assertThat(go("continue")).isEqualTo("breakpoint 5");
    assertThat(column(frames(), "name")).containsExactly("sum", "main", "Main");
    assertThat(column(rows(scope(1, "Locals")), "name"))
        .containsExactly("parameter 1 ($0)", "parameter 2 ($1)");
    assertThat(column(rows(scope(1, "Globals")), "name"))
        .contains("stack pointer ($254)", "static chain ($252)");
    assertThat(column(rows(scope(1, "Stack")), "value")).containsExactly("0 (#0)", "4 (#4)");
    assertThat(rows(scope(2, "Stack"))).isEmpty();
    assertThat(evaluate("M8[$254+010]<<1+1")).isEqualTo("9 (#9)");
  }

  @Test
  void steppingPassesThroughTheLibrary() {
    enterGnu(FUNCTIONS);
    breakAt("{line: 14}");
    go("continue");
    assertThat(go("stepIn")).isEqualTo("step 15");
    client.ask("stepOut", "threadId: 1");
    assertThat(text(client.event("exited"), "exitCode")).isEqualTo("7");
    assertThat(client.output("stdout")).containsExactly("!");
  }

  @Test
  void aMacroCallIsSteppedOverIntoAndOutOf() {
    enterGnu(MACROS);
    assertThat(List.of(go("next"), go("next"), go("stepIn")))
        .containsExactly("step 6", "step 7", "step 2");
    assertThat(column(frames(), "name")).containsExactly("twice (macro)", "Main");
    assertThat(column(frames(), "line")).containsExactly("2", "7");
    assertThat(List.of(go("next"), go("stepOut"), evaluate("$1")))
        .containsExactly("step 3", "step 8", "4 (#4)");
  }

  @Test
  void aBreakpointInAMacroStopsInEveryCall() {
    enterGnu(MACROS);
    breakAt("{line: 2}, {line: 8}");
    assertThat(List.of(go("continue"), go("continue"), go("continue"), go("reverseContinue")))
        .containsExactly("breakpoint 2", "breakpoint 2", "breakpoint 8", "breakpoint 2");
  }

  @Test
  void anObjectFileOfLdIsDebuggedBySymbol() throws IOException {
    String hex =
        Files.readString(
                Path.of("../core/src/test/resources/conformance/gnu/gcc-data-O2.linked.hex"))
            .replace("\n", "");
    Path object = Files.write(folder.resolve("a.mmo"), HexFormat.of().parseHex(hex));
    client.ask("initialize", "adapterID: mmixls");
    client.ask("launch", "program: " + new JsonPrimitive(object.toString()));
    client.ask("setFunctionBreakpoints", "breakpoints: [{name: pick}]");
    client.ask("configurationDone", "");
    client.event("stopped");
    assertThat(column(frames(), "name")).startsWith("pick", "main");
    assertThat(column(rows(scope(1, "Locals")), "name")).contains("parameter 1 ($0)");
    assertThat(rows(scope(2, "Stack"))).hasSize(3);
  }
}
