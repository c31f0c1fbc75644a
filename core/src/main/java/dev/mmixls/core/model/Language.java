package dev.mmixls.core.model;

import dev.mmixls.core.text.Text;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An assembly dialect. */
public interface Language {
  /** The name that {@code --dialect} takes. */
  String name();

  Architecture architecture();

  /** This dialect with other options; itself if it takes none. */
  default Language withOptions(AssemblerOptions options) {
    return this;
  }

  default AssemblerOptions options() {
    return AssemblerOptions.NONE;
  }

  /**
   * Analyses a program. It does no I/O and never throws on user text.
   *
   * @param previous an analysis of an earlier version, which saves work and never changes the
   *     result
   */
  Analysis analyse(Program program, @Nullable Analysis previous);

  /**
   * The names of the files that a text includes, which the caller of {@link #analyse} has to read.
   */
  default List<String> includesIn(Text text) {
    return List.of();
  }

  /** Parses a debugger's expression, or throws a {@link Refusal}. */
  Expression expression(String text);

  Collection<Operation> operations();

  List<Snippet> snippets();

  Site siteAt(String line, int column);

  boolean isSymbolName(String name);

  /** How to write the name of a symbol: in quotes, if the dialect needs them for it. */
  default String written(String name) {
    return name;
  }

  /** Whether a spelling defines or uses a label that may recur, as {@code 2H} and {@code 2B} do. */
  default boolean isLocalLabel(String spelling) {
    return Symbol.isLocal(spelling);
  }

  /** Whether a label means nothing to a reader: it is local, or a compiler has numbered it. */
  default boolean isAnonymous(Symbol label) {
    return isLocalLabel(label.name());
  }

  /** How to write a use of a local label that is ahead, or else behind. */
  default String localReference(Symbol label, boolean ahead) {
    return label.name().charAt(0) + (ahead ? "F" : "B");
  }

  /** A sentence on how to meet {@link #isSymbolName}. */
  default String symbolRule() {
    return "Use letters, digits and `_`, and start with a letter.";
  }

  /** Whether a program starts at a label of a fixed name. */
  default boolean namesEntryPoint() {
    return true;
  }

  /** Whether its object file is for running, so that {@code asm} writes one without being asked. */
  default boolean hasObjectFormat() {
    return true;
  }

  /** What starts a comment after a statement. */
  String commentMark();
}
