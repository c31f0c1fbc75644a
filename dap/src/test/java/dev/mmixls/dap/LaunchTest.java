package dev.mmixls.dap;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.mmixls.core.workspace.Loader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class LaunchTest extends AdapterTest {
  @Test
  void initializedFollowsTheResponseAndTerminatedFollowsExited() {
    client.ask("initialize", "adapterID: mmixls");
    client.event("initialized");
    client.ask("launch", "program: " + file("a b.mms", FACTORIAL));
    client.ask("threads", "");
    client.ask("configurationDone", "");
    assertThat(text(client.event("exited"), "exitCode")).isEqualTo("120");
    client.event("terminated");
    assertThat(client.order())
        .containsExactly(
            "initialize",
            "initialized",
            "launch",
            "threads",
            "configurationDone",
            "thread",
            "output",
            "output",
            "thread",
            "exited",
            "terminated");
  }

  @Test
  void includesAreSoughtInTheLaunchFolderAndThoseNamed() throws Exception {
    Files.createDirectories(folder.resolve("work/inc"));
    file("work/a.inc", "a GREG 5\n");
    file("work/inc/b.inc", "b GREG 5\n");
    String program =
        file(
            "main.s",
            " .include \"a.inc\"\n .include \"b.inc\"\nMain SETL $255,a-b\n TRAP 0,0,0\n");
    client.ask("initialize", "adapterID: mmixls");
    client.ask(
        "launch",
        "program: "
            + program
            + ", includeFolders: [inc], noMergeGregs: true, cwd: "
            + new JsonPrimitive(folder.resolve("work").toString()));
    client.ask("configurationDone", "");
    assertThat(text(client.event("exited"), "exitCode")).isEqualTo("1");
  }

  @Test
  void theConsoleWarnsOnceOfThePreprocessor() {
    String program = file("a.S", "Main SETL $255,1\n#if 0\n SETL $255,2\n#endif\n TRAP 0,Halt,0\n");
    client.ask("initialize", "adapterID: mmixls");
    client.ask("launch", "program: " + program);
    client.ask("configurationDone", "");
    assertThat(text(client.event("exited"), "exitCode")).isEqualTo("2");
    assertThat(String.join("", client.output("console")))
        .containsOnlyOnce("preprocessor is not run")
        .contains("a.S:2");
  }

  @Test
  void configurationMayComeBeforeLaunch() {
    client.ask("initialize", "adapterID: mmixls, linesStartAt1: false, columnsStartAt1: false");
    String program = file("a b.mms", FACTORIAL);
    breakAt("{line: 17}");
    client.ask("configurationDone", "");
    client.ask("launch", "program: " + program);
    assertThat(text(client.event("breakpoint").getAsJsonObject("breakpoint"), "line"))
        .isEqualTo("18");
    client.event("stopped");
    assertThat(frames())
        .extracting(frame -> text(frame, "line") + ":" + text(frame, "column"))
        .containsExactly("18:0");
  }

  @Test
  void failuresAreSentencesAndTheSessionGoesOn() {
    client.ask("initialize", "adapterID: mmixls");
    assertThat(client.refusal("launch", "")).contains("`program`");
    assertThat(
            client.refusal(
                "launch",
                "program: " + file("a b.mms", "Main SWYM\n MOV $1,2") + ", stopOnEntry: 3"))
        .contains("true or false");
    assertThat(client.refusal("launch", "program: " + file("a b.mms", "Main SWYM\n MOV $1,2")))
        .contains("a b.mms:2:2: error:");
    assertThat(text(client.event("output"), "line")).isEqualTo("2");
    assertThat(client.refusal("stackTrace", "threadId: 1")).isEqualTo("No program is running.");
    assertThat(client.refusal("attach", "")).doesNotContain("Exception");
    enter(FACTORIAL);
    assertThat(client.refusal("variables", "variablesReference: 99")).contains("out of date");
    assertThat(client.refusal("readMemory", "memoryReference: x, count: 1"))
        .contains("memory reference");
    assertThat(go("next")).isEqualTo("step 20");
  }

  @Test
  void aFailedLaunchNamesThePlaceOfTheFirstError() {
    client.ask("initialize", "adapterID: mmixls");
    String program = "program: " + file("a b.mms", "Main SWYM\n MOV $1,2\n JMP Nowhere");
    var shown = client.response("launch", program).getAsJsonObject("body").getAsJsonObject("error");
    assertThat(shown.get("variables").toString())
        .contains("a b.mms", "\"line\":\"2\"", "\"column\":\"2\"");
    assertThat(shown.has("showUser")).isFalse();
    assertThat(client.response("launch", program + ", __revealsErrors: true").toString())
        .contains("\"showUser\":false");
  }

  @Test
  void numbersInArgumentsKeepTheirSpelling() {
    run("Main LDO $255,$1,8; TRAP 0,Fputs,StdOut; TRAP", "args: [12]");
    client.event("terminated");
    assertThat(client.output("stdout")).containsExactly("12");
  }

  @Test
  void noDebugIgnoresBreakpointsAndEndsAtAFault() {
    breakAt("{line: 1}");
    run("Main SWYM\n PUT rK,0", "noDebug: true, stopOnEntry: true");
    assertThat(text(client.event("exited"), "exitCode")).isEqualTo("3");
    assertThat(client.order()).doesNotContain("stopped");
    assertThat(client.output("stderr").get(0)).contains("a b.mms:2", "privileged");
  }

  @Test
  void restartAssemblesAgainAndRebinds() {
    enter("Main SWYM\n SET $1,1\n TRAP");
    breakAt("{line: 2}");
    file("a b.mms", "Main SET $1,7\n\n SWYM\n TRAP");
    client.ask("restart", "");
    client.event("stopped");
    assertThat(go("continue")).isEqualTo("breakpoint 3");
    assertThat(evaluate("$1")).isEqualTo("7 (#7)");
  }

  @Test
  void terminateAndDisconnectEndAnEndlessRun() throws InterruptedException {
    run("Main JMP Main", "");
    client.ask("terminate", "");
    client.event("terminated");
    client.ask("disconnect", "");
    client.session.join();
    assertThat(client.order())
        .endsWith("terminate", "output", "thread", "terminated", "disconnect");
  }

  @Test
  void anObjectFileShowsItsSourceOrElseItsDisassembly() throws Exception {
    file("a b.mms", FACTORIAL);
    Path object =
        Files.write(
            folder.resolve("a.mmo"),
            new Loader(null, false, List.of()).analyse(folder.resolve("a b.mms")).objectFile(0));
    client.ask("launch", "program: " + new JsonPrimitive(object.toString()));
    breakAt("{line: 15}");
    client.ask("configurationDone", "");
    client.event("stopped");
    assertThat(column(rows(scope(1, "Locals")), "name")).startsWith("n ($0)", "back ($1)");

    Files.delete(folder.resolve("a b.mms"));
    client.ask(
        "restart",
        "arguments: {stopOnEntry: true, program: " + new JsonPrimitive(object.toString()) + "}");
    client.event("stopped");
    JsonObject frame = frames().get(0);
    String listing =
        text(
            client.ask(
                "source",
                "sourceReference: " + text(frame.getAsJsonObject("source"), "sourceReference")),
            "content");
    assertThat(listing.lines().toList().get(frame.get("line").getAsInt() - 1))
        .matches("Main +SETL \\$3,5 .*");
  }

  @Test
  void breakpointsCrossFilesAndFollowLineDirectives() {
    file("mmixls.json", "{\"programs\": [{\"sources\": [\"lib.mms\", \"a b.mms\"]}]}");
    file("lib.mms", "# 2 \"book.w\"\nSub SWYM\n POP 0,0");
    String original = file("book.w", "prose\ncode\ncode\n");
    enter("Main PUSHJ 0,Sub\n TRAP");
    client.ask("setBreakpoints", "source: {path: " + original + "}, breakpoints: [{line: 3}]");
    assertThat(go("continue")).isEqualTo("breakpoint 3");
    assertThat(frames())
        .map(frame -> text(frame.getAsJsonObject("source"), "name"))
        .containsExactly("book.w", "a b.mms");
  }
}
