package dev.mmixls.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.mmixls.core.mmix.mmixal.Mmixal;
import dev.mmixls.core.mmix.mmo.BadObjectFile;
import dev.mmixls.core.mmix.mmo.ObjectFile;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Host;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Stop;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import dev.mmixls.core.workspace.Executable;
import dev.mmixls.core.workspace.FileProblem;
import dev.mmixls.core.workspace.SystemHost;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Assembles test programs. */
public final class Programs {
  public static final Path CONFORMANCE = Path.of("src/test/resources/conformance");

  private Programs() {}

  public static Analysis whole(String text) {
    return whole(Text.of(text));
  }

  public static Analysis whole(Text text) {
    return whole(Mmixal.LANGUAGE, text);
  }

  public static Analysis whole(Language language, Text text) {
    return language.analyse(new Program(List.of(new Source(Marked.FILE, text)), false, true), null);
  }

  /** A whole program of files named 0, 1 and so on. */
  public static Analysis whole(Language language, String... texts) {
    return language.analyse(
        new Program(
            IntStream.range(0, texts.length)
                .mapToObj(i -> new Source(String.valueOf(i), Text.of(texts[i])))
                .toList(),
            false,
            true),
        null);
  }

  /** What a program prints on both streams, then its exit status or its fault. */
  public static String transcript(Analysis analysis, String input, String... arguments) {
    assertThat(analysis.diagnostics()).noneMatch(Diagnostic::isError);
    try {
      return transcript(Executable.of(Path.of("test"), analysis), input, arguments);
    } catch (FileProblem problem) {
      throw new AssertionError(problem);
    }
  }

  public static String transcript(Executable executable, String input, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    Machine machine =
        executable.start(
            Stream.concat(Stream.of("test"), Stream.of(arguments)).toList(),
            64 << 20,
            host(input, out));
    Stop stop = machine.run(100_000_000);
    return out.toString(UTF_8)
        + (stop.is(Stop.Reason.HALTED)
            ? "exit " + machine.exitStatus()
            : stop.reason() + ": " + stop.message())
        + "\n";
  }

  /** Takes both output streams to one place, and writes no file. */
  public static Host host(String input, OutputStream out) {
    return new SystemHost(
        Path.of(""),
        SystemHost.Reach.READING_INSIDE,
        new ByteArrayInputStream(input.getBytes(UTF_8)),
        out,
        out,
        name -> {});
  }

  public static ObjectFile object(String text) {
    Analysis analysis = whole(text);
    assertThat(analysis.diagnostics()).noneMatch(Diagnostic::isError);
    try {
      return ObjectFile.read(analysis.objectFile(0));
    } catch (BadObjectFile bad) {
      throw new AssertionError(bad);
    }
  }

  public static List<Path> in(Path folder, String extension) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(extension)).sorted().toList();
    }
  }

  public static Path sibling(Path file, String extension) {
    return Path.of(file.toString().replaceAll("\\.\\w+$", extension));
  }

  public static List<String> tetras(byte[] bytes) {
    return IntStream.range(0, bytes.length / 4)
        .mapToObj(i -> HexFormat.of().formatHex(bytes, 4 * i, 4 * i + 4))
        .toList();
  }

  public static List<JsonObject> cases(String file) throws IOException {
    return Files.readAllLines(CONFORMANCE.resolve(file)).stream()
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .toList();
  }
}
