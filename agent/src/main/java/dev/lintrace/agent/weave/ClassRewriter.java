package dev.lintrace.agent.weave;

import dev.lintrace.agent.calls.WovenMethod;
import dev.lintrace.agent.options.AccessOptions;
import dev.lintrace.instrument.bytecode.AccessClassifier;
import dev.lintrace.instrument.bytecode.ClassHierarchy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.JSRInlinerAdapter;
import org.objectweb.asm.tree.MethodNode;

/** Carries out a plan on a class file. It changes the bodies of methods, and nothing else. */
public final class ClassRewriter {
  private final CallAdvice advice = new CallAdvice();

  /** Loads what weaving needs: a class that is first needed while it is being woven cannot load. */
  public ClassRewriter(AccessOptions accesses) {
    try {
      ClassReader sample = new ClassReader("java.util.Stack");
      WovenCodeVerifier.verify(
          rewrite(sample, new WeavingPlan(true, true, Set.of("java/util/Stack"), null, null)));
      if (accesses.areWoven()) {
        // Between them they have monitors, locks, handles, arrays and collections.
        for (String name : List.of("CopyOnWriteArrayList", "ArrayBlockingQueue", "FutureTask")) {
          ClassReader type = new ClassReader("java.util.concurrent.".concat(name));
          ClassHierarchy classes = new ClassHierarchy(null);
          AccessClassifier classifier = new AccessClassifier(classes, name::equals);
          FieldReachAnalysis values = accesses.values() ? sampleValues(type, classes) : null;
          rewrite(type, new WeavingPlan(true, false, Set.of(), classifier, values));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static FieldReachAnalysis sampleValues(ClassReader type, ClassHierarchy classes) {
    ExposedFields ignored = new ExposedFields(name -> true, (name, field) -> {});
    FieldReachAnalysis values = new FieldReachAnalysis(type, classes, ignored, name -> {});
    values.analyze();
    return values;
  }

  byte[] rewrite(ClassReader reader, WeavingPlan plan) {
    ClassWriter writer = new ClassWriter(reader, CallAdvice.WRITER_FLAGS);
    boolean expands = plan.advised() || plan.accesses() != null;
    reader.accept(new Visitor(writer, reader, plan), expands ? CallAdvice.READER_FLAGS : 0);
    byte[] woven = writer.toByteArray();
    // Marks alone change no frame, and the tests have the JVM verify the JDK's woven classes.
    if (expands && !plan.isJdk()) {
      WovenCodeVerifier.verify(woven);
    }
    return woven;
  }

  private final class Visitor extends ClassVisitor {
    private final WeavingPlan plan;
    private final TypeDescription type;
    private final int version;
    private @Nullable String file;

    Visitor(ClassVisitor next, ClassReader reader, WeavingPlan plan) {
      super(Opcodes.ASM9, next);
      this.plan = plan;
      type = AdvisedMethod.describe(Type.getObjectType(reader.getClassName()));
      version = reader.readUnsignedShort(6);
    }

    @Override
    public void visitSource(String source, String debug) {
      file = source;
      super.visitSource(source, debug);
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      MethodVisitor writer = super.visitMethod(access, name, descriptor, signature, exceptions);
      MethodVisitor next =
          isAdvised(access, name) ? advise(access, name, descriptor, writer) : writer;
      MethodNode body =
          new MethodNode(api, access, name, descriptor, signature, exceptions) {
            @Override
            public void visitEnd() {
              if (plan.accesses() != null && MemoryAccessWeaver.weaves(name, plan)) {
                new MemoryAccessWeaver(type.getInternalName(), file, version, plan, this).weave();
              }
              if (plan.values() != null && !plan.isJdk()) {
                ReflectionWeaver.weave(this);
              }
              new CallSiteWeaver(type.getName(), file, plan).mark(this);
              accept(next);
            }
          };
      // Byte Buddy loses count of the operands that pass through a subroutine.
      return plan.advised() && version < Opcodes.V1_7
          ? new JSRInlinerAdapter(body, access, name, descriptor, signature, exceptions)
          : body;
    }

    private MethodVisitor advise(int access, String name, String descriptor, MethodVisitor next) {
      boolean isPublic = (access & Opcodes.ACC_PUBLIC) != 0;
      int number =
          WovenMethod.REGISTRY.add(new WovenMethod(type.getName(), name, descriptor, isPublic));
      return advice.wrap(new AdvisedMethod(type, access, name, descriptor, number), version, next);
    }

    /** A bridge is advised too: it is the outermost call, and has the interface's descriptor. */
    private boolean isAdvised(int access, String name) {
      if (!plan.advised() || name.equals("<init>")) {
        return plan.advised();
      }
      int never =
          Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE | Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE;
      return (access & never) == 0
          && (access & (Opcodes.ACC_SYNTHETIC | Opcodes.ACC_BRIDGE)) != Opcodes.ACC_SYNTHETIC
          && (!plan.isJdk() || (access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0)
          && !name.equals("finalize")
          && !name.equals("<clinit>");
    }
  }
}
