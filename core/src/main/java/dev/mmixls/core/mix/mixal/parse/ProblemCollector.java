package dev.mmixls.core.mix.mixal.parse;

import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.syntax.SyntaxError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects the problems of a card while it is parsed. */
final class ProblemCollector {
  private final List<Problem> problems = new ArrayList<>();
  private final Map<Problem, UtMixError> errors = new HashMap<>();

  private final List<Expr> salvaged = new ArrayList<>();

  void salvage(Expr expression) {
    salvaged.add(expression);
  }

  List<Expr> salvaged() {
    return List.copyOf(salvaged);
  }

  void add(Problem problem) {
    problems.add(problem);
  }

  void add(MixalProblem found) {
    add(remember(found));
  }

  /** The exception for a problem that ends parsing. Whoever catches it adds the problem. */
  SyntaxError fatal(MixalProblem found) {
    return new SyntaxError(remember(found));
  }

  private Problem remember(MixalProblem found) {
    if (found.error() != null) {
      errors.put(found.problem(), found.error());
    }
    return found.problem();
  }

  List<Problem> problems() {
    return List.copyOf(problems);
  }

  Map<Problem, UtMixError> errors() {
    return errors.isEmpty() ? Map.of() : Map.copyOf(errors);
  }
}
