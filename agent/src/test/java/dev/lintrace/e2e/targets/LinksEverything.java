package dev.lintrace.e2e.targets;

import java.io.File;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Stream;
import org.jctools.maps.NonBlockingHashMapLong;
import org.jctools.queues.MpmcArrayQueue;

/** Has the JVM verify all of {@code java.util.concurrent} and the libraries, and uses a few. */
public final class LinksEverything {
  private LinksEverything() {}

  public static void main(String[] args) throws Exception {
    FileSystem jdk = FileSystems.getFileSystem(URI.create("jrt:/"));
    int linked = link(jdk.getPath("/modules/java.base"), "java/util/concurrent");
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (entry.matches(".*(jctools|commons-collections).*jar")) {
        try (FileSystem jar = FileSystems.newFileSystem(Path.of(entry))) {
          linked += link(jar.getPath("/"), "org");
        }
      }
    }
    new ConcurrentHashMap<String, String>().put("a", "b");
    new ConcurrentLinkedDeque<String>().add("a");
    new NonBlockingHashMapLong<String>().put(5, "a");
    new MpmcArrayQueue<String>(4).offer("a");
    System.out.print(linked);
  }

  private static int link(Path root, String folder) throws Exception {
    int linked = 0;
    try (Stream<Path> files = Files.walk(root.resolve(folder))) {
      for (String file : files.map(path -> root.relativize(path).toString()).toList()) {
        if (file.endsWith(".class")) {
          String name = file.replace(".class", "").replace('/', '.');
          // Reflection links a class, and so verifies it.
          Class.forName(name, false, ClassLoader.getSystemClassLoader()).getDeclaredMethods();
          linked++;
        }
      }
    }
    return linked;
  }
}
