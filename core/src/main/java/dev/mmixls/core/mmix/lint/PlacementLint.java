package dev.mmixls.core.mmix.lint;

import dev.mmixls.core.mmix.flow.Known;
import dev.mmixls.core.mmix.flow.MemoryLayout;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Span;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.LongToIntFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds code in the data segment, and statements that are assembled into the same bytes. */
final class PlacementLint {
  private static final int MOST_COMPARED = 64;

  private PlacementLint() {}

  /** Instructions that nothing runs may be data: patterns to copy, say. */
  static void checkSegments(ProgramFacts facts, LintCollector report) {
    MmixCode code = facts.flow.code;
    if (!facts.memory.hasCodeAboveText()) {
      return;
    }
    NavigableSet<Long> targets = new TreeSet<>();
    Stream.of(Mnemonic.GO, Mnemonic.PUSHGO)
        .flatMapToInt(mnemonic -> Arrays.stream(facts.written(mnemonic)))
        .mapToObj(facts.values::addressOf)
        .filter(Known::isExact)
        .forEach(target -> targets.add(target.bits()));
    if (code.entry != null) {
      targets.add(code.entry);
    }
    MemoryLayout.Chunk first = null;
    for (MemoryLayout.Chunk chunk : facts.memory.chunks) {
      if (!isMisplaced(chunk)) {
        first = null;
        continue;
      }
      first = first == null ? chunk : first;
      if (targets.contains(chunk.address())) {
        reportSegment(first, code.size == 0, report);
        return;
      }
    }
  }

  private static boolean isMisplaced(MemoryLayout.Chunk chunk) {
    return chunk.isCode() && chunk.address() >= Mmix.DATA_SEGMENT;
  }

  private static void reportSegment(
      MemoryLayout.Chunk first, boolean textIsFree, LintCollector report) {
    Statement statement = report.statementAt(first.statement());
    Statement cause = placementOf(first, report);
    boolean usesSections = cause != null && report.textOf(cause.mnemonic()).startsWith(".");
    String remedy = usesSections ? ".text" : "LOC #100";
    report.addAt(
        Code.CODE_IN_DATA_SEGMENT,
        first.statement(),
        LintCollector.withoutLabel(statement),
        "This code is assembled outside the text segment, where MMIX refuses to run it. Go back to"
            + " the text segment first, as with `"
            + remedy
            + "`.");
    if (cause != null) {
      report.relate(cause.writtenSpan(), "the location was last set here");
    }
    Span line = statement.span().withColumns(0, statement.span().start());
    boolean hasOwnLabel = statement.span().start() < statement.mnemonic().start();
    if (report.textOf(line).isBlank() && (usesSections ? hasOwnLabel : textIsFree)) {
      String indent =
          report.textOf(line.withColumns(0, statement.mnemonic().start())).replaceAll("[^\t]", " ");
      report.offerAt(
          first.statement(),
          new Fix(
              "Insert `" + remedy + "`",
              new Edit(line.withColumns(0, 0), (indent.isEmpty() ? " " : indent) + remedy + "\n")));
    }
  }

  /** The last statement before a chunk that chose the location. */
  private static @Nullable Statement placementOf(MemoryLayout.Chunk chunk, LintCollector report) {
    for (int index = chunk.statement(); index >= 0; index--) {
      Operation operation = report.statementAt(index).operation();
      if (operation != null
          && List.of("LOC", ".data", ".section", ".bss").contains(operation.mnemonic())) {
        return report.statementAt(index);
      }
    }
    return null;
  }

  /** Reports each block of consecutive statements once. Returns whether code is damaged. */
  static boolean checkOverlaps(MemoryLayout memory, LintCollector report) {
    if (!memory.mayOverlap()) {
      return false;
    }
    boolean damagesCode = false;
    MemoryLayout.Chunk furthest = null;
    long reportedTo = Long.MIN_VALUE;
    for (MemoryLayout.Chunk chunk : memory.byAddress()) {
      if (furthest != null && chunk.address() < furthest.end() && collide(furthest, chunk)) {
        damagesCode |= chunk.isCode() || furthest.isCode();
        if (chunk.address() > reportedTo) {
          reportOverlap(furthest, chunk, report);
        }
        reportedTo = Math.max(chunk.end(), furthest.end()) + MOST_COMPARED;
      }
      furthest = furthest == null || chunk.end() > furthest.end() ? chunk : furthest;
    }
    return damagesCode;
  }

  /** Zeros in data only keep a place, and may be filled in later. */
  private static boolean collide(MemoryLayout.Chunk lower, MemoryLayout.Chunk upper) {
    long size = Math.min(MOST_COMPARED, Math.min(lower.end(), upper.end()) - upper.address());
    LongToIntFunction inLower = offset -> lower.byteAt(upper.address() + offset);
    return (lower.isCode()
            || LongStream.range(0, size).anyMatch(i -> inLower.applyAsInt(i) != 0)
            || (lower.isText()
                && lower.size() > lower.unit()
                && lower.byteAt(lower.address()) != 0))
        && (upper.isCode()
            || LongStream.range(0, size).anyMatch(i -> upper.bytes().applyAsInt(i) != 0));
  }

  private static void reportOverlap(
      MemoryLayout.Chunk lower, MemoryLayout.Chunk upper, LintCollector report) {
    int later = Math.max(lower.statement(), upper.statement());
    report.addAt(
        Code.OVERLAPPING_LOCATIONS,
        later,
        LintCollector.withoutLabel(report.statementAt(later)),
        "Something else is already assembled at `"
            + Mmix.hex(upper.address())
            + "`. The loader combines the two with exclusive or, so neither survives. Remove the"
            + " second `LOC`, or give it an address past the first block.");
    report.relate(
        report.statementAt(Math.min(lower.statement(), upper.statement())).writtenSpan(),
        "this is at the same address");
  }
}
