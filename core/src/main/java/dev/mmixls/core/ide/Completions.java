package dev.mmixls.core.ide;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.ide.query.NameMatching;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Site;
import dev.mmixls.core.model.Snippet;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.text.Span;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What can be typed at the cursor, the likeliest first.
 *
 * @param replaces the word that each suggestion takes the place of
 */
public record Completions(Span replaces, List<Suggestion> suggestions) {
  static final int MOST = 400;

  /**
   * One choice. It is a symbol of some kind, a snippet, or else an operation.
   *
   * @param filter the text that what is typed is matched against
   */
  public record Suggestion(
      String label,
      String filter,
      String detail,
      RichText documentation,
      Symbol.@Nullable Kind kind,
      @Nullable Snippet snippet) {}

  /**
   * Many editors take the first suggestion on Tab or Enter. So a label or a number, which only its
   * author can finish, gets none, and a word that is complete already comes first.
   */
  public static Completions at(Cursor cursor) {
    Completions inTest = TestCompletions.at(cursor);
    if (inTest != null) {
      return inTest;
    }
    Site site = cursor.site();
    String typed = cursor.line().substring(site.wordStart(), cursor.position().column());
    SymbolDescriber describer = new SymbolDescriber(cursor.analysis(), cursor.file());
    Stream<Suggestion> suggestions =
        switch (site.field()) {
          case TEXT -> Stream.empty();
          case LABEL -> cursor.line().isEmpty() ? snippets(cursor) : Stream.empty();
          case OPCODE -> operations(cursor, describer).sorted(exactFirst(typed, Suggestion::label));
          case OPERAND ->
              !typed.isEmpty() && Character.isDigit(typed.charAt(0))
                  ? Stream.empty()
                  : symbols(cursor, site, typed, describer);
        };
    return new Completions(
        new Span(cursor.file(), cursor.position().line(), site.wordStart(), site.wordEnd()),
        suggestions.toList());
  }

  static <T> Comparator<T> exactFirst(String typed, Function<T, String> spelling) {
    return Comparator.<T, Boolean>comparing(each -> !spelling.apply(each).equals(typed))
        .thenComparing(each -> !spelling.apply(each).equalsIgnoreCase(typed));
  }

  private static Stream<Suggestion> snippets(Cursor cursor) {
    return cursor.analysis().language().snippets().stream()
        .map(
            snippet ->
                new Suggestion(
                    snippet.name(),
                    snippet.name(),
                    snippet.description(),
                    new RichText(),
                    null,
                    snippet));
  }

  private static Stream<Suggestion> operations(Cursor cursor, SymbolDescriber describer) {
    Stream<Suggestion> macros =
        cursor.analysis().symbols().stream()
            .filter(symbol -> symbol.kind() == Symbol.Kind.MACRO)
            .map(
                macro ->
                    new Suggestion(
                        macro.name(),
                        macro.name(),
                        "macro",
                        describer.of(macro),
                        macro.kind(),
                        null));
    Stream<Suggestion> builtIn =
        cursor.analysis().language().operations().stream()
            .sorted(Comparator.comparing(Operation::mnemonic))
            .map(
                operation ->
                    new Suggestion(
                        operation.mnemonic(),
                        operation.mnemonic(),
                        operation.title(),
                        describer.of(operation, List.of()),
                        null,
                        null));
    return Stream.concat(macros, builtIn);
  }

  private static Stream<Suggestion> symbols(
      Cursor cursor, Site site, String typed, SymbolDescriber describer) {
    Statement here = cursor.statement();
    if (here == null) {
      return Stream.empty();
    }
    Language language = cursor.analysis().language();
    Map<String, Symbol> bySpelling = new LinkedHashMap<>();
    here.macroNames().forEach(symbol -> bySpelling.put(symbol.name(), symbol));
    List<String> files = cursor.analysis().program().files();
    Predicate<Span> isAbove =
        span ->
            span.file().equals(cursor.file())
                ? span.line() <= here.span().line()
                : files.indexOf(span.file()) < files.indexOf(cursor.file());
    List<Symbol> defined = cursor.analysis().symbols();
    Map<Integer, List<Symbol>> byPrefixLength =
        defined.stream()
            .filter(
                symbol ->
                    !language.isLocalLabel(symbol.name())
                        && site.kinds().contains(symbol.kind())
                        && (site.mayReferAhead()
                            || isAbove.test(requireNonNull(symbol.definition()))))
            // A symbol that another file keeps to itself does not resolve here.
            .filter(symbol -> files.size() == 1 || here.resolve(symbol.name()).definition() != null)
            .collect(
                Collectors.groupingBy(
                    symbol -> Symbol.spelling(symbol.name(), here.scope()).lastIndexOf(':') + 1,
                    TreeMap::new,
                    Collectors.toList()));
    for (List<Symbol> group : byPrefixLength.values()) {
      group.forEach(
          symbol -> bySpelling.put(language.written(spelling(symbol, here, typed)), symbol));
    }
    if (site.kinds().contains(Symbol.Kind.CODE_LABEL)) {
      bySpelling.putAll(localLabels(defined, language, here, site.mayReferAhead()));
    }
    Stream.concat(
            site.builtIns().stream(),
            cursor.analysis().builtIns().stream()
                .filter(
                    symbol ->
                        symbol.kind() == Symbol.Kind.CODE_LABEL
                            && site.kinds().contains(symbol.kind())))
        .forEach(symbol -> bySpelling.putIfAbsent(spelling(symbol, here, typed), symbol));
    if (!typed.isEmpty() && language.isSymbolName(typed)) {
      // A name that exists is kept even where it does not fit, lest a longer one replace it.
      Symbol named = here.resolve(typed);
      if (named.kind() != Symbol.Kind.UNDEFINED) {
        bySpelling.putIfAbsent(typed, named);
      }
    }
    if (typed.chars().anyMatch(Character::isDigit)) {
      // Only its author can finish a register's number.
      bySpelling.entrySet().removeIf(each -> isNumberedRegister(each, language));
    }
    return bySpelling.entrySet().stream()
        .filter(entry -> NameMatching.containsInOrder(entry.getKey(), typed))
        .sorted(exactFirst(typed, Map.Entry::getKey))
        .limit(MOST)
        .map(
            entry -> {
              String label = entry.getKey();
              Symbol symbol = entry.getValue();
              return new Suggestion(
                  label,
                  filterFor(label, typed),
                  describer.format(symbol.value()),
                  isNumberedRegister(entry, language) ? new RichText() : describer.of(symbol),
                  symbol.kind(),
                  null);
            });
  }

  static String filterFor(String label, String typed) {
    String lastPart = label.substring(label.lastIndexOf(':') + 1);
    return !typed.isEmpty() && lastPart.startsWith(typed) ? lastPart : label;
  }

  /** Someone who has typed a colon wants the full name. */
  private static String spelling(Symbol symbol, Statement here, String typed) {
    return typed.startsWith(":") ? symbol.name() : Symbol.spelling(symbol.name(), here.scope());
  }

  /** The local labels that a statement can refer to, by the spelling of the reference. */
  private static Map<String, Symbol> localLabels(
      List<Symbol> defined, Language language, Statement here, boolean mayReferAhead) {
    Map<String, Symbol> byName = new LinkedHashMap<>();
    defined.stream()
        .filter(symbol -> language.isLocalLabel(symbol.name()))
        .forEach(label -> byName.putIfAbsent(label.name(), label));
    Map<String, Symbol> reachable = new TreeMap<>();
    for (Symbol label : byName.values()) {
      for (boolean ahead : mayReferAhead ? List.of(false, true) : List.of(false)) {
        String reference = language.localReference(label, ahead);
        Symbol target = here.resolve(reference);
        if (target.definition() != null && target.name().equals(label.name())) {
          reachable.put(reference, target);
        }
      }
    }
    return reachable;
  }

  private static boolean isNumberedRegister(Map.Entry<String, Symbol> spelt, Language language) {
    Value value = spelt.getValue().value();
    return value.isRegister()
        && spelt.getKey().equals(language.architecture().registerName(value.bits()));
  }
}
