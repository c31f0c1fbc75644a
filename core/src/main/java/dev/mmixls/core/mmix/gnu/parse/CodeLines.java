package dev.mmixls.core.mmix.gnu.parse;

import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.text.Text;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text with their block comments blanked out, and which of them an edit has left.
 */
final class CodeLines {

  /** How many lines at the start, and how many at the end, are those of the earlier version. */
  final int head;

  final int tail;

  private final Text text;
  private final String[] code;
  private final boolean[] endsInComment;

  CodeLines(Text text, @Nullable CodeLines earlier) {
    this.text = text;
    int count = text.lineCount();
    code = new String[count];
    endsInComment = new boolean[count];
    head = earlier == null ? 0 : text.commonHead(earlier.text);
    int same = earlier == null ? 0 : text.commonTail(earlier.text, head);
    if (earlier != null) {
      System.arraycopy(earlier.code, 0, code, 0, head);
      System.arraycopy(earlier.endsInComment, 0, endsInComment, 0, head);
    }
    int line = head;
    // A comment that the edit has opened or closed changes the lines below it too.
    while (line < count - same
        || (line < count
            && earlier != null
            && startsInComment(line)
                != earlier.startsInComment(earlier.count() - (count - line)))) {
      blankOut(line++);
    }
    tail = count - line;
    if (earlier != null) {
      System.arraycopy(earlier.code, earlier.count() - tail, code, line, tail);
      System.arraycopy(earlier.endsInComment, earlier.count() - tail, endsInComment, line, tail);
    }
  }

  int count() {
    return code.length;
  }

  String on(int line) {
    return code[line];
  }

  private boolean startsInComment(int line) {
    return line > 0 && endsInComment[line - 1];
  }

  private void blankOut(int number) {
    String line = Characters.withoutPadding(text.line(number));
    boolean inComment = startsInComment(number);
    code[number] = line;
    if (!inComment
        && (!line.contains("/*")
            || "*#".indexOf(Characters.at(line, Characters.skipBlanks(line, 0))) >= 0)) {
      return;
    }
    char[] kept = line.toCharArray();
    for (int at = 0; at < line.length() && (inComment || "%!".indexOf(line.charAt(at)) < 0); ) {
      if (inComment || line.startsWith("/*", at)) {
        int close = line.indexOf("*/", at + (inComment ? 0 : 2));
        inComment = close < 0;
        Arrays.fill(kept, at, inComment ? line.length() : close + 2, ' ');
        at = inComment ? line.length() : close + 2;
      } else {
        at = Identifiers.skipQuoted(line, at);
      }
    }
    code[number] = new String(kept);
    endsInComment[number] = inComment;
  }
}
