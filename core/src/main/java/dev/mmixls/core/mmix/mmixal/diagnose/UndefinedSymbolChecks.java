package dev.mmixls.core.mmix.mmixal.diagnose;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Predefined;
import dev.mmixls.core.mmix.mmixal.assemble.AssembledStatement;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.mmix.mmixal.assemble.ForwardUse;
import dev.mmixls.core.mmix.mmixal.assemble.QualifiedName;
import dev.mmixls.core.mmix.mmixal.assemble.StatementDiagnostic;
import dev.mmixls.core.mmix.mmixal.assemble.SymbolBinding;
import dev.mmixls.core.mmix.mmixal.parse.Directive;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Operator;
import dev.mmixls.core.syntax.ParsedStatement;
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
import org.jspecify.annotations.Nullable;

/** Explains a symbol that is never defined by looking for the one that was meant. */
final class UndefinedSymbolChecks {
  private static final int MOST_NAMESAKES = 5;
  private static final int SHORTEST_DISTINCTIVE_NAME = 5;

  /** {@link Spelling} suggests no name that is further away. */
  private static final int MOST_SLIPS = 2;

  private static final List<String> PREDEFINED_NAMES =
      Lists.map(Predefined.ALL, symbol -> ":" + symbol.name());
  private static final Set<Operation> OFTEN_WITHOUT_OPERANDS =
      Set.of(
          Mnemonic.SWYM,
          Mnemonic.POP,
          Mnemonic.RESUME,
          Mnemonic.TRAP,
          Mnemonic.TRIP,
          Directive.GREG,
          Directive.ESPEC);

  /**
   * A guess at what was meant: a sentence, where that is defined, and the full names that could be
   * used instead, the likeliest first.
   */
  record Hint(String text, @Nullable Span place, List<String> names) {
    Hint(String text, @Nullable Span place) {
      this(text, place, List.of());
    }
  }

  private final Evaluation evaluation;
  private final boolean fragment;
  private final Map<QualifiedName, Integer> lastUse = new HashMap<>();
  private final Map<String, Optional<Hint>> searched = new HashMap<>();
  private @Nullable Map<String, Span> ignoredLabels;
  private @Nullable List<String> definedNames;

  UndefinedSymbolChecks(Evaluation evaluation, boolean fragment) {
    this.evaluation = evaluation;
    this.fragment = fragment;
  }

  /** Null where an earlier diagnostic covers this use. */
  @Nullable Diagnostic explain(ForwardUse use) {
    Span span = evaluation.span(use.statement(), use.syntax());
    QualifiedName name = use.name();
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
    AssembledStatement statement = evaluation.statements().get(use.statement());
    String spelling = use.syntax().spelling();
    QualifiedName prefix = statement.mode.prefix();
    boolean prefixed = !spelling.startsWith(":") && !prefix.text.equals(":");
    String message =
        "`"
            + spelling
            + "` "
            + (prefixed ? "means `" + name.text + "` under this PREFIX, which " : "")
            + "is not defined"
            + (fragment ? " in this file." : ".");
    Hint hint = hint(statement, spelling);
    if (followsCommentMark(statement, use.syntax())) {
      message += " Without a blank before it, the comment mark is an operator.";
    } else if (hint != null) {
      message += " " + hint.text();
    } else if (fragment) {
      message += " It may come from a file that is assembled with this one.";
    } else if (statement.operands.length == 1
        && OFTEN_WITHOUT_OPERANDS.contains(requireNonNull(statement.syntax.operation()))) {
      message += " If this is a comment, start it with `%`.";
    }
    return with(
        hint,
        new Diagnostic(fragment ? Code.EXTERNAL_SYMBOL : Code.UNDEFINED_SYMBOL, span, message));
  }

  private static boolean followsCommentMark(AssembledStatement statement, Expr.Name name) {
    return statement.syntax.operands().get(statement.operands.length - 1)
            instanceof Expr.Binary binary
        && binary.right().equals(name)
        && (binary.operator() == Operator.REMAINDER || binary.operator() == Operator.FRACTION);
  }

  Diagnostic missingMain(Span start, @Nullable MisnamedMain misnamed) {
    Hint hint = hint(evaluation.symbols().rootPrefix(), "Main", "");
    String message =
        fragment
            ? "There is no label `Main`, so this is taken for a part of a larger program."
            : "There is no label `Main`, which is where the program starts.";
    if (misnamed != null) {
      return new Diagnostic(Code.MISSING_MAIN, misnamed.span(), message + " " + misnamed.advice())
          .withSeverity(Severity.ERROR);
    }
    if (hint == null || hint.place() == null) {
      return new Diagnostic(Code.MISSING_MAIN, start, message)
          .withSeverity(fragment ? Severity.INFORMATION : Severity.ERROR);
    }
    String advice = hint.names().isEmpty() ? hint.text() : adviceOnMain(hint.names().get(0));
    return new Diagnostic(Code.MISSING_MAIN, hint.place(), message + " " + advice)
        .withSeverity(fragment ? Severity.INFORMATION : Severity.ERROR);
  }

  private static String adviceOnMain(String meant) {
    return meant.endsWith(":Main")
        ? "Under its PREFIX this label is `" + meant + "`; write `:Main`."
        : "If this label is meant, spell it `Main`." + pastedAdvice(meant);
  }

  private Diagnostic missingLocal(ForwardUse use, Span span) {
    int digit = use.syntax().digit();
    SymbolBinding earlier = evaluation.symbols().localBefore(digit, use.statement());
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

  @Nullable Hint hint(AssembledStatement user, String spelling) {
    Expr.Name label = user.syntax.label();
    QualifiedName prefix = user.mode.prefix();
    boolean namesOperand =
        user.syntax.operation() == Directive.IS || user.syntax.operation() == Directive.GREG;
    return hint(
        prefix, spelling, label != null && namesOperand ? prefix.qualify(label.spelling()) : "");
  }

  /** {@code defined} is the name that gets its value from this use, and so cannot be meant. */
  private @Nullable Hint hint(QualifiedName prefix, String spelling, String defined) {
    String full = prefix.qualify(spelling);
    Span ignored = ignoredLabels().get(full);
    if (ignored != null) {
      return new Hint("Its label is ignored, because no opcode follows it.", ignored);
    }
    if (exists(full + ":") && !defined.equals(full + ":")) {
      return existing(
          List.of(full + ":"),
          "`"
              + spelling
              + ":` exists: in MMIXAL a colon is part of the name. Remove it from the label.");
    }
    if (fragment && spelling.startsWith(":")) {
      // In a fragment, a leading colon is the usual way to name a symbol of another file.
      return null;
    }
    String bare = spelling.startsWith(":") ? spelling.substring(1) : spelling;
    for (int colon = prefix.text.lastIndexOf(':');
        colon >= 0;
        colon = prefix.text.lastIndexOf(':', colon - 1)) {
      String outer = prefix.text.substring(0, colon + 1) + bare;
      if (exists(outer) && !outer.equals(defined)) {
        return existing(List.of(outer), "`" + outer + "` exists; write that.");
      }
    }
    String key = prefix.text + " " + spelling + " " + defined;
    if (searched.size() < Spelling.MOST_SEARCHES) {
      searched.computeIfAbsent(
          key,
          unused ->
              Optional.ofNullable(
                  search(spelling.startsWith(":") ? ":" : prefix.text, bare, defined)));
    }
    return searched.getOrDefault(key, Optional.empty()).orElse(null);
  }

  private @Nullable Hint search(String scope, String bare, String defined) {
    List<String> namesakes = new ArrayList<>();
    List<String> siblings = new ArrayList<>();
    String tail = ":" + bare;
    for (String name : definedNames()) {
      if (name.equals(defined)) {
        continue;
      }
      if (name.endsWith(tail) && namesakes.size() < MOST_NAMESAKES) {
        namesakes.add(name);
      }
      int surplus = Math.abs(name.length() - scope.length() - bare.length());
      if (surplus <= MOST_SLIPS && name.startsWith(scope)) {
        siblings.add(name.substring(scope.length()));
      }
    }
    if (!namesakes.isEmpty()) {
      return existing(namesakes, "`" + namesakes.get(0) + "` exists, under another PREFIX.");
    }
    List<String> near =
        Spelling.allNearest(bare, siblings).stream()
            .filter(name -> isWorthSuggesting(scope, name, bare))
            .toList();
    List<String> names = near.stream().map(name -> scope + name).toList();
    if (near.isEmpty()) {
      return null;
    }
    return existing(
        names,
        Spelling.questionOf(scope.equals(":") ? near : names).strip() + pastedAdvice(near.get(0)));
  }

  /** A fragment's external names are often near a short predefined one, as INFO is near Inf. */
  private boolean isWorthSuggesting(String scope, String name, String written) {
    // `HoldC` beside an external `Hold` is a different name, not a typing mistake.
    if (fragment && name.startsWith(written) && name.matches(".*[a-z][A-Z0-9]")) {
      return false;
    }
    return !fragment
        || evaluation.symbols().definitionOf(scope + name) != null
        || name.length() >= SHORTEST_DISTINCTIVE_NAME
        || (name.length() > 3 && name.equalsIgnoreCase(written));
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
    QualifiedName known = evaluation.symbols().find(name);
    return known != null
        && (known.predefined != null || evaluation.symbols().definitionOf(name) != null);
  }

  private Hint existing(List<String> names, String text) {
    SymbolBinding definition = evaluation.symbols().definitionOf(names.get(0));
    return new Hint(text, definition == null ? null : evaluation.spanOf(definition), names);
  }

  private List<String> definedNames() {
    if (definedNames == null) {
      definedNames = new ArrayList<>(evaluation.symbols().definedNames());
      definedNames.addAll(PREDEFINED_NAMES);
    }
    return definedNames;
  }

  private Map<String, Span> ignoredLabels() {
    if (ignoredLabels == null) {
      ignoredLabels = new HashMap<>();
      for (StatementDiagnostic finding : evaluation.findings()) {
        ParsedStatement syntax = evaluation.statements().syntaxOf(finding.statement());
        Expr.Name label = syntax.label();
        if (label != null && syntax.isIgnored()) {
          AssembledStatement statement = evaluation.statements().get(finding.statement());
          ignoredLabels.putIfAbsent(
              statement.mode.prefix().qualify(label.spelling()),
              evaluation.span(finding.statement(), label));
        }
      }
    }
    return ignoredLabels;
  }
}
