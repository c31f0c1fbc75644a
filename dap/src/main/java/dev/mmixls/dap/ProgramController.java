package dev.mmixls.dap;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.debug.Breakpoints;
import dev.mmixls.core.debug.Debugger;
import dev.mmixls.core.debug.Pause;
import dev.mmixls.core.debug.Variable;
import dev.mmixls.core.debug.memory.MemoryBrowser;
import dev.mmixls.core.debug.testing.SteppedTest;
import dev.mmixls.core.model.AssemblerOptions;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.workspace.Executable;
import dev.mmixls.core.workspace.FileProblem;
import dev.mmixls.core.workspace.ProgramLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.debug.StoppedEventArguments;
import org.jspecify.annotations.Nullable;

/**
 * Holds the session's state, advances the debugger between requests, and reports where it pauses.
 */
final class ProgramController {
  private static final long SLICE_NANOS = 10_000_000;
  private static final long MOST_STEPS = 50_000;

  /** Each piece ends in the interpreter, so compiled code, which is quick, gets longer ones. */
  private static final long MOST_QUICK_STEPS = 500_000;

  private static final long QUICK_NANOS = 2_000_000;
  private static final long MUCH_OUTPUT = 16 << 10;

  final Breakpoints breakpoints = new Breakpoints();
  final LineBreakpoints lineBreakpoints;
  final DataBreakpoints dataBreakpoints = new DataBreakpoints(breakpoints);

  /** What variable references stand for, until the program moves. */
  final List<Variable.Children> references = new ArrayList<>();

  private final DebugClient client;
  private final Executor loop;
  private @Nullable LaunchedProgram launch;
  private Pause pause = Pause.of(Pause.Cause.ENTRY);
  private SourceTexts texts = SourceTexts.NONE;
  private boolean threadAnnounced;
  private boolean hasRun;
  private boolean ended;

  /** The time of the run at which the console last summed it up. */
  private long summedUpAt = -1;

  private boolean configured;
  private boolean stopsAtFindings;
  private boolean stopsAtHalt;
  private Consumer<StoppedEventArguments> nextStop = event -> {};
  private boolean started;
  private boolean disconnected;
  private boolean blocked;
  private boolean explainedInput;
  private long steps = 1;

  ProgramController(DebugClient client, Executor loop) {
    this.client = client;
    lineBreakpoints = new LineBreakpoints(breakpoints, client);
    this.loop =
        task ->
            loop.execute(
                () -> {
                  task.run();
                  blocked = false;
                });
  }

  /** A launch that fails leaves the last one as it was. */
  void load(LaunchSettings settings) {
    try {
      LaunchedProgram next = new LaunchedProgram(settings, breakpoints, client, loop);
      unload();
      launch = next;
      next.stopAtFindings(stopsAtFindings);
      stopAtHalt(stopsAtHalt);
    } catch (FileProblem problem) {
      throw new Refusal("mmixls " + problem.getMessage() + ".");
    }
    started = false;
    ended = false;
    explainedInput = false;
    summedUpAt = -1;
    texts = launch().texts(texts);
    lineBreakpoints.carryTo(texts);
    dataBreakpoints.carryTo(debugger().program());
    breakpoints
        .all()
        .forEach(
            each ->
                client.send(
                    "breakpoint",
                    Map.of("reason", "changed", "breakpoint", lineBreakpoints.describe(each))));
    startIfReady();
  }

  /** Like breakpoints, this outlasts a restart. */
  void stopAtFindings(boolean wanted) {
    stopsAtFindings = wanted;
    if (launch != null) {
      launch.stopAtFindings(wanted);
    }
  }

  void stopAtHalt(boolean wanted) {
    stopsAtHalt = wanted;
    if (launch != null && !launch.settings.noDebug()) {
      launch.debugger.stopOn(
          wanted ? Set.of(Debugger.Notice.values()) : Set.of(Debugger.Notice.ENDLESS_RECURSION));
    }
  }

  /** Lets the request that began a move add to the event that ends it. */
  void atNextStop(Consumer<StoppedEventArguments> addition) {
    nextStop = addition;
  }

  void configurationDone() {
    configured = true;
    startIfReady();
  }

  private void startIfReady() {
    if (launch != null && configured && !started) {
      started = true;
      boolean stopOnEntry = launch.settings.stopOnEntry() && !launch.settings.noDebug();
      move(debugger -> debugger.start(stopOnEntry));
      announceRun();
    }
  }

  /** The one thread outlasts a restart, after which an editor must hear that it is running. */
  private void announceRun() {
    if (!threadAnnounced) {
      threadAnnounced = true;
      client.send("thread", Map.of("reason", "started", "threadId", DebugClient.THREAD));
    }
    if (hasRun) {
      client.send("continued", Map.of("threadId", DebugClient.THREAD, "allThreadsContinued", true));
    }
    hasRun = true;
  }

  /** Whether the loaded program was assembled from what a file now holds, or does not use it. */
  boolean isCurrent(String file) {
    return launch != null && !SourceTexts.differ(texts.of(file), SourceTexts.onDisk(file));
  }

  /** How to read a source, by the launch's settings if there is one. */
  ProgramLoader loader() {
    return launch == null
        ? new ProgramLoader(null, false, List.of(), AssemblerOptions.NONE)
        : launch.settings.loader();
  }

  LaunchedProgram launch() {
    if (launch == null) {
      throw new Refusal("No program is running.");
    }
    return launch;
  }

  Debugger debugger() {
    return launch().debugger;
  }

  Debugger paused() {
    if (debugger().isRunning() || !started) {
      throw new Refusal(
          started ? "The program is running. Pause it first." : "The program has not started.");
    }
    return debugger();
  }

  MemoryBrowser memory() {
    return requireNonNull(paused().extension(MemoryBrowser.class));
  }

  Pause pause() {
    return pause;
  }

  void move(Consumer<Debugger> motion) {
    memory().beforeMove();
    RegisterRequests.viewOf(paused()).remember();
    motion.accept(debugger());
    nextStop = event -> {};
    references.clear();
    blocked = false;
    steps = 16;
  }

  void type(String line) {
    if (line.equals("^D")) {
      launch().input.end();
    } else {
      launch().input.add(launch().encoding.assembledBytes(line + "\n"));
    }
    blocked = false;
  }

  /** How long the session may wait for a message before calling {@link #work}. */
  long idleMillis() {
    return launch == null || !launch.debugger.isRunning() || blocked
        ? Long.MAX_VALUE
        : launch.millisToWait();
  }

  void work() {
    LaunchedProgram running = launch();
    running.output.flushIfDue();
    long deadline = System.nanoTime() + SLICE_NANOS;
    while (running.millisToWait() == 0 && System.nanoTime() < deadline) {
      long printed = running.output.pending();
      long start = System.nanoTime();
      Pause next = running.debugger.advance(steps);
      long most = System.nanoTime() - start < QUICK_NANOS ? MOST_QUICK_STEPS : MOST_STEPS;
      // Smaller pieces keep a program that prints a lot from running far ahead of the editor.
      steps =
          running.output.pending() - printed > MUCH_OUTPUT
              ? Math.max(1, steps / 2)
              : Math.min(most, 2 * steps);
      if (next != null) {
        report(next);
        return;
      }
      if (running.debugger.isWaitingForInput()) {
        awaitInput(running);
        return;
      }
    }
  }

  private void awaitInput(LaunchedProgram running) {
    blocked = true;
    running.output.flush();
    if (running.readsDebugConsole() && !explainedInput) {
      explainedInput = true;
      client.print(
          "console",
          "The program is waiting for input. Type a line in the debug console, or ^D to end the"
              + " input.\n",
          null);
    }
    if (running.readsDebugConsole() && running.settings.editorRevealsErrors()) {
      client.send("mmixls/awaitingInput", Map.of());
    }
  }

  void report(Pause next) {
    LaunchedProgram running = launch();
    if (running.settings.noDebug() && running.isAtFailedStep(next)) {
      move(Debugger::resume);
      return;
    }
    if (running.settings.noDebug() && next.cause() == Pause.Cause.FAULT) {
      running.debugger.abandon();
    }
    running.output.flush();
    pause = next;
    if (next.cause() == Pause.Cause.EXIT) {
      end(running.debugger.exitStatus());
    } else if (running.settings.noDebug() && next.cause() == Pause.Cause.FAULT) {
      Span place = running.debugger.frame(0).span();
      client.print(
          "stderr",
          "Stopped"
              + (place == null ? "" : " at " + place.file() + ":" + (place.line() + 1))
              + ": "
              + next.message()
              + ".\n",
          place);
      end(Executable.STOPPED);
    } else {
      if (!next.breakpoints().isEmpty() && !next.message().isEmpty()) {
        client.print("console", next.message() + "\n", null);
      }
      List<Diagnostic> findings = running.checker.pausedAt();
      if (!findings.isEmpty()) {
        Diagnostic first = findings.get(0);
        client.print(
            "console", LaunchedProgram.heading(first) + next.message() + "\n", first.span());
      }
      if (next.cause() == Pause.Cause.FAULT) {
        sumUp("stopped at a fault, with status " + Executable.STOPPED);
      }
      StoppedEventArguments event = stopped(next);
      nextStop.accept(event);
      client.send("stopped", event);
    }
  }

  private static StoppedEventArguments stopped(Pause pause) {
    StoppedEventArguments event = new StoppedEventArguments();
    event.setReason(
        switch (pause.cause()) {
          case ENTRY -> "entry";
          case STEP -> "step";
          case REQUEST, EXIT -> "pause";
          case JUMP -> "goto";
          case LINE_BREAKPOINT -> "breakpoint";
          case LABEL_BREAKPOINT -> "function breakpoint";
          case INSTRUCTION_BREAKPOINT -> "instruction breakpoint";
          case DATA_BREAKPOINT -> "data breakpoint";
          case EVENT, FAULT -> "exception";
        });
    event.setThreadId(DebugClient.THREAD);
    event.setAllThreadsStopped(true);
    event.setText(pause.message().isEmpty() ? null : pause.message());
    event.setHitBreakpointIds(
        pause.breakpoints().isEmpty() ? null : pause.breakpoints().toArray(new Integer[0]));
    return event;
  }

  private void sumUp(String ending) {
    launch().output.flush();
    summedUpAt = debugger().time();
    SteppedTest test = launch().test();
    if (test != null) {
      client.printLine(test.verdict());
      return;
    }
    String counts =
        debugger().statistics().stream().map(String::strip).collect(Collectors.joining(" "));
    client.printLine("The program " + ending + ": " + counts + ".");
  }

  private void end(int status) {
    sumUp("ended with status " + status);
    endThread();
    client.send("exited", Map.of("exitCode", status));
    client.send("terminated", Map.of());
  }

  void terminate() {
    if (launch != null && started && summedUpAt != debugger().time()) {
      sumUp("was stopped");
    }
    endThread();
    client.send("terminated", Map.of());
  }

  private void endThread() {
    unload();
    ended = true;
    if (threadAnnounced) {
      threadAnnounced = false;
      client.send("thread", Map.of("reason", "exited", "threadId", DebugClient.THREAD));
    }
  }

  /** Whether the editor has been told that the session is over, or has left. */
  boolean isFinished() {
    return ended || disconnected;
  }

  void unload() {
    if (launch != null) {
      launch.close();
      launch = null;
    }
  }

  void disconnect() {
    disconnected = true;
  }

  boolean isDisconnected() {
    return disconnected;
  }
}
