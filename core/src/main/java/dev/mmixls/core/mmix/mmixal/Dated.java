package dev.mmixls.core.mmix.mmixal;

import dev.mmixls.core.syntax.Sorted;
import java.util.ArrayList;
import java.util.List;

/** A fact that one statement established. Lists of them are in statement order. */
interface Dated {
  /** The statement's index in the program. */
  int statement();

  /** A new list of the facts from before a statement: all that resuming there needs. */
  static <T extends Dated> List<T> before(List<T> facts, int statement) {
    return new ArrayList<>(facts.subList(0, countBefore(facts, statement)));
  }

  static int countBefore(List<? extends Dated> facts, int statement) {
    return Sorted.<Dated>countWhile(facts, fact -> fact.statement() < statement);
  }
}
