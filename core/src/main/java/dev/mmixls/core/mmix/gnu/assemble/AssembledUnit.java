package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.mmix.gnu.expand.ExpandedUnit;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.StatementList;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.model.Operation;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The result of the first pass over a unit: what the linker gets in place of an object file. */
public final class AssembledUnit {
  public final TranslationUnit translation;
  public final ExpandedUnit expansion;
  public final SymbolTable symbols;
  public final List<Section> sections;

  /** Its addresses are offsets in their sections. */
  public final ProgramValues values;

  public final Landmarks landmarks;

  AssembledUnit(
      TranslationUnit translation,
      ExpandedUnit expansion,
      SymbolTable symbols,
      List<Section> sections,
      ProgramValues values,
      Landmarks landmarks) {
    this.landmarks = landmarks;
    this.translation = translation;
    this.expansion = expansion;
    this.symbols = symbols;
    this.sections = sections;
    this.values = values;
  }

  /** The same unit with one more name exported. */
  public AssembledUnit exporting(String name) {
    return new AssembledUnit(
        translation, expansion, symbols.exporting(name), sections, values, landmarks);
  }

  /** Whether an assembled statement has an operation, and passes a test. */
  public boolean hasStatement(Operation operation, Predicate<GnuStatement> test) {
    StatementList statements = translation.statements;
    for (int index = 0; index < statements.size(); index++) {
      if (statements.operationOf(index) == operation
          && !statements.isDormant(index)
          && test.test(statements.get(index))) {
        return true;
      }
    }
    return false;
  }

  public Stream<GnuStatement> assembled() {
    return translation.statements.stream().filter(statement -> !statement.isDormant());
  }
}
