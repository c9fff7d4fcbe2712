package dev.lintrace.scheduler.weave;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintrace.instrument.jdk.JdkBehavior;
import dev.lintrace.scheduler.launch.ChildContext;
import dev.lintrace.scheduler.launch.ChildTask;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * Has the JVM verify the woven form of each class in some jars, and in a folder of the JDK. The
 * request names the folder and then the jars; the answer is the number of classes and the failures.
 */
public final class Linking implements ChildTask {
  @Override
  public byte[] run(byte[] request, ChildContext child) throws Exception {
    List<String> lines = new String(request, UTF_8).lines().toList();
    List<Path> jars = lines.stream().skip(1).map(Path::of).toList();
    ClassLoader loader = child.loader(jars);
    int count = 0;
    for (Path jar : jars) {
      try (JarFile file = new JarFile(jar.toFile())) {
        for (String name : classNames(file.stream().map(JarEntry::getName))) {
          count += load(name, loader) ? 1 : 0;
        }
      }
    }
    List<String> answer = new ArrayList<>(child.unwoven());
    Path base = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules/java.base");
    try (Stream<Path> files = Files.list(base.resolve(lines.get(0)))) {
      for (String name : classNames(files.map(file -> base.relativize(file).toString()))) {
        Class<?> type = Class.forName(name, false, null);
        ResolvedCall callee = CallResolver.of(type, type, "any", "()V", false);
        count += callee.entry() != null ? 1 : 0;
        if (callee.behavior() == JdkBehavior.ORDINARY) {
          answer.add(callee.text());
        }
      }
    }
    answer.add(0, String.valueOf(count));
    return String.join("\n", answer).getBytes(UTF_8);
  }

  private static boolean load(String name, ClassLoader loader) throws ClassNotFoundException {
    try {
      return loader.loadClass(name).getClassLoader() == loader;
    } catch (NoClassDefFoundError optionalDependency) {
      return false;
    }
  }

  private static List<String> classNames(Stream<String> files) {
    return files
        .filter(file -> file.endsWith(".class") && !file.contains("-"))
        .map(file -> file.substring(0, file.lastIndexOf('.')).replace('/', '.'))
        .toList();
  }
}
