package dev.mmixls.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.mmixls.core.mmix.mmixal.Mmixal;
import dev.mmixls.core.mmix.mmo.BadObjectFile;
import dev.mmixls.core.mmix.mmo.ObjectFile;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import java.io.IOException;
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
    return Mmixal.LANGUAGE.analyse(
        new Program(List.of(new Source(Marked.FILE, text)), false, true), null);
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
