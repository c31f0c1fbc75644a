package dev.mmixls.core.expression;

import dev.mmixls.core.model.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression of the debugger or of a test, with the columns it covers. */
public sealed interface Term {
  int start();

  int end();

  /** A number, a character or a register. */
  record Constant(int start, int end, Value value) implements Term {}

  /** A floating-point constant. */
  record Fraction(int start, int end, double value) implements Term {}

  record Name(int start, int end, String spelling) implements Term {}

  /** The current location. */
  record Here(int start, int end) implements Term {}

  /** A string, with one character for each of its bytes. */
  record Quoted(int start, int end, String bytes) implements Term {}

  /** {@code M8[p]}, or with a count the list {@code M8[p,3]}. */
  record Memory(int start, int end, int size, Term address, @Nullable Term count) implements Term {}

  /** {@code array[index]}. */
  record Element(int start, int end, Term array, Term index) implements Term {}

  /** MIX's {@code word(1:2)}. */
  record Field(int start, int end, Term word, Term field) implements Term {}

  /** {@code [1,2,3]}. */
  record Listed(int start, int end, List<Term> items) implements Term {}

  /** A call of one of the program's routines. */
  record Call(int start, int end, Term routine, List<Term> arguments) implements Term {}

  /** A use of one of the language's own functions, whose word begins at {@code start}. */
  record Applied(int start, int end, BuiltInFunction function, List<Term> arguments)
      implements Term {}

  record Group(int start, int end, Term inner) implements Term {}

  record Unary(int start, int end, String sign, Term operand) implements Term {}

  record Binary(int start, int end, String sign, Term left, Term right) implements Term {}

  /** The terms directly inside this one, from left to right. */
  default List<Term> parts() {
    if (this instanceof Memory memory) {
      Term count = memory.count();
      return count == null ? List.of(memory.address()) : List.of(memory.address(), count);
    }
    if (this instanceof Element element) {
      return List.of(element.array(), element.index());
    }
    if (this instanceof Field field) {
      return List.of(field.word(), field.field());
    }
    if (this instanceof Listed list) {
      return list.items();
    }
    if (this instanceof Call call) {
      List<Term> parts = new ArrayList<>(call.arguments());
      parts.add(0, call.routine());
      return List.copyOf(parts);
    }
    if (this instanceof Applied applied) {
      return applied.arguments();
    }
    if (this instanceof Group group) {
      return List.of(group.inner());
    }
    if (this instanceof Unary unary) {
      return List.of(unary.operand());
    }
    return this instanceof Binary binary ? List.of(binary.left(), binary.right()) : List.of();
  }

  /** This term and all inside it, each after its parts, as they are evaluated. */
  default List<Term> flattened() {
    List<Term> all = new ArrayList<>();
    collect(this, all);
    return all;
  }

  private static void collect(Term term, List<Term> all) {
    for (Term part : term.parts()) {
      collect(part, all);
    }
    all.add(term);
  }

  default Term withoutParentheses() {
    return this instanceof Group group ? group.inner().withoutParentheses() : this;
  }
}
