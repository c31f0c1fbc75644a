package dev.mmixls.bench;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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

  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  private final Process process = BenchmarkHarness.start(BenchmarkHarness.LAUNCHER, "lsp");
  private final TextDocumentService documents;
  private int version;

  private EditorBenchmark(int scopes) throws Exception {
    var launcher =
        LSPLauncher.createClientLauncher(this, process.getInputStream(), process.getOutputStream());
    var unused = launcher.startListening();
    LanguageServer server = launcher.getRemoteProxy();
    InitializeParams params = new InitializeParams();
    params.setCapabilities(new ClientCapabilities());
    server.initialize(params).join();
    documents = server.getTextDocumentService();
    documents.didOpen(
        new DidOpenTextDocumentParams(
            new TextDocumentItem(URI, "mmixal", version, program(scopes))));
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
    EditorBenchmark usual = new EditorBenchmark(SCOPES);
    double insertion = usual.insertion(200);
    double comment = BenchmarkHarness.median(1001, usual::editComment);
    double hover =
        BenchmarkHarness.median(
            1001,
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
        "50,000 lines: an instruction at the top %.1f ms; a comment %.2f of that, a hover %.2f",
        insertion, comment / insertion, hover / insertion);
    String mmixal = BenchmarkHarness.reference("mmixal");
    if (mmixal != null) {
      String source =
          Files.writeString(BenchmarkHarness.temporary(".mms"), program(SCOPES)).toString();
      double theirs =
          BenchmarkHarness.median(
              21,
              () ->
                  BenchmarkHarness.millis(
                      () -> BenchmarkHarness.transcript(mmixal, "-o", "/dev/null", source)));
      BenchmarkHarness.print(
          "mmixal takes %.1f ms, so the edit takes %.2f times as long", theirs, insertion / theirs);
    }
    long before = usual.residentMiB();
    double live = usual.liveMiB();
    for (int i = 0; i < 10_000; i++) {
      usual.edit(25_005, 0, 99, i % 2 == 0 ? "typed" + i + "\tIS\t$0" : "n\tIS\t$0", i % 5 == 4);
    }
    BenchmarkHarness.print(
        "resident %d MiB, live heap %.0f MiB; after 10,000 edits %d and %.0f MiB",
        before, live, usual.residentMiB(), usual.liveMiB());
    usual.process.getOutputStream().close();

    EditorBenchmark large = new EditorBenchmark(10 * SCOPES);
    BenchmarkHarness.print(
        "ten times the size: %.1f times the time, %.1f times the resident memory",
        large.insertion(30) / insertion, (double) large.residentMiB() / before);
    large.process.getOutputStream().close();
  }

  private double insertion(int warmUps) throws Exception {
    Callable<Double> insertAndRemove =
        () -> {
          double millis = BenchmarkHarness.millis(() -> edit(2, 0, 0, "\tSWYM\n", true));
          change(new Range(new Position(2, 0), new Position(3, 0)), "", true);
          return millis;
        };
    BenchmarkHarness.median(warmUps, insertAndRemove);
    return BenchmarkHarness.median(51, insertAndRemove);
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
