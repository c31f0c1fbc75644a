package dev.mmixls.core.mmix.gnu.assemble;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.mmix.gnu.expand.AssemblerCallbacks;
import dev.mmixls.core.mmix.gnu.expand.ExpandedUnit;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The first pass over a unit: gives each statement its offset in a section, and defines its
 * symbols.
 */
public final class FirstPass implements AssemblerCallbacks {
  private static final int HIGHEST_POWER = 32;

  private final TranslationUnit unit;
  private final SymbolTable symbols = new SymbolTable();
  private final SectionTracker sections;
  private final Landmarks landmarks = new Landmarks();
  private final ValueTable values;
  private final PlannedPlacer planned;
  private String prefix = ":";
  private int labelsAlone;

  public FirstPass(TranslationUnit unit) {
    this.unit = unit;
    sections = new SectionTracker(unit);
    values = new ValueTable(unit, symbols);
    planned = new PlannedPlacer(unit, symbols, sections, landmarks, values);
  }

  public AssembledUnit finish(ExpandedUnit expanded) {
    if (expanded.isWhole()) {
      sections.finish();
    }
    planned.finish();
    return new AssembledUnit(unit, expanded, symbols, sections.all(), values, landmarks);
  }

  @Override
  public long number(GnuStatement statement) {
    return evaluator(statement).number(0, 0);
  }

  @Override
  public boolean isDefined(GnuStatement statement, Expr.Name name) {
    return symbols.own(statement, name) != null;
  }

  @Override
  public String prefix() {
    return prefix;
  }

  private ExpressionEvaluator evaluator(GnuStatement statement) {
    return new ExpressionEvaluator(statement, values, statement::report);
  }

  @Override
  public void place(GnuStatement statement) {
    if (statement.operation() instanceof Mnemonic mnemonic) {
      placeInstruction(statement, mnemonic);
    } else {
      placeOther(statement);
    }
  }

  @Override
  public void place(int index, StatementPlan plan) {
    planned.place(index, plan);
  }

  private void placeInstruction(GnuStatement statement, Mnemonic mnemonic) {
    Section section = sections.current();
    values.extentsOf(unit).putRigid(statement.index, section, values.endOf(section), 4, 4);
    SymbolDefinition labelled = defineLabel(statement);
    boolean lackedNumber =
        mnemonic == Mnemonic.SET
            && statement.operandCount() == 2
            && !(statement.operand(1) instanceof Expr.Constant)
            && !values.term(statement, 1).is(ExpressionValue.Kind.NUMBER);
    values.placements.put(statement, Placement.of(4, labelled, null, lackedNumber));
    section.add(statement.index, 4);
    landmarks.note(statement, labelled, null);
  }

  private void placeOther(GnuStatement statement) {
    Directive directive =
        statement.operation() instanceof Directive known && !statement.syntax.isBroken()
            ? known
            : null;
    long boundary = directive == null ? 1 : directive.boundary();
    Section current = sections.current();
    // Operands can use the location before the statement has its final section and size.
    values
        .extentsOf(unit)
        .put(statement.index, current, StatementSizes.alignUp(values.endOf(current), boundary));
    Section section = directive == null ? current : sectionFor(statement, directive);
    GnuStatement anchor = statement;
    if (section != current) {
      // A label names the place that the statement leaves.
      anchor = statement.labelAlone(labelsAlone++);
      values.extentsOf(anchor).put(anchor.slot, current, values.endOf(current));
      current.addLabelAlone(anchor);
    }
    SymbolDefinition labelled = defineLabel(anchor);
    SymbolDefinition named = null;
    if (directive != null) {
      named = defineOperand(statement, directive);
      obey(statement, directive, labelled, named);
      boundary = requestedBoundary(statement, directive, boundary);
    }
    values.placements.put(statement, Placement.of(boundary, labelled, named, false));
    append(statement, section);
    landmarks.note(statement, labelled, named);
    if (directive != null) {
      sections.obey(statement, directive, evaluator(statement));
    }
  }

  private long requestedBoundary(GnuStatement statement, Directive directive, long natural) {
    return switch (directive) {
      case P2ALIGN, BALIGN -> boundary(statement, 0);
      case COMM, LCOMM -> {
        long size = evaluator(statement).number(1, 0);
        long widest = directive == Directive.COMM ? 2 * size - 1 : size;
        yield statement.lacks(2)
            ? Long.highestOneBit(Math.max(1, Math.min(widest, 8)))
            : boundary(statement, 2);
      }
      default -> natural;
    };
  }

  private @Nullable SymbolDefinition defineLabel(GnuStatement statement) {
    Expr.Name label = statement.syntax.label();
    SymbolDefinition definition = label == null ? null : symbols.define(statement, label);
    if (definition != null
        && !SymbolDefinition.namesLocation(statement)
        && (statement.operation() == Directive.IS || statement.operation() == Directive.GREG)) {
      values.assign(definition, ExpressionValue.BROKEN);
    }
    return definition;
  }

  private void append(GnuStatement statement, Section section) {
    long location = values.endOf(section);
    values.extentsOf(unit).put(statement.index, section, location);
    values.locate(statement, location);
    section.add(statement.index, values.placementOf(statement).boundary());
    section.dependsOnValues = true;
  }

  private Section sectionFor(GnuStatement statement, Directive directive) {
    return switch (directive) {
      case COMM -> sections.named("COMMON", "", 0);
      case LCOMM -> sections.named(".bss", "", 1);
      case LOC -> relocate(statement);
      default -> sections.current();
    };
  }

  private Section relocate(GnuStatement loc) {
    ExpressionValue target = ExpressionEvaluator.silent(loc, values).destination();
    Section section = requireNonNullElse(target.section(), sections.current());
    if (target.is(ExpressionValue.Kind.NUMBER)) {
      boolean isText = Mmix.isInTextSegment(target.bits());
      section = sections.named(isText ? ".text" : ".data", "", 0);
      if (section.firstLoc == null) {
        section.firstLoc = loc;
        long segment = isText ? 0 : Mmix.DATA_SEGMENT;
        section.assumedStart = values.endOf(section) == 0 ? target.bits() : segment;
      }
    }
    if (section != sections.current()) {
      sections.enter(section);
    }
    return section;
  }

  private void obey(
      GnuStatement statement,
      Directive directive,
      @Nullable SymbolDefinition labelled,
      @Nullable SymbolDefinition named) {
    switch (directive) {
      case IS -> {
        if (statement.syntax.label() == null) {
          statement.report(Code.SYMBOL_EXPECTED, "`IS` needs a label to give the value to.");
        }
        if (!SymbolDefinition.namesLocation(statement)) {
          assign(labelled);
        }
      }
      case GREG -> assign(labelled);
      case NAMED_GREG, SET, EQUIV -> assign(named);
      case PREFIX -> {
        Expr.Name name = statement.name(0);
        Problem excess = name == null ? null : Problem.ofLongPrefix(name, statement.qualify(name));
        if (excess != null) {
          statement.report(excess);
        }
        if (name != null) {
          prefix = excess == null ? statement.qualify(name) : ":";
        }
      }
      case GLOBAL, WEAK ->
          statement
              .names()
              .forEach(
                  name ->
                      (directive == Directive.WEAK ? symbols.weak : symbols.exported)
                          .add(statement.qualify(name)));
      case FILE_LOCAL ->
          statement
              .syntax
              .operands()
              .forEach(
                  operand ->
                      operand
                          .names()
                          .forEach(name -> symbols.keptLocal.add(statement.qualify(name))));

      case BYTE -> {
        for (int i = 0; i < statement.operandCount(); i++) {
          if (!(statement.operand(i) instanceof Expr.Quoted)) {
            evaluator(statement).number(i, 0);
          }
        }
      }
      default -> {}
    }
  }

  private @Nullable SymbolDefinition defineOperand(GnuStatement statement, Directive directive) {
    if (!directive.definesOperand() || (directive == Directive.NAMED_GREG && statement.lacks(0))) {
      return null;
    }
    Expr.Name name = statement.name(0);
    return name == null ? null : symbols.define(statement, name);
  }

  /** A global register stays pending until the linker allocates it. */
  private void assign(@Nullable SymbolDefinition definition) {
    if (definition != null) {
      values.assign(definition, ExpressionValue.PENDING);
      values.recompute(definition);
    }
  }

  private long boundary(GnuStatement statement, int operand) {
    long amount = evaluator(statement).number(operand, 0);
    boolean isPower = statement.operation() == Directive.P2ALIGN;
    if (isPower
        ? amount < 0 || amount > HIGHEST_POWER
        : Long.bitCount(amount) > 1 || amount >>> HIGHEST_POWER > 1) {
      statement.report(
          Code.BAD_DIRECTIVE,
          statement.operand(operand),
          isPower
              ? "`"
                  + statement.opcode()
                  + "` takes an exponent from 0 to "
                  + HIGHEST_POWER
                  + ". For a number of bytes, use `.balign`."
              : "An alignment is a power of two, up to 2 to the " + HIGHEST_POWER + "nd.");
      return 1;
    }
    return isPower ? 1L << amount : Math.max(1, amount);
  }
}
