package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.mmix.gnu.expand.ExpandedUnit;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.StatementList;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.model.Operation;
import java.util.List;
import java.util.stream.IntStream;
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

  /** The assembled statements with an operation. */
  public Stream<GnuStatement> withOperation(Operation operation) {
    StatementList statements = translation.statements;
    return IntStream.range(0, statements.size())
        .filter(index -> statements.operationOf(index) == operation && !statements.isDormant(index))
        .mapToObj(statements::get);
  }

  public Stream<GnuStatement> assembled() {
    return expansion.statements().stream().filter(statement -> !statement.isDormant());
  }
}
