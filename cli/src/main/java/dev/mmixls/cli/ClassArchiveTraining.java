package dev.mmixls.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonPrimitive;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the common commands once, so that the JVM can list the classes that they load. */
final class ClassArchiveTraining {
  private static final List<String> PROGRAMS =
      List.of("loops.mms", "factorial.mms", "squares.s", "primes.mixal");

  private final Path folder;
  private final List<String> failures = new ArrayList<>();

  ClassArchiveTraining(Path folder) {
    this.folder = folder;
  }

  /** Takes an empty folder to work in. */
  public static void main(String[] arguments) throws IOException {
    Terminal.standard().out().flush();
    new ClassArchiveTraining(Path.of(arguments[0])).train();
    System.exit(0);
  }

  /** Returns the commands that did not end as planned, and so missed what they should load. */
  List<String> train() throws IOException {
    for (String name : PROGRAMS) {
      String program = extract(name);
      run(0, "", "check", program);
      run(0, "", "run", "-s", program);
    }
    String mistakes = extract("mistakes.mms");
    run(Main.FAILED, "", "check", mistakes);
    run(Main.FAILED, "", "check", "--format", "json", mistakes);
    String program = folder.resolve("factorial.mms").toString();
    run(0, "", "--version");
    run(0, "", "test", program);
    run(0, "", "run", "--check", "-P", program);
    run(0, "", "asm", program);
    run(0, "", "run", folder.resolve("factorial.mmo").toString());
    run(0, editingSession(), "lsp");
    run(0, debuggingSession(program), "dap");
    return failures;
  }

  private String extract(String name) throws IOException {
    try (InputStream in = requireNonNull(getClass().getResourceAsStream("training/" + name))) {
      Files.copy(in, folder.resolve(name));
    }
    return folder.resolve(name).toString();
  }

  private String editingSession() {
    String document =
        "'textDocument':{'uri':'untitled:a','version':1,'languageId':'mmixal',"
            + "'text':'Main JMP Main'},'position':{'line':0,'character':6}";
    List<String> bodies = new ArrayList<>();
    bodies.add(
        "'id':1,'method':'initialize','params':{'processId':1,'capabilities':{},'rootUri':'"
            + folder.toUri()
            + "'}");
    bodies.add("'method':'initialized','params':{}");
    bodies.add("'method':'textDocument/didOpen','params':{" + document + "}");
    for (String feature :
        List.of(
            "hover",
            "completion",
            "documentSymbol",
            "foldingRange",
            "codeLens",
            "semanticTokens/full")) {
      bodies.add(
          "'id':'%s','method':'textDocument/%s','params':{%s}"
              .formatted(feature, feature, document));
    }
    bodies.add("'id':2,'method':'shutdown'");
    return frames(bodies.toArray(String[]::new));
  }

  private static String debuggingSession(String program) {
    return frames(
        "'seq':1,'type':'request','command':'initialize','arguments':{'adapterID':'mmix'}",
        "'seq':2,'type':'request','command':'launch','arguments':{'stopOnEntry':true,'program':"
            + new JsonPrimitive(program)
            + "}",
        "'seq':3,'type':'request','command':'configurationDone'",
        "'seq':4,'type':'request','command':'threads'",
        "'seq':5,'type':'request','command':'stackTrace','arguments':{'threadId':1}",
        "'seq':6,'type':'request','command':'evaluate','arguments':{'expression':'$0'}",
        "'seq':7,'type':'request','command':'continue','arguments':{'threadId':1}");
  }

  /** Protocol messages, from bodies written with single quotes. */
  static String frames(String... bodies) {
    return Stream.of(bodies)
        .map(body -> "{\"jsonrpc\":\"2.0\"," + body.replace('\'', '"') + "}")
        .map(json -> "Content-Length: " + json.getBytes(UTF_8).length + "\r\n\r\n" + json)
        .collect(Collectors.joining());
  }

  private void run(int status, String input, String... arguments) {
    PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
    Terminal terminal =
        new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), nowhere, nowhere, Map.of());
    if (Main.run(terminal, arguments) != status) {
      failures.add(String.join(" ", arguments));
    }
  }
}
