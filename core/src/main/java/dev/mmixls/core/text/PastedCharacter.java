package dev.mmixls.core.text;

import org.jspecify.annotations.Nullable;

/** A character that word processors and web pages put in place of the one a program needs. */
public record PastedCharacter(char character, String name, String replacement) {
  public static @Nullable PastedCharacter of(char character) {
    return switch (character) {
      case '\u00a0', '\u202f' -> new PastedCharacter(character, "a no-break space", " ");
      case '\u2002',
          '\u2003',
          '\u2004',
          '\u2005',
          '\u2006',
          '\u2007',
          '\u2008',
          '\u2009',
          '\u200a',
          '\u3000' ->
          new PastedCharacter(character, "a typographic space", " ");
      case '\u200b', '\u200c', '\u200d', '\u2060', '\ufeff', '\u00ad' ->
          new PastedCharacter(character, "an invisible character", "");
      case '“', '”', '„', '″' -> new PastedCharacter(character, "a curly quote", "\"");
      case '‘', '’', '‚', '′', '´' -> new PastedCharacter(character, "a curly quote", "'");
      case '−', '–', '—', '‐', '‑' -> new PastedCharacter(character, "a typographic dash", "-");
      case '，' -> new PastedCharacter(character, "a full-width comma", ",");
      default -> null;
    };
  }

  /** Names the character and says what belongs in its place. */
  public String advice() {
    String remedy =
        switch (replacement) {
          case "" -> "Delete it.";
          case " " -> "Replace it with an ordinary space.";
          default -> "Replace it with `" + replacement + "`.";
        };
    return "This is %s (U+%04X), not the plain character that it looks like. %s"
        .formatted(name, (int) character, remedy);
  }
}
