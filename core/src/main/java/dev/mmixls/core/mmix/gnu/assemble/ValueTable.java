package dev.mmixls.core.mmix.gnu.assemble;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.StatementList;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.syntax.Expr;
import java.util.List;

/** The working copy of {@link ProgramValues}, which only the phase that has made it changes. */
public final class ValueTable extends ProgramValues {
  /** For the first pass over a unit. */
  public ValueTable(TranslationUnit unit, SymbolTable symbols) {
    super(null, unit.number + 1);
    units[unit.number] = new UnitValues(symbols, unit.source.lineCount());
  }

  /**
   * For the linker: the results of the first pass over all units, in the order of their numbers.
   */
  public ValueTable(List<AssembledUnit> assembled, Linkage linkage) {
    super(linkage, assembled.size());
    for (AssembledUnit unit : assembled) {
      units[unit.translation.number] = new UnitValues(unit);
      addAll(unit.values);
      unit.landmarks.symbolUses().forEach(this::resolveFirstName);
      linkReferences(unit, linkage);
    }
  }

  /** An earlier phase's result, in which only the values of symbols are to change. */
  public ValueTable(ProgramValues earlier) {
    super(earlier.linkage, earlier.units.length);
    System.arraycopy(earlier.units, 0, units, 0, units.length);
    addAll(earlier);
    resolutions.share(earlier.resolutions);
  }

  private void addAll(ProgramValues other) {
    placements.share(other.placements);

    assigned.addAll(other.assigned);
  }

  private void linkReferences(AssembledUnit unit, Linkage linker) {
    StatementList statements = unit.translation.statements;
    ReferenceTable references = referencesOf(unit.translation);
    IndexList indices = unit.landmarks.references();
    for (int i = 0; i < indices.size(); i++) {
      int index = indices.get(i);
      references.link(index, statements.referenceOf(index), unit.symbols, linker);
    }
  }

  private void resolveFirstName(GnuStatement statement) {
    Expr.Name name = statement.line.clause().names().get(0);
    resolutions.put(statement, new Resolution(name, find(statement, name)));
  }

  public void assign(SymbolDefinition definition, ExpressionValue value) {
    assigned.put(definition, value);
  }

  /** Computes a definition with what is known now, and says whether its value has changed. */
  public boolean recompute(SymbolDefinition definition) {
    if (definition.expression == null) {
      return false;
    }
    ExpressionValue value =
        ExpressionEvaluator.silent(definition.statement(), this).evaluate(definition.expression);
    boolean changed = !value.equals(assigned.get(definition));
    if (changed) {
      assigned.put(definition, value);
    }
    return changed;
  }

  /**
   * Puts a statement that has its section at a location there, and says whether its address or size
   * has changed.
   */
  boolean locate(GnuStatement statement, long location) {
    ExtentTable extents = extentsOf(statement);
    boolean moved = extents.move(statement.slot, startOf(statement, location));
    // The size can depend on the address.
    long size = StatementSizes.of(statement, ExpressionEvaluator.silent(statement, this));
    return extents.resize(statement.slot, size) || moved;
  }

  /** The same for a planned statement that is not rigid, in a section that starts at a base. */
  boolean locate(TranslationUnit unit, int index, StatementPlan plan, long base, long location) {
    ExtentTable extents = extentsOf(unit);
    long address =
        plan.kind == StatementPlan.Kind.RELATIVE ? StatementSizes.alignUp(location, 4) : location;
    boolean moved = extents.move(index, address);
    long size =
        switch (plan.kind) {
          case ALIGN -> -address & (plan.boundary - 1);
          case ROUND -> (base - address) & (plan.size - 1);
          case RELATIVE ->
              StatementSizes.ofInstruction((Mnemonic) requireNonNull(plan.operation), true);
          case LEB_REFERENCE -> {
            ExpressionValue value = referredBy(unit, index);
            yield Leb128.length(
                value.is(ExpressionValue.Kind.NUMBER) ? value.bits() : 0,
                plan.operation == Directive.SLEB);
          }
          default -> plan.size;
        };
    return extents.resize(index, size) || moved;
  }

  /**
   * Lays a section out from a base, and computes its symbols on the way.
   *
   * @return the position of the first statement whose address, size or value has changed, or -1
   */
  public int layOut(Section section, long base) {
    TranslationUnit unit = section.unit();
    UnitValues part = partOf(unit);
    if (part.settled.get(section.number) && part.bases[section.number] == base) {
      return -1;
    }
    part.bases[section.number] = base;
    part.settled.set(section.number, !section.dependsOnValues);
    ExtentTable extents = part.extents;
    int firstChanged = -1;
    long location = base;
    for (int position = 0; position < section.statementCount(); position++) {
      int index = section.indexAt(position);
      boolean changed;
      if (index >= 0 && extents.isRigid(index)) {
        changed = extents.moveRigid(index, location);
      } else {
        StatementPlan plan = index < 0 ? null : unit.statements.planOf(index);
        changed =
            plan != null
                ? locate(unit, index, plan, base, location)
                : relocate(section.statementAt(position), location);
      }
      location = index < 0 ? location : extents.endOf(index);
      firstChanged = changed && firstChanged < 0 ? position : firstChanged;
    }
    return firstChanged;
  }

  private boolean relocate(GnuStatement statement, long location) {
    boolean changed = locate(statement, location);
    Placement placement = placementOf(statement);
    changed |= placement.labelled() != null && recompute(placement.labelled());
    changed |= placement.named() != null && recompute(placement.named());
    return changed;
  }

  public void markExpanded(TranslationUnit unit, int index) {
    UnitValues part = partOf(unit);
    part.extents.markExpanded(index);
    part.settled.clear(requireNonNull(part.extents.sectionOf(index)).number);
  }
}
