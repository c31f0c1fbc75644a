package dev.mmixls.cli;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/**
 * The step of the build that writes out what Java would generate at every start: lambdas' classes,
 * and records' {@code equals} and {@code hashCode}. That costs more than analysing a short program.
 */
final class JarPrelinker {
  private JarPrelinker() {}

  /** Takes the jar to rewrite. */
  public static void main(String[] arguments) throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(Path.of(arguments[0]));
        Stream<Path> files = Files.walk(jar.getPath("dev/mmixls"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".class")).toList()) {
        for (Map.Entry<String, byte[]> written : rewrite(Files.readAllBytes(file)).entrySet()) {
          Files.write(jar.getPath(written.getKey() + ".class"), written.getValue());
        }
      }
    }
  }

  /** The class and those of its lambdas, by their internal names. */
  static Map<String, byte[]> rewrite(byte[] classFile) {
    Map<String, byte[]> classes = new TreeMap<>();
    ClassReader reader = new ClassReader(classFile);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    reader.accept(new LambdaInliner(RecordMethodInliner.before(writer), classes), 0);
    classes.put(reader.getClassName(), writer.toByteArray());
    return classes;
  }
}
