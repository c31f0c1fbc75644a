package dev.mmixls.core.mix.mixal.parse;

import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.syntax.Problem;
import java.util.List;
import java.util.Map;

/**
 * A parsed statement, with the UT-MIX error of each of its problems that has one.
 *
 * @param salvaged the expressions read before a syntax error, which may have errors of their own
 */
public record ParsedCard(
    CardFields card,
    ParsedStatement syntax,
    Map<Problem, UtMixError> errors,
    List<Expr> salvaged) {}
