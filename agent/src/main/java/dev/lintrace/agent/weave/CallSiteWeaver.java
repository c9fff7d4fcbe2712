package dev.lintrace.agent.weave;

import dev.lintrace.agent.calls.CallSite;
import dev.lintrace.agent.calls.WovenMethod;
import dev.lintrace.agent.options.ClassSelection;
import dev.lintrace.instrument.bytecode.ClassHierarchy;
import dev.lintrace.instrument.bytecode.OperandStack;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Announces call instructions to the hook just before they run, so that a woven method learns its
 * call site without a stack walk, and a woven constructor whether it is the outermost.
 */
record CallSiteWeaver(String className, @Nullable String file, WeavingPlan plan) {
  private static final String CONSTRUCTOR = "<init>";

  void mark(MethodNode method) {
    Set<String> owners = plan.markedOwners();
    int line = 0;
    int uninitialized = 0;
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      int opcode = instruction.getOpcode();
      if (instruction instanceof LineNumberNode number) {
        line = number.line;
      } else if (opcode == Opcodes.NEW) {
        uninitialized++;
      } else if (instruction instanceof MethodInsnNode call) {
        if (!call.name.equals(CONSTRUCTOR)) {
          boolean virtual = opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKEINTERFACE;
          if (virtual && owners.contains(call.owner)) {
            markCall(method, call, site(method, line, call, false));
          }
        } else if (uninitialized > 0) {
          uninitialized--;
          if (owners.contains(call.owner)) {
            markConstruction(method, call, site(method, line, call, false));
          }
        } else if (plan.advised() && method.name.equals(CONSTRUCTOR)) {
          markChained(method, call, line);
        }
      }
    }
  }

  /** The receiver lies under the arguments, which wait in spare local variables. */
  private static void markCall(MethodNode method, MethodInsnNode call, int site) {
    MethodNode code = new MethodNode();
    Type[] arguments = Type.getArgumentTypes(call.desc);
    OperandStack.spill(code, arguments, method.maxLocals);
    code.visitInsn(Opcodes.DUP);
    code.visitLdcInsn(site);
    CallAdvice.hook(code, "calling", "(Ljava/lang/Object;I)V");
    OperandStack.reload(code, arguments, method.maxLocals);
    method.instructions.insertBefore(call, code.instructions);
  }

  private static void markConstruction(MethodNode method, MethodInsnNode call, int site) {
    MethodNode code = new MethodNode();
    code.visitLdcInsn(site);
    CallAdvice.hook(code, "callingConstructor", "(I)V");
    method.instructions.insertBefore(call, code.instructions);
  }

  private void markChained(MethodNode method, MethodInsnNode call, int line) {
    String owner = ClassHierarchy.binaryName(call.owner);
    if (!ClassSelection.isOffLimits(owner)) {
      markConstruction(method, call, site(method, line, call, true));
    }
    if (!owner.equals(className)) {
      MethodNode code = new MethodNode();
      code.visitVarInsn(Opcodes.ALOAD, 0);
      CallAdvice.hook(code, "initialized", "(Ljava/lang/Object;)V");
      method.instructions.insert(call, code.instructions);
    }
  }

  private int site(MethodNode method, int line, MethodInsnNode call, boolean chained) {
    String callee =
        WovenMethod.signature(ClassHierarchy.binaryName(call.owner), call.name, call.desc);
    CallSite.Place place = new CallSite.Place(className, method.name, file, line);
    return CallSite.REGISTRY.add(new CallSite(place, callee, chained));
  }
}
