package dev.mmixls.core.mix.mixal.assemble;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.mixal.expand.AssemblerCallbacks;
import dev.mmixls.core.mix.mixal.expand.ExpandedProgram;
import dev.mmixls.core.mix.mixal.expand.MixalStatement;
import dev.mmixls.core.mix.mixal.parse.MixalDialect;
import dev.mmixls.core.mix.mixal.parse.PseudoOperation;
import dev.mmixls.core.mix.mixal.parse.UtMixError;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Notes;
import dev.mmixls.core.syntax.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The one pass over a program: it gives labels their values and fills memory. */
public final class OnePassAssembler implements AssemblerCallbacks {
  private static final int USUAL_TRACE_LIMIT = 100;
  private static final int HIGHEST_TRACE_LIMIT = 500;

  private final MixalDialect dialect;
  private final Notes notes;
  private final SymbolTable symbols;
  private final MemoryMap memory = new MemoryMap();
  private final AddressResolver addresses;
  private final List<AssembledProgram.Extra> extras = new ArrayList<>();

  /** Reports that have to wait for the rest of the program. */
  private final List<Runnable> explanations = new ArrayList<>();

  private int location;
  private int traceLimit = USUAL_TRACE_LIMIT;
  private boolean overran;
  private @Nullable MixalStatement end;

  public OnePassAssembler(MixalDialect dialect, Notes notes) {
    this.dialect = dialect;
    this.notes = notes;
    symbols = new SymbolTable(dialect);
    addresses = new AddressResolver(symbols, memory, dialect.isStrict());
  }

  /** Ends the pass. A program that is not {@code complete} may lack its END. */
  public AssembledProgram finish(ExpandedProgram expanded, boolean complete) {
    if (expanded.isWhole()) {
      reportAtEnd(expanded, complete);
    }
    return new AssembledProgram(
        dialect, expanded, symbols, memory, List.copyOf(extras), end, traceLimit);
  }

  private void reportAtEnd(ExpandedProgram expanded, boolean complete) {
    if (end == null) {
      endAt(null);
      notes.add(
          new Diagnostic(
                  Code.MISSING_MAIN,
                  expanded.lastLine(),
                  "There is no `END`, which says where the program starts"
                      + (complete ? "." : ", so this is taken for a part of a larger program."))
              .withSeverity(complete ? Severity.ERROR : Severity.INFORMATION));
    }
    explanations.forEach(Runnable::run);
    for (MixalStatement skipped : Lists.filter(expanded.statements(), MixalStatement::isSkipped)) {
      notes.add(new Diagnostic(Code.SKIPPED_CODE, skipped.span(), "A condition skips this."));
    }
  }

  /**
   * Keeps the uses of a label from being reported, when a mistake has kept it from being defined.
   */
  public void excuseLabel(String name) {
    symbols.excuse(name);
  }

  @Override
  public void locate(MixalStatement statement) {
    memory.locate(statement, location);
  }

  @Override
  public OptionalInt number(MixalStatement statement, Expr operand) {
    Value value = evaluator(statement).evaluate(operand);
    return value.isKnown()
        ? OptionalInt.of(ExpressionEvaluator.number(value))
        : OptionalInt.empty();
  }

  @Override
  public boolean isDefinedAbove(MixalStatement statement, Expr.Name name) {
    return symbols.above(statement, name) != null;
  }

  /** An evaluator that knows only the symbols above, and reports to the statement. */
  private ExpressionEvaluator evaluator(MixalStatement statement) {
    return new ExpressionEvaluator(
        Value.address(memory.placementOf(statement).location()),
        name -> valueAbove(statement, name),
        statement::report);
  }

  private Value valueAbove(MixalStatement statement, Expr.Name name) {
    SymbolTable.Definition definition = symbols.above(statement, name);
    if (definition == null) {
      explanations.add(() -> symbols.explainEarlyUse(statement, name));
      return Value.UNKNOWN;
    }
    return definition.value();
  }

  @Override
  public void place(MixalStatement statement) {
    Operation operation = statement.operation();
    if (operation != PseudoOperation.EQU && operation != PseudoOperation.END) {
      label(statement, Value.address(location));
    }
    statement.salvaged.forEach(evaluator(statement)::evaluate);
    if (operation instanceof PseudoOperation pseudo) {
      obey(statement, pseudo);
    } else if (operation instanceof Instruction instruction) {
      instruction(statement, instruction);
    } else if (operation == null) {
      // The listing shows an unknown operation as a word that cannot be executed.
      fill(
          statement,
          statement.opcode().isEmpty() ? 0 : Opcode.instruction(0, 0, 63, Opcode.SPECIAL));
    }
  }

  private void label(MixalStatement statement, Value value) {
    if (statement.syntax.label() != null) {
      symbols.define(statement, statement.syntax.label(), value);
    }
  }

  private void fill(MixalStatement statement, int word) {
    if (claim(statement)) {
      memory.fill(statement, word);
    }
  }

  /** Takes the next word of memory, if there is one. */
  private boolean claim(MixalStatement cause) {
    if (location >= Variant.WORDS && !overran) {
      overran = true;
      cause.report(
          UtMixError.OUTSIDE_MEMORY.at(
              cause.syntax.start(),
              cause.syntax.end(),
              "The program runs past the end of memory here."));
    }
    return location++ < Variant.WORDS;
  }

  private void instruction(MixalStatement statement, Instruction instruction) {
    fill(
        statement,
        statement.syntax.operands().size() < 3
            ? instruction.code()
            : InstructionEncoder.withoutAddress(
                statement, instruction, evaluator(statement), dialect));
    addresses.set(statement, evaluator(statement));
  }

  private void obey(MixalStatement statement, PseudoOperation pseudo) {
    switch (pseudo) {
      case EQU -> {
        if (statement.card.label().isEmpty()) {
          statement.report(
              UtMixError.NO_LABEL.at(
                  new Expr.Here(statement.syntax.opcodeStart(), statement.syntax.opcodeEnd()),
                  dialect.isStrict(),
                  "`EQU` needs a label to give the value to."));
        }
        label(statement, operandOf(statement));
      }
      case ORIG -> relocate(statement, operandOf(statement));
      case CON -> fill(statement, Word.of(operandOf(statement).bits()));
      case ALF ->
          fill(statement, dialect.variant().word(((Expr.Quoted) statement.operand(0)).bytes(), 0));
      case END -> endAt(statement);
      case TRLM -> {
        String lines = statement.operandText().isEmpty() ? "0" : statement.operandText();
        boolean valid = lines.matches("\\d{1,9}") && Integer.parseInt(lines) <= HIGHEST_TRACE_LIMIT;
        traceLimit = valid ? Integer.parseInt(lines) : traceLimit;
        if (!valid) {
          statement.report(
              UtMixError.TRACE_LIMIT.at(
                  statement.card.restStart(),
                  statement.syntax.end(),
                  "The limit of the trace is a plain number from 0 to 500."));
        }
      }
      case LIST -> {
        if (!statement.operandText().matches("(?i)(-?[LM](,|$))*+")) {
          statement.report(
              new Problem(
                  Code.BAD_DIRECTIVE,
                  Severity.WARNING,
                  statement.card.restStart(),
                  statement.syntax.end(),
                  "The options of `LIST` are `L`, `-L`, `M` and `-M`; others are ignored."));
        }
      }
      case LOC -> {
        if (statement.expansion() == null) {
          statement.report(
              UtMixError.OPERATION,
              "`LOC` makes symbols local to a macro, and stands only inside one. To set the"
                  + " location, write `ORIG`.");
        }
      }
      default -> statement.report(UtMixError.NESTING, "`ENDM` has no `MACR`.");
    }
  }

  private Value operandOf(MixalStatement statement) {
    Value value = evaluator(statement).evaluate(statement.operand(0));
    memory.complete(statement, value, 0);
    return value;
  }

  private void relocate(MixalStatement orig, Value target) {
    int address = target.isKnown() ? ExpressionEvaluator.number(target) : location;
    if (address < 0) {
      orig.report(
          UtMixError.NEGATIVE_ORIGIN.at(
              orig.operand(0),
              "The location cannot be negative, as "
                  + address
                  + " is. Negative locations belong to the interrupt facility, and interrupts are"
                  + " not simulated."));
    } else if (address >= Variant.WORDS && target.isKnown()) {
      orig.report(
          UtMixError.OUTSIDE_MEMORY.at(
              orig.operand(0),
              address + " is past the end of memory, which is at " + (Variant.WORDS - 1) + "."));
    }
    location = Math.abs(address) % Variant.WORDS;
  }

  private void endAt(@Nullable MixalStatement last) {
    end = last;
    String ownLabel =
        last == null || last.syntax.label() == null ? "" : last.syntax.label().spelling();
    addresses.allocate(ownLabel, this::extra);
    if (last != null) {
      label(last, Value.address(location));
      checkStart(last, operandOf(last));
    }
    addresses.resolve();
  }

  /** Takes a word after the program, and returns its address. */
  private int extra(MixalStatement user, int word, String name) {
    if (location == Variant.PROGRAM_WORDS) {
      user.report(
          Code.OUT_OF_RANGE,
          user.operand(0),
          "The word for this comes after the program, at 4000, which is the trace word. Move the"
              + " program down, or put an `ORIG` before `END`.");
    }
    if (claim(user)) {
      extras.add(new AssembledProgram.Extra(location - 1, word, name));
    }
    return Math.min(location, Variant.WORDS) - 1;
  }

  private static void checkStart(MixalStatement end, Value start) {
    int address = ExpressionEvaluator.number(start);
    if (end.operandText().isEmpty()) {
      end.report(
          UtMixError.START.at(
              new Expr.Here(end.syntax.opcodeStart(), end.syntax.opcodeEnd()),
              false,
              "`END` does not say where the program starts, so that is at 0."));
    } else if (address < 0 || address >= Variant.PROGRAM_WORDS) {
      end.report(
          UtMixError.START.at(
              end.operand(0),
              "A program starts at an address from 0 to 3999, not at " + address + "."));
    }
  }
}
