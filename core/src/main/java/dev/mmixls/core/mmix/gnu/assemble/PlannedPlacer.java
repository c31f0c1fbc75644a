package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.parse.QualifiedName;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;

/** The first pass over planned statements. It does what {@link FirstPass} would do with them. */
final class PlannedPlacer {

  private final TranslationUnit unit;
  private final SymbolTable symbols;
  private final SectionTracker sections;
  private final Landmarks landmarks;
  private final ValueTable values;
  private final ExtentTable extents;
  private final ReferenceTable references;

  PlannedPlacer(
      TranslationUnit unit,
      SymbolTable symbols,
      SectionTracker sections,
      Landmarks landmarks,
      ValueTable values) {
    this.unit = unit;
    this.symbols = symbols;
    this.sections = sections;
    this.landmarks = landmarks;
    this.values = values;
    extents = values.extentsOf(unit);
    references = values.referencesOf(unit);
  }

  void place(int index, StatementPlan plan) {
    Section section = sections.current();
    long location = values.endOf(section);
    section.add(index, plan.boundary);
    if (plan.label != null) {
      define(index, plan.label, plan.boundary);
    }
    if (plan.isPadding() || plan.kind == StatementPlan.Kind.LEB_REFERENCE) {
      placeFlexible(index, plan, section, location);
    } else {
      extents.putRigid(index, section, location, plan.boundary, plan.size);
    }
    if (plan.reference != null) {
      landmarks.noteReference(index, plan);
      if (plan.kind == StatementPlan.Kind.EXPORT) {
        symbols.exported.add(plan.reference.name().full());
      }
    } else if (plan.section != null) {
      sections.enter(plan.section);
    }
  }

  private void define(int index, QualifiedName label, int boundary) {
    HeapGuard.check();
    SymbolDefinition definition = symbols.define(label, unit, index, null);
    values.placements.put(unit, index, Placement.of(boundary, definition, null, false));
  }

  private void placeFlexible(int index, StatementPlan plan, Section section, long location) {
    extents.put(index, section, location);
    if (plan.reference != null) {
      // The size of a LEB128 number is needed now, so it goes by the definitions above.
      references.resolve(index, plan.reference, symbols, unit.source.lineCount());
      section.dependsOnValues = true;
    }
    values.locate(unit, index, plan, 0, location);
  }

  /** Resolves the references, now that the unit has all its definitions. */
  void finish() {
    IndexList indices = landmarks.references();
    for (int i = 0; i < indices.size(); i++) {
      int index = indices.get(i);
      references.resolve(
          index, unit.statements.referenceOf(index), symbols, unit.statements.size());
    }
  }
}
