package dev.lintrace.checker.analysis.linearizability.replay;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Searches the class path for code that can change an object by its fields, with no call on it that
 * a trace would show. Only the packages from which a field can be seen are read.
 */
final class ExternalWriteScanner {
  private static final Pattern CONTAINER =
      Pattern.compile("\\[.*|Ljava/util/(?!concurrent/locks/|function/).*|Ljava/lang/StringBu.*");

  private final Set<String> owners = new HashSet<>();
  private final Map<String, Field> fields = new HashMap<>();
  private final Set<String> packages = new HashSet<>();
  private boolean seenEverywhere;
  private @Nullable String found;

  private ExternalWriteScanner(Class<?> type) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      if (!owner.getModule().isNamed()) {
        owners.add(owner.getName().replace('.', '/'));
        packages.add(owner.getPackageName().replace('.', '/'));
        for (Field field : owner.getDeclaredFields()) {
          if (!Modifier.isStatic(field.getModifiers())) {
            fields.putIfAbsent(field.getName(), field);
            seenEverywhere |= Modifier.isPublic(field.getModifiers());
          }
        }
      }
    }
  }

  /** One such place, as a clause; null if there is none. */
  static @Nullable String find(Class<?> type, URL[] classPath) {
    ExternalWriteScanner search = new ExternalWriteScanner(type);
    for (int i = 0; i < classPath.length && search.found == null && !search.fields.isEmpty(); i++) {
      try {
        search.searchEntry(Path.of(classPath[i].toURI()));
      } catch (IOException | URISyntaxException unreadable) {
        // No class can have been loaded from it either.
      }
    }
    return search.found;
  }

  private void searchEntry(Path entry) throws IOException {
    if (Files.isDirectory(entry)) {
      try (Stream<Path> files = Files.walk(entry)) {
        for (Path file : files.sorted().toList()) {
          if (maySeeFields(entry.relativize(file).toString().replace('\\', '/'))) {
            searchClass(Files.readAllBytes(file));
          }
        }
      }
      return;
    }
    try (ZipFile jar = new ZipFile(entry.toFile())) {
      for (ZipEntry file : Collections.list(jar.entries())) {
        if (maySeeFields(file.getName())) {
          try (InputStream bytes = jar.getInputStream(file)) {
            searchClass(bytes.readAllBytes());
          }
        }
      }
    }
  }

  private boolean maySeeFields(String file) {
    String folder = file.substring(0, Math.max(0, file.lastIndexOf('/')));
    return found == null
        && file.endsWith(".class")
        && (seenEverywhere || packages.contains(folder));
  }

  private void searchClass(byte[] bytes) {
    try {
      ClassReader reader = new ClassReader(bytes);
      String user = reader.getClassName();
      reader.accept(
          new ClassVisitor(Opcodes.ASM9) {
            @Override
            public @Nullable MethodVisitor visitMethod(
                int access, String name, String descriptor, String signature, String[] thrown) {
              return isInside(user, access, descriptor) ? null : searchMethod(user, name);
            }
          },
          ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
      // It is no class that the program can have run.
    }
  }

  /** Whether the method runs only within a call on the object whose fields it uses. */
  private boolean isInside(String user, int access, String descriptor) {
    if (!owners.contains(user)) {
      return false;
    }
    if (Modifier.isPrivate(access) && (access & Opcodes.ACC_SYNTHETIC) == 0) {
      return true;
    }
    String parameters = descriptor.substring(0, descriptor.indexOf(')'));
    return !Modifier.isStatic(access)
        && owners.stream().noneMatch(owner -> parameters.contains("L" + owner + ";"));
  }

  private MethodVisitor searchMethod(String user, String method) {
    boolean external = owners.stream().noneMatch(owner -> (user + "$").startsWith(owner + "$"));
    return new MethodVisitor(Opcodes.ASM9) {
      @Override
      public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        if (found != null || !owners.contains(owner) || !fields.containsKey(name)) {
          return;
        }
        boolean writes =
            opcode == Opcodes.PUTFIELD && !Modifier.isFinal(fields.get(name).getModifiers());
        if (writes || (external && CONTAINER.matcher(descriptor).matches())) {
          found =
              "%s.%s can change the field %s, which is not recorded"
                  .formatted(user.replace('/', '.'), method, name);
        }
      }
    };
  }
}
