package dev.mmixls.core.mix.mixal;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mix.isa.Image;
import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Notes;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.syntax.Spliced;
import dev.mmixls.core.syntax.SplicedStatement;
import dev.mmixls.core.text.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The one pass over a program: it gives labels their values and fills memory. */
final class Assembly {
  private static final int USUAL_TRACE_LIMIT = 100;
  private static final int HIGHEST_TRACE_LIMIT = 500;

  /** A word after the program; {@code name} is empty for a literal. */
  record Extra(int address, int word, String name) {}

  final Mixal dialect;
  final Notes notes = new Notes();
  final Symbols symbols = new Symbols(this);
  final List<Entry> entries = new ArrayList<>();
  final List<Extra> extras = new ArrayList<>();
  @Nullable Entry end;
  Layout layout = Layout.CARD;

  private final Map<Integer, Entry> fillers = new HashMap<>();
  private final Addresses addresses = new Addresses(this);
  private final List<Runnable> explanations = new ArrayList<>();
  private int location;
  private int traceLimit = USUAL_TRACE_LIMIT;
  private boolean overran;

  Assembly(Mixal dialect) {
    this.dialect = dialect;
  }

  void run(Program program) {
    List<Spliced> lines = new ArrayList<>();
    for (Source source : program.sources()) {
      IntStream.range(0, source.text().lineCount())
          .forEach(
              line ->
                  lines.add(
                      Spliced.of(
                          source.file(),
                          line,
                          Characters.withoutPadding(source.text().line(line)))));
    }
    layout = dialect.isStrict() ? layout : Layout.of(lines, dialect);
    if (!new Reader(this, lines).read()) {
      return;
    }
    if (end == null) {
      finish(null);
      Spliced last =
          lines.stream()
              .filter(line -> !line.text().isBlank())
              .reduce((first, second) -> second)
              .orElse(lines.get(0));
      notes.add(
          new Diagnostic(
                  Code.MISSING_MAIN,
                  last.home(0, last.text().length()),
                  "There is no `END`, which says where the program starts"
                      + (program.complete()
                          ? "."
                          : ", so this is taken for a part of a larger program."))
              .withSeverity(program.complete() ? Severity.ERROR : Severity.INFORMATION));
    }
    explanations.forEach(Runnable::run);
    entries.stream()
        .filter(entry -> entry.skipped)
        .forEach(
            entry ->
                notes.add(
                    new Diagnostic(Code.SKIPPED_CODE, entry.span(), "A condition skips this.")));
  }

  boolean hasEnded() {
    return end != null;
  }

  /** For a message that depends on the rest of the program. */
  void later(Runnable explanation) {
    explanations.add(explanation);
  }

  Entry add(
      Spliced text,
      Card card,
      ParsedStatement syntax,
      SplicedStatement.Origin origin,
      boolean listed) {
    Entry entry = new Entry(this, text, card, syntax, origin, entries.size());
    entry.location = location;
    if (listed) {
      entries.add(entry);
    }
    return entry;
  }

  /** Takes back the last statement, which will be read again. */
  void forget(Entry last) {
    entries.subList(Math.min(last.index, entries.size()), entries.size()).clear();
  }

  @Nullable Entry fillerOf(int address) {
    return fillers.get(address);
  }

  boolean startsSubroutine(int address) {
    Entry first = fillers.get(address);
    return first != null
        && first.operation() instanceof Instruction instruction
        && instruction.code() == Opcode.STJ;
  }

  void place(Entry entry) {
    Operation operation = entry.operation();
    if (operation != Pseudo.EQU && operation != Pseudo.END) {
      label(entry, Value.address(location));
    }
    if (operation instanceof Pseudo pseudo) {
      obey(entry, pseudo);
    } else if (operation instanceof Instruction instruction) {
      instruction(entry, instruction);
    } else if (operation == null) {
      // The listing shows an unknown operation as a word that cannot be executed.
      fill(entry, entry.opcode().isEmpty() ? 0 : Opcode.instruction(0, 0, 63, Opcode.SPECIAL));
    }
  }

  private void label(Entry entry, Value value) {
    if (entry.syntax.label() != null) {
      symbols.define(entry, entry.syntax.label(), value);
    }
  }

  private void fill(Entry entry, int word) {
    if (claim(entry)) {
      entry.word = word;
      fillers.put(entry.location, entry);
    }
  }

  /** Takes the next word of memory, if there is one. */
  private boolean claim(Entry cause) {
    if (location >= Variant.WORDS && !overran) {
      overran = true;
      cause.report(
          Mistake.OUTSIDE_MEMORY.at(
              cause.syntax.start(),
              cause.syntax.end(),
              "The program runs past the end of memory here."));
    }
    return location++ < Variant.WORDS;
  }

  private void instruction(Entry entry, Instruction instruction) {
    fill(
        entry,
        entry.syntax.operands().size() < 3
            ? instruction.code()
            : Encoder.withoutAddress(entry, instruction));
    addresses.set(entry, instruction);
  }

  private void obey(Entry entry, Pseudo pseudo) {
    switch (pseudo) {
      case EQU -> {
        if (entry.card.label().isEmpty()) {
          entry.report(Mistake.NO_LABEL, "`EQU` needs a label to give the value to.");
        }
        label(entry, operandOf(entry));
      }
      case ORIG -> relocate(entry, operandOf(entry));
      case CON -> fill(entry, Word.of(operandOf(entry).bits()));
      case ALF -> fill(entry, dialect.variant.word(((Expr.Quoted) entry.operand(0)).bytes(), 0));
      case END -> finish(entry);
      case TRLM -> {
        String lines = entry.operandText().isEmpty() ? "0" : entry.operandText();
        boolean valid = lines.matches("\\d{1,9}") && Integer.parseInt(lines) <= HIGHEST_TRACE_LIMIT;
        traceLimit = valid ? Integer.parseInt(lines) : traceLimit;
        if (!valid) {
          entry.report(
              Mistake.TRACE_LIMIT.at(
                  entry.card.restStart(),
                  entry.syntax.end(),
                  "The limit of the trace is a plain number from 0 to 500."));
        }
      }
      case LIST -> {
        if (!entry.operandText().matches("(?i)(-?[LM](,|$))*+")) {
          entry.report(
              new Problem(
                  Code.BAD_DIRECTIVE,
                  Severity.WARNING,
                  entry.card.restStart(),
                  entry.syntax.end(),
                  "The options of `LIST` are `L`, `-L`, `M` and `-M`; others are ignored."));
        }
      }
      case LOC -> {
        if (entry.expansion() == null) {
          entry.report(
              Mistake.OPERATION,
              "`LOC` makes symbols local to a macro, and stands only inside one. To set the"
                  + " location, write `ORIG`.");
        }
      }
      default -> entry.report(Mistake.NESTING, "`ENDM` has no `MACR`.");
    }
  }

  private static Value operandOf(Entry entry) {
    entry.value = new Calculator(entry, true).evaluate(entry.operand(0));
    return entry.value;
  }

  private void relocate(Entry orig, Value target) {
    int address = target.isKnown() ? Calculator.number(target) : location;
    if (address < 0) {
      orig.report(
          Mistake.NEGATIVE_ORIGIN.at(
              orig.operand(0), "The location cannot be negative, as " + address + " is."));
    } else if (address >= Variant.WORDS && target.isKnown()) {
      orig.report(
          Mistake.OUTSIDE_MEMORY.at(
              orig.operand(0),
              address + " is past the end of memory, which is at " + (Variant.WORDS - 1) + "."));
    }
    location = Math.abs(address) % Variant.WORDS;
  }

  private void finish(@Nullable Entry last) {
    end = last;
    String ownLabel =
        last == null || last.syntax.label() == null ? "" : last.syntax.label().spelling();
    addresses.allocate(ownLabel);
    if (last != null) {
      label(last, Value.address(location));
      checkStart(last, operandOf(last));
    }
    addresses.resolve();
  }

  /** Takes a word after the program, and returns its address. */
  int extra(Entry user, int word, String name) {
    if (location == Variant.PROGRAM_WORDS) {
      user.report(
          Code.OUT_OF_RANGE,
          user.operand(0),
          "The word for this comes after the program, at 4000, which is the trace word. Move the"
              + " program down, or put an `ORIG` before `END`.");
    }
    if (claim(user)) {
      extras.add(new Extra(location - 1, word, name));
    }
    return Math.min(location, Variant.WORDS) - 1;
  }

  private static void checkStart(Entry end, Value start) {
    int address = Calculator.number(start);
    if (end.operandText().isEmpty()) {
      end.report(
          Mistake.START.at(
              new Expr.Here(end.syntax.opcodeStart(), end.syntax.opcodeEnd()),
              false,
              "`END` does not say where the program starts, so that is at 0."));
    } else if (address < 0 || address >= Variant.PROGRAM_WORDS) {
      end.report(
          Mistake.START.at(
              end.operand(0),
              "A program starts at an address from 0 to 3999, not at " + address + "."));
    }
  }

  Image image() {
    NavigableMap<Integer, Integer> words = new TreeMap<>();
    fillers.forEach((address, entry) -> words.put(address, requireNonNull(entry.word)));
    extras.forEach(extra -> words.put(extra.address(), extra.word()));
    boolean greek =
        !dialect.isStrict()
            && fillers.values().stream()
                .anyMatch(
                    entry ->
                        entry.operation() == Pseudo.ALF
                            && entry
                                .textOf(entry.operand(0))
                                .chars()
                                .anyMatch(each -> Variant.isGreek((char) each)));
    return new Image(
        dialect.variant, words, end == null ? 0 : Calculator.number(end.value), traceLimit, greek);
  }
}
