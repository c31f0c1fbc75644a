package dev.mmixls.bench;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * Types in a large program, and after each keystroke sends what VS Code sends. The requests for the
 * whole file go first, so the others have all of them to wait behind.
 */
final class KeystrokeBenchmark {
  private static final int SCOPES = 5_000;
  private static final int WARM_UPS = 5;
  private static final int KEYSTROKES = 7;

  /** The label of the routine in the middle, which has a subtraction on its next line. */
  private static final int ROUTINE_LINE = 25_007;

  private static final String DOCUMENT = "'textDocument':{'uri':'untitled:large'}";
  private static final String SCREEN =
      ",'range':{'start':{'line':24950,'character':0},'end':{'line':25100,'character':0}}";
  private static final String DELTA = "semanticTokens/full/delta";
  private static final String INITIALIZE =
      """
      'capabilities':{
        'general':{'staleRequestSupport':{'cancel':true,'retryOnContentModified':
          ['textDocument/semanticTokens/full','textDocument/semanticTokens/full/delta']}},
        'textDocument':{'documentSymbol':{'hierarchicalDocumentSymbolSupport':true}}},
      'initializationOptions':{'commands':['mmixls.showReferences'],
        'inlayHints':{'registers':true,'values':true}}
      """;

  private final TimingClient client = new TimingClient();
  private final Map<String, List<Double>> samples = new LinkedHashMap<>();
  private int version = 1;
  private String resultId = "";

  private KeystrokeBenchmark() throws Exception {}

  static void run() throws Exception {
    String program = EditorBenchmark.program(SCOPES);
    KeystrokeBenchmark benchmark = new KeystrokeBenchmark();
    benchmark.measure(program);
    String mmixal = BenchmarkHarness.reference("mmixal");
    String source = Files.writeString(BenchmarkHarness.temporary(".mms"), program).toString();
    double peer =
        mmixal == null
            ? Double.NaN
            : BenchmarkHarness.medianRun(
                11, output -> output.endsWith("exit 0\n"), mmixal, "-o", "/dev/null", source);
    BenchmarkHarness.print("50,000 lines, on which mmixal takes %.1f ms", peer);
    benchmark.samples.forEach(
        (name, millis) -> {
          List<Double> last = millis.subList(millis.size() - KEYSTROKES, millis.size());
          List<Double> sorted = last.stream().sorted().toList();
          double median = sorted.get(KEYSTROKES / 2);
          BenchmarkHarness.print(
              "%-42s %6.1f ms, %5.2f times mmixal; at worst %5.2f",
              name, median, median / peer, sorted.get(KEYSTROKES - 1) / peer);
        });
  }

  private void measure(String program) throws Exception {
    client.request("initialize", INITIALIZE).join();
    client.tell(
        "textDocument/didOpen",
        "'textDocument':{'uri':'untitled:large','languageId':'mmixal','version':1,'text':'"
            + program.replace("\t", "\\t").replace("\n", "\\n")
            + "'}");
    for (int i = 0; i < WARM_UPS + KEYSTROKES; i++) {
      typeAmidRequests();
      interruptRequests();
      timeEachAlone();
    }
    client.tell(
        "workspace/didChangeConfiguration",
        "'settings':{'mmixls':{'inlayHints':{'frequencies':true}}}");
    for (int i = 0; i < KEYSTROKES; i++) {
      type().join();
      time("alone: inlayHint with frequencies", "inlayHint", SCREEN);
    }
    client.close();
  }

  /** Each figure runs from the keystroke to the last byte of the message. */
  private void typeAmidRequests() {
    long start = System.nanoTime();
    CompletableFuture<TimingClient.Arrival> diagnostics = type();
    Map<String, CompletableFuture<TimingClient.Arrival>> bulk = new LinkedHashMap<>();
    bulkRequests().forEach((method, params) -> bulk.put(method, ask(method, params)));
    var completion = ask("completion", position(ROUTINE_LINE + 1, 11));
    var hover = ask("hover", position(ROUTINE_LINE, 2));
    note("keystroke to diagnostics", start, diagnostics.join());
    note("keystroke to completion", start, completion.join());
    note("keystroke to hover on a routine", start, hover.join());
    bulk.forEach((method, answer) -> note("keystroke to " + method, start, answer.join()));
  }

  /** Each figure is one wait, while the requests for the whole file are being answered. */
  private void interruptRequests() {
    type().join();
    List<CompletableFuture<?>> running = new ArrayList<>();
    bulkRequests().forEach((method, params) -> running.add(ask(method, params)));
    running.get(0).join();
    time("amid those: hover on an opcode", "hover", position(ROUTINE_LINE + 1, 4));
    time("amid those: completion", "completion", position(ROUTINE_LINE + 1, 11));
    long start = System.nanoTime();
    note("amid those: next diagnostics", start, type().join());
    running.forEach(CompletableFuture::join);
  }

  /** After an edit of its own, so that none finds another's work done. */
  private void timeEachAlone() {
    for (String method : bulkRequests().keySet()) {
      type().join();
      time("alone: " + method, method, bulkRequests().getOrDefault(method, ""));
    }
    type().join();
    time("alone: hover on a routine", "hover", position(ROUTINE_LINE, 2));
    time("alone: semanticTokens/full", "semanticTokens/full", "");
  }

  private Map<String, String> bulkRequests() {
    Map<String, String> requests = new LinkedHashMap<>();
    requests.put("inlayHint", SCREEN);
    requests.put(DELTA, ",'previousResultId':'" + resultId + "'");
    List.of("documentSymbol", "foldingRange", "codeLens").forEach(each -> requests.put(each, ""));
    return requests;
  }

  /** Changes the subtraction's destination, and returns the arrival of the diagnostics. */
  private CompletableFuture<TimingClient.Arrival> type() {
    var diagnostics = client.diagnosticsOf(++version);
    String line = "{'line':" + (ROUTINE_LINE + 1);
    client.tell(
        "textDocument/didChange",
        "'textDocument':{'uri':'untitled:large','version':"
            + version
            + "},'contentChanges':[{'range':{'start':"
            + (line + ",'character':8},'end':" + line + ",'character':9}}")
            + (",'text':'" + (3 + (version & 1)) + "'}]"));
    return diagnostics;
  }

  private static String position(int line, int column) {
    return ",'position':{'line':" + line + ",'character':" + column + "}";
  }

  private CompletableFuture<TimingClient.Arrival> ask(String method, String params) {
    return client.request("textDocument/" + method, DOCUMENT + params);
  }

  private void time(String name, String method, String params) {
    long start = System.nanoTime();
    note(name, start, ask(method, params).join());
  }

  private void note(String name, long start, TimingClient.Arrival arrival) {
    if (arrival.isEmptyOrError()) {
      throw new IllegalStateException("No answer for " + name + ": " + arrival.ends());
    }
    resultId = arrival.field("resultId").orElse(resultId);
    samples.computeIfAbsent(name, unused -> new ArrayList<>()).add((arrival.nanos() - start) / 1e6);
  }
}
