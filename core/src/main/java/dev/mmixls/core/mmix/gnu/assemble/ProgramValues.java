package dev.mmixls.core.mmix.gnu.assemble;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Predefined;
import dev.mmixls.core.syntax.Expr;
import java.util.HashMap;
import java.util.Map;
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

  final StatementTable<Placement> placements;
  final ExtentTable extents;

  /**
   * Once names have their final meaning, that of the first in each statement. Few have a second.
   */
  final StatementTable<Resolution> resolutions = new StatementTable<>(Resolution.NONE);

  final Map<TranslationUnit, SymbolTable> symbolTables = new HashMap<>();
  final Map<Section, Long> sectionBases = new HashMap<>();

  /** A label is not here: it has the address of its statement. */
  final DefinitionTable<ExpressionValue> assigned = new DefinitionTable<>(UNASSIGNED);

  /** Null before linking, when a unit knows only its own symbols. */
  final @Nullable Linkage linkage;

  ProgramValues(
      @Nullable Linkage linkage, StatementTable<Placement> placements, ExtentTable extents) {
    this.placements = placements;
    this.extents = extents;
    this.linkage = linkage;
  }

  boolean isLinked() {
    return linkage != null;
  }

  public Placement placementOf(GnuStatement statement) {
    return placements.get(statement);
  }

  public long addressOf(GnuStatement statement) {
    return extents.addressOf(statement);
  }

  public long sizeOf(GnuStatement statement) {
    return extents.sizeOf(statement);
  }

  public @Nullable Section sectionOf(GnuStatement statement) {
    return extents.sectionOf(statement);
  }

  public boolean isExpanded(GnuStatement statement) {
    return extents.isExpanded(statement);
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
    return sectionBases.getOrDefault(section, 0L);
  }

  public long endOf(Section section) {
    if (section.members.isEmpty()) {
      return baseOf(section);
    }
    GnuStatement last = section.members.get(section.members.size() - 1);
    return addressOf(last) + sizeOf(last);
  }

  public long lengthOf(Section section) {
    return endOf(section) - baseOf(section);
  }

  public SymbolTable symbolsOf(GnuStatement statement) {
    return requireNonNull(symbolTables.get(statement.unit));
  }

  public ExpressionValue valueOf(SymbolDefinition definition) {
    ExpressionValue term = assigned.get(definition);
    if (!term.equals(UNASSIGNED)) {
      return term;
    }
    return definition.statement.isInStruct
        ? ExpressionValue.BROKEN
        : locationOf(definition.statement);
  }

  public ExpressionValue valueOf(GnuStatement at, Expr.Name name) {
    SymbolDefinition definition = find(at, name);
    if (definition != null) {
      return valueOf(definition);
    }
    String full = at.qualify(name);
    Predefined predefined = PredefinedNames.find(at, name);
    if (predefined != null) {
      return ExpressionValue.number(predefined.value());
    }
    ExpressionValue supplied =
        linkage == null ? ExpressionValue.PENDING : linkage.supplied(full, this);
    return supplied.is(ExpressionValue.Kind.EXTERNAL) && symbolsOf(at).isWeak(full)
        ? ExpressionValue.number(0)
        : supplied;
  }

  /** The definition that a name means in the whole program; null for a predefined symbol. */
  @SuppressWarnings("ReferenceEquality") // An equal name that is missed is only looked up.
  public @Nullable SymbolDefinition find(GnuStatement at, Expr.Name name) {
    Resolution known = resolutions.get(at);
    return known.name() == name ? known.definition() : lookUp(at, name);
  }

  private @Nullable SymbolDefinition lookUp(GnuStatement at, Expr.Name name) {
    SymbolTable symbols = symbolsOf(at);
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
    boolean yields =
        own == null || symbols.isWeak(full) || (own.isCommon() && symbols.isGlobal(own));
    SymbolDefinition global = yields && linkage != null ? linkage.global(full) : null;
    return global != null ? global : own;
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
