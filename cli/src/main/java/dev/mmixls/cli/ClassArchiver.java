package dev.mmixls.cli;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Makes the class-data archive for the launcher and the VS Code extension. It is a static one,
 * since a dynamic one holds neither picocli's old classes nor precompiled method handles.
 */
final class ClassArchiver {
  private ClassArchiver() {}

  /** Takes the archive's path, then the JVM options that it will be used with. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path archive = Path.of(arguments[0]).toAbsolutePath();
    List<String> options = List.of(arguments).subList(1, arguments.length);
    String jar = System.getProperty("java.class.path");
    Path work = Files.createTempDirectory(archive.getParent(), "unfinished");
    try {
      Path classList = work.resolve("classes");
      Path unfinished = work.resolve("archive");
      java(
          work,
          options,
          "-XX:TieredStopAtLevel=1",
          "-XX:DumpLoadedClassList=" + classList,
          "-cp",
          jar,
          ClassArchiveTraining.class.getName(),
          work.toString());
      // A user's program reaches classes that the training does not.
      Files.write(classList, ownClasses(jar), StandardOpenOption.APPEND);
      java(
          work,
          options,
          "-Xshare:dump",
          "-XX:SharedClassListFile=" + classList,
          "-XX:SharedArchiveFile=" + unfinished,
          "-cp",
          jar);
      Files.move(unfinished, archive, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      delete(work);
    }
  }

  private static List<String> ownClasses(String jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar)) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.startsWith("dev/mmixls/") && name.endsWith(".class"))
          .map(name -> name.substring(0, name.lastIndexOf('.')))
          .toList();
    }
  }

  private static void java(Path folder, List<String> options, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.INHERIT);
    if (builder.start().waitFor() != 0) {
      throw new IOException("This failed: " + String.join(" ", command));
    }
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
