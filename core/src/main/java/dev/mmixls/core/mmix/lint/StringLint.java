package dev.mmixls.core.mmix.lint;

import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.flow.MemoryLayout;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.services.TrapService;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Span;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a printed string that has no zero at its end, and C's escapes where they mean nothing. */
final class StringLint {
  private static final int LONGEST = 4096;

  /** Strings may share their endings, so there is a bound on the bytes read for all together. */
  private static final int MOST_STEPS = 40_000_000;

  /** What going on to another statement counts as. */
  private static final int STEPS_PER_CHUNK = 20;

  /** Apart, so that only a program with a backslash in a string pays for compiling them. */
  private static final class Patterns {
    static final Pattern ESCAPE = Pattern.compile("\\\\([ntr0])");
    static final Pattern NEWLINE_OR_END = Pattern.compile("\\\\n|\\\\[0t]\"$");

    /** A path or a TeX macro shows that the backslashes are meant. */
    static final Pattern MEANT =
        Pattern.compile("\\\\[^ntr0]|\\b[A-Z]:\\\\[a-z]{2}|\\\\n[a-z]+\\{|\\\\(newline|noindent)");
  }

  private record Print(int trap, int width) {}

  private final ProgramFacts facts;
  private final MemoryLayout memory;
  private final LintCollector report;
  private final Map<Long, Print> printed = new LinkedHashMap<>();
  private final Set<Long> buffers = new HashSet<>();
  private final Set<Long> addressed = new HashSet<>();
  private final BitSet reported = new BitSet();
  private boolean knowsAddressed;
  private int steps;

  StringLint(ProgramFacts facts, LintCollector report) {
    this.facts = facts;
    this.memory = facts.memory;
    this.report = report;
  }

  /** Takes note that a TRAP gets an address in $255. */
  void noteUse(TrapService service, long address, int trap) {
    if (service.takesString()) {
      printed.putIfAbsent(address, new Print(trap, service == TrapService.FPUTS ? 1 : 2));
    } else if (service == TrapService.FOPEN) {
      printed.putIfAbsent(memory.read(address, 8), new Print(trap, 1));
    } else if (service.reads()) {
      buffers.add(memory.read(address, 8));
    } else {
      addressed.add(memory.read(address, 8));
    }
  }

  void check() {
    memory.forEachSuspectOfEscapes(
        chunk -> {
          if (chunk.isText() && has(chunk, each -> each == '\\')) {
            checkEscapes(chunk.statement(), printed.get(chunk.address()));
          }
        });
    printed.forEach(this::checkEnd);
  }

  private boolean isAddressed(long address) {
    if (!knowsAddressed) {
      knowsAddressed = true;
      ControlFlowGraph flow = facts.flow;
      for (int i : flow.index.all(Mnemonic.GETA)) {
        addressed.add(flow.code.targetOf(i));
      }
      for (int i : flow.index.all(Mnemonic.ADDU)) {
        if (flow.code.has(i, MmixCode.BASED)) {
          addressed.add(flow.code.globals[flow.yz(i) >>> 8] + (flow.yz(i) & 0xff));
        }
      }
    }
    return addressed.contains(address);
  }

  private static boolean has(MemoryLayout.Chunk chunk, IntPredicate test) {
    for (long offset = 0; offset < Math.min(chunk.size(), LONGEST); offset++) {
      if (test.test(chunk.bytes().applyAsInt(offset))) {
        return true;
      }
    }
    return false;
  }

  private void checkEscapes(int index, @Nullable Print print) {
    Statement statement = report.statementAt(index);
    List<Span> strings =
        statement.operands().stream()
            .map(Statement.Operand::span)
            .filter(span -> report.textOf(span).matches("\".*\""))
            .toList();
    if (strings.stream().anyMatch(span -> Patterns.MEANT.matcher(report.textOf(span)).find())) {
      return;
    }
    for (Span span : strings) {
      Matcher escape = Patterns.NEWLINE_OR_END.matcher(report.textOf(span));
      if (escape.find()) {
        int start = span.start() + escape.start();
        String written = escape.group().substring(0, 2);
        reported.set(index);
        report.addAt(
            Code.BACKSLASH_ESCAPE,
            index,
            span.withColumns(start, start + 2),
            "MMIXAL strings have no escapes: `%s` is a backslash and `%s`, and is printed that way. Write the character's code outside the quotes, as in `\"text\",%s`."
                .formatted(written, written.substring(1), codeOf(written.substring(1))));
        if (print != null) {
          report.relate(report.instruction(print.trap()), "this uses the string");
        } else {
          report.relateUseOf(index, "this uses the string");
        }
        report.offerAt(
            index,
            new Fix(
                "Write the escapes as character codes",
                strings.stream()
                    .map(each -> new Edit(each, unescaped(report.textOf(each))))
                    .toList()));
        return;
      }
    }
  }

  private static String unescaped(String quoted) {
    String split =
        Patterns.ESCAPE.matcher(quoted).replaceAll(each -> "\"," + codeOf(each.group(1)) + ",\"");
    return split.replace("\"\",", "").replace(",\"\"", "");
  }

  private static int codeOf(String letter) {
    return switch (letter) {
      case "n" -> '\n';
      case "t" -> '\t';
      case "r" -> '\r';
      default -> 0;
    };
  }

  /** Memory that nothing was assembled into is zero, and ends a string as well as any. */
  private void checkEnd(long start, Print print) {
    MemoryLayout.Chunk last = memory.at(start);
    if (last == null || !last.isText() || buffers.contains(start)) {
      return;
    }
    for (long at = start; at - start < LONGEST && steps < MOST_STEPS; at += print.width()) {
      steps += at < last.end() ? 1 : STEPS_PER_CHUNK;
      MemoryLayout.Chunk chunk = at < last.end() ? last : memory.at(at);
      if (chunk == null || (chunk.byteAt(at) <= 0 && memory.read(at, print.width()) <= 0)) {
        return;
      }
      if (chunk.statement() != last.statement() && isSomethingElse(chunk, at, print.width())) {
        if (!reported.get(last.statement()) && !facts.storesIn(at - print.width(), at + 1)) {
          reportEnd(last, chunk, print);
        }
        return;
      }
      last = chunk;
    }
  }

  /** Strings may share an ending such as a newline, and may have labels on their parts. */
  private boolean isSomethingElse(MemoryLayout.Chunk next, long at, int width) {
    if (!next.isText()) {
      return next.isCode() || next.labelled();
    }
    boolean startsLine = memory.read(at - width, width) == '\n';
    return next.labelled()
        && has(next, Character::isLetter)
        && (printed.containsKey(at) || (startsLine && isAddressed(at)));
  }

  private void reportEnd(MemoryLayout.Chunk last, MemoryLayout.Chunk next, Print print) {
    Statement statement = report.statementAt(last.statement());
    Span span = LintCollector.withoutLabel(statement);
    reported.set(last.statement());
    report.addAt(
        Code.UNTERMINATED_STRING,
        last.statement(),
        span,
        "This string has no zero at its end, so it runs on into "
            + (next.isCode() ? "the instructions" : report.labelOf(next.statement(), "the data"))
            + " after it. A `TRAP` reads a string up to the first zero: end it with `,0`.");
    report.relate(report.instruction(print.trap()), "this uses the string");
    report.relate(report.statementAt(next.statement()).writtenSpan(), "it runs on into this");
    if (last.unit() == print.width()) {
      report.offerAt(
          last.statement(),
          report.textOf(statement.mnemonic()).equalsIgnoreCase(".ascii")
              ? Fix.changeTo(statement.mnemonic(), ".asciz")
              : new Fix(
                  "End the string with `,0`",
                  new Edit(span.withColumns(span.end(), span.end()), ",0")));
    }
  }
}
