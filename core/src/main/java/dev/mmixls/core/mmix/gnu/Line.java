package dev.mmixls.core.mmix.gnu;

import dev.mmixls.core.model.Operation;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.syntax.Spliced;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that is still to be read, in the text that its columns refer to. */
record Line(Spliced text, Clause clause, ParsedSource source) {
  ParsedStatement syntax() {
    return clause.syntax();
  }

  String opcode() {
    return text.text().substring(syntax().opcodeStart(), syntax().opcodeEnd());
  }

  /** Its operands as text. */
  Spliced rest() {
    return text.slice(clause.restStart(), clause.restEnd());
  }

  /** The same, read as another operation, whose operands the parser could not know. */
  Line as(Operation operation, Expr.@Nullable Name label, List<Expr> operands) {
    ParsedStatement old = syntax();
    return new Line(
        text,
        new Clause(
            new ParsedStatement(
                old.start(),
                Math.max(
                    old.end(), Characters.trimmedEnd(text.text(), old.start(), clause.restEnd())),
                label,
                old.opcodeStart(),
                old.opcodeEnd(),
                operation,
                operands,
                old.problems().stream()
                    .filter(problem -> problem.start() < old.opcodeStart())
                    .toList()),
            clause.from(),
            clause.hasColon(),
            clause.restStart(),
            clause.restEnd()),
        source);
  }
}
