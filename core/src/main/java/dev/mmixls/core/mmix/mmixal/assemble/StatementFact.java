package dev.mmixls.core.mmix.mmixal.assemble;

import dev.mmixls.core.syntax.Sorted;
import java.util.ArrayList;
import java.util.List;

/** A fact that one statement established. Lists of them are in statement order. */
public interface StatementFact {
  /** The statement's index in the program. */
  int statement();

  /** A copy of the facts from before a statement, from which evaluation can resume there. */
  static <T extends StatementFact> List<T> before(List<T> facts, int statement) {
    List<T> kept = new ArrayList<>(facts.size() + 16);
    kept.addAll(facts.subList(0, countBefore(facts, statement)));
    return kept;
  }

  static int countBefore(List<? extends StatementFact> facts, int statement) {
    return Sorted.<StatementFact>countWhile(facts, fact -> fact.statement() < statement);
  }
}
