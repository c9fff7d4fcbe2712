package dev.lintrace.scheduler.weave;

import dev.lintrace.agent.weave.AccessClassifier;
import dev.lintrace.agent.weave.Hierarchy;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Weaves a class file. In one of the JDK, which may be loaded already, only bodies change. */
final class ClassWeaver {
  /** Calls on atomics are followed into their code. A lambda would cost start-up time. */
  private static final Predicate<String> ALL_ARE_WOVEN =
      new Predicate<>() {
        @Override
        public boolean test(String name) {
          return true;
        }
      };

  private final Hierarchy hierarchy = new Hierarchy(false);

  /** The loader is null for the JDK. */
  byte[] weave(byte[] classFile, @Nullable ClassLoader loader) {
    ClassReader reader = new ClassReader(classFile);
    ClassNode type = new ClassNode();
    reader.accept(type, ClassReader.EXPAND_FRAMES);
    if (loader != null) {
      MethodReferences.bridge(type);
    }
    AccessClassifier classifier =
        new AccessClassifier(hierarchy.from(reader, loader, true), ALL_ARE_WOVEN);
    for (MethodNode method : type.methods) {
      if (method.instructions.size() > 0 && (loader != null || !method.name.equals("<clinit>"))) {
        new MethodWeaver(new MethodCode(type, method), classifier, loader).weave();
      }
    }
    ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  /** One line on why a class could not be woven. */
  static String reason(Throwable failure) {
    String message = failure.getMessage();
    return message == null ? failure.toString() : message.lines().findFirst().orElse(message);
  }
}
