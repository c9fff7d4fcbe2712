package dev.lintrace.scheduler.weave;

import dev.lintrace.instrument.bytecode.AccessProbeEmitter;
import dev.lintrace.instrument.bytecode.ClassHierarchy;
import dev.lintrace.instrument.bytecode.OperandStack;
import dev.lintrace.instrument.bytecode.StackMapFrames;
import dev.lintrace.instrument.jdk.JdkBehavior;
import dev.lintrace.instrument.jdk.JdkMethods;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Emits the calls of one method's probe, which is a {@code Control}. The method gains two
 * variables: its monitor, and then its control.
 */
final class ControlEmitter extends AccessProbeEmitter {
  static final String CONTROL = "dev/lintrace/scheduler/boot/Control";

  /** In the order of the instructions that load them. */
  private static final Type[] PRIMITIVES = {
    Type.INT_TYPE, Type.LONG_TYPE, Type.FLOAT_TYPE, Type.DOUBLE_TYPE
  };

  final ClassNode owner;
  final MethodNode method;
  private final String className;
  private final int monitor;

  ControlEmitter(ClassNode owner, MethodNode method) {
    super(CONTROL, owner.name, owner.version & 0xFFFF, method.maxLocals + 1);
    this.owner = owner;
    this.method = method;
    className = ClassHierarchy.binaryName(owner.name);
    monitor = method.maxLocals;
  }

  /** How a method of the JDK and its caller both name it. Constants are interned too. */
  static String signature(String className, String name, String descriptor) {
    return String.join(" ", className, name, descriptor).intern();
  }

  boolean is(int flag) {
    return (method.access & flag) != 0;
  }

  boolean isGenerated() {
    return !is(ACC_SYNCHRONIZED)
        && (is(ACC_BRIDGE) || (is(ACC_SYNTHETIC) && method.name.startsWith("access$")));
  }

  StackTraceElement place(int line) {
    return new StackTraceElement(className, method.name, owner.sourceFile, line);
  }

  InsnList enter(boolean isJdk) {
    if (isJdk) {
      if (is(ACC_STATIC) || method.name.equals("<init>")) {
        code.visitInsn(ACONST_NULL);
      } else {
        code.visitVarInsn(ALOAD, 0);
      }
      code.visitLdcInsn(signature(className, method.name, method.desc));
    }
    code.visitInsn(isGenerated() ? ICONST_1 : ICONST_0);
    String descriptor =
        isJdk ? "(Ljava/lang/Object;Ljava/lang/String;Z)L" + CONTROL + ";" : "(Z)L" + CONTROL + ";";
    code.visitMethodInsn(INVOKESTATIC, CONTROL, isJdk ? "enterJdk" : "enter", descriptor, false);
    code.visitVarInsn(ASTORE, probe);
    return take();
  }

  InsnList callControl(String name) {
    loadProbe();
    invoke(name, "()V");
    return take();
  }

  /** Stack: a value of one word before; what the control's method returns after. */
  InsnList pass(String name, String descriptor) {
    loadProbeUnder();
    invoke(name, descriptor);
    return take();
  }

  /** Stack: an object, before and after. */
  InsnList passCopy(String name) {
    code.visitInsn(DUP);
    return pass(name, "(" + OBJECT + ")V");
  }

  InsnList passThis() {
    code.visitVarInsn(ALOAD, 0);
    return pass("allocated", "(" + OBJECT + ")V");
  }

  /** Stack: the call's operands, before and after. */
  InsnList calling(MethodInsnNode call, boolean hasReceiver, int site) {
    Type[] arguments = Type.getArgumentTypes(call.desc);
    OperandStack.spill(code, arguments, probe + 1);
    code.visitInsn(hasReceiver ? DUP : ACONST_NULL);
    loadProbeUnder();
    invokeAt(site, "calling", OBJECT);
    InsnList all = take();
    for (int i = 0; i < arguments.length; i++) {
      OperandStack.reload(code, arguments, i, probe + 1);
      if (arguments[i].getSort() == Type.ARRAY
          && JdkMethods.rule(call).behavior() == JdkBehavior.READS_IN_BULK) {
        all.add(controlAndSite(site));
        all.add(SubstitutedCalls.helper("snapshot", OBJECT, OBJECT));
        code.visitTypeInsn(CHECKCAST, arguments[i].getDescriptor());
      }
      all.add(arguments[i].getSort() >= Type.ARRAY ? passCopy("argument") : take());
    }
    return all;
  }

  /** The last two arguments of a substitute. */
  InsnList controlAndSite(int site) {
    loadProbe();
    pushSite(site);
    return take();
  }

  InsnList loopHead(List<VarInsnNode> live, int site) {
    for (VarInsnNode load : live) {
      loadProbe();
      code.instructions.add(load);
      if (load.getOpcode() == ALOAD) {
        invoke("local", "(" + OBJECT + ")V");
      } else {
        OperandStack.toBits(code, PRIMITIVES[load.getOpcode() - ILOAD]);
        invoke("local", "(J)V");
      }
    }
    loadProbe();
    invokeAt(site, "loopHead", "");
    return take();
  }

  /** Stack: a monitor before, the object to lock or unlock after. */
  InsnList replaceMonitor(int opcode, int site) {
    loadProbeUnder();
    pushSite(site);
    invoke(opcode == MONITORENTER ? "monitorEnter" : "monitorExit", "(" + OBJECT + "I)" + OBJECT);
    return take();
  }

  /**
   * Turns a synchronized method into a synchronized block. A loaded class cannot lose the modifier,
   * so the method gives up the monitor that the JVM took for it, before it has done anything.
   */
  InsnList lock(int site) {
    loadMonitor(is(ACC_STATIC));
    code.visitVarInsn(ASTORE, monitor);
    code.visitVarInsn(ALOAD, monitor);
    code.visitInsn(MONITOREXIT);
    return onMonitor(MONITORENTER, site);
  }

  /** Ends that block, and takes the monitor back for the JVM to release. */
  InsnList unlock(int site) {
    InsnList all = onMonitor(MONITOREXIT, site);
    all.add(new VarInsnNode(ALOAD, monitor));
    all.add(new InsnNode(MONITORENTER));
    return all;
  }

  /**
   * The start of a method of a lock or a condition, where the scheduler's model of the lock may run
   * in place of the body. Such a method takes at most a time and an object, in this order.
   */
  InsnList lockModelPrologue() {
    Label body = new Label();
    loadProbe();
    code.visitVarInsn(ALOAD, 0);
    code.visitLdcInsn(method.name);
    invoke("modelsLock", "(" + OBJECT + "Ljava/lang/String;)Z");
    code.visitJumpInsn(IFEQ, body);
    loadProbe();
    code.visitVarInsn(ALOAD, 0);
    List<Object> locals = withProbe(pushLockArguments());
    invoke("onLock", "(" + OBJECT + "Ljava/lang/String;J" + OBJECT + ")J");
    Type result = Type.getReturnType(method.desc);
    switch (result.getSort()) {
      case Type.LONG, Type.VOID -> {}
      case Type.OBJECT -> code.visitInsn(ACONST_NULL);
      default -> code.visitInsn(L2I);
    }
    code.visitInsn(result.getOpcode(IRETURN));
    code.visitLabel(body);
    code.visitFrame(F_NEW, locals.size(), locals.toArray(), 0, new Object[0]);
    // The body may start with a frame of its own.
    code.visitInsn(NOP);
    return take();
  }

  @Override
  public List<Object> withProbe(List<Object> locals) {
    Object type = is(ACC_SYNCHRONIZED) ? "java/lang/Object" : TOP;
    return super.withProbe(StackMapFrames.withVariable(locals, monitor, type));
  }

  /** Pushes the method's name, its time and its object. Returns the types of its variables. */
  private List<Object> pushLockArguments() {
    List<Object> locals = new ArrayList<>(List.of(owner.name));
    Type[] parameters = Type.getArgumentTypes(method.desc);
    boolean isTimed = method.desc.startsWith("(J");
    code.visitLdcInsn(method.name.concat(isTimed ? " timed" : ""));
    if (isTimed) {
      code.visitVarInsn(LLOAD, 1);
      locals.add(LONG);
    } else {
      code.visitInsn(LCONST_0);
    }
    if (parameters.length > (isTimed ? 1 : 0)) {
      code.visitVarInsn(ALOAD, isTimed ? 3 : 1);
      locals.add(parameters[parameters.length - 1].getInternalName());
    } else {
      code.visitInsn(ACONST_NULL);
    }
    return locals;
  }

  private InsnList onMonitor(int opcode, int site) {
    code.visitVarInsn(ALOAD, monitor);
    InsnList all = replaceMonitor(opcode, site);
    all.add(new InsnNode(opcode));
    return all;
  }
}
