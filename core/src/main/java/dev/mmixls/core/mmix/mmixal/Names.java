package dev.mmixls.core.mmix.mmixal;

import dev.mmixls.core.mmix.isa.Predefined;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the names that successive versions of a program use, so that evaluating it again joins no
 * strings. It only grows, and holds nothing about any one version.
 */
final class Names {
  private final Map<String, FullName> byText = new ConcurrentHashMap<>();

  final FullName root = add(":", null);
  final FullName main = add(":Main", null);

  Names() {
    for (Predefined symbol : Predefined.ALL) {
      add(":" + symbol.name(), symbol);
    }
  }

  /** The caller holds this object's lock. */
  FullName resolve(FullName prefix, String spelling) {
    FullName scope = spelling.charAt(0) == ':' ? root : prefix;
    if (scope.abbreviations == null) {
      scope.abbreviations = new HashMap<>();
    }
    FullName name = scope.abbreviations.get(spelling);
    if (name == null) {
      name = intern(scope.qualify(spelling));
      scope.abbreviations.put(spelling, name);
    }
    return name;
  }

  /** The caller holds this object's lock. */
  FullName intern(String text) {
    FullName name = byText.get(text);
    return name != null ? name : add(text, null);
  }

  @Nullable FullName find(String text) {
    return byText.get(text);
  }

  int size() {
    return byText.size();
  }

  private FullName add(String text, @Nullable Predefined predefined) {
    FullName name = new FullName(byText.size(), text, predefined);
    byText.put(text, name);
    return name;
  }
}
