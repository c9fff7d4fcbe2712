package dev.lintrace.instrument.bytecode;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.access.LocationKind;
import dev.lintrace.instrument.access.MemoryAccess;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Emits the instructions that announce an access to a method's probe, an object that the method
 * keeps in a local variable. The agent and the scheduler each have a class of probes, and a
 * subclass of this for their further calls. Nothing that is emitted branches.
 *
 * <p>A receiver or an array is copied on the stack and never stored, because the JVM words a {@code
 * NullPointerException} after where the null came from. Other operands wait in spare variables.
 */
public abstract class AccessProbeEmitter implements Opcodes {
  protected static final String OBJECT = "Ljava/lang/Object;";

  /** Collects instructions until they are taken. */
  protected final MethodNode code = new MethodNode();

  /** The variable that holds the probe. Those after it are spare. */
  protected final int probe;

  private final String probeType;
  private final String className;
  private final int version;
  private int variablesUsed;

  /** The probe's class and the woven one go by internal names; the version is the latter's. */
  protected AccessProbeEmitter(String probeType, String className, int version, int probe) {
    this.probeType = probeType;
    this.className = className;
    this.version = version;
    this.probe = probe;
    variablesUsed = probe + 1;
  }

  /** Stack: the instruction's operands, before and after. */
  public final InsnList before(AbstractInsnNode instruction, MemoryAccess access, int site) {
    if (access.location() == LocationKind.NONE) {
      loadProbe();
      invokeAt(site, "calling", "");
      return take();
    }
    if (access.isOneStep()) {
      link(instruction, access.location());
    }
    Type[] spilled = spilledOperands(instruction, access);
    OperandStack.spill(code, spilled, probe + 1);
    // A result of two words may be stored after them.
    variablesUsed =
        Math.max(variablesUsed, OperandStack.variable(spilled, spilled.length, probe + 3));
    announce(instruction, access.location(), spilled, site);
    OperandStack.reload(code, spilled, probe + 1);
    return take();
  }

  /** How many variables the method needs, for all that has been emitted. */
  public final int variablesUsed() {
    return variablesUsed;
  }

  /** The types of a stack map frame's variables, with those that weaving adds. */
  public List<Object> withProbe(List<Object> locals) {
    return StackMapFrames.withVariable(locals, probe, probeType);
  }

  /** Has code run when an exception leaves the method from between two labels. */
  public final void addFinally(MethodNode method, LabelNode start, LabelNode end, InsnList last) {
    LabelNode handler = new LabelNode();
    method.tryCatchBlocks.add(new TryCatchBlockNode(start, end, handler, null));
    method.instructions.add(handler);
    if (version >= V1_6) {
      Object[] locals = withProbe(List.of()).toArray();
      method.visitFrame(F_NEW, locals.length, locals, 1, new Object[] {"java/lang/Throwable"});
    }
    method.instructions.add(last);
    method.visitInsn(ATHROW);
  }

  /** The operands that lie above the subject, or above an array and its index. */
  protected static Type[] spilledOperands(AbstractInsnNode instruction, MemoryAccess access) {
    if (instruction instanceof MethodInsnNode call) {
      Type[] arguments = Type.getArgumentTypes(call.desc);
      int first = call.getOpcode() == INVOKESTATIC ? 1 : 0;
      return Arrays.copyOfRange(arguments, first, arguments.length);
    }
    return access.kind() == AccessKind.WRITE && access.location() != LocationKind.STATIC_FIELD
        ? new Type[] {access.valueType()}
        : new Type[0];
  }

  protected final void loadProbe() {
    code.visitVarInsn(ALOAD, probe);
  }

  /** Stack: a value of one word before; the probe and the value after. */
  protected final void loadProbeUnder() {
    loadProbe();
    code.visitInsn(SWAP);
  }

  /** Pushes the monitor of a synchronized method. */
  protected final void loadMonitor(boolean isStatic) {
    if (!isStatic) {
      code.visitVarInsn(ALOAD, 0);
    } else if (version >= V1_5) {
      code.visitLdcInsn(Type.getObjectType(className));
    } else {
      code.visitLdcInsn(ClassHierarchy.binaryName(className));
      String descriptor = "(Ljava/lang/String;)Ljava/lang/Class;";
      code.visitMethodInsn(INVOKESTATIC, "java/lang/Class", "forName", descriptor, false);
    }
  }

  protected final void pushSite(int site) {
    if (site <= Short.MAX_VALUE) {
      code.visitIntInsn(SIPUSH, site);
    } else {
      code.visitLdcInsn(site);
    }
  }

  /** Calls a method of the probe. */
  protected final void invoke(String method, String descriptor) {
    code.visitMethodInsn(INVOKEVIRTUAL, probeType, method, descriptor, false);
  }

  /** Calls a method of the probe that takes a site after these parameters, and has no result. */
  protected final void invokeAt(int site, String method, String parameters) {
    pushSite(site);
    invoke(method, "(" + parameters + "I)V");
  }

  /** The instructions since the last call of this. */
  protected final InsnList take() {
    InsnList taken = code.instructions;
    code.instructions = new InsnList();
    return taken;
  }

  /** Has the JVM load and initialize what the instruction needs, so that the access runs alone. */
  private void link(AbstractInsnNode instruction, LocationKind location) {
    if (instruction instanceof FieldInsnNode field && location == LocationKind.STATIC_FIELD) {
      code.visitFieldInsn(GETSTATIC, field.owner, field.name, field.desc);
      code.visitInsn(Type.getType(field.desc).getSize() == 2 ? POP2 : POP);
    } else if (instruction instanceof FieldInsnNode field) {
      resolve(Type.getObjectType(field.owner));
    } else if (instruction instanceof MethodInsnNode call) {
      resolve(Type.getObjectType(call.owner));
      if (location.isVarHandle()) {
        resolve(Type.getReturnType(call.desc));
        for (Type argument : Type.getArgumentTypes(call.desc)) {
          resolve(argument);
        }
      }
    }
  }

  private void resolve(Type type) {
    if (type.getSort() >= Type.ARRAY && !type.getInternalName().equals(className)) {
      loadProbe();
      code.visitTypeInsn(INSTANCEOF, type.getInternalName());
      code.visitInsn(POP);
    }
  }

  private void announce(
      AbstractInsnNode instruction, LocationKind location, Type[] spilled, int site) {
    if (location == LocationKind.ELEMENT) {
      announceElement(site);
      return;
    }
    if (instruction instanceof FieldInsnNode field && location == LocationKind.STATIC_FIELD) {
      loadProbe();
      pushClass(field.owner);
    } else {
      code.visitInsn(DUP);
      loadProbeUnder();
    }
    if (location == LocationKind.ARRAY_PAIR) {
      OperandStack.reload(code, spilled, probe + 1);
      invokeAt(site, "beforeCopy", OBJECT + "I" + OBJECT + "II");
    } else if (location.isBulk()) {
      announceRange(location, spilled, site);
    } else {
      announceOne(location, spilled, site);
    }
  }

  /** Stack: array, index; in between also probe, array, null, index. */
  private void announceElement(int site) {
    code.visitInsn(DUP2);
    loadProbe();
    code.visitInsn(DUP_X2);
    code.visitInsn(POP);
    code.visitInsn(ACONST_NULL);
    code.visitInsn(SWAP);
    code.visitInsn(I2L);
    invokeAt(site, "before", OBJECT + OBJECT + "J");
  }

  /** Stack: probe, subject. */
  private void announceOne(LocationKind location, Type[] spilled, int site) {
    int next = 0;
    if (location.hasTarget()) {
      OperandStack.reload(code, spilled, next++, probe + 1);
    } else {
      code.visitInsn(ACONST_NULL);
    }
    if (location.hasPosition()) {
      OperandStack.reload(code, spilled, next, probe + 1);
      OperandStack.toBits(code, spilled[next]);
    } else {
      code.visitInsn(LCONST_0);
    }
    invokeAt(site, "before", OBJECT + OBJECT + "J");
  }

  /** Stack: probe, array. */
  private void announceRange(LocationKind location, Type[] spilled, int site) {
    int next = 0;
    if (location == LocationKind.ARRAY_RANGE) {
      OperandStack.reload(code, spilled, next++, probe + 1);
    } else {
      code.visitInsn(ICONST_0);
    }
    if (location == LocationKind.WHOLE_ARRAY) {
      code.visitLdcInsn(Integer.MAX_VALUE);
    } else {
      OperandStack.reload(code, spilled, next, probe + 1);
    }
    invokeAt(site, "beforeRange", OBJECT + "II");
  }

  /** A class file too old to name a class as a constant passes an empty array of it. */
  private void pushClass(String name) {
    if (version >= V1_5) {
      code.visitLdcInsn(Type.getObjectType(name));
    } else {
      code.visitInsn(ICONST_0);
      code.visitTypeInsn(ANEWARRAY, name);
    }
  }
}
