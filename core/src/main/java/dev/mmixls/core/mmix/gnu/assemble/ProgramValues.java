package dev.mmixls.core.mmix.gnu.assemble;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Predefined;
import dev.mmixls.core.syntax.Expr;
import org.jspecify.annotations.Nullable;

/**
 * The addresses, sizes and symbol values that a phase has arrived at, to be read only. The first
 * pass, the linker and the encoder each fill a {@link ValueTable} of their own and return it as
 * this.
 */
public abstract class ProgramValues {
  /** Differs from every value that a definition can be given. */
  private static final ExpressionValue UNASSIGNED =
      new ExpressionValue(ExpressionValue.Kind.PENDING, 1, null);

  record Resolution(Expr.@Nullable Name name, @Nullable SymbolDefinition definition) {
    static final Resolution NONE = new Resolution(null, null);
  }

  final StatementTable<Placement> placements = new StatementTable<>(Placement.NONE);

  /** By their numbers. Before linking there is only one. */
  final @Nullable UnitValues[] units;

  /**
   * After linking, what the first name in each statement without a plan means. Few have a second.
   */
  final StatementTable<Resolution> resolutions = new StatementTable<>(Resolution.NONE);

  /** A label is not here: it has the address of its statement. */
  final DefinitionTable<ExpressionValue> assigned = new DefinitionTable<>(UNASSIGNED);

  /** Null before linking, when a unit knows only its own symbols. */
  final @Nullable Linkage linkage;

  ProgramValues(@Nullable Linkage linkage, int unitCount) {
    this.units = new UnitValues[unitCount];
    this.linkage = linkage;
  }

  boolean isLinked() {
    return linkage != null;
  }

  UnitValues partOf(TranslationUnit unit) {
    return requireNonNull(units[unit.number]);
  }

  /** By the indices of its statements. */
  public ExtentTable extentsOf(TranslationUnit unit) {
    return partOf(unit).extents;
  }

  ExtentTable extentsOf(GnuStatement statement) {
    UnitValues part = partOf(statement.unit);
    return statement.isLabelAlone ? part.labelsAlone : part.extents;
  }

  public ReferenceTable referencesOf(TranslationUnit unit) {
    return partOf(unit).references;
  }

  public Placement placementOf(GnuStatement statement) {
    StatementPlan plan = statement.plan;
    // For a planned statement the table has only the label, if there is one.
    return plan == null
        ? placements.get(statement)
        : Placement.of(plan.boundary, labelOf(statement.unit, statement.index), null, false);
  }

  /** What the label of the statement with an index defines. */
  public @Nullable SymbolDefinition labelOf(TranslationUnit unit, int index) {
    return placements.get(unit, index).labelled();
  }

  public long addressOf(GnuStatement statement) {
    return extentsOf(statement).addressOf(statement.slot);
  }

  /** That of the statement at a position in a section. */
  public long addressAt(Section section, int position) {
    int index = section.indexAt(position);
    return index < 0
        ? addressOf(section.statementAt(position))
        : extentsOf(section.unit()).addressOf(index);
  }

  public long sizeOf(GnuStatement statement) {
    return extentsOf(statement).sizeOf(statement.slot);
  }

  public @Nullable Section sectionOf(GnuStatement statement) {
    return extentsOf(statement).sectionOf(statement.slot);
  }

  public boolean isExpanded(GnuStatement statement) {
    return extentsOf(statement).isExpanded(statement.slot);
  }

  /** The address of a statement as a value. */
  public ExpressionValue locationOf(GnuStatement statement) {
    return ExpressionValue.address(addressOf(statement), sectionOf(statement));
  }

  /**
   * The address that a statement gets at a location. An alignment directive pads after its own
   * address, so that its label is not aligned.
   */
  long startOf(GnuStatement statement, long location) {
    return statement.operation() == Directive.P2ALIGN || statement.operation() == Directive.BALIGN
        ? location
        : StatementSizes.alignUp(location, placementOf(statement).boundary());
  }

  /** Zero before linking. */
  public long baseOf(Section section) {
    return isLinked() ? partOf(section.unit()).bases[section.number] : 0;
  }

  public long endOf(Section section) {
    int last = section.statementCount() - 1;
    if (last < 0) {
      return baseOf(section);
    }
    int index = section.indexAt(last);
    return index < 0 ? addressAt(section, last) : extentsOf(section.unit()).endOf(index);
  }

  public long lengthOf(Section section) {
    return endOf(section) - baseOf(section);
  }

  public SymbolTable symbolsOf(TranslationUnit unit) {
    return partOf(unit).symbols;
  }

  public ExpressionValue valueOf(SymbolDefinition definition) {
    GnuStatement statement = definition.unplanned;
    if (statement == null) {
      ExtentTable extents = extentsOf(definition.unit);
      return ExpressionValue.address(
          extents.addressOf(definition.index), extents.sectionOf(definition.index));
    }
    ExpressionValue term = assigned.get(definition);
    if (!term.equals(UNASSIGNED)) {
      return term;
    }
    return statement.isInStruct ? ExpressionValue.BROKEN : locationOf(statement);
  }

  public ExpressionValue valueOf(GnuStatement at, Expr.Name name) {
    SymbolDefinition definition = find(at, name);
    if (definition != null) {
      return valueOf(definition);
    }
    Predefined predefined = PredefinedNames.find(at, name);
    return predefined != null
        ? ExpressionValue.number(predefined.value())
        : suppliedTo(at.unit, at.qualify(name));
  }

  /** The value of a name that is neither defined nor predefined. */
  private ExpressionValue suppliedTo(TranslationUnit unit, String name) {
    ExpressionValue supplied =
        linkage == null ? ExpressionValue.PENDING : linkage.supplied(name, this);
    return supplied.is(ExpressionValue.Kind.EXTERNAL) && symbolsOf(unit).isWeak(name)
        ? ExpressionValue.number(0)
        : supplied;
  }

  /** The value of the reference in the last operand of a planned statement. */
  public ExpressionValue referredBy(TranslationUnit unit, int index) {
    StatementPlan.Reference reference = unit.statements.referenceOf(index);
    ReferenceTable references = referencesOf(unit);
    SymbolDefinition referent = references.referentOf(index);
    ExpressionValue value =
        referent != null ? valueOf(referent) : suppliedTo(unit, reference.name().full());
    if (reference.isBareName()) {
      return value;
    }
    if (value.is(ExpressionValue.Kind.ADDRESS)) {
      long bits = value.bits() + reference.addend();
      if (reference.origin() == null) {
        return ExpressionValue.address(bits, value.section());
      }
      SymbolDefinition origin = references.originOf(index);
      ExpressionValue start = origin == null ? ExpressionValue.EXTERNAL : valueOf(origin);
      if (start.is(ExpressionValue.Kind.ADDRESS) && start.section() == value.section()) {
        return ExpressionValue.number(bits - start.bits());
      }
    }
    GnuStatement statement = unit.statements.get(index);
    return term(statement, statement.operandCount() - 1);
  }

  /** The definition that a name means in the whole program; null for a predefined symbol. */
  @SuppressWarnings("ReferenceEquality") // An equal name that is missed is only looked up.
  public @Nullable SymbolDefinition find(GnuStatement at, Expr.Name name) {
    Resolution known = resolutions.get(at);
    return known.name() == name ? known.definition() : lookUp(at, name);
  }

  private @Nullable SymbolDefinition lookUp(GnuStatement at, Expr.Name name) {
    SymbolTable symbols = symbolsOf(at.unit);
    SymbolDefinition own = symbols.own(at, name);
    if (name.isLocal()) {
      return own;
    }
    String full = own != null ? own.name : at.qualify(name);
    // GCC turns predefined symbols off, since C may use their names, except after GET and PUT.
    boolean hidesPredefined =
        at.unit.source.compiled
            ? at.operation() != Mnemonic.GET && at.operation() != Mnemonic.PUT
            : own != null;
    if ((!hidesPredefined || name.equals(PredefinedNames.fixedOperand(at)))
        && PredefinedNames.find(at, name) != null) {
      return null;
    }
    return linkage == null ? own : symbols.linked(own, full, linkage);
  }

  /** Whether an operand has a value. */
  public boolean isKnown(GnuStatement statement, int operand) {
    return statement.operand(operand) instanceof Expr.Constant
        || term(statement, operand).isKnown();
  }

  /** The value of an operand. Its problems are not reported. */
  public ExpressionValue term(GnuStatement statement, int operand) {
    Expr expression = statement.operand(operand);
    return expression instanceof Expr.Name name
        ? valueOf(statement, name)
        : ExpressionEvaluator.silent(statement, this).evaluate(expression);
  }

  /** Whether a statement is an instruction whose address is split into base and offset. */
  public boolean usesBase(GnuStatement statement) {
    return statement.operation() instanceof Mnemonic mnemonic
        && mnemonic.form().takesAddress()
        && statement.operandCount() == 2
        && term(statement, 1).isPure();
  }
}
