package dev.mmixls.core.model;

import dev.mmixls.core.text.Source;
import java.util.List;

/**
 * The sources that are assembled together, in order, and how.
 *
 * @param expand whether an address out of reach of every base register takes extra instructions
 * @param complete whether these must be all the sources; otherwise, without an entry point, they
 *     are taken for a fragment of a larger program
 */
public record Program(List<Source> sources, boolean expand, boolean complete) {
  public Program {
    sources = List.copyOf(sources);
  }

  /** One file as an editor sees it. */
  public static Program of(Source source) {
    return new Program(List.of(source), false, false);
  }
}
