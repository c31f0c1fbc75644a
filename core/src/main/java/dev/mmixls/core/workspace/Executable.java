package dev.mmixls.core.workspace;

import dev.mmixls.core.checker.Checker;
import dev.mmixls.core.debug.ProgramInfo;
import dev.mmixls.core.mix.isa.MixAnalysis;
import dev.mmixls.core.mmix.mmo.ObjectFile;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Host;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.SourceMap;
import dev.mmixls.core.runner.RoutineCaller;
import dev.mmixls.core.text.Encoding;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A program that is ready to run, with what is known of its source. */
public final class Executable {
  public static final long DEFAULT_MAX_MEMORY = 512L << 20;

  /** The exit status of a program that a fault or a limit has stopped. */
  public static final int STOPPED = 3;

  private final DebugInfo debugInfo;
  private MachineImage image;
  private @Nullable SourceMap sourceMap;

  private Executable(MachineImage image, DebugInfo debugInfo) {
    this.image = image;
    this.debugInfo = debugInfo;
  }

  /** The analysis has no errors. */
  public static Executable of(Path path, Analysis analysis) throws FileProblem {
    MachineImage image =
        analysis instanceof MixAnalysis mix
            ? new MixImage(mix.image(), mix.dataCards(), Map.of())
            : MmixImage.read(path, analysis.objectFile(0));
    return new Executable(image, new SourceDebugInfo(path, analysis));
  }

  public static Executable load(Path objectFile) throws FileProblem {
    MmixImage image = MmixImage.read(objectFile, Disk.read(objectFile));
    return new Executable(image, new ObjectDebugInfo(objectFile, image.object()));
  }

  /**
   * By its name, or else by its first bytes. A pipe is not looked into, since that would empty it.
   */
  public static boolean isObjectFile(Path path) throws FileProblem {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".mmo")
        || (Files.isRegularFile(path) && ObjectFile.startsLikeOne(Disk.read(path)));
  }

  /** Keeps some units of MIX in files, each given as {@code N=FILE}. */
  public void keepUnits(List<String> assignments) throws FileProblem {
    image = image.withUnits(assignments);
  }

  /** The first argument is the program's own name. */
  public Machine start(List<String> arguments, long maxMemory, Host host) {
    return image.start(arguments, maxMemory, host);
  }

  /** A service for this program, by its type; null if there is none. */
  public <T> @Nullable T extension(Class<T> type) {
    if (type == RoutineCaller.Factory.class) {
      return type.cast(image.callers(debugInfo.checkedProgram(sourceMap())));
    }
    return type == Checker.Factory.class
        ? type.cast(image.checkers(debugInfo.checkedProgram(sourceMap())))
        : null;
  }

  public synchronized SourceMap sourceMap() {
    if (sourceMap == null) {
      sourceMap = debugInfo.sourceMap();
    }
    return sourceMap;
  }

  /** The encoding that the program's output is likely to be in: that of its own strings. */
  public Encoding encoding() {
    return image.outputEncoding(debugInfo.sourceEncoding());
  }

  /**
   * An address for a message: its source line where that is known, and the macro call that made it.
   */
  public String describe(long address) {
    Span span = sourceMap().spanAt(address);
    String location = "location " + debugInfo.language().architecture().address(address);
    String call =
        sourceMap().expansionsAt(address).stream()
            .findFirst()
            .map(outermost -> ", in the macro called at " + lineOf(outermost.call()))
            .orElse("");
    return span == null ? location : lineOf(span) + " (" + location + call + ")";
  }

  /** Where a machine has stopped; for a place without source, with the line that led there. */
  public String describeStop(Machine machine) {
    long blamed = machine.blamedAddress();
    // A program that starts where it may not run has no jump to blame.
    boolean isUnknown = blamed == 0 && sourceMap().spanAt(blamed) == null;
    return describeWithCause(isUnknown ? machine.nextAddress() : blamed, machine);
  }

  /** For a machine that has halted in memory that was never assembled, the place; else null. */
  public @Nullable String describeStrayHalt(Machine machine) {
    Long address = image.unassembledHalt(machine);
    return address == null ? null : describeWithCause(address, machine);
  }

  private String describeWithCause(long address, Machine machine) {
    Long cause =
        sourceMap().spanAt(address) == null ? image.ledTo(address, machine, sourceMap()) : null;
    Span line = cause == null ? null : sourceMap().spanAt(cause);
    return describe(address) + (line == null ? "" : ", reached from " + lineOf(line));
  }

  /** The line of an instruction, or the one that a line directive says it stands for. */
  public @Nullable Span originAt(long address) {
    Span span = sourceMap().spanAt(address);
    return span == null ? null : debugInfo.original(span);
  }

  private String lineOf(Span span) {
    Span original = debugInfo.original(span);
    return original.file() + ":" + (original.line() + 1);
  }

  /** The text of a file that the source map names, if it can be found. */
  public @Nullable Text textOf(String file) {
    return debugInfo.textOf(file);
  }

  /** For a source, its files must have been named by their canonical paths. */
  public ProgramInfo programInfo() {
    return debugInfo.programInfo(sourceMap());
  }

  /** For one that was loaded from an object file. */
  public void dump(Consumer<String> lines) {
    image.dump(lines);
  }
}
