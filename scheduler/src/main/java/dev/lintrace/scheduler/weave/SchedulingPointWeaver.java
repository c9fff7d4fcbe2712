package dev.lintrace.scheduler.weave;

import dev.lintrace.instrument.access.MemoryAccess;
import dev.lintrace.instrument.bytecode.AccessClassifier;
import dev.lintrace.instrument.bytecode.ClassHierarchy;
import dev.lintrace.instrument.bytecode.StackMapFrames;
import dev.lintrace.instrument.jdk.JdkBehavior;
import dev.lintrace.instrument.jdk.JdkMethods;
import dev.lintrace.scheduler.hook.Sites;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Weaves one method, so that it tells the scheduler of each access, call, monitor, allocation and
 * loop head. Accesses are found and announced with the code that the agent uses too.
 */
final class SchedulingPointWeaver implements Opcodes {
  private final ControlEmitter code;
  private final InsnList instructions;
  private final AccessClassifier classifier;
  private final @Nullable ClassLoader loader;
  private final boolean isInitializer;

  /** For each {@code new} whose constructor is still to come, whether a copy stays on the stack. */
  private final Deque<Boolean> unconstructed = new ArrayDeque<>();

  private boolean isThisUsable;
  private int line;

  SchedulingPointWeaver(
      ControlEmitter code, AccessClassifier classifier, @Nullable ClassLoader loader) {
    this.code = code;
    this.classifier = classifier;
    this.loader = loader;
    instructions = code.method.instructions;
    isInitializer = code.method.name.equals("<clinit>");
    isThisUsable = !code.method.name.equals("<init>");
  }

  void weave() {
    AbstractInsnNode[] original = instructions.toArray();
    Map<AbstractInsnNode, List<VarInsnNode>> loops =
        isInitializer ? Map.of() : LoopLiveness.of(code.method);
    int firstLine = 0;
    for (AbstractInsnNode node : original) {
      int opcode = node.getOpcode();
      List<VarInsnNode> live = loops.isEmpty() ? null : loops.get(node);
      if (live != null && isThisUsable) {
        instructions.insertBefore(node, code.loopHead(live, site()));
      }
      if (node instanceof FrameNode frame) {
        frame.local = code.withProbe(frame.local);
      } else if (node instanceof LineNumberNode number) {
        line = number.line;
        firstLine = firstLine == 0 ? line : firstLine;
      } else if (opcode >= IRETURN && opcode <= RETURN) {
        instructions.insertBefore(node, exit());
      } else if (opcode >= IALOAD && !isInitializer) {
        weave(node);
      }
    }
    line = firstLine;
    InsnList prologue = code.enter(loader == null);
    if (ReentrantLockDispatch.mayReplace(code.owner.name, code.method)) {
      prologue.add(code.lockModelPrologue());
    }
    if (isInitializer || code.is(ACC_SYNCHRONIZED)) {
      LabelNode start = new LabelNode();
      prologue.add(isInitializer ? code.callControl("initializing") : code.lock(site()));
      prologue.add(start);
      LabelNode end = new LabelNode();
      instructions.add(end);
      code.addFinally(code.method, start, end, exit());
    }
    instructions.insert(prologue);
    StackMapFrames.relabelAllocations(code.method);
  }

  private InsnList exit() {
    InsnList exit = new InsnList();
    if (isInitializer) {
      exit.add(code.callControl("initialized"));
    } else if (code.is(ACC_SYNCHRONIZED)) {
      exit.add(code.unlock(site()));
    }
    if (!code.isGenerated()) {
      exit.add(code.callControl("exit"));
    }
    return exit;
  }

  private void weave(AbstractInsnNode node) {
    int opcode = node.getOpcode();
    switch (opcode) {
      case NEW -> unconstructed.push(node.getNext().getOpcode() == DUP);
      case NEWARRAY, ANEWARRAY, MULTIANEWARRAY ->
          instructions.insert(node, code.passCopy("allocated"));
      case MONITORENTER, MONITOREXIT ->
          instructions.insertBefore(node, code.replaceMonitor(opcode, site()));
      case INVOKEDYNAMIC -> {
        InvokeDynamicInsnNode call = (InvokeDynamicInsnNode) node;
        if (MethodReferences.makesLambda(call) && !call.desc.startsWith("()")) {
          instructions.insert(node, code.passCopy("allocated"));
        }
      }
      case INVOKEVIRTUAL, INVOKESPECIAL, INVOKESTATIC, INVOKEINTERFACE -> {
        MethodInsnNode call = (MethodInsnNode) node;
        if (!JdkMethods.locationOf(ClassHierarchy.binaryName(call.owner)).isIndirect()
            || !weaveAccess(call)) {
          weaveCall(call);
        }
      }
      case PUTFIELD -> {
        if (isThisUsable || !((FieldInsnNode) node).owner.equals(code.owner.name)) {
          weaveAccess(node);
        }
      }
      default -> weaveAccess(node);
    }
  }

  /** False if the instruction is no access. */
  private boolean weaveAccess(AbstractInsnNode node) {
    MemoryAccess access = classifier.classify(node);
    if (access == null || !AccessInstruction.covers(access.location())) {
      return false;
    }
    int site = site(new AccessInstruction(node, access));
    instructions.insertBefore(node, code.before(node, access, site));
    instructions.insert(node, code.callControl("after"));
    return true;
  }

  private void weaveCall(MethodInsnNode call) {
    MethodInsnNode substitute = SubstitutedCalls.substitute(call);
    if (substitute != null) {
      instructions.insertBefore(call, code.controlAndSite(site()));
      instructions.set(call, substitute);
      return;
    }
    if (JdkMethods.rule(call).behavior() == JdkBehavior.RANDOM_SEED) {
      instructions.insertBefore(call, code.controlAndSite(site()));
      instructions.insertBefore(call, SubstitutedCalls.helper("seed", "", "J"));
      call.desc = "(J)V";
    }
    CallInstruction invocation = new CallInstruction(call, loader);
    instructions.insertBefore(call, code.calling(call, invocation.hasReceiver(), site(invocation)));
    if (call.name.equals("<init>")) {
      afterConstructor(call);
    } else if (call.name.equals("hashCode") && call.desc.equals("()I")) {
      instructions.insert(call, code.pass("hashed", "(I)I"));
    } else if (call.desc.endsWith(")Ljava/lang/Object;")
        && mayAllocate(call.name.concat(call.desc))) {
      instructions.insert(call, code.passCopy("returned"));
    }
  }

  private static boolean mayAllocate(String signature) {
    return JdkMethods.anyHas(JdkBehavior.CLONES, signature)
        || JdkMethods.anyHas(JdkBehavior.ALLOCATES, signature);
  }

  private void afterConstructor(MethodInsnNode call) {
    if (unconstructed.isEmpty()) {
      isThisUsable = true;
      if (code.method.name.equals("<init>")) {
        instructions.insert(call, code.passThis());
      }
    } else if (unconstructed.pop()) {
      instructions.insert(call, code.passCopy("allocated"));
    }
  }

  private int site() {
    return Sites.add(code.place(line));
  }

  private int site(WovenInstruction instruction) {
    return WovenInstruction.register(instruction, code.place(line), code.isGenerated());
  }
}
