package dev.mmixls.core.mmix.mmixal;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.isa.Predefined;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Operator;
import dev.mmixls.core.text.PastedCharacter;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Explains a symbol that is never defined by looking for the one that was meant. */
final class UndefinedSymbols {
  private static final Set<String> OFTEN_WITHOUT_OPERANDS =
      Set.of("SWYM", "POP", "RESUME", "TRAP", "TRIP", "GREG", "ESPEC");

  /**
   * A guess at what was meant: a sentence, where that is defined, and its full name if it can be
   * used instead.
   */
  record Hint(String text, @Nullable Span place, @Nullable String name) {
    Hint(String text, @Nullable Span place) {
      this(text, place, null);
    }
  }

  private final Evaluation evaluation;
  private final boolean fragment;
  private final Map<FullName, Integer> lastUse = new HashMap<>();
  private final Map<String, Optional<Hint>> searched = new HashMap<>();
  private @Nullable Map<String, Span> ignoredLabels;
  private @Nullable List<String> definedNames;

  UndefinedSymbols(Evaluation evaluation, boolean fragment) {
    this.evaluation = evaluation;
    this.fragment = fragment;
  }

  /** Null where an earlier diagnostic covers this use. */
  @Nullable Diagnostic explain(ForwardUse use) {
    Span span = evaluation.span(use.statement(), use.syntax());
    FullName name = use.name();
    if (name == null) {
      return missingLocal(use, span);
    }
    boolean wasIgnored = ignoredLabels().containsKey(name.text);
    // Like mmixal: once for all the jumps to a symbol, and once for each other statement that uses
    // it.
    Integer earlier = lastUse.put(name, use.statement());
    if (earlier != null
        && (fragment || wasIgnored || use.isAllowed() || earlier == use.statement())) {
      return null;
    }
    Assembled statement = evaluation.statements.get(use.statement());
    String spelling = use.syntax().spelling();
    FullName prefix = statement.mode.prefix();
    boolean prefixed = !spelling.startsWith(":") && !prefix.text.equals(":");
    String message =
        "`"
            + spelling
            + "` "
            + (prefixed ? "means `" + name.text + "` under this PREFIX, which " : "")
            + "is not defined"
            + (fragment ? " in this file." : ".");
    Hint hint = hint(prefix, spelling);
    if (followsCommentMark(statement, use.syntax())) {
      message += " Without a blank before it, the comment mark is an operator.";
    } else if (hint != null) {
      message += " " + hint.text();
    } else if (fragment) {
      message += " It may come from a file that is assembled with this one.";
    } else if (statement.operands.length == 1
        && OFTEN_WITHOUT_OPERANDS.contains(
            requireNonNull(statement.syntax.operation()).mnemonic())) {
      message += " If this is a comment, start it with `%`.";
    }
    return with(
        hint,
        new Diagnostic(fragment ? Code.EXTERNAL_SYMBOL : Code.UNDEFINED_SYMBOL, span, message));
  }

  private static boolean followsCommentMark(Assembled statement, Expr.Name name) {
    return statement.syntax.operands().get(statement.operands.length - 1)
            instanceof Expr.Binary binary
        && binary.right().equals(name)
        && (binary.operator() == Operator.REMAINDER || binary.operator() == Operator.FRACTION);
  }

  Diagnostic missingMain(Span start) {
    Hint hint = hint(evaluation.symbols.names.root, "Main");
    String message =
        fragment
            ? "There is no label `Main`, so this is taken for a part of a larger program."
            : "There is no label `Main`, which is where the program starts.";
    if (hint == null || hint.place() == null) {
      return new Diagnostic(Code.MISSING_MAIN, start, message)
          .withSeverity(fragment ? Severity.INFORMATION : Severity.ERROR);
    }
    String meant = hint.name();
    String advice =
        meant == null || meant.equals(":Main:")
            ? hint.text()
            : meant.endsWith(":Main")
                ? "Under its PREFIX this label is `" + meant + "`; write `:Main`."
                : "If this label is meant, spell it `Main`." + pastedAdvice(meant);
    return new Diagnostic(Code.MISSING_MAIN, hint.place(), message + " " + advice)
        .withSeverity(fragment ? Severity.INFORMATION : Severity.ERROR);
  }

  private Diagnostic missingLocal(ForwardUse use, Span span) {
    int digit = use.syntax().digit();
    Binding earlier = evaluation.symbols.localBefore(digit, use.statement());
    String message =
        "`" + digit + "F` needs a label `" + digit + "H` further down, and there is none.";
    Hint hint =
        earlier == null
            ? null
            : new Hint(" For the one above, write `" + digit + "B`.", evaluation.spanOf(earlier));
    return with(
        hint,
        new Diagnostic(Code.UNDEFINED_SYMBOL, span, message + (hint == null ? "" : hint.text())));
  }

  private static Diagnostic with(@Nullable Hint hint, Diagnostic diagnostic) {
    return hint == null || hint.place() == null
        ? diagnostic
        : diagnostic.withRelated(hint.place(), "this may be what was meant");
  }

  @Nullable Hint hint(FullName prefix, String spelling) {
    String full = prefix.qualify(spelling);
    Span ignored = ignoredLabels().get(full);
    if (ignored != null) {
      return new Hint("Its label is ignored, because no opcode follows it.", ignored);
    }
    if (exists(full + ":")) {
      return existing(
          full + ":",
          "`"
              + spelling
              + ":` exists: in MMIXAL a colon is part of the name. Remove it from the label.");
    }
    String bare = spelling.startsWith(":") ? spelling.substring(1) : spelling;
    for (int colon = prefix.text.lastIndexOf(':');
        colon >= 0;
        colon = prefix.text.lastIndexOf(':', colon - 1)) {
      String outer = prefix.text.substring(0, colon + 1) + bare;
      if (exists(outer)) {
        return existing(outer, "`" + outer + "` exists; write that.");
      }
    }
    String key = prefix.text + " " + spelling;
    if (searched.size() < Spelling.MOST_SEARCHES) {
      searched.computeIfAbsent(
          key,
          unused ->
              Optional.ofNullable(search(spelling.startsWith(":") ? ":" : prefix.text, bare)));
    }
    return searched.getOrDefault(key, Optional.empty()).orElse(null);
  }

  private @Nullable Hint search(String scope, String bare) {
    List<String> siblings = new ArrayList<>();
    String tail = ":" + bare;
    for (String name : definedNames()) {
      if (name.endsWith(tail)) {
        return existing(name, "`" + name + "` exists, under another PREFIX.");
      }
      if (name.startsWith(scope)) {
        siblings.add(name.substring(scope.length()));
      }
    }
    String near = Spelling.nearest(bare, siblings);
    return near == null
        ? null
        : existing(
            scope + near,
            "Did you mean `"
                + (scope.equals(":") ? near : scope + near)
                + "`?"
                + pastedAdvice(near));
  }

  private static String pastedAdvice(String text) {
    return text.chars()
        .mapToObj(character -> PastedCharacter.of((char) character))
        .filter(Objects::nonNull)
        .findFirst()
        .map(pasted -> " That label contains " + pasted.name() + ".")
        .orElse("");
  }

  private boolean exists(String name) {
    FullName known = evaluation.symbols.names.find(name);
    return known != null
        && (known.predefined != null || evaluation.symbols.definitionOf(name) != null);
  }

  private Hint existing(String name, String text) {
    Binding definition = evaluation.symbols.definitionOf(name);
    return new Hint(text, definition == null ? null : evaluation.spanOf(definition), name);
  }

  private List<String> definedNames() {
    if (definedNames == null) {
      definedNames =
          Stream.concat(
                  evaluation.symbols.inOrderOfAppearance().stream()
                      .filter(Binding::isDefined)
                      .map(binding -> binding.name().text),
                  Predefined.ALL.stream().map(symbol -> ":" + symbol.name()))
              .toList();
    }
    return definedNames;
  }

  private Map<String, Span> ignoredLabels() {
    if (ignoredLabels == null) {
      ignoredLabels = new HashMap<>();
      for (Finding finding : evaluation.findings) {
        Assembled statement = evaluation.statements.get(finding.statement());
        Expr.Name label = statement.syntax.label();
        if (label != null && statement.syntax.isIgnored()) {
          ignoredLabels.putIfAbsent(
              statement.mode.prefix().qualify(label.spelling()),
              evaluation.span(finding.statement(), label));
        }
      }
    }
    return ignoredLabels;
  }
}
