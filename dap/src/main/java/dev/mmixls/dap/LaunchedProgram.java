package dev.mmixls.dap;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.checker.Checker;
import dev.mmixls.core.checker.CheckerFilter;
import dev.mmixls.core.debug.Breakpoints;
import dev.mmixls.core.debug.ConsoleInput;
import dev.mmixls.core.debug.Debugger;
import dev.mmixls.core.debug.Pause;
import dev.mmixls.core.debug.testing.ConsoleCalls;
import dev.mmixls.core.debug.testing.SteppedTest;
import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.runner.RoutineCaller;
import dev.mmixls.core.text.Encoding;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import dev.mmixls.core.workspace.Disk;
import dev.mmixls.core.workspace.Executable;
import dev.mmixls.core.workspace.FileProblem;
import dev.mmixls.core.workspace.Loader;
import dev.mmixls.core.workspace.SystemHost;
import dev.mmixls.core.workspace.dialect.RunWarnings;
import dev.mmixls.core.workspace.testing.TestRunner;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A loaded program with its input and output. */
final class LaunchedProgram {
  private static final int ERRORS_SHOWN = 20;

  final LaunchSettings settings;
  final Debugger debugger;
  final ConsoleInput input = new ConsoleInput();
  final OutputBatcher output;
  final Encoding encoding;
  final CheckerFilter checker;
  final ConsoleCalls console;
  private final Map<String, Text> assembled = new HashMap<>();
  private final Executable executable;
  private final Grades grades;
  private final SystemHost host;
  private final @Nullable TerminalLink terminal;

  /** {@code loop} takes work from other threads to the session's own. */
  LaunchedProgram(
      LaunchSettings settings, Breakpoints breakpoints, DebugClient client, Executor loop)
      throws FileProblem {
    this.settings = settings;
    Path program = Path.of(client.fileOf(settings.program().toString()));
    TestLaunch test = settings.test().isEmpty() ? null : loadTest(program, client);
    executable = test == null ? load(program, client) : test.executable();
    grades = gradesFor(settings.program());
    if (test == null) {
      executable.keepUnits(settings.units());
    }
    encoding = executable.encoding();
    if (test != null) {
      input.end();
    } else if (settings.stdin() != null) {
      input.add(Disk.read(settings.stdin()));
      input.end();
    }
    if (settings.inTerminal() && !client.hasTerminal()) {
      client.print(
          "console", "This editor offers no terminal, so the debug console is used.\n", null);
    }
    output = new OutputBatcher(client, encoding);
    terminal =
        settings.inTerminal() && client.hasTerminal()
            ? new TerminalLink(client, settings.cwd(), input, output, loop)
            : null;
    host =
        new SystemHost(
            settings.cwd(),
            SystemHost.Reach.ANYWHERE,
            InputStream.nullInputStream(),
            output.stream("stdout"),
            output.stream("stderr"),
            name -> {});
    host.countInputAsGivenIf(() -> settings.stdin() != null);
    List<String> arguments =
        Stream.concat(Stream.of(settings.program().toString()), settings.arguments().stream())
            .toList();
    debugger =
        new Debugger(
            recorded ->
                test == null
                    ? executable.start(arguments, Executable.DEFAULT_MAX_MEMORY, recorded)
                    : test.start(recorded),
            executable.programInfo(),
            host,
            input,
            settings.noDebug() ? new Breakpoints() : breakpoints,
            settings.historyCap(),
            message -> output.add("console", encoding.assembledBytes(message)));
    if (settings.symbolicValues()) {
      debugger.program().showSymbolicValues();
    }
    checker = requireNonNull(debugger.extension(CheckerFilter.class));
    console = requireNonNull(debugger.extension(ConsoleCalls.class));
    console.enable(
        requireNonNull(executable.extension(RoutineCaller.Factory.class)),
        encoding,
        this::contentsOf);
  }

  private String contentsOf(String name) {
    try {
      Path file = settings.program().resolveSibling(encoding.fromByteString(name));
      if (!Files.isRegularFile(file)) {
        throw new Refusal("There is no file " + file + ".");
      }
      return new String(Disk.read(file), StandardCharsets.ISO_8859_1);
    } catch (FileProblem | InvalidPathException unreadable) {
      throw new Refusal("The file " + name + " cannot be read.");
    }
  }

  /** Null if the program itself is running. */
  @Nullable SteppedTest test() {
    return debugger.extension(SteppedTest.class);
  }

  boolean isAtFailedStep(Pause pause) {
    SteppedTest test = test();
    return test != null && test.hasFailed() && pause.cause() == Pause.Cause.EVENT;
  }

  /** The texts that this program's lines refer to; {@code previous} are those of the last run. */
  SourceTexts texts(SourceTexts previous) {
    Set<String> shown =
        executable.sourceMap().entries().keySet().stream()
            .flatMap(address -> Stream.ofNullable(debugger.program().spanAt(address)))
            .map(Span::file)
            .collect(Collectors.toSet());
    return new SourceTexts(assembled).withOriginals(shown, settings.program(), previous);
  }

  void stopAtFindings(boolean wanted) {
    if (wanted && !settings.noDebug()) {
      checker.switchOn(requireNonNull(executable.extension(Checker.Factory.class)), grades);
    } else {
      checker.switchOff();
    }
  }

  /** An object file runs whatever state a project file beside it is in. */
  private static Grades gradesFor(Path program) {
    try {
      return Loader.gradesFor(program);
    } catch (FileProblem unreadable) {
      return Grades.USUAL;
    }
  }

  private Executable load(Path program, DebugClient client) throws FileProblem {
    if (Executable.isObjectFile(program)) {
      return Executable.load(program);
    }
    Analysis analysis = analyse(client);
    refuse(analysis.diagnostics().stream().filter(Diagnostic::isError).toList(), client);
    return Executable.of(program, analysis);
  }

  private TestLaunch loadTest(Path program, DebugClient client) throws FileProblem {
    if (Executable.isObjectFile(program)) {
      throw new Refusal("An object file has no tests. With `test`, `program` must name a source.");
    }
    TestRunner runner = TestRunner.of(program, analyse(client));
    refuse(runner.errors(), client);
    return TestLaunch.of(runner, program.toString(), settings.test());
  }

  private Analysis analyse(DebugClient client) throws FileProblem {
    settings.with().forEach(file -> client.fileOf(file.toString()));
    Analysis analysis = settings.loader().analyseCanonically(settings.program());
    analysis.program().everySource().forEach(each -> assembled.put(each.file(), each.text()));
    if (RunWarnings.mayOccurIn(analysis)) {
      RunWarnings.of(analysis, gradesFor(settings.program()))
          .forEach(warning -> client.print("console", describe(warning) + "\n", warning.span()));
    }
    return analysis;
  }

  private void refuse(List<Diagnostic> errors, DebugClient client) {
    if (errors.isEmpty()) {
      return;
    }
    errors.stream()
        .limit(ERRORS_SHOWN)
        .forEach(error -> client.print("stderr", describe(error) + "\n", error.span()));
    Span first = errors.get(0).span();
    throw new AssemblyFailure(
        "The program has "
            + (errors.size() == 1
                ? "an error. "
                : errors.size() + " errors, listed in the debug console. ")
            + describe(errors.get(0)),
        client.source(first).getPath(),
        client.line(first),
        client.column(first.start()),
        !settings.editorRevealsErrors());
  }

  private static String describe(Diagnostic error) {
    return heading(error) + error.message();
  }

  /** The place and severity that a diagnostic's line in the console starts with. */
  static String heading(Diagnostic diagnostic) {
    Span span = diagnostic.span();
    String severity = diagnostic.severity().name().toLowerCase(Locale.ROOT);
    return span.file()
        + ":"
        + (span.line() + 1)
        + ":"
        + (span.start() + 1)
        + ": "
        + severity
        + ": ";
  }

  /** Whether what is typed in the debug console can be input to the program. */
  boolean readsDebugConsole() {
    return !input.isEnded() && (terminal == null || terminal.hasFailed());
  }

  /** How long the program must wait for its output to be taken. */
  long millisToWait() {
    return terminal != null && terminal.unwritten() > 1 << 20 ? 20 : output.millisToWait();
  }

  void close() {
    output.flush();
    host.close();
    SteppedTest test = test();
    if (test != null) {
      test.close();
    }
    if (terminal != null) {
      terminal.close();
    }
  }
}
