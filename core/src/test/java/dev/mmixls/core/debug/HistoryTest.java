package dev.mmixls.core.debug;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Marked;
import dev.mmixls.core.Programs;
import dev.mmixls.core.model.Host;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Triggers;
import dev.mmixls.core.text.Position;
import dev.mmixls.core.workspace.Executable;
import dev.mmixls.core.workspace.FileProblem;
import dev.mmixls.core.workspace.SystemHost;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryTest {
  /** Recurses past the register ring, writes memory, reads input and prints. */
  private static final String BUSY =
      """
       LOC Data_Segment
      base GREG @
      Args OCTA Line,3
      Line OCTA 0
       LOC #100
      Down GET $1,rJ
       STO $0,base,32
       SUB $41,$0,1; BN $41,1F
       PUSHJ $40,Down
      1H PUT rJ,$1
       POP 1,0
      Main LDA $255,Args
       TRAP 0,Fgets,StdIn
       LDA $255,Line
       TRAP 0,Fputs,StdOut
       SET $3,9
       PUSHJ $2,Down
       JMP Main
      """;

  /** Rewrites a megabyte over and over, counting passes in $0. */
  private static final String CHURN =
      """
      base GREG Data_Segment
       LOC #100
      Main SETML $1,16
       ADD $0,$0,1
      1H STO $0,base,$1
       SUB $1,$1,64
       PBNN $1,1B
       JMP Main
      """;

  @TempDir Path folder;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Breakpoints breakpoints = new Breakpoints();

  private Debugger debug(String text, long cap) {
    try {
      Executable executable = Executable.of(Path.of(Marked.FILE), Programs.whole(text));
      ConsoleInput input = new ConsoleInput();
      input.add("the quick brown fox\n".getBytes(UTF_8));
      input.end();
      Host host =
          new SystemHost(
              folder == null ? Path.of("none") : folder,
              SystemHost.Reach.INSIDE,
              InputStream.nullInputStream(),
              out,
              out,
              name -> {});
      return new Debugger(
          recorder -> executable.start(List.of("test"), 1 << 26, recorder),
          executable.programInfo(),
          host,
          input,
          breakpoints,
          cap,
          message -> {});
    } catch (FileProblem problem) {
      throw new AssertionError(problem);
    }
  }

  private static Pause finish(Debugger debugger, Consumer<Debugger> motion) {
    motion.accept(debugger);
    Pause pause = null;
    while (pause == null) {
      pause = debugger.advance(50_000);
    }
    return pause;
  }

  private void breakAt(int line, String condition) {
    breakpoints.replace(
        "lines",
        List.of(
            new Breakpoint.Request(
                new Breakpoint.Line(Marked.FILE, new Position(line - 1, 0)), condition, "", "")));
  }

  private static long value(Debugger debugger, String expression) {
    return debugger.frame(0).compute(expression).value();
  }

  private static List<String> state(Debugger debugger) {
    return IntStream.range(0, debugger.frameCount())
        .mapToObj(debugger::frame)
        .flatMap(
            frame ->
                Stream.concat(
                    Stream.of(
                        frame.name() + frame.address(), frame.evaluate("M8[base+32]").value()),
                    frame.scopes().values().stream()
                        .flatMap(rows -> rows.page().fetch(0, 999).stream())
                        .map(row -> row.name() + row.value())))
        .toList();
  }

  @Property(seed = "7", tries = 30)
  void stepsForwardsAndBackEqualFewerStepsForwards(@ForAll long seed) {
    Random random = new Random(seed);
    int forwards = random.nextInt(400);
    int back = random.nextInt(forwards + 1);
    Stride stride = List.of(Stride.values()).get(random.nextInt(3));
    Consumer<Debugger> step =
        stride == Stride.STATEMENT && random.nextBoolean()
            ? each -> each.stepOver(stride)
            : each -> each.stepIn(stride);
    Debugger there = debug(BUSY, Debugger.DEFAULT_HISTORY_CAP);
    Debugger direct = debug(BUSY, Debugger.DEFAULT_HISTORY_CAP);
    for (int i = 0; i < forwards; i++) {
      finish(there, step);
    }
    for (int i = 0; i < forwards; i++) {
      finish(i < back ? there : direct, i < back ? each -> each.stepBack(stride) : step);
    }
    assertThat(state(there)).isEqualTo(state(direct));
  }

  @Test
  void aBillionInstructionsRewindToTheStartWithinTheCap() {
    long cap = 8 << 20;
    Debugger debugger = debug(CHURN, cap);
    breakAt(8, "$0==21000");
    debugger.resume();
    while (debugger.advance(50_000) == null) {
      if (debugger.historyBytes() > cap) {
        throw new AssertionError("history takes " + debugger.historyBytes());
      }
    }
    long end = debugger.time();
    assertThat(end).isGreaterThan(1_000_000_000L);

    finish(debugger, each -> each.stepBack(Stride.INSTRUCTION));
    assertThat(debugger.time()).isEqualTo(end - 1);
    breakAt(8, "$0==7");
    assertThat(finish(debugger, Debugger::reverse).cause()).isEqualTo(Pause.Cause.LINE_BREAKPOINT);
    assertThat(value(debugger, "M8[base+640]")).isEqualTo(7);
    assertThat(finish(debugger, Debugger::reverse).cause()).isEqualTo(Pause.Cause.ENTRY);
    assertThat(List.of(debugger.time(), value(debugger, "M8[base+640]"))).containsOnly(0L);
  }

  @Test
  void theUsersChangesAreUndoneAndRedoneWithTime() {
    Debugger debugger = debug(CHURN, Debugger.DEFAULT_HISTORY_CAP);
    finish(debugger, each -> each.stepIn(Stride.INSTRUCTION));
    debugger.write(new Place.Register(0, 0), 40);
    finish(debugger, each -> each.stepIn(Stride.INSTRUCTION));
    finish(debugger, each -> each.stepBack(Stride.INSTRUCTION));
    assertThat(value(debugger, "$0")).isEqualTo(40);
    finish(debugger, each -> each.stepBack(Stride.INSTRUCTION));
    assertThat(value(debugger, "$0")).isOne();
    breakAt(5, "");
    finish(debugger, Debugger::resume);
    assertThat(value(debugger, "$0")).isEqualTo(41);
  }

  @Test
  void replayWritesNothingTwiceButAChangedRunWritesAnew() {
    Debugger debugger =
        debug(
            """
            Name BYTE "out",0
            Open OCTA Name,TextWrite
             GREG 4
            Text BYTE "ab",0
             LOC #100
            Main GETA $255,Open; TRAP 0,Fopen,3
             LDA $255,Text; TRAP 0,Fputs,3
             LDA $255,Text; TRAP 0,Fputs,3
             LDA $255,Text; TRAP 0,Fputs,StdOut; TRAP 0,Fclose,3
             TRAP
            """,
            Debugger.DEFAULT_HISTORY_CAP);
    breakAt(10, "");
    for (Consumer<Debugger> motion :
        List.<Consumer<Debugger>>of(Debugger::resume, Debugger::reverse, Debugger::resume)) {
      finish(debugger, motion);
    }
    assertThat(folder.resolve("out")).hasContent("abab");
    assertThat(out).hasToString("ab");

    breakAt(8, "");
    finish(debugger, Debugger::reverse);
    debugger.write(new Place.Cell(value(debugger, "Text"), 2), 'X' << 8);
    assertThat(finish(debugger, Debugger::resume).cause()).isEqualTo(Pause.Cause.EXIT);
    assertThat(folder.resolve("out")).hasContent("abX");
    assertThat(out).hasToString("abX");
  }

  @Test
  void aWatchIsMetInsideCompiledCodeInBothDirections() {
    Debugger debugger = debug(CHURN, Debugger.DEFAULT_HISTORY_CAP);
    breakAt(8, "$0==50");
    finish(debugger, Debugger::resume);
    for (Place place :
        List.of(new Place.Cell(value(debugger, "base+6401"), 1), new Place.Register(0, 0))) {
      breakpoints.replace(
          "lines",
          List.of(
              new Breakpoint.Request(
                  new Breakpoint.Data(new Triggers.Watch(place, false, true)), "", "", "")));
      finish(debugger, Debugger::resume);
      long pass = value(debugger, "$0");
      long time = debugger.time();
      assertThat(finish(debugger, Debugger::resume).cause()).isEqualTo(Pause.Cause.DATA_BREAKPOINT);
      assertThat(value(debugger, "$0")).isEqualTo(pass + 1);
      finish(debugger, Debugger::reverse);
      assertThat(debugger.time()).isEqualTo(time);
    }
  }
}
