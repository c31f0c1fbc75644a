package dev.mmixls.core.mmix.mmixal;

import dev.mmixls.core.mmix.mmo.SourceLine;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One line of source, parsed without regard to any other.
 *
 * @param commentStart the column where the ignored rest of the line starts
 * @param directive where the next line came from, if this is a line directive
 */
record ParsedLine(
    String text,
    List<ParsedStatement> statements,
    int commentStart,
    @Nullable SourceLine directive) {
  /** Whether the two lines differ in nothing that assembly could notice. */
  boolean hasSameCode(ParsedLine other) {
    if (statements.size() != other.statements.size()
        || !Objects.equals(directive, other.directive)) {
      return false;
    }
    for (int i = 0; i < statements.size(); i++) {
      ParsedStatement mine = statements.get(i);
      ParsedStatement theirs = other.statements.get(i);
      if (mine.end() != theirs.end()
          || !mine.problems().isEmpty()
          || !theirs.problems().isEmpty()
          || !text.regionMatches(0, other.text, 0, mine.end())) {
        return false;
      }
    }
    return true;
  }

  /** The comment without its mark. */
  String comment() {
    int start = commentStart;
    while (start < text.length() && "%/*#;!".indexOf(text.charAt(start)) >= 0) {
      start++;
    }
    return directive == null ? text.substring(start).strip() : "";
  }
}
