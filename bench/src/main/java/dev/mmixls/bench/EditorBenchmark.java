package dev.mmixls.bench;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;

/**
 * Edits and hovers in a large program, through an LSP4J client, up to the published diagnostics.
 */
final class EditorBenchmark implements LanguageClient {
  private static final String URI = "untitled:large";
  private static final int SCOPES = 5_000;
  private static final String MIDDLE_SCOPE = "\tPREFIX\t:S2501:";
  private static final int FIRST_TIMED_EDIT = 20;
  private static final int LAST_TIMED_EDIT = 80;

  /** Makes the edit with a number, from zero, and waits for its diagnostics. */
  private interface Typist {
    void type(EditorBenchmark editor, int count) throws InterruptedException;
  }

  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  private final Process process = BenchmarkHarness.start(BenchmarkHarness.LAUNCHER, "lsp");
  private final TextDocumentService documents;
  private int version;

  private EditorBenchmark(String program) throws Exception {
    var launcher =
        LSPLauncher.createClientLauncher(this, process.getInputStream(), process.getOutputStream());
    var unused = launcher.startListening();
    LanguageServer server = launcher.getRemoteProxy();
    InitializeParams params = new InitializeParams();
    params.setCapabilities(new ClientCapabilities());
    server.initialize(params).join();
    documents = server.getTextDocumentService();
    documents.didOpen(
        new DidOpenTextDocumentParams(new TextDocumentItem(URI, "mmixal", version, program)));
    published.take();
  }

  /**
   * Ten lines for each scope: a subroutine with two names and a loop, which calls the one before.
   */
  static String program(int scopes) {
    StringBuilder text =
        new StringBuilder("\tLOC\t#100\nMain\tSWYM\t* a comment\n\tTRAP\t0,Halt,0\nS0\tPOP\t1,0\n");
    for (int i = 1; i <= scopes; i++) {
      text.append(
          """
          \tPREFIX\t:NAME:
          n\tIS\t$0\tthe argument
          back\tIS\t$1
          :NAME\tGET\tback,:rJ
          1H\tSUB\t$3,n,STEP+1
          \tBN\t$3,2F
          \tPUSHJ\t$2,:CALLEE
          \tPBP\t$2,1B
          2H\tPUT\t:rJ,back
          \tPOP\t1,0
          """
              .replace("NAME", "S" + i)
              .replace("STEP", String.valueOf(Math.floorMod(i, 200)))
              .replace("CALLEE", "S" + (i - 1)));
    }
    return text.toString();
  }

  static void run() throws Exception {
    timeFirstEdits("5,000 scopes", program(SCOPES));
    EditorBenchmark usual = new EditorBenchmark(program(SCOPES));
    double insertion = usual.insertion(40);
    double comment = BenchmarkHarness.median(201, usual::editComment);
    double hover =
        BenchmarkHarness.median(
            201,
            () ->
                BenchmarkHarness.millis(
                    () ->
                        usual
                            .documents
                            .hover(
                                new HoverParams(
                                    new TextDocumentIdentifier(URI), new Position(25_008, 10)))
                            .join()));
    BenchmarkHarness.print(
        "warmed up: an instruction at the top %.1f ms; a comment %.2f of that, a hover %.2f",
        insertion, comment / insertion, hover / insertion);

    long before = usual.residentMiB();
    double live = usual.liveMiB();
    for (int i = 0; i < 2_000; i++) {
      usual.edit(25_005, 0, 99, i % 2 == 0 ? "typed" + i + "\tIS\t$0" : "n\tIS\t$0", i % 5 == 4);
    }
    BenchmarkHarness.print(
        "resident %d MiB, live heap %.0f MiB; after 2,000 edits %d and %.0f MiB",
        before, live, usual.residentMiB(), usual.liveMiB());
    usual.process.getOutputStream().close();

    EditorBenchmark large = new EditorBenchmark(program(10 * SCOPES));
    BenchmarkHarness.print(
        "ten times the size: %.1f times the time, %.1f times the resident memory",
        large.insertion(5) / insertion, (double) large.residentMiB() / before);
    large.process.getOutputStream().close();
  }

  static void runOnOtherShapes() throws Exception {
    for (Map.Entry<String, String> shape : ProgramShapes.byName().entrySet()) {
      timeFirstEdits(shape.getKey(), shape.getValue());
    }
  }

  /** Each kind of edit has a new server, so that none is warmed up by another. */
  private static void timeFirstEdits(String name, String program) throws Exception {
    List<String> lines = program.lines().toList();
    int middle = lines.indexOf(MIDDLE_SCOPE);
    Map<String, Typist> kinds = new LinkedHashMap<>();
    kinds.put(
        "an instruction at the top",
        (editor, count) -> editor.edit(2, 0, 0, "\tSET\t$1," + count + "\n", true));
    kinds.put(
        "an operand in the middle",
        (editor, count) -> editor.typeAndErase(middle + 4, 12, "1", count));
    kinds.put(
        "a new label in the middle",
        (editor, count) -> editor.typeAndErase(middle + 5, 0, "Retry", count));
    kinds.put(
        "a label that is in use",
        (editor, count) -> editor.typeAndErase(middle + 2, 4, "wards", count));
    kinds.put(
        "a line at the end",
        (editor, count) -> editor.typeAndErase(lines.size(), 0, "Last\tPOP\t1,0", count));
    double peer = timeOfMmixal(program);
    BenchmarkHarness.print(
        "%s: edits 20 to 80 in %,d lines, on which mmixal takes %.1f ms", name, lines.size(), peer);
    for (Map.Entry<String, Typist> kind : kinds.entrySet()) {
      double millis = firstEdits(program, kind.getValue());
      BenchmarkHarness.print(
          "  %-26s %5.1f ms, %.2f times mmixal", kind.getKey(), millis, millis / peer);
    }
  }

  /** Not a number if there is no mmixal. */
  private static double timeOfMmixal(String program) throws Exception {
    String mmixal = BenchmarkHarness.reference("mmixal");
    if (mmixal == null) {
      return Double.NaN;
    }
    String source = Files.writeString(BenchmarkHarness.temporary(".mms"), program).toString();
    ProcessBuilder command =
        new ProcessBuilder(mmixal, "-o", "/dev/null", source)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    return BenchmarkHarness.median(
        21, () -> BenchmarkHarness.millis(() -> command.start().waitFor()));
  }

  private static double firstEdits(String program, Typist typist) throws Exception {
    EditorBenchmark editor = new EditorBenchmark(program);
    Callable<Double> next =
        () -> BenchmarkHarness.millis(() -> typist.type(editor, editor.version));
    BenchmarkHarness.median(FIRST_TIMED_EDIT - 1, next);
    double millis = BenchmarkHarness.median(LAST_TIMED_EDIT - FIRST_TIMED_EDIT + 1, next);
    editor.process.getOutputStream().close();
    editor.process.waitFor();
    return millis;
  }

  /** One keystroke of typing a text and erasing it again, over and over. */
  private void typeAndErase(int line, int column, String text, int count)
      throws InterruptedException {
    int step = count % (2 * text.length());
    if (step < text.length()) {
      edit(line, column + step, column + step, text.substring(step, step + 1), true);
    } else {
      int end = column + 2 * text.length() - step;
      edit(line, end - 1, end, "", true);
    }
  }

  private double insertion(int warmUps) throws Exception {
    Callable<Double> insertAndRemove =
        () -> {
          double millis = BenchmarkHarness.millis(() -> edit(2, 0, 0, "\tSWYM\n", true));
          change(new Range(new Position(2, 0), new Position(3, 0)), "", true);
          return millis;
        };
    BenchmarkHarness.median(warmUps, insertAndRemove);
    return BenchmarkHarness.median(21, insertAndRemove);
  }

  private double editComment() throws Exception {
    return BenchmarkHarness.millis(() -> edit(1, 12, 99, "comment " + version, true));
  }

  private void edit(int line, int start, int end, String text, boolean await)
      throws InterruptedException {
    change(new Range(new Position(line, start), new Position(line, end)), text, await);
  }

  private void change(Range range, String text, boolean await) throws InterruptedException {
    documents.didChange(
        new DidChangeTextDocumentParams(
            new VersionedTextDocumentIdentifier(URI, ++version),
            List.of(new TextDocumentContentChangeEvent(range, text))));
    for (int seen = 0; await && seen != version; ) {
      seen = published.take().getVersion();
    }
  }

  private long residentMiB() throws Exception {
    return Long.parseLong(
            BenchmarkHarness.transcript("ps", "-o", "rss=", "-p", String.valueOf(process.pid()))
                .lines()
                .findFirst()
                .orElseThrow()
                .strip())
        >> 10;
  }

  private double liveMiB() throws Exception {
    Matcher total =
        Pattern.compile("Total +\\d+ +(\\d+)")
            .matcher(
                BenchmarkHarness.transcript(
                    Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                    String.valueOf(process.pid()),
                    "GC.class_histogram"));
    return total.find() ? Long.parseLong(total.group(1)) / 1048576.0 : Double.NaN;
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
    published.add(diagnostics);
  }

  @Override
  public void telemetryEvent(Object event) {}

  @Override
  public void showMessage(MessageParams message) {}

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
    return new CompletableFuture<>();
  }

  @Override
  public void logMessage(MessageParams message) {}
}
