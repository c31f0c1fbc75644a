package dev.mmixls.core.mix.checker;

import dev.mmixls.core.checker.Areas;
import dev.mmixls.core.checker.ArrayWalks;
import dev.mmixls.core.checker.CheckedProgram;
import dev.mmixls.core.checker.Checker;
import dev.mmixls.core.checker.Reporter;
import dev.mmixls.core.checker.SourceNames;
import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.mix.isa.Image;
import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.mix.isa.Mix;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.machine.state.FloatingPoint;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;

/** Checks a run of MIX, for those mistakes that MIX shares with MMIX. */
public final class MixChecker implements Checker, Reporter.Calls {
  private static final List<String> REGISTERS =
      List.of("rA", "rI1", "rI2", "rI3", "rI4", "rI5", "rI6", "rX");
  private static final int UNSET = -2;
  private static final int GIVEN = -1;
  private static final int JOV = 2;
  private static final int JNOV = 3;

  /** The field (2:5) of a floating-point number. */
  private static final int FRACTION = 21;

  /** The fields of a node are at most this far from its link. */
  private static final int LARGEST_OFFSET = 9;

  private final Image image;
  private final Areas areas;
  private final SourceNames names;
  private final Reporter reporter;
  private final ArrayWalks walks;
  private final BitSet instructions = new BitSet();

  /** For each instruction, the array that it names. */
  private final int[] arrays = new int[Variant.WORDS];

  /** The instructions whose address part names a symbol. */
  private final BitSet named = new BitSet();

  private final boolean testsOverflow;
  private final long[] values = new long[REGISTERS.size()];

  private int[] writers = new int[REGISTERS.size()];
  private final BitSet known = new BitSet();
  private final Map<Integer, Integer> overwritten = new HashMap<>();
  private final List<Integer> calls = new ArrayList<>();

  // The step under way.
  private int at;
  private int word;
  private long operand;

  public MixChecker(CheckedProgram program, Image image, Grades grades, Listener listener) {
    this.image = image;
    NavigableMap<Long, Areas.Area> declared = Areas.declaredIn(program);
    declared.values().forEach(area -> known.set((int) area.start(), (int) area.end()));
    image.words().keySet().forEach(known::set);
    declared.values().removeIf(area -> !hasKnownEnd(area, program));
    Analysis analysis = program.analysis();
    if (analysis != null) {
      Areas.joinRows(declared, analysis);
    }
    areas = new Areas(declared.values());
    names = new SourceNames(program, areas);
    reporter = new Reporter(program, grades, listener, this);
    walks = new ArrayWalks(areas, Variant.WORDS);
    Arrays.fill(writers, UNSET);
    Arrays.fill(arrays, Areas.NONE);
    for (Statement statement : analysis == null ? List.<Statement>of() : analysis.statements()) {
      if (statement.operation() instanceof Instruction) {
        Arrays.stream(statement.instructionAddresses())
            .forEach(each -> noteInstruction((int) each));
      }
    }
    testsOverflow =
        instructions.stream()
            .map(each -> image.words().getOrDefault(each, 0))
            .anyMatch(
                each ->
                    Opcode.code(each) == Opcode.JUMP
                        && (Opcode.field(each) == JOV || Opcode.field(each) == JNOV));
  }

  /** An array that EQU places has no size. */
  private static boolean hasKnownEnd(Areas.Area area, CheckedProgram program) {
    Analysis analysis = program.analysis();
    Span label = area.definition();
    return analysis != null
        && label != null
        && analysis.statementsOn(label.file(), label.line()).stream()
            .map(Statement::operation)
            .noneMatch(operation -> operation == null || operation.mnemonic().equals("EQU"));
  }

  private void noteInstruction(int address) {
    instructions.set(address);
    Symbol label = names.labelUsedAt(address);
    arrays[address] = label == null ? Areas.NONE : areas.startingAt(label.value().bits());
    named.set(
        address,
        label != null
            || Math.abs(Opcode.address(image.words().getOrDefault(address, 0))) > LARGEST_OFFSET);
  }

  @Override
  public Set<Kind> kinds() {
    return Set.of(Kind.STEPS, Kind.REGISTERS, Kind.MEMORY, Kind.CALLS, Kind.ARITHMETIC);
  }

  @Override
  public void beforeStep(long address, int instruction) {
    at = (int) address;
    word = instruction;
    Integer store = overwritten.isEmpty() ? null : overwritten.remove(at);
    Reporter.Report report = store == null ? null : reporter.open(Code.CODE_OVERWRITTEN, store);
    if (report != null) {
      report
          .see(at, "this instruction was overwritten")
          .send(
              "This store overwrote the instruction at "
                  + names.address(at)
                  + ", which now runs. Its address came from no label of code: check the index.");
    }
  }

  @Override
  public void registerRead(int register, long value) {
    if (register >= values.length) {
      return;
    }
    values[register] = value;
    if (writers[register] == UNSET && needsValue(register)) {
      writers[register] = GIVEN;
      Reporter.Report report = reporter.open(Code.UNSET_REGISTER, at);
      if (report != null) {
        report.send(REGISTERS.get(register) + " is read here, but nothing has set it, so it is 0.");
      }
    }
  }

  /** Sums and indexes may start from zero, shifts take in a whole pair, and routines save all. */
  private boolean needsValue(int register) {
    int code = Opcode.code(word);
    boolean isTest =
        code >= Opcode.COMPARE || (code >= Opcode.REGISTER_JUMP && code < Opcode.TRANSFER);
    boolean isStore = code >= Opcode.STORE && code < Opcode.STJ && calls.isEmpty();
    return (isTest || isStore) ? register == code % 8 : register == 0 && code == Opcode.MUL;
  }

  @Override
  public void registerWritten(int register, long value) {
    if (register < writers.length) {
      writers[register] = at;
    }
  }

  @Override
  public void memoryRead(long address, int size, long value) {
    operand = value;
    if (address == FloatingPoint.EPSILON && Opcode.code(word) == Opcode.COMPARE && isFloating()) {
      checkEpsilon(Word.of(value));
    }
    if (isIndexed()
        && !isWrong((int) address, false)
        && !named.get(at)
        && !known.get((int) address)) {
      Reporter.Report report = reporter.open(Code.STRAY_ACCESS, at);
      if (report != null) {
        withIndex(report)
            .send(
                "This reads location "
                    + address
                    + ", which the program has not assembled, reserved or written, so it gets 0.");
      }
    }
  }

  private boolean isFloating() {
    return image.variant().isFloating(Opcode.code(word), Opcode.field(word));
  }

  /** A program without an ORIG starts where FCMP looks for its tolerance. */
  private void checkEpsilon(int epsilon) {
    boolean isInstruction =
        epsilon != 0
            && instructions.get(FloatingPoint.EPSILON)
            && epsilon == image.words().getOrDefault(FloatingPoint.EPSILON, 0);
    Reporter.Report report = isInstruction ? reporter.open(Code.STRAY_ACCESS, at) : null;
    if (report != null) {
      report
          .see(FloatingPoint.EPSILON, "this is in location 0")
          .send(
              "FCMP takes its tolerance, EPSILON, from location 0, which holds an instruction."
                  + " Put a CON there, or move the program with ORIG.");
    }
  }

  @Override
  public void memoryWritten(long address, int size, long value) {
    int cell = (int) address;
    if (isIndexed() && Opcode.code(word) >= Opcode.STORE) {
      isWrong(cell, true);
      if (instructions.get(cell)
          && !instructions.get(Math.abs(Opcode.address(word)))
          && Opcode.field(word) == Word.WHOLE) {
        overwritten.put(cell, at);
      }
    }
    known.set(cell);
  }

  /** Whether this is a load, store or sum with one index. Units move words during any step. */
  private boolean isIndexed() {
    int code = Opcode.code(word);
    int index = Opcode.index(word);
    boolean hasOperand =
        (code >= Opcode.ADD && code <= Opcode.DIV)
            || (code >= Opcode.LOAD && code <= Opcode.STZ)
            || code >= Opcode.COMPARE;
    return hasOperand && index > 0 && index < Opcode.INDIRECT && instructions.get(at);
  }

  private boolean isWrong(int address, boolean isWrite) {
    int index = Opcode.index(word);
    long offset = values[index] == Word.MINUS_ZERO ? 0 : values[index];
    if (address != Opcode.address(word) + offset) {
      // A unit moved that word.
      return true;
    }
    if (!named.get(at) && offset == 0 && !known.get(address)) {
      Reporter.Report report = reporter.open(Code.NULL_LINK, at);
      if (report != null) {
        withIndex(report)
            .send(
                REGISTERS.get(index)
                    + " is 0, a null link, so this uses location "
                    + address
                    + ", which is no node. Test the link before following it.");
      }
      return true;
    }
    int array = arrays[at];
    if (array == Areas.NONE || walks.staysInside(at, array, address)) {
      return false;
    }
    // Knuth numbers the elements of X from X+1, so the word just past the end needs an owner.
    boolean isSpare = !known.get(address) || !image.words().containsKey(address);
    int overrun =
        isSpare && areas.containing(address) == Areas.NONE && address == areas.get(array).end()
            ? Areas.NONE
            : walks.overrun(at, array, address, isWrite, false);
    Reporter.Report report = overrun == Areas.NONE ? null : reporter.open(Code.ARRAY_OVERRUN, at);
    if (report != null) {
      walks.tell(withIndex(report), overrun, address, isWrite);
    }
    return overrun != Areas.NONE;
  }

  private Reporter.Report withIndex(Reporter.Report report) {
    int index = Opcode.index(word);
    return report.see(
        writers[index], REGISTERS.get(index) + " became " + Word.decimal(values[index]) + " here");
  }

  @Override
  public void called(long from, long target) {
    calls.add((int) from);
  }

  @Override
  public void returned(long from, long target) {
    if (!calls.isEmpty()) {
      calls.remove(calls.size() - 1);
    }
  }

  @Override
  public void arithmeticEvents(long address, int events) {
    boolean divides = Opcode.code(word) == Opcode.DIV;
    int divisor = Word.load(Word.of(operand), isFloating() ? FRACTION : Word.WHOLE);
    boolean byZero = divides && Word.number(divisor) == 0;
    Reporter.Report report =
        testsOverflow
            ? null
            : reporter.open(byZero ? Code.DIVISION_BY_ZERO : Code.INTEGER_OVERFLOW, at);
    if (report == null) {
      return;
    }
    report.send(
        (byZero ? "This divides by zero." : whatOverflowed())
            + " The overflow toggle goes on, but no JOV or JNOV tests it.");
  }

  private String whatOverflowed() {
    int code = Opcode.code(word);
    if (isFloating()) {
      return (code == Opcode.SPECIAL
              ? "The result does not fit in a word"
              : "The exponent of the result is too large or too small for its byte")
          + ": rA was "
          + new Mix(image.variant()).inFormat('f', values[0], Word.WHOLE)
          + ".";
    }
    int register = code >= Opcode.TRANSFER ? code % 8 : 0;
    return "The result does not fit in a word: "
        + REGISTERS.get(register)
        + " was "
        + Word.decimal(values[register])
        + (code == Opcode.DIV ? ", and DIV divides rA and rX together." : ".");
  }

  @Override
  public boolean afterStep(long address) {
    return reporter.takeStop();
  }

  @Override
  public int depth() {
    return calls.size();
  }

  @Override
  public long callAt(int level) {
    return calls.get(calls.size() - 1 - level);
  }

  @Override
  public void changed(Place place) {
    if (place instanceof Place.Cell cell) {
      known.set((int) cell.address(), (int) cell.address() + cell.size());
    } else {
      jumped();
    }
  }

  @Override
  public void jumped() {
    Arrays.fill(writers, GIVEN);
  }
}
