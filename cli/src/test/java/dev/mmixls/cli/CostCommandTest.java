package dev.mmixls.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CostCommandTest {
  private static final String SUM =
      """
       LOC #100
      Sum SET $1,0
      1H ADD $1,$1,$0
       SUB $0,$0,1
       PBP $0,1B
       SET $0,$1
       POP 1,0
      %> test ten
      %> Sum(10) == 55
      """;
  private static final String HALT = " TRAP 0,Halt,0\n";

  @TempDir Path folder;

  private Path write(String name, String source) throws IOException {
    return Files.writeString(folder.resolve(name), source);
  }

  private String measure(String source) throws IOException {
    Run run = Run.of("cost", "--run", write("a.mms", " LOC #100\n" + source));
    assertEquals(0, run.status(), run.err());
    return run.out();
  }

  private static void has(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), part + " in\n" + text);
    }
  }

  @Test
  void aFragmentGetsFormulas() throws IOException {
    has(
        Run.of("cost", write("a.mms", SUM)).out(),
        "3  A + B  1H ADD",
        "B: times the branch on line 5 is taken",
        "Cost: (10A + 3B)υ");
  }

  @Test
  void aTestGivesValues() throws IOException {
    Run run = Run.of("cost", "--test", "ten", "--format", "json", write("a.mms", SUM), "Sum");
    JsonObject sum = CostReports.routines(run).get(0);
    assertEquals("{\"A\":1,\"B\":9}", sum.get("values").toString(), run.err());
    assertEquals("{\"oops\":37,\"mems\":0}", sum.get("total").toString());
  }

  @Test
  void aLabelThatIsOnlyJumpedToIsMeasuredWhenItIsNamed() throws IOException {
    Path file =
        write(
            "a.mixal",
            " ORIG 100\n"
                + "START ENT1 4\n"
                + " JMP COUNT\n"
                + " HLT\n"
                + "COUNT DEC1 1\n"
                + " J1P COUNT\n"
                + " HLT\n"
                + " END START\n");
    JsonObject count =
        CostReports.routines(Run.of("cost", "--run", "--format", "json", file, "COUNT")).get(0);
    assertEquals("{\"A\":1,\"B\":3}", count.get("values").toString());
    assertEquals(count.get("time"), count.get("oops"));
    assertEquals(new JsonObject(), count.get("mems"));
  }

  @Test
  void aFrequencyStartsWithATermThatIsAdded() throws IOException {
    String source = "F JMP 2F\n1H BZ $1,2F\n SET $1,0\n2H SUB $0,$0,1\n PBP $0,1B\n POP 0,0\n";
    has(Run.of("cost", write("a.mms", source)).out(), "3  C - B ");
  }

  @Test
  void aMistakenRoutineIsAnsweredWithThoseThatExist() throws IOException {
    has(Run.of("cost", write("a.mms", SUM), "sum").err(), "no routine sum", "which has Sum");
  }

  @Test
  void aLoopAtTheEntryIsNoEntry() throws IOException {
    has(
        measure("Main SET $1,3\n PUSHJ $0,F\n" + HALT + "F SUB $0,$0,1\n BP $0,F\n POP 0,0\n"),
        "A = 1: times F is entered",
        "A + B = 3");
  }

  @Test
  void fallingIntoASecondEntryEntersIt() throws IOException {
    has(
        measure("Main PUSHJ $0,F\n PUSHJ $0,G\n" + HALT + "F SWYM\nG POP 0,0\n"),
        "Goes on into G on line 5: A = 1",
        "A = 2: times G is entered",
        "own 1υ, total 4υ");
  }

  @Test
  void recursionCountsOnceInTheTotal() throws IOException {
    has(
        measure(
            "Main SET $1,2\n PUSHJ $0,F\n"
                + HALT
                + "F BZ $0,1F\n GET $1,rJ\n SUB $3,$0,1\n PUSHJ $2,F\n PUT rJ,$1\n1H POP 0,0\n"),
        "own 22υ, total 22υ");
  }

  @Test
  void aPopMaySkip() throws IOException {
    String report =
        measure("Main PUSHJ $5,F\n SWYM\n" + HALT + "F BZ $0,1F\n POP 0,0\n1H POP 0,1\n");
    has(
        report,
        "B = 1: times the call on line 2 returns to line 4",
        "A - B = 0",
        "Calls F on line 2: A = 1");
    assertFalse(report.contains("do not hold"), report);
  }

  @Test
  void aHaltInACalleeIsReported() throws IOException {
    has(
        measure("Main PUSHJ $5,F\n" + HALT + "F BZ $0,1F\n POP 0,0\n1H" + HALT),
        "do not hold for this run: on line 2, the run ended inside a call");
  }

  @Test
  void runningIntoZeroCostsAHalt() throws IOException {
    has(measure("Main SWYM\n"), "2  A = 1  Main", "Cost: (6A)υ", "own 6υ");
  }

  @Test
  void aTestOfMixCallsARoutineTwice() throws IOException {
    Path file =
        write(
            "a.mixal",
            " ORIG 100\n"
                + "TWICE STJ 1F\n"
                + " INCA 2\n"
                + "1H JMP *\n"
                + "START HLT\n"
                + "*> test t\n"
                + "*> TWICE()\n"
                + "*> TWICE()\n"
                + " END START\n");
    Run run = Run.of("cost", "--test", "t", file, "TWICE");
    has(run.out() + run.err(), "A = 2: times", "Cost: (4A)u", "own 8u, total 8u");
    assertFalse(run.out().contains("do not hold"), run.out());
  }

  @Test
  void aFragmentNamesCalleesThatAreElsewhere() throws IOException {
    has(
        Run.of("cost", write("a.mms", "F PUSHJ $0,Other\n POP 0,0\n")).out(),
        "Calls Other on line 1: A",
        "(4A)υ");
  }

  @Test
  void aTripIsReported() throws IOException {
    has(
        measure("Main TRIP 0,0,0\n" + HALT + " LOC 0\nHandler RESUME 0\n"),
        "on line 2, a trip interrupted it");
  }

  @Test
  void aGoAndAnEndlessLoopAreReported() throws IOException {
    has(
        measure("Main GETA $0,1F\n GO $0,$0,0\n1H" + HALT),
        "Cannot be analysed in full: on line 3, GO");
    Run endless =
        Run.of(
            "cost",
            "--run",
            "--max-instructions",
            9,
            write("b.mms", " LOC #100\nMain SWYM\n JMP Main\n"));
    assertEquals(3, endless.status());
    has(endless.out(), "no way out", "do not hold");
  }

  @Test
  void aMacrosLineSumsItsCalls() throws IOException {
    Path file = write("a.s", " .macro two\n SWYM\n SWYM\n .endm\nMain: two\n two\n TRAP 0,0,0\n");
    has(Run.of("cost", file).out(), "2  2A", "6  A ", "(9A)υ");
  }

  @Test
  void farJumpsCostWhatTheyExpandTo() throws IOException {
    Path file =
        write(
            "a.s",
            "Main: BN $0,Far\n"
                + " PUSHJ $2,F\n"
                + " BP $0,Far\n"
                + " .space 300000\n"
                + "Far: TRAP 0,0,0\n"
                + "F: POP 0,0\n");
    List<JsonObject> routines =
        CostReports.routines(Run.of("cost", "--run", "--format", "json", file));
    assertEquals(
        CostReports.statistic(Run.of("run", "-s", file), "(\\d+) oop"),
        CostReports.sum(routines, "oops"));
  }

  @Test
  void argumentsFollowTwoDashes() throws IOException {
    Path file = write("a.mms", " LOC #100\nMain SUB $0,$0,1\n PBP $0,Main\n" + HALT);
    has(Run.of("cost", "--run", file, "--", "x", "-y").out(), "B = 2");
    has(Run.of("cost", "--run", file, "Main", "--", "x").out(), "B = 1");
    has(Run.of("cost", "--run", file, "x").err(), "there is no routine x");
    has(Run.of("cost", "--test", "x", file).err(), "there is no test");
  }
}
