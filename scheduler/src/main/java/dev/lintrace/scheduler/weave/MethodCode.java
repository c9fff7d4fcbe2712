package dev.lintrace.scheduler.weave;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * A method that is being woven, and the pieces that go into it. It gains two variables, its monitor
 * and its control. No piece branches, so the method's frames only need those added.
 */
final class MethodCode implements Opcodes {
  static final String CONTROL = "dev/lintrace/scheduler/boot/Control";
  static final String TAKES_OBJECT = "(Ljava/lang/Object;)V";

  final ClassNode owner;
  final MethodNode method;
  final int version;
  final int control;

  private final String className;
  private final int monitor;
  private final MethodNode code = new MethodNode();

  MethodCode(ClassNode owner, MethodNode method) {
    this.owner = owner;
    this.method = method;
    className = owner.name.replace('/', '.');
    version = owner.version & 0xFFFF;
    monitor = method.maxLocals;
    control = monitor + 1;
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
    code.visitVarInsn(ASTORE, control);
    return take();
  }

  InsnList tell(String name) {
    code.visitVarInsn(ALOAD, control);
    return invoke(name, "()V");
  }

  /** Stack: a value of one word before; what the method returns after. */
  InsnList pass(String name, String descriptor) {
    code.visitVarInsn(ALOAD, control);
    code.visitInsn(SWAP);
    return invoke(name, descriptor);
  }

  /** Stack: an object, before and after. */
  InsnList show(String name) {
    code.visitInsn(DUP);
    return pass(name, TAKES_OBJECT);
  }

  InsnList showThis() {
    code.visitVarInsn(ALOAD, 0);
    return pass("allocated", TAKES_OBJECT);
  }

  /** Stack: the call's operands, before and after. The arguments wait in spare variables. */
  InsnList calling(MethodInsnNode call, boolean hasReceiver, int site) {
    Type[] arguments = Type.getArgumentTypes(call.desc);
    int spare = control + 1;
    for (int i = arguments.length - 1; i >= 0; i--) {
      code.visitVarInsn(arguments[i].getOpcode(ISTORE), spare);
      spare += arguments[i].getSize();
    }
    code.visitInsn(hasReceiver ? DUP : ACONST_NULL);
    code.visitVarInsn(ALOAD, control);
    code.visitInsn(SWAP);
    push(site);
    InsnList all = invoke("calling", "(Ljava/lang/Object;I)V");
    for (Type argument : arguments) {
      spare -= argument.getSize();
      code.visitVarInsn(argument.getOpcode(ILOAD), spare);
      if (argument.getSort() == Type.ARRAY
          && Redirections.needsSnapshots(call.owner.replace('/', '.'), call.name, call.desc)) {
        all.add(controlAndSite(site));
        all.add(Redirections.snapshot());
        code.visitTypeInsn(CHECKCAST, argument.getDescriptor());
      }
      all.add(argument.getSort() >= Type.ARRAY ? show("argument") : take());
    }
    return all;
  }

  /** The last two arguments of a substitute. */
  InsnList controlAndSite(int site) {
    code.visitVarInsn(ALOAD, control);
    push(site);
    return take();
  }

  InsnList loopHead(List<VarInsnNode> live, int site) {
    for (VarInsnNode load : live) {
      code.visitVarInsn(ALOAD, control);
      code.instructions.add(load);
      switch (load.getOpcode()) {
        case ILOAD -> code.visitInsn(I2L);
        case FLOAD, DLOAD -> {
          if (load.getOpcode() == FLOAD) {
            code.visitInsn(F2D);
          }
          code.visitMethodInsn(
              INVOKESTATIC, "java/lang/Double", "doubleToRawLongBits", "(D)J", false);
        }
        default -> {}
      }
      String descriptor = load.getOpcode() == ALOAD ? TAKES_OBJECT : "(J)V";
      code.visitMethodInsn(INVOKEVIRTUAL, CONTROL, "local", descriptor, false);
    }
    code.visitVarInsn(ALOAD, control);
    push(site);
    return invoke("loopHead", "(I)V");
  }

  /** Stack: a monitor before, the object to lock or unlock after. */
  InsnList replaceMonitor(int opcode, int site) {
    code.visitVarInsn(ALOAD, control);
    code.visitInsn(SWAP);
    push(site);
    String name = opcode == MONITORENTER ? "monitorEnter" : "monitorExit";
    return invoke(name, "(Ljava/lang/Object;I)Ljava/lang/Object;");
  }

  /**
   * Turns a synchronized method into a synchronized block. A loaded class cannot lose the modifier,
   * so the method gives up the monitor that the JVM took for it, before it has done anything.
   */
  InsnList lock(int site) {
    if (!is(ACC_STATIC)) {
      code.visitVarInsn(ALOAD, 0);
    } else if (version >= V1_5) {
      code.visitLdcInsn(Type.getObjectType(owner.name));
    } else {
      code.visitLdcInsn(className);
      String descriptor = "(Ljava/lang/String;)Ljava/lang/Class;";
      code.visitMethodInsn(INVOKESTATIC, "java/lang/Class", "forName", descriptor, false);
    }
    code.visitVarInsn(ASTORE, monitor);
    code.visitVarInsn(ALOAD, monitor);
    code.visitInsn(MONITOREXIT);
    return onMonitor(MONITORENTER, site);
  }

  /** Ends that block, and takes the monitor back for the JVM to release. */
  InsnList unlock(int site) {
    code.instructions.add(onMonitor(MONITOREXIT, site));
    code.visitVarInsn(ALOAD, monitor);
    code.visitInsn(MONITORENTER);
    return take();
  }

  /** Has the code run when an exception from after the label leaves the method. */
  void addFinally(LabelNode start, InsnList last) {
    LabelNode handler = new LabelNode();
    method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
    method.instructions.add(handler);
    if (version >= V1_6) {
      Object[] locals = extended(List.of()).toArray();
      method.visitFrame(F_NEW, locals.length, locals, 1, new Object[] {"java/lang/Throwable"});
    }
    method.instructions.add(last);
    method.visitInsn(ATHROW);
  }

  /**
   * Adds the new variables to the frames. These name an object under construction by the label of
   * its {@code new}, which gets one of its own, as code may come to lie after the old one.
   */
  void extendFrames(AbstractInsnNode[] original) {
    Map<Object, LabelNode> moved = new HashMap<>();
    for (AbstractInsnNode node : original) {
      if (node instanceof FrameNode frame) {
        frame.local = extended(frame.local);
        relabel(frame.local, moved);
        relabel(frame.stack, moved);
      }
    }
  }

  private void relabel(List<Object> types, Map<Object, LabelNode> moved) {
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i) instanceof LabelNode old) {
        if (!moved.containsKey(old)) {
          AbstractInsnNode allocation = old;
          while (allocation.getOpcode() != NEW) {
            allocation = allocation.getNext();
          }
          moved.put(old, new LabelNode());
          method.instructions.insertBefore(allocation, moved.get(old));
        }
        types.set(i, moved.get(old));
      }
    }
  }

  List<Object> extended(List<Object> locals) {
    List<Object> all = new ArrayList<>(locals);
    int words = 0;
    for (Object type : locals) {
      words += LONG.equals(type) || DOUBLE.equals(type) ? 2 : 1;
    }
    for (; words < monitor; words++) {
      all.add(TOP);
    }
    all.add(is(ACC_SYNCHRONIZED) ? "java/lang/Object" : TOP);
    all.add(CONTROL);
    return all;
  }

  private InsnList onMonitor(int opcode, int site) {
    code.visitVarInsn(ALOAD, monitor);
    InsnList all = replaceMonitor(opcode, site);
    code.visitInsn(opcode);
    all.add(take());
    return all;
  }

  private void push(int site) {
    if (site <= Short.MAX_VALUE) {
      code.visitIntInsn(SIPUSH, site);
    } else {
      code.visitLdcInsn(site);
    }
  }

  private InsnList invoke(String name, String descriptor) {
    code.visitMethodInsn(INVOKEVIRTUAL, CONTROL, name, descriptor, false);
    return take();
  }

  private InsnList take() {
    InsnList taken = new InsnList();
    taken.add(code.instructions);
    return taken;
  }
}
