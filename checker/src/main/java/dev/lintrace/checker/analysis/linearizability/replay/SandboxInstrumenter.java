package dev.lintrace.checker.analysis.linearizability.replay;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Puts calls of {@link SandboxHooks} into a method. It adds no branch, so the stack maps stay
 * right.
 */
final class SandboxInstrumenter extends MethodVisitor {
  private static final String HOOKS = Type.getInternalName(SandboxHooks.class);

  private final Set<Label> passed = new HashSet<>();
  private final boolean initializer;

  private SandboxInstrumenter(MethodVisitor next, boolean initializer) {
    super(Opcodes.ASM9, next);
    this.initializer = initializer;
  }

  static byte[] instrument(byte[] classFile) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    ClassVisitor methods =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String type, @Nullable String generic, String[] thrown) {
            MethodVisitor next = super.visitMethod(access, name, type, generic, thrown);
            return new SandboxInstrumenter(next, name.equals("<clinit>"));
          }
        };
    new ClassReader(classFile).accept(methods, 0);
    return writer.toByteArray();
  }

  @Override
  public void visitLabel(Label label) {
    passed.add(label);
    super.visitLabel(label);
  }

  @Override
  public void visitJumpInsn(int opcode, Label target) {
    if (passed.contains(target)) {
      callHook("countBackwardJump", "()V");
    }
    super.visitJumpInsn(opcode, target);
  }

  @Override
  public void visitTypeInsn(int opcode, String type) {
    if (opcode == Opcodes.CHECKCAST || opcode == Opcodes.INSTANCEOF) {
      inspect(type.replace('/', '.'));
    }
    super.visitTypeInsn(opcode, type);
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String type) {
    if (owner.equals("java/lang/System") && type.equals("Ljava/io/PrintStream;")) {
      super.visitFieldInsn(opcode, HOOKS, "NULL_STREAM", type);
      return;
    }
    super.visitFieldInsn(opcode, owner, name, type);
    if (!initializer && (opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC)) {
      callHookWith("accessStatic", owner.replace('/', '.') + "#" + name);
    }
  }

  @Override
  public void visitMethodInsn(int opcode, String owner, String name, String type, boolean itf) {
    if (JdkHazards.pauses(owner + "." + name)) {
      Type[] parameters = Type.getArgumentTypes(type);
      for (int i = parameters.length - 1; i >= 0; i--) {
        super.visitInsn(parameters[i].getSize() == 2 ? Opcodes.POP2 : Opcodes.POP);
      }
      super.visitInsn(opcode == Opcodes.INVOKESTATIC ? Opcodes.NOP : Opcodes.POP);
      return;
    }
    hookJdkCall(owner + "." + name, type);
    if (name.equals("getClass") && type.equals("()Ljava/lang/Class;")) {
      inspect("");
    } else if (name.equals("hashCode") && type.equals("()I") && opcode != Opcodes.INVOKESTATIC) {
      super.visitInsn(Opcodes.DUP);
      callHook("hash", "(Ljava/lang/Object;)V");
    }
    super.visitMethodInsn(opcode, owner, name, type, itf);
  }

  /** A method reference counts as a call, from the moment that it is made. */
  @Override
  public void visitInvokeDynamicInsn(String name, String type, Handle bootstrap, Object... args) {
    Arrays.stream(args)
        .filter(Handle.class::isInstance)
        .map(Handle.class::cast)
        .forEach(
            method -> hookJdkCall(method.getOwner() + "." + method.getName(), method.getDesc()));
    if (name.equals("typeSwitch")) {
      super.visitInsn(Opcodes.SWAP);
      inspect("");
      super.visitInsn(Opcodes.SWAP);
    }
    super.visitInvokeDynamicInsn(name, type, bootstrap, args);
  }

  private void hookJdkCall(String method, String descriptor) {
    if (method.startsWith("java")) {
      callHookWith("refuse", JdkHazards.refusal(method, descriptor));
      callHookWith("dependOn", JdkHazards.influence(method, descriptor));
    }
  }

  private void inspect(String type) {
    super.visitInsn(Opcodes.DUP);
    super.visitLdcInsn(type);
    callHook("inspect", "(Ljava/lang/Object;Ljava/lang/String;)V");
  }

  private void callHookWith(String hook, @Nullable String description) {
    if (description != null) {
      super.visitLdcInsn(description);
      callHook(hook, "(Ljava/lang/String;)V");
    }
  }

  private void callHook(String hook, String descriptor) {
    super.visitMethodInsn(Opcodes.INVOKESTATIC, HOOKS, hook, descriptor, false);
  }
}
