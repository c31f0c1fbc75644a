package dev.mmixls.core.workspace.files;

import dev.mmixls.core.model.Limits;
import dev.mmixls.core.text.Text;
import org.jspecify.annotations.Nullable;

/** Finds a text that is too large to analyse. */
public final class SourceSizeCheck {
  static final String FILE = "it is larger than " + (Limits.FILE_BYTES >> 20) + " MiB";

  private SourceSizeCheck() {}

  /** A clause that says why; null if the text is within the limits. */
  public static @Nullable String of(Text text) {
    if (text.writtenLineCount() > Limits.LINES) {
      return "it has more than " + Limits.LINES + " lines";
    }
    int line = text.firstLineLongerThan(Limits.LINE_LENGTH);
    if (line < text.lineCount()) {
      return "its line " + (line + 1) + " is longer than " + Limits.LINE_LENGTH + " characters";
    }
    return text.characterCount() > Limits.FILE_BYTES ? FILE : null;
  }
}
