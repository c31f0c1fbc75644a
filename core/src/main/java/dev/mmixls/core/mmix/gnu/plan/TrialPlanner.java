package dev.mmixls.core.mmix.gnu.plan;

import dev.mmixls.core.mmix.gnu.assemble.ExpressionEvaluator;
import dev.mmixls.core.mmix.gnu.assemble.PredefinedNames;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.SectionOperands;
import dev.mmixls.core.mmix.gnu.assemble.StatementSizes;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.assemble.SymbolTable;
import dev.mmixls.core.mmix.gnu.assemble.ValueTable;
import dev.mmixls.core.mmix.gnu.diagnose.MisplacedFieldChecker;
import dev.mmixls.core.mmix.gnu.encode.DataEncoder;
import dev.mmixls.core.mmix.gnu.encode.InstructionEncoder;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.link.GlobalRegisters;
import dev.mmixls.core.mmix.gnu.link.LinkedProgram;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.ParsedSource;
import dev.mmixls.core.mmix.gnu.parse.Planner;
import dev.mmixls.core.mmix.gnu.parse.SectionChoice;
import dev.mmixls.core.mmix.gnu.parse.SourceStatement;
import dev.mmixls.core.mmix.gnu.parse.StatementFields;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan.Kind;
import dev.mmixls.core.mmix.isa.Form;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.AssemblerOptions;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Notes;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.syntax.Spliced;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * Plans a statement by checking and encoding it alone in an empty program, where its reference has
 * no value yet and leaves its field zero. It gets no plan if anything is reported.
 */
public final class TrialPlanner implements Planner {

  private static final int HIGHEST_POWER = 16;

  private final TranslationUnit unit =
      new TranslationUnit(
          0,
          new ParsedSource(new Source("", Text.of("")), Planner.NONE),
          new Notes(),
          false,
          AssemblerOptions.NONE);
  private final ProgramValues values = new ValueTable(unit, new SymbolTable());
  private final GlobalRegisters registers = LinkedProgram.empty().registers();
  private final MisplacedFieldChecker fields = new MisplacedFieldChecker();

  @Override
  public @Nullable StatementPlan plan(String line, StatementFields clause) {
    ParsedStatement syntax = clause.syntax();
    Expr.Name label = syntax.label();
    // Without its colon, a label alone may be the name of a macro.
    boolean isLabelAlone = clause.hasColon() && syntax.opcodeStart() == syntax.opcodeEnd();
    if (!syntax.problems().isEmpty()
        || (syntax.operation() == null && !isLabelAlone)
        || (label != null && label.isLocal())) {
      return null;
    }
    GnuStatement statement =
        GnuStatement.plain(
            new SourceStatement(Spliced.of("", 0, line), clause, unit.source), unit, 0, null);
    fields.check(statement, word -> false);
    StatementPlan plan =
        planOf(
            statement,
            new StatementPlan.Builder(
                syntax.operation(), label == null ? null : SymbolTable.qualify(statement, label)));
    if (statement.hasProblem()) {
      unit.forgetProblems();
      return null;
    }
    return plan;
  }

  private @Nullable StatementPlan planOf(GnuStatement statement, StatementPlan.Builder plan) {
    if (statement.operation() instanceof Mnemonic mnemonic) {
      return instruction(statement, mnemonic, plan);
    }
    return statement.operation() instanceof Directive directive
        ? directive(statement, directive, plan)
        : plan.build(Kind.EMPTY);
  }

  private @Nullable StatementPlan directive(
      GnuStatement statement, Directive directive, StatementPlan.Builder plan) {
    return switch (directive) {
      case REMARK -> plan.build(Kind.EMPTY);
      case IS ->
          statement.syntax.label() != null && SymbolDefinition.namesLocation(statement)
              ? plan.build(Kind.EMPTY)
              : null;
      case P2ALIGN -> alignment(statement, plan);
      case LOC -> advance(statement, plan);
      case GLOBAL -> export(statement, plan);
      case TEXT, DATA, BSS ->
          statement.operandCount() == 0
              ? plan.section(new SectionChoice(directive.mnemonic(), "", 0)).build(Kind.SECTION)
              : null;
      case SECTION -> {
        SectionChoice choice = SectionOperands.of(statement);
        yield choice == null ? null : plan.section(choice).build(Kind.SECTION);
      }
      case SPACE, FILL, ULEB, SLEB -> data(statement, directive, plan);
      default -> directive.unit() > 0 ? data(statement, directive, plan) : null;
    };
  }

  private @Nullable StatementPlan instruction(
      GnuStatement statement, Mnemonic mnemonic, StatementPlan.Builder plan) {
    Form form = mnemonic.form();
    int count = statement.operandCount();
    Kind kind;
    if (form == Form.GET || form == Form.PUT) {
      int special = form == Form.GET ? 1 : 0;
      if (!(statement.operand(special) instanceof Expr.Name name)
          || PredefinedNames.specialRegister(name) == null
          || !(statement.operand(1 - special) instanceof Expr.Constant)) {
        return null;
      }
      kind = Kind.SPECIAL_ACCESS;
      plan.reference(new StatementPlan.Reference(SymbolTable.qualify(statement, name), null, 0));
    } else if (OperandShapes.areClosed(statement, count)) {
      if (form.takesTarget() || values.usesBase(statement)) {
        return null;
      }
      kind = Kind.INSTRUCTION;
    } else {
      StatementPlan.Reference reference =
          form.takesTarget() || (form.takesAddress() && count == 2)
              ? OperandShapes.referenceIn(statement)
              : null;
      if (reference == null) {
        return null;
      }
      kind = form.takesTarget() ? Kind.RELATIVE : Kind.BASED;
      plan.reference(reference);
    }
    return plan.word(InstructionEncoder.encode(statement, mnemonic, values, registers)[0])
        .build(kind);
  }

  private @Nullable StatementPlan data(
      GnuStatement statement, Directive directive, StatementPlan.Builder plan) {
    if (!OperandShapes.areClosed(statement, statement.operandCount())) {
      return dataReference(statement, directive, plan);
    }
    long size =
        StatementSizes.of(statement, new ExpressionEvaluator(statement, values, statement::report));
    return size == 0 || size > Integer.MAX_VALUE
        ? null
        : plan.extent(directive.boundary(), (int) size)
            .bytes(DataEncoder.of(statement, directive, values))
            .build(Kind.DATA);
  }

  private static @Nullable StatementPlan dataReference(
      GnuStatement statement, Directive directive, StatementPlan.Builder plan) {
    StatementPlan.Reference reference =
        statement.operandCount() == 1 ? OperandShapes.referenceIn(statement) : null;
    if (reference == null) {
      return null;
    }
    return switch (directive) {
      case ULEB, SLEB -> plan.reference(reference).build(Kind.LEB_REFERENCE);
      case WYDE, TETRA, OCTA, BYTES, SHORTS, LONGS, QUADS ->
          plan.reference(reference)
              .extent(directive.boundary(), directive.unit())
              .build(Kind.DATA_REFERENCE);
      default -> null;
    };
  }

  private static @Nullable StatementPlan alignment(
      GnuStatement statement, StatementPlan.Builder plan) {
    int power =
        statement.operandCount() == 1
            ? OperandShapes.numberOf(statement.operand(0))
            : OperandShapes.NONE;
    return power == OperandShapes.NONE || power > HIGHEST_POWER
        ? null
        : plan.extent(1 << power, 0).build(Kind.ALIGN);
  }

  private static @Nullable StatementPlan advance(GnuStatement loc, StatementPlan.Builder plan) {
    Expr distance = OperandShapes.distanceAhead(loc.operand(0));
    if (distance == null) {
      return null;
    }
    int bytes = OperandShapes.numberOf(distance);
    if (bytes != OperandShapes.NONE && !loc.isPadding()) {
      return plan.extent(1, bytes).build(Kind.SKIP);
    }
    int multiple = OperandShapes.roundedMultiple(distance);
    return multiple == OperandShapes.NONE ? null : plan.extent(1, multiple).build(Kind.ROUND);
  }

  private static @Nullable StatementPlan export(
      GnuStatement statement, StatementPlan.Builder plan) {
    StatementPlan.Reference reference =
        statement.operandCount() == 1 ? OperandShapes.referenceIn(statement) : null;
    return reference == null || !reference.isBareName()
        ? null
        : plan.reference(reference).build(Kind.EXPORT);
  }
}
