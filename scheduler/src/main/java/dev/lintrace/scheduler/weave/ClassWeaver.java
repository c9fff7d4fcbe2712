package dev.lintrace.scheduler.weave;

import dev.lintrace.instrument.bytecode.AccessClassifier;
import dev.lintrace.instrument.bytecode.ClassHierarchy;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Weaves a class file for the scheduler. In one of the JDK, which may be loaded already, only
 * bodies change.
 */
final class ClassWeaver {
  private ClassWeaver() {}

  /** The loader is null for the JDK. */
  static byte[] weave(byte[] classFile, @Nullable ClassLoader loader) {
    ClassReader reader = new ClassReader(classFile);
    ClassNode type = new ClassNode();
    reader.accept(type, ClassReader.EXPAND_FRAMES);
    if (loader != null) {
      MethodReferences.bridge(type);
    }
    ClassHierarchy classes = new ClassHierarchy(loader);
    classes.addSupertypes(reader);
    classes.addFields(reader);
    AccessClassifier classifier = new AccessClassifier(classes, /* isWoven= */ null);
    for (MethodNode method : type.methods) {
      if (method.instructions.size() > 0 && (loader != null || !method.name.equals("<clinit>"))) {
        new SchedulingPointWeaver(new ControlEmitter(type, method), classifier, loader).weave();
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
