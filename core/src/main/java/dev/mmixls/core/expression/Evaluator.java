package dev.mmixls.core.expression;

import dev.mmixls.core.model.Expression;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.text.Encoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates terms, from left to right; what it cannot do is a {@link TermMistake}. In a {@link
 * CallContext} it keeps the value of each term, so none is evaluated twice. A context may therefore
 * leave a call by an exception, and have the whole term evaluated again once the result is known.
 */
public final class Evaluator {
  private final ExpressionRules rules;
  private final Expression.Context context;
  private final MemoryReader memory;
  private final FloatFormat floats;
  private final @Nullable IdentityHashMap<Term, Datum> known;

  public Evaluator(ExpressionRules rules, Expression.Context context) {
    this.rules = rules;
    this.context = context;
    this.floats = rules.floats();
    this.memory = new MemoryReader(rules, context);
    this.known = context instanceof CallContext ? new IdentityHashMap<>() : null;
  }

  public Datum value(Term term) {
    Datum value = known == null ? null : known.get(term);
    if (value != null) {
      return value;
    }
    try {
      value = compute(term);
    } catch (Refusal refusal) {
      throw new TermMistake(term, refusal.sentence());
    }
    if (known != null) {
      known.put(term, value);
    }
    return value;
  }

  /** The value of a term that must have one. */
  public Datum present(Term term) {
    Datum value = value(term);
    if (value instanceof Datum.Nothing) {
      throw new TermMistake(
          term,
          rules.hasFields()
              ? "A call has no value in MIX. Make it a step of its own, then look at a register"
                  + " such as `rA`."
              : "The routine returns no result, but one is needed here.");
    }
    return value;
  }

  /** Square brackets around one term also serve as parentheses. */
  public Datum.Scalar scalar(Term term) {
    if (term.withoutParentheses() instanceof Term.Listed list && list.items().size() == 1) {
      return scalar(list.items().get(0));
    }
    Datum value = present(term);
    if (value instanceof Datum.Scalar scalar) {
      return scalar;
    }
    throw new TermMistake(
        term,
        (value instanceof Datum.Items ? "A list" : "A string")
            + " can be shown or compared, but one value is needed here.");
  }

  /** Unary plus makes a plain number of a machine's value, such as a minus zero. */
  public long number(Term term) {
    return rules.unary("+", scalar(term).bits());
  }

  /** A string, or the one at an address. */
  public String string(Term term) {
    Datum value = present(term);
    if (value instanceof Datum.Bytes text) {
      return text.bytes();
    }
    if (rules.hasFields()) {
      throw new TermMistake(term, "A string is needed here.");
    }
    return memory.stringAt(number(term), MemoryReader.MOST_ITEMS).bytes();
  }

  /** The items of a list, a string or one number, as they are stored in cells of a size. */
  public long[] stored(Term term, int size) {
    LongStream.Builder items = LongStream.builder();
    flatten(
        present(term),
        item -> {
          long bits = Comparison.signed(item, size);
          bits = item.size() < size && !item.isFloat() ? item.bits() : bits;
          if (!rules.hasFields()
              && size < Long.BYTES
              && (bits >= 1L << (8 * size) || bits < -1L << (8 * size - 1))) {
            throw new TermMistake(
                term, bits + " does not fit in " + (size == 1 ? "a byte." : size + " bytes."));
          }
          items.add(bits);
        },
        term);
    return items.build().toArray();
  }

  private void flatten(Datum value, Consumer<Datum.Scalar> each, Term term) {
    if (value instanceof Datum.Scalar scalar) {
      each.accept(scalar);
    } else if (value instanceof Datum.Bytes && rules.hasFields()) {
      throw new TermMistake(
          term, "A word holds a number, not a string. Assemble the text with `ALF`.");
    } else {
      asItems(value).items().forEach(item -> flatten(item, each, term));
    }
  }

  /** The values of two terms, made of one kind so that they can be compared. */
  public List<Datum> sides(Term left, Term right) {
    Datum x = present(left);
    Datum y = present(right);
    return List.of(alike(x, y), alike(y, x));
  }

  private Datum alike(Datum value, Datum other) {
    if (value instanceof Datum.Scalar address && other instanceof Datum.Bytes text) {
      return memory.stringAt(address.bits(), lengthOf(text));
    }
    if (value instanceof Datum.Items words && other instanceof Datum.Bytes && rules.hasFields()) {
      StringBuilder text = new StringBuilder();
      words
          .items()
          .forEach(
              word ->
                  text.append(
                      word instanceof Datum.Scalar scalar
                          ? rules.charactersOf(scalar.bits())
                          : ""));
      return new Datum.Bytes(Encoding.UTF_8.toByteString(text.toString()));
    }
    boolean staysText = value instanceof Datum.Bytes && rules.hasFields();
    if (other instanceof Datum.Items others && !staysText) {
      List<Datum> items = asItems(value).items();
      return new Datum.Items(
          IntStream.range(0, items.size())
              .mapToObj(
                  i ->
                      i < others.items().size()
                          ? alike(items.get(i), others.items().get(i))
                          : items.get(i))
              .toList());
    }
    return value instanceof Datum.Scalar scalar ? plain(scalar) : value;
  }

  private int lengthOf(Datum.Bytes text) {
    return (rules.hasFields() ? Encoding.UTF_8.fromByteString(text.bytes()) : text.bytes())
        .length();
  }

  private Datum.Scalar plain(Datum.Scalar value) {
    return rules.hasFields()
        ? new Datum.Scalar(rules.unary("+", value.bits()), Long.BYTES, value.isFloat(), null, null)
        : value;
  }

  private static Datum.Items asItems(Datum value) {
    if (value instanceof Datum.Bytes text) {
      MemoryReader.checkedCount(text.bytes().length());
      return new Datum.Items(text.bytes().chars().<Datum>mapToObj(Datum.Scalar::of).toList());
    }
    return value instanceof Datum.Items items ? items : new Datum.Items(List.of(value));
  }

  private Datum compute(Term term) {
    if (term instanceof Term.Constant constant) {
      return memory.valueOf(constant.value());
    }
    if (term instanceof Term.Name name) {
      Datum variable =
          context instanceof CallContext calls ? calls.variable(name.spelling()) : null;
      return variable != null ? variable : memory.named(name.spelling());
    }
    if (term instanceof Term.Binary binary) {
      return combine(binary);
    }
    if (term instanceof Term.Unary unary) {
      return apply(unary);
    }
    if (term instanceof Term.Memory cells) {
      Place.Cell first = rules.cell(scalar(cells.address()).bits(), cells.size());
      Term count = cells.count();
      return count == null ? memory.read(first) : memory.items(first, number(count));
    }
    if (term instanceof Term.Group group) {
      return value(group.inner());
    }
    if (term instanceof Term.Element element) {
      return select(element);
    }
    if (term instanceof Term.Field field) {
      Datum.Scalar whole = scalar(field.word());
      return new Datum.Scalar(
          rules.field(whole.bits(), number(field.field())),
          Long.BYTES,
          false,
          null,
          whole.within());
    }
    if (term instanceof Term.Fraction fraction) {
      return Datum.Scalar.ofFloat(fraction.value(), floats);
    }
    if (term instanceof Term.Quoted quoted) {
      return new Datum.Bytes(quoted.bytes());
    }
    if (term instanceof Term.Listed list) {
      return listOf(list.items());
    }
    if (term instanceof Term.Call call) {
      return call(call);
    }
    return term instanceof Term.Applied applied
        ? apply(applied)
        : Datum.Scalar.of(context.frame().address());
  }

  /** A list inside a list gives its items, so that lists never nest. */
  private Datum listOf(List<Term> terms) {
    List<Datum> items = new ArrayList<>();
    for (Term term : terms) {
      Datum value = present(term);
      items.addAll(value instanceof Datum.Items inner ? inner.items() : List.of(value));
      MemoryReader.checkedCount(items.size());
    }
    return new Datum.Items(items);
  }

  private Datum select(Term.Element element) {
    Datum array = present(element.array());
    long index = number(element.index());
    if (array instanceof Datum.Scalar) {
      return memory.element(number(element.array()), index);
    }
    List<Datum> items = asItems(array).items();
    if (index < 0 || index >= items.size()) {
      throw new Refusal(
          "There is no item " + index + " among these " + items.size() + ", which count from 0.");
    }
    return items.get((int) index);
  }

  private Datum apply(Term.Unary unary) {
    Datum.Scalar operand = scalar(unary.operand());
    if (unary.sign().equals("$")) {
      return memory.valueOf(Value.register(operand.bits()));
    }
    return operand.isFloat() && unary.sign().equals("-")
        ? Datum.Scalar.ofFloat(-floats.numberIn(operand), floats)
        : Datum.Scalar.of(rules.unary(unary.sign(), operand.bits()));
  }

  private Datum combine(Term.Binary binary) {
    String sign = binary.sign();
    if (sign.equals("&&") || sign.equals("||")) {
      boolean left = number(binary.left()) != 0;
      return Datum.Scalar.of(left == sign.equals("||") ? left : number(binary.right()) != 0);
    }
    if (Comparison.isEquality(sign)) {
      List<Datum> sides = sides(binary.left(), binary.right());
      return Datum.Scalar.of(Comparison.areEqual(sides.get(0), sides.get(1)) == sign.equals("=="));
    }
    Datum.Scalar x = plain(scalar(binary.left()));
    Datum.Scalar y = plain(scalar(binary.right()));
    if (Comparison.isSign(sign)) {
      return Datum.Scalar.of(Comparison.isOrdered(sign, x, y, floats));
    }
    return switch (x.isFloat() && y.isFloat() ? sign : "") {
      case "+" -> Datum.Scalar.ofFloat(floats.numberIn(x) + floats.numberIn(y), floats);
      case "-" -> Datum.Scalar.ofFloat(floats.numberIn(x) - floats.numberIn(y), floats);
      case "*" -> Datum.Scalar.ofFloat(floats.numberIn(x) * floats.numberIn(y), floats);
      case "/" -> Datum.Scalar.ofFloat(floats.numberIn(x) / floats.numberIn(y), floats);
      default -> Datum.Scalar.of(rules.binary(sign, x.bits(), y.bits()));
    };
  }

  private CallContext calls(String what) {
    if (context instanceof CallContext calls) {
      return calls;
    }
    throw new Refusal("Only a test or the debug console can " + what + ".");
  }

  /** A list among the arguments gives its items, so one call can take the results of another. */
  private Datum call(Term.Call call) {
    CallContext calls = calls("call a routine");
    long routine = number(call.routine());
    return calls.call(routine, asItems(listOf(call.arguments())).items());
  }

  private Datum apply(Term.Applied applied) {
    List<Term> arguments = applied.arguments();
    Term first = arguments.get(0);
    return switch (applied.function()) {
      case FILE -> new Datum.Bytes(calls("read a file").file(string(first)));
      case CONTAINS -> Datum.Scalar.of(string(first).contains(string(arguments.get(1))));
      case REPEAT ->
          new Datum.Items(
              Collections.nCopies(
                  MemoryReader.checkedCount(repetitions(arguments)), scalar(first)));
      case LINKED ->
          memory.linked(number(first), number(arguments.get(1)), number(arguments.get(2)));
      case NEAR -> Datum.Scalar.of(areNear(arguments));
      default -> allocate(applied);
    };
  }

  private long repetitions(List<Term> arguments) {
    scalar(arguments.get(0));
    return number(arguments.get(1));
  }

  private boolean areNear(List<Term> arguments) {

    List<Datum> sides = sides(arguments.get(0), arguments.get(1));
    return Comparison.areNear(
        sides.get(0),
        sides.get(1),
        arguments.size() == 2 ? null : floats.numberIn(scalar(arguments.get(2))),
        floats);
  }

  private Datum allocate(Term.Applied applied) {
    CallContext calls = calls("take fresh memory");
    int size = applied.function().itemSize();
    LongStream.Builder items = LongStream.builder();
    long count = 0;
    for (Term argument : applied.arguments()) {
      long[] part = stored(argument, size);
      count = MemoryReader.checkedCount(count + part.length);
      Arrays.stream(part).forEach(items);
    }
    return Datum.Scalar.of(calls.allocate(rules.cell(0, size).size(), items.build().toArray()));
  }
}
