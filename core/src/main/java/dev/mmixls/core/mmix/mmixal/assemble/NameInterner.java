package dev.mmixls.core.mmix.mmixal.assemble;

import dev.mmixls.core.mmix.isa.Predefined;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one numbered object for each name that successive versions of a program use, so that
 * evaluating it again joins no strings. It only grows, and holds nothing about any one version.
 */
final class NameInterner {
  /** The labels 0H to 9H have their digits as their numbers. */
  static final int DIGITS = 10;

  static final int MAIN = DIGITS;

  private static final int FIRST_PREDEFINED = MAIN + 1;
  private static final int PREDEFINED_END = FIRST_PREDEFINED + Predefined.ALL.size();

  private final Map<String, QualifiedName> byText = new ConcurrentHashMap<>();
  private volatile QualifiedName[] byId = new QualifiedName[2 * PREDEFINED_END];
  final QualifiedName root;

  NameInterner() {
    for (int digit = 0; digit < DIGITS; digit++) {
      add(digit + "H", null);
    }
    add(":Main", null);
    for (Predefined symbol : Predefined.ALL) {
      add(":" + symbol.name(), symbol);
    }
    root = add(":", null);
  }

  static boolean isPredefined(int id) {
    return id >= FIRST_PREDEFINED && id < PREDEFINED_END;
  }

  QualifiedName withId(int id) {
    return byId[id];
  }

  /** The caller holds this object's lock. */
  QualifiedName resolve(QualifiedName prefix, String spelling) {
    QualifiedName scope = spelling.charAt(0) == ':' ? root : prefix;
    if (scope.abbreviations == null) {
      scope.abbreviations = new HashMap<>();
    }
    QualifiedName name = scope.abbreviations.get(spelling);
    if (name == null) {
      name = intern(scope.qualify(spelling));
      scope.abbreviations.put(spelling, name);
    }
    return name;
  }

  /** The caller holds this object's lock. */
  QualifiedName intern(String text) {
    QualifiedName name = byText.get(text);
    return name != null ? name : add(text, null);
  }

  @Nullable QualifiedName find(String text) {
    return byText.get(text);
  }

  int size() {
    return byText.size();
  }

  private QualifiedName add(String text, @Nullable Predefined predefined) {
    QualifiedName name = new QualifiedName(byText.size(), text, predefined);
    if (name.id == byId.length) {
      byId = Arrays.copyOf(byId, 2 * name.id);
    }
    byId[name.id] = name;
    byText.put(text, name);
    return name;
  }
}
