package dev.mmixls.core.workspace;

import dev.mmixls.core.debug.ProgramInfo;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Predefined;
import dev.mmixls.core.mmix.machine.MmixMachine;
import dev.mmixls.core.mmix.mmo.BadObjectFile;
import dev.mmixls.core.mmix.mmo.Dump;
import dev.mmixls.core.mmix.mmo.ObjectFile;
import dev.mmixls.core.mmix.mmo.ObjectSymbols;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Host;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.SourceMap;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Encoding;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A program that is ready to run: an object file, and the analysis it came from if there is one.
 */
public final class Executable {
  public static final long DEFAULT_MAX_MEMORY = 512L << 20;

  /** The exit status of a program that a fault or a limit has stopped. */
  public static final int STOPPED = 3;

  private final Path path;
  private final ObjectFile object;
  private final @Nullable Analysis analysis;
  private @Nullable SourceMap sourceMap;

  private Executable(Path path, byte[] bytes, @Nullable Analysis analysis) throws FileProblem {
    this.path = path;
    this.analysis = analysis;
    try {
      object = ObjectFile.read(bytes);
    } catch (BadObjectFile bad) {
      throw new FileProblem("cannot load " + path + ": " + bad.getMessage());
    }
  }

  /** The analysis has no errors. */
  public static Executable of(Path path, Analysis analysis) throws FileProblem {
    return new Executable(path, analysis.objectFile(0), analysis);
  }

  public static Executable load(Path objectFile) throws FileProblem {
    return new Executable(objectFile, Disk.read(objectFile), null);
  }

  /**
   * By its name, or else by its first bytes. A pipe is not looked into, since that would empty it.
   */
  public static boolean isObjectFile(Path path) throws FileProblem {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".mmo")
        || (Files.isRegularFile(path) && ObjectFile.startsLikeOne(Disk.read(path)));
  }

  /** The first argument is the program's own name. */
  public Machine start(List<String> arguments, long maxMemory, Host host) {
    return new MmixMachine(object, arguments, maxMemory, host);
  }

  public synchronized SourceMap sourceMap() {
    if (sourceMap == null) {
      sourceMap = analysis == null ? object.sourceMap() : SourceMap.of(analysis);
    }
    return sourceMap;
  }

  /** The encoding that the program's own strings are likely to be in. */
  public Encoding encoding() {
    return analysis == null
        ? Encoding.UTF_8
        : analysis.program().everySource().stream()
            .map(source -> source.text().encoding())
            .filter(Encoding.WINDOWS_1252::equals)
            .findFirst()
            .orElse(Encoding.UTF_8);
  }

  /** An address for a message: its source line where that is known. */
  public String describe(long address) {
    Span span = sourceMap().spanAt(address);
    String location = Mmix.hex(address);
    if (span == null) {
      return "location " + location;
    }
    Span original = analysis == null ? span : analysis.original(span);
    return original.file() + ":" + (original.line() + 1) + " (location " + location + ")";
  }

  /** The text of a file that the source map names, if it can be found. */
  public @Nullable Text textOf(String file) {
    if (analysis != null) {
      return analysis.program().everySource().stream()
          .filter(source -> source.file().equals(file))
          .map(Source::text)
          .findFirst()
          .orElse(null);
    }
    try {
      Path found = locate(file);
      return found == null ? null : Disk.readSource(found).text();
    } catch (FileProblem unreadable) {
      return null;
    }
  }

  /**
   * An object file names its sources as they were typed; they are sought beside it, then from here.
   */
  private @Nullable Path locate(String file) {
    try {
      return Stream.of(
              path.resolveSibling(file), Path.of(file), path.resolveSibling(Source.shortName(file)))
          .filter(Files::isRegularFile)
          .findFirst()
          .orElse(null);
    } catch (InvalidPathException notOnThisSystem) {
      return null;
    }
  }

  /** For a source, its files must have been named by their canonical paths. */
  public ProgramInfo programInfo() {
    Map<String, Optional<String>> found = new HashMap<>();
    Map<Long, Span> shown = new HashMap<>();
    sourceMap()
        .entries()
        .forEach(
            (address, span) -> {
              Span original = analysis == null ? span : analysis.original(span);
              String file =
                  found
                      .computeIfAbsent(
                          original.file(),
                          name -> Optional.ofNullable(locate(name)).map(Disk::canonical))
                      .orElse(null);
              if (analysis != null && (file == null || original.equals(span))) {
                shown.put(address, span);
              } else if (file != null) {
                shown.put(address, new Span(file, original.line(), 0, 0));
              }
            });
    List<Symbol> own = analysis != null ? analysis.symbols() : ObjectSymbols.of(object);
    List<Symbol> symbols =
        Stream.concat(
                analysis != null
                    ? analysis.builtIns().stream()
                    : Predefined.ALL.stream().map(Predefined::symbol),
                own.stream())
            .toList();
    SourceMap map = new SourceMap(shown);
    return analysis != null
        ? new ProgramInfo(
            analysis.language(),
            analysis,
            map,
            sourceMap(),
            symbols,
            analysis.dataAreas(),
            analysis.conventions())
        : new ProgramInfo(
            Dialects.standard(),
            null,
            map,
            map,
            symbols,
            ObjectSymbols.dataAreas(own),
            ObjectSymbols.conventions(object, own));
  }

  public void dump(Consumer<String> lines) {
    Dump.write(object, lines);
  }
}
