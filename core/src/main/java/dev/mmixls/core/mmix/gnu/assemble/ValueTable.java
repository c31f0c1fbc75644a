package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.syntax.Expr;
import java.util.List;

/** The working copy of {@link ProgramValues}, which only the phase that has made it changes. */
public final class ValueTable extends ProgramValues {
  /** For the first pass over a unit. */
  public ValueTable(TranslationUnit unit, SymbolTable symbols) {
    super(null, new StatementTable<>(Placement.NONE), new ExtentTable());
    symbolTables.put(unit, symbols);
  }

  /** For the linker: the results of the first pass over all units. */
  public ValueTable(List<AssembledUnit> units, Linkage linkage) {
    super(linkage, new StatementTable<>(Placement.NONE), new ExtentTable());
    for (AssembledUnit unit : units) {
      placements.addAll(unit.values.placements);
      extents.addAll(unit.values.extents);
      addAll(unit.values);
      symbolTables.put(unit.translation, unit.symbols);
      unit.landmarks.symbolUses().forEach(this::resolveFirstName);
    }
  }

  /** An earlier phase's result, in which only the values of symbols are to change. */
  public ValueTable(ProgramValues earlier) {
    super(earlier.linkage, earlier.placements, earlier.extents);
    addAll(earlier);
    resolutions.addAll(earlier.resolutions);
  }

  private void addAll(ProgramValues other) {

    symbolTables.putAll(other.symbolTables);
    sectionBases.putAll(other.sectionBases);
    assigned.addAll(other.assigned);
  }

  private void resolveFirstName(GnuStatement statement) {
    Expr.Name name = statement.line.clause().names().get(0);
    resolutions.put(statement, new Resolution(name, find(statement, name)));
  }

  public void setBase(Section section, long base) {
    sectionBases.put(section, base);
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
        ExpressionEvaluator.silent(definition.statement, this).evaluate(definition.expression);
    boolean changed = !value.equals(assigned.get(definition));
    if (changed) {
      assigned.put(definition, value);
    }
    return changed;
  }

  /** Puts a statement at a location, and says whether its address or size has changed. */
  public boolean locate(GnuStatement statement, Section section, long location) {
    if (statement.operation() instanceof Mnemonic mnemonic) {
      return extents.placeInstruction(statement, mnemonic, section, location);
    }
    long oldAddress = addressOf(statement);
    long oldSize = sizeOf(statement);
    long address = startOf(statement, location);
    extents.move(statement, section, address);
    // The size can depend on the address.
    long size = StatementSizes.of(statement, ExpressionEvaluator.silent(statement, this));
    extents.resize(statement, size);
    return address != oldAddress || size != oldSize;
  }

  /**
   * Puts the next {@code count} statements of the unit, each of one word, right behind an
   * instruction.
   */
  public void locateFollowers(GnuStatement instruction, int count) {
    extents.moveFollowers(instruction, count);
  }

  public void markExpanded(GnuStatement statement) {
    extents.markExpanded(statement);
  }
}
