package dev.mmixls.core.mix.mixal.expand;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.mix.mixal.parse.Identifiers;
import dev.mmixls.core.mix.mixal.parse.UnderscoredLabels;
import dev.mmixls.core.mix.mixal.parse.UtMixError;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.syntax.Budget;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Macro;
import dev.mmixls.core.syntax.Spliced;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The macros of a program: their definitions, the arguments of a call, and the lines that it makes.
 */
public final class MacroTable {
  private static final int LONGEST_NAME = 7;
  private static final int MOST_PARAMETERS = 10;

  /**
   * A line of a body, without its comment where that is known.
   *
   * @param nested whether it is in the body of an inner macro, whose marks are for that macro's
   *     calls
   */
  record BodyLine(Spliced text, boolean nested, boolean isAlf) {}

  /**
   * {@code macro} is null if the heading has no name; {@code names} has the symbols of the
   * parameters.
   */
  public record Signature(@Nullable Macro macro, Map<String, Symbol> names) {}

  /** {@code locals} are the names that LOC makes local to each call. */
  public record Defined(Signature signature, List<BodyLine> body, Set<String> locals) {
    Macro macro() {
      return requireNonNull(signature.macro());
    }
  }

  /**
   * {@code name} is what stands before an {@code =}; {@code value} is null where there is no text.
   */
  private record Argument(String name, @Nullable Spliced value, int start, int end) {}

  private final Map<String, Defined> byName = new HashMap<>();
  private final boolean strict;
  private final UnderscoredLabels underscored;
  private int calls;

  MacroTable(boolean strict, UnderscoredLabels underscored) {
    this.underscored = underscored;
    this.strict = strict;
  }

  @Nullable Defined named(String name) {
    return byName.get(name.toUpperCase(Locale.ROOT));
  }

  /** Reads the name and the parameters of a MACR statement. */
  Signature declare(MixalStatement heading) {
    Map<String, Symbol> names = new HashMap<>();

    Expr.Name name = heading.syntax.label();
    if (name == null
        || !isFree(name.spelling())
        || (strict && name.spelling().length() > LONGEST_NAME)) {
      heading.report(
          UtMixError.PARAMETERS.at(
              heading.syntax.start(),
              name == null ? heading.syntax.opcodeEnd() : name.end(),
              "A macro needs a label for its name: a symbol"
                  + (strict ? " of at most seven characters" : "")
                  + " that is neither local, `END` nor `ENDM`."));
    }
    Map<String, Spliced> parameters = new LinkedHashMap<>();
    for (Argument each : requireNonNullElse(split(heading), List.<Argument>of())) {
      String parameter =
          each.name().isEmpty()
              ? heading.text.text().substring(each.start(), each.end())
              : each.name();
      if (name != null && Identifiers.isSymbol(parameter)) {
        names.computeIfAbsent(
            parameter, unused -> heading.declareParameter(each.start(), parameter));
      }
      Spliced standard =
          each.name().isEmpty() || each.value() == null ? heading.text.slice(0, 0) : each.value();
      if (parameter.contains("_")) {
        heading.report(
            UtMixError.PARAMETERS.at(
                each.start(),
                each.end(),
                "A parameter cannot have an underscore, which in a macro joins the text on its two"
                    + " sides."));
      } else if (!Identifiers.isSymbol(parameter)
          || !isFree(parameter)
          || parameters.put(parameter, standard) != null
          || (strict && parameters.size() > MOST_PARAMETERS)) {
        heading.report(
            UtMixError.PARAMETERS.at(
                Math.min(each.start(), each.end() - 1),
                each.end(),
                "Each parameter is a symbol of its own, perhaps with `=` and a default"
                    + (strict ? ", and a macro has at most ten." : ".")));
      }
    }
    return new Signature(
        name == null
            ? null
            : new Macro(Identifiers.unmarked(name.spelling()), heading.spanOf(name), parameters),
        names);
  }

  void define(MixalStatement heading, Defined defined) {
    Expr.Name name = heading.syntax.label();
    if (name != null) {
      byName.put(name.spelling().toUpperCase(Locale.ROOT), defined);
    }
  }

  private static boolean isFree(String name) {
    return !Identifiers.isLocal(name, "HBF")
        && !name.equalsIgnoreCase("END")
        && !name.equalsIgnoreCase("ENDM");
  }

  /** The arguments of a call or the parameters of a heading; null after a mistake. */
  private static @Nullable List<Argument> split(MixalStatement statement) {
    String text = statement.text.text().substring(0, statement.syntax.end());
    List<Argument> arguments = new ArrayList<>();
    for (int start = statement.card.restStart();
        statement.card.hasOperand() && start <= text.length(); ) {
      int wordEnd = Identifiers.skipPiece(text, start);
      boolean named =
          Characters.at(text, wordEnd) == '='
              && Identifiers.isSymbol(text.substring(start, wordEnd));
      int first = named ? wordEnd + 1 : start;
      boolean enclosed = Characters.at(text, first) == '(';
      int end = enclosed ? matching(text, first) + 1 : (text + ",").indexOf(',', first);
      if (end == 0 || (end < text.length() && text.charAt(end) != ',')) {
        statement.report(
            UtMixError.PARAMETERS.at(
                first,
                text.length(),
                end == 0
                    ? "This `(` has no `)`."
                    : "A comma or a blank must follow the `)` of an argument."));
        return null;
      }
      Spliced value = null;
      if (enclosed) {
        value = statement.text.slice(first + 1, end - 1);
      } else if (first != end) {
        value = statement.text.slice(first, end);
      }
      arguments.add(new Argument(named ? text.substring(start, wordEnd) : "", value, start, end));
      start = end + 1;
    }
    return arguments;
  }

  private static int matching(String text, int opening) {
    int depth = 0;
    for (int index = opening; index < text.length(); index++) {
      depth += Identifiers.nestingOf(text.charAt(index));
      if (depth == 0) {
        return index;
      }
    }
    return -1;
  }

  /** The lines that a call stands for; none after a mistake in it. */
  List<Spliced> expand(Defined defined, MixalStatement call, Budget budget) {
    Map<String, Spliced> values = bind(defined, call);
    String mark = Identifiers.markOf(++calls);
    budget.spend(1, 0);
    return values == null
        ? List.of()
        : defined.body().stream()
            .map(line -> substitute(line, values, defined.locals(), mark, budget))
            .toList();
  }

  private static @Nullable Map<String, Spliced> bind(Defined defined, MixalStatement call) {
    Macro macro = defined.macro();
    List<Argument> arguments = split(call);
    Map<String, Spliced> values = new HashMap<>(macro.parameters());
    Iterator<String> inOrder = macro.parameters().keySet().iterator();
    for (Argument argument : requireNonNullElse(arguments, List.<Argument>of())) {
      boolean positional = argument.name().isEmpty();
      String name = positional && inOrder.hasNext() ? inOrder.next() : argument.name();
      call.mention(argument.start(), defined.signature().names().get(argument.name()));
      String complaint = null;
      if (positional != requireNonNull(arguments).get(0).name().isEmpty()) {
        complaint = "Give all the arguments by position, or all by keyword.";
      } else if (!values.containsKey(name) && !(positional && argument.value() == null)) {
        complaint =
            "`"
                + macro.mnemonic()
                + "` has "
                + (values.isEmpty()
                    ? "no parameters."
                    : "only the parameters "
                        + String.join(", ", macro.parameters().keySet())
                        + ".");
      }
      if (complaint != null) {
        call.report(
            UtMixError.PARAMETERS.at(
                Math.min(argument.start(), argument.end() - 1), argument.end(), complaint));
        return null;
      }
      if (argument.value() != null) {
        values.put(name, argument.value());
      }
    }
    return arguments == null ? null : values;
  }

  private Spliced substitute(
      BodyLine line, Map<String, Spliced> values, Set<String> locals, String mark, Budget budget) {
    String text = line.text().text();
    Spliced.Builder made = new Spliced.Builder(line.text());
    int kept = 0;
    for (int start = 0; start < text.length(); ) {
      boolean startsWord = start == 0 || !Identifiers.isInWord(text.charAt(start - 1));
      String whole = startsWord ? text.substring(start, Identifiers.skipWord(text, start)) : "";
      if (underscored.staysWhole(
          whole, piece -> values.containsKey(piece) || locals.contains(piece))) {
        start += whole.length();
        continue;
      }
      int end = Math.max(start + 1, Identifiers.skipPiece(text, start));
      String word = text.substring(start, end);
      Spliced value = values.get(word);
      if (value != null || (!line.nested() && (word.equals("_") || word.equals("→")))) {
        made.keep(kept, start).replace(start, end, value != null ? value : line.text().slice(0, 0));
        kept = end;
      } else if (locals.contains(word) && (start == 0 || !line.isAlf())) {
        made.keep(kept, end).replace(end - 1, end, mark);
        kept = end;
      }
      budget.expect(0, made.length());
      start = end;
    }
    budget.spend(1, (long) made.length() + text.length() - kept);
    return made.keep(kept, text.length()).build();
  }
}
