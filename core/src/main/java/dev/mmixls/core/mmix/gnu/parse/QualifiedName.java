package dev.mmixls.core.mmix.gnu.parse;

import dev.mmixls.core.syntax.Expr;

/**
 * A name with its PREFIX applied.
 *
 * @param key what a symbol table files it under
 * @param isAnonymous whether it is a local label, or one that GCC has numbered
 */
public record QualifiedName(Expr.Name spelling, String full, String key, boolean isAnonymous) {}
