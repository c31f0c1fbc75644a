package dev.mmixls.core.mmix.gnu.expand;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.Identifiers;
import dev.mmixls.core.mmix.gnu.parse.OpcodeTable;
import dev.mmixls.core.mmix.gnu.parse.SourceStatement;
import dev.mmixls.core.mmix.gnu.parse.StatementFields;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Macro;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.syntax.Spliced;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The macros of one file. Their names are the same in any case. */
public final class MacroTable {
  /** {@code rest} is the last parameter if it takes all further arguments; else empty. */
  record Defined(
      Macro macro,
      Map<String, Symbol> names,
      List<SourceStatement> body,
      Set<String> required,
      String rest) {}

  private final Map<String, Defined> byName = new HashMap<>();

  /** The last of each name, purged or not, for navigation. */
  private final Map<String, Symbol> symbols = new HashMap<>();

  private final Map<GnuStatement, Symbol> byHeading = new HashMap<>();

  private boolean hidesOperation;

  /** Whether some macro has had the name of an opcode or a directive. */
  boolean hidesOperation() {
    return hidesOperation;
  }

  /** The macro that a {@code .macro} statement defines; null for any other statement. */
  public @Nullable Symbol definedBy(GnuStatement heading) {
    return byHeading.get(heading);
  }

  @Nullable Defined calledBy(SourceStatement line) {
    return byName.isEmpty() ? null : named(line.opcode());
  }

  @Nullable Defined named(String name) {
    return byName.isEmpty() ? null : byName.get(name.toLowerCase(Locale.ROOT));
  }

  public @Nullable Symbol symbolOf(String name) {
    return symbols.get(name.toLowerCase(Locale.ROOT));
  }

  void purge(String name) {
    byName.remove(name.toLowerCase(Locale.ROOT));
  }

  /** A heading with the macro's name as its operand. The name may also stand in the label field. */
  static SourceStatement heading(SourceStatement line) {
    Expr.Name label = line.syntax().label();
    int start = line.clause().restStart();
    int end = Identifiers.skipWord(line.text().text(), start);
    Expr.Name name =
        label != null ? label : new Expr.Name(start, end, line.text().text().substring(start, end));
    return line.as(Directive.MACRO, null, name.spelling().isEmpty() ? List.of() : List.of(name));
  }

  /** {@code writtenBody} has the statements of the body, if it stands in the source. */
  void define(GnuStatement heading, List<SourceStatement> body, List<GnuStatement> writtenBody) {
    if (heading.syntax.operands().isEmpty()) {
      heading.report(Code.BAD_MACRO, "`.macro` needs a name.");
      return;
    }
    Expr.Name name = (Expr.Name) heading.syntax.operands().get(0);
    Defined earlier = named(name.spelling());
    if (earlier != null) {
      heading.reportClash(
          new Problem(
              Code.DUPLICATE_SYMBOL,
              name,
              "The macro `"
                  + name.spelling()
                  + "` is already defined. To define it again, use `.purgem` first."),
          earlier.macro().definition());
      return;
    }
    StatementFields clause = heading.line.clause();
    Map<String, Spliced> parameters = new LinkedHashMap<>();
    Set<String> required = new HashSet<>();
    Map<String, Symbol> names = new HashMap<>();
    int listStart = Math.max(name.end(), clause.restStart());
    String rest = "";
    for (MacroArguments.Argument each :
        MacroArguments.split(heading.text.slice(listStart, clause.restEnd()), word -> true)) {
      String written = each.name().isEmpty() ? each.value().text() : each.name();
      String parameter = written.replaceFirst(":(req|vararg)$", "");
      if (written.isEmpty()) {
        continue;
      }
      if (!Identifiers.isName(parameter)
          || parameters.put(
                  parameter, each.name().isEmpty() ? each.value().slice(0, 0) : each.value())
              != null) {
        heading.report(
            Code.BAD_MACRO,
            name,
            "`"
                + written
                + "` cannot be a parameter. Give each its own name, with `=` before a default.");
      } else {
        names.put(parameter, heading.declareParameter(listStart + each.start(), parameter));
      }
      if (written.endsWith(":req")) {
        required.add(parameter);
      }
      rest = written.endsWith(":vararg") ? parameter : "";
    }
    Macro macro = new Macro(name.spelling(), heading.spanOf(name), parameters);
    String key = name.spelling().toLowerCase(Locale.ROOT);
    byName.put(key, new Defined(macro, names, body, required, rest));
    symbols.put(key, macro.symbol());
    byHeading.put(heading, macro.symbol());
    hidesOperation |= OpcodeTable.BY_NAME.containsKey(key.toUpperCase(Locale.ROOT));
    writtenBody.forEach(each -> mentionIn(each, names));
  }

  private static void mentionIn(GnuStatement written, Map<String, Symbol> parameters) {
    String text = written.text.text();
    int end = Math.max(written.line.clause().restEnd(), written.syntax.end());
    for (int at = text.indexOf('\\', written.line.clause().from());
        at >= 0 && at < end;
        at = text.indexOf('\\', at + 1)) {
      written.mention(
          at + 1, parameters.get(text.substring(at + 1, Identifiers.skipWord(text, at + 1))));
    }
  }

  /** The text for each parameter; null after a mistake in the call. */
  static @Nullable Map<String, Spliced> bind(Defined defined, GnuStatement call) {
    Map<String, Spliced> parameters = defined.macro().parameters();
    Map<String, Spliced> values = new HashMap<>(parameters);
    Iterator<String> inOrder = parameters.keySet().iterator();
    Spliced list = call.line.rest();
    for (MacroArguments.Argument argument : MacroArguments.split(list, parameters::containsKey)) {
      if (argument.name().isEmpty() && !inOrder.hasNext()) {
        int start = call.line.clause().restStart();
        call.report(
            new Problem(
                Code.BAD_MACRO,
                start + argument.start(),
                call.line.clause().restEnd(),
                "`"
                    + call.opcode()
                    + "` has only "
                    + parameters.size()
                    + (parameters.size() == 1 ? " parameter" : " parameters")
                    + ". A blank between two words also parts arguments, so start a comment with"
                    + " `%`."));
        return null;
      }
      call.mention(
          call.line.clause().restStart() + argument.start(), defined.names().get(argument.name()));
      String name = argument.name().isEmpty() ? inOrder.next() : argument.name();
      if (name.equals(defined.rest()) && argument.name().isEmpty()) {
        values.put(name, list.slice(argument.start(), list.text().length()));
        break;
      }
      if (!argument.value().text().isEmpty()) {
        values.put(name, argument.value());
      }
    }
    for (String name : defined.required()) {
      if (requireNonNull(values.get(name)).text().isEmpty()) {
        call.report(
            Code.BAD_MACRO, "`" + call.opcode() + "` needs an argument for `" + name + "`.");
        return null;
      }
    }
    return values;
  }
}
