package dev.mmixls.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the real launcher script and the packaged jar. */
@Timeout(120)
class LauncherIT {
  static final Path LAUNCHER = Path.of("../mmixls").toAbsolutePath().normalize();

  @TempDir Path folder;

  private Run launch(
      Path launcher, String input, Consumer<Map<String, String>> environment, String... arguments)
      throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(Stream.of(launcher.toString()), Stream.of(arguments)).toList())
            .directory(folder.toFile());
    environment.accept(builder.environment());
    builder.redirectInput(Files.writeString(folder.resolve("in"), input).toFile());
    Process process = builder.redirectError(folder.resolve("err").toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, Files.readString(folder.resolve("err")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"C", "xx_XX", "xx_XX.UTF-8"})
  void worksThroughLinksFromAnyFolderInAnyLocale(String locale) throws Exception {
    Files.createSymbolicLink(folder.resolve("first"), LAUNCHER);
    Path link =
        Files.createSymbolicLink(
            Files.createDirectory(folder.resolve("my bin")).resolve("mmixls"), Path.of("../first"));
    Files.writeString(folder.resolve("größe 1.MMS"), "Main MOV $1,2");
    Run run =
        launch(link, "", environment -> environment.put("LC_ALL", locale), "check", "größe 1.MMS");
    assertThat(run.out()).startsWith("größe 1.MMS:1:6: error:");
    assertThat(run.status()).isOne();
  }

  @Test
  void saysWhenJavaIsMissing() throws Exception {
    Run run =
        launch(
            LAUNCHER,
            "",
            environment -> environment.putAll(Map.of("PATH", folder.toString(), "JAVA_HOME", "")),
            "--version");
    assertThat(run.err()).startsWith("mmixls: Java is missing.");
  }

  @Test
  void saysWhenMavenIsMissing() throws Exception {
    Path unbuilt =
        Files.copy(LAUNCHER, folder.resolve("mmixls"), StandardCopyOption.COPY_ATTRIBUTES);
    Run run =
        launch(
            unbuilt,
            "",
            environment ->
                environment.putAll(
                    Map.of(
                        "PATH", folder.toString(), "JAVA_HOME", System.getProperty("java.home"))),
            "--version");
    assertThat(run.err()).startsWith("mmixls: Maven is missing");
  }

  @Test
  void standardOutputCarriesTheProtocolAloneEvenWhenTheJvmWarns() throws Exception {
    String input =
        ClassArchiveTraining.frames(
            "'id':1,'method':'initialize','params':{'capabilities':{}}",
            "'method':'no/such'",
            "'id':2,'method':'shutdown'",
            "'method':'exit'");
    Run run =
        launch(
            LAUNCHER,
            input,
            environment -> environment.put("MMIXLS_JAVA_OPTIONS", "-Xmx128m -XX:MaxNewSize=256m"),
            "lsp",
            "--stdio",
            "--clientProcessId=" + ProcessHandle.current().pid());
    assertThat(run.err()).contains("[warning]");
    assertThat(run.out()).matches("(Content-Length: \\d+\r\n\r\n\\{[^\n]*\\}){2}");
    assertThat(run.status()).isZero();
  }

  @Test
  void aPromptShowsBeforeInputIsReadAndAnInterruptSaysWhere() throws Exception {
    Path program =
        Files.writeString(
            folder.resolve("a.mms"),
            "Ask BYTE \"Name? \",0\n"
                + "Args OCTA #800,9\n"
                + "Main GETA $255,Ask\n"
                + " TRAP 0,Fputs,StdOut\n"
                + " GETA $255,Args\n"
                + " TRAP 0,Fgets,StdIn\n"
                + " GETA $255,Ask\n"
                + " TRAP 0,Fputs,StdOut\n"
                + " JMP @\n");
    Process process = new ProcessBuilder(LAUNCHER.toString(), "run", program.toString()).start();
    assertThat(process.getInputStream().readNBytes(6)).asString(UTF_8).isEqualTo("Name? ");
    process.getOutputStream().close();
    assertThat(process.getInputStream().readNBytes(6)).asString(UTF_8).isEqualTo("Name? ");
    // A background job ignores SIGINT; SIGTERM takes the same way out.
    process.toHandle().destroy();
    assertThat(process.getErrorStream().readAllBytes())
        .asString(UTF_8)
        .contains("interrupted at", "a.mms:9");
  }

  @Test
  void theArchiveWorksOutsideTheCheckoutWithAndWithoutACache() throws Exception {
    Path archive;
    try (Stream<Path> files = Files.list(Path.of("target").toAbsolutePath())) {
      archive = files.filter(file -> file.toString().endsWith(".tar.gz")).findFirst().orElseThrow();
    }
    Path home = Files.createDirectory(folder.resolve("my tools"));
    assertThat(
            new ProcessBuilder("tar", "-xzf", archive.toString(), "--strip-components=1")
                .directory(home.toFile())
                .start()
                .waitFor())
        .isZero();
    Path launcher = home.resolve("bin/mmixls");
    String hello = home.resolve("examples/hello.mms").toString();
    Consumer<Map<String, String>> noCache =
        environment -> environment.put("XDG_CACHE_HOME", "/dev/null");

    assertThat(home.resolve("bin/mmixls.cmd")).exists();
    assertThat(launch(launcher, "", noCache, "run", hello))
        .isEqualTo(new Run(0, "Hello, world!\n", ""));
    assertThat(
            launch(
                    launcher,
                    ClassArchiveTraining.frames("'id':1,'method':'initialize','params':{}"),
                    noCache,
                    "lsp")
                .out())
        .contains("hoverProvider");
    String session =
        ClassArchiveTraining.frames(
            "'seq':1,'type':'request','command':'launch','arguments':{'program':'" + hello + "'}",
            "'seq':2,'type':'request','command':'evaluate','arguments':{'expression':'argc'}");
    assertThat(launch(launcher, session, noCache, "dap").out()).contains("1 (#1)");

    // Java 17 archives no class from a jar whose path has a blank.
    Path plain = Files.move(home, folder.resolve("tools")).resolve("bin/mmixls");
    Path cache = folder.resolve("cache");
    Consumer<Map<String, String>> cached =
        environment ->
            environment.putAll(
                Map.of(
                    "XDG_CACHE_HOME",
                    cache.toString(),
                    "MMIXLS_JAVA_OPTIONS",
                    "-Xlog:class+load:stderr"));
    while (!launch(plain, "", cached, "--version")
        .err()
        .contains("dev.mmixls.cli.Main source: shared objects file")) {
      Thread.sleep(200);
    }
  }
}
