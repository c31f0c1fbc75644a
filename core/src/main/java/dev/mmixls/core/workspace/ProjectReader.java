package dev.mmixls.core.workspace;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.model.AssemblerOptions;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Spelling;
import dev.mmixls.core.text.Text;
import dev.mmixls.core.workspace.files.ProjectFiles;
import dev.mmixls.core.workspace.json.JsonValue;
import dev.mmixls.core.workspace.json.JsonValue.Member;
import dev.mmixls.core.workspace.json.JsonWithComments;
import dev.mmixls.core.workspace.links.ListedSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads and checks a {@code mmixls.json}. */
final class ProjectReader {

  private final Source source;
  private final Path folder;
  private final Predicate<Path> exists;
  private final List<Diagnostic> problems = new ArrayList<>();

  private ProjectReader(Source source, Path file, Predicate<Path> exists) {
    this.source = source;
    this.folder = requireNonNull(file.toAbsolutePath().getParent());
    this.exists = exists;
  }

  static Project read(Source source, Path file, Predicate<Path> exists) {
    return new ProjectReader(source, file, exists).project();
  }

  private Project project() {
    Map<String, Member> root = root();
    List<Project.Entry> programs =
        list(root.get("programs")).stream()
            .map(this::program)
            .filter(entry -> !entry.sources().isEmpty())
            .toList();
    Grades grades = grades(root.get("diagnostics"));
    problems.sort(Diagnostic.inOrderOf(List.of()));
    return new Project(source, programs, grades, List.copyOf(problems));
  }

  private Map<String, Member> root() {
    try {
      return object(
          JsonWithComments.parse(source),
          "The file",
          List.of("$schema", "diagnostics", "programs"));
    } catch (JsonWithComments.Malformed malformed) {
      complain(malformed.span, requireNonNull(malformed.getMessage()));
      return Map.of();
    }
  }

  private Project.Entry program(JsonValue value) {
    Map<String, Member> program =
        object(
            value,
            "Each program",
            List.of(
                "dialect",
                "expand",
                "fixedSpecialRegisterNames",
                "includeFolders",
                "noMergeGregs",
                "noPredefinedSyms",
                "sources"));
    if (value instanceof JsonValue.Members && !program.containsKey("sources")) {
      complain(value.span(), "Each program needs `sources`, a list of files.");
    }
    List<Path> sources =
        list(program.get("sources")).stream()
            .map(this::sourcePath)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    Language dialect = dialect(program.get("dialect"));
    AssemblerOptions options =
        new AssemblerOptions(
            flag(program.get("noPredefinedSyms")),
            flag(program.get("fixedSpecialRegisterNames")),
            flag(program.get("noMergeGregs")),
            includeFolders(program.get("includeFolders")),
            "");
    if (!sources.isEmpty() && !options.equals(AssemblerOptions.NONE)) {
      Source last = new Source(sources.get(sources.size() - 1).toString(), Text.of(""));
      Language configured =
          (dialect != null ? dialect : Dialects.of(last, Dialects.standard())).withOptions(options);
      if (configured.options().equals(options)) {
        dialect = configured;
      } else {
        warn(
            value.span(),
            "The options of GNU as have no effect here. They need a last source named `.s`, or the"
                + " `dialect` gnu.");
      }
    }
    return new Project.Entry(sources, dialect, flag(program.get("expand")));
  }

  /** Like GNU as, this takes a folder that does not exist. */
  private List<String> includeFolders(@Nullable Member member) {
    List<String> folders = new ArrayList<>();
    for (JsonValue value : list(member)) {
      ListedSource listed = ListedSource.of(value, folder);
      if (listed == null) {
        complain(value.span(), "Each of `includeFolders` must be the name of a folder.");
      } else {
        folders.add(listed.path().toString());
      }
    }
    return folders;
  }

  private @Nullable Language dialect(@Nullable Member member) {
    if (member == null) {
      return null;
    }
    Language dialect = Dialects.named(string(member.value()).toLowerCase(Locale.ROOT));
    if (dialect == null) {
      complain(
          member.value().span(),
          "`dialect` must be one of " + String.join(", ", Dialects.names()) + ".");
    }
    return dialect;
  }

  private boolean flag(@Nullable Member member) {
    if (member == null) {
      return false;
    }
    String spelling = member.value() instanceof JsonValue.Literal word ? word.spelling() : "";
    if (!spelling.equals("true") && !spelling.equals("false")) {
      complain(member.value().span(), "`" + member.key().text() + "` must be true or false.");
    }
    return spelling.equals("true");
  }

  private @Nullable Path sourcePath(JsonValue value) {
    String name = string(value);
    if (name.isEmpty()) {
      complain(value.span(), "Each source must be the name of a file.");
      return null;
    }
    ListedSource listed = ListedSource.of(value, folder);
    if (listed == null || !exists.test(listed.path())) {
      complain(
          value.span(),
          "There is no file `"
              + name
              + "`. Names are taken from the folder of "
              + ProjectFiles.NAME
              + ".");
      return null;
    }
    return listed.path();
  }

  private Grades grades(@Nullable Member diagnostics) {
    Grades grades = Grades.USUAL;
    if (diagnostics == null) {
      return grades;
    }
    List<String> ids = Arrays.stream(Code.values()).map(Code::id).sorted().toList();
    for (Member member : object(diagnostics.value(), "`diagnostics`", ids).values()) {
      Code code = Code.withId(member.key().text());
      String level = string(member.value());
      if (!Grades.LEVELS.contains(level)) {
        complain(
            member.value().span(),
            "A diagnostic's level must be one of " + String.join(", ", Grades.LEVELS) + ".");
      } else if (code != null) {
        grades = grades.with(code, level);
      }
    }
    return grades;
  }

  /** An unknown key is only a warning, so that a file written for a later version still works. */
  private Map<String, Member> object(JsonValue value, String subject, List<String> known) {
    if (!(value instanceof JsonValue.Members object)) {
      complain(value.span(), subject + " must be an object, between `{` and `}`.");
      return Map.of();
    }
    Map<String, Member> byKey = new LinkedHashMap<>();
    for (Member member : object.members()) {
      String key = member.key().text();
      Member earlier = byKey.put(key, member);
      if (earlier == null && !known.contains(key)) {
        warn(
            member.key().span(),
            "`" + key + "` means nothing here." + Spelling.question(Spelling.nearest(key, known)));
      } else if (earlier != null && known.contains(key)) {
        warn(earlier.key().span(), "`" + key + "` comes again further on, so this one is ignored.");
      }
    }
    return byKey;
  }

  private List<JsonValue> list(@Nullable Member member) {
    if (member == null) {
      return List.of();
    }
    if (member.value() instanceof JsonValue.Elements list) {
      return list.elements();
    }
    Span key = member.key().span();
    Span value = member.value().span();
    complain(
        key.line() == value.line() ? key.withColumns(key.start(), value.end()) : value,
        "`" + member.key().text() + "` must be a list, between `[` and `]`.");
    return List.of();
  }

  private static String string(JsonValue value) {
    return value instanceof JsonValue.Quoted string ? string.text() : "";
  }

  private void complain(Span span, String message) {
    problems.add(new Diagnostic(Code.PROJECT_FILE, span, message));
  }

  private void warn(Span span, String message) {
    problems.add(new Diagnostic(Code.PROJECT_FILE, span, message).withSeverity(Severity.WARNING));
  }
}
