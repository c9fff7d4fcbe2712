package dev.lintrace.scheduler.weave;

import dev.lintrace.agent.weave.Access;
import dev.lintrace.agent.weave.AccessClassifier;
import dev.lintrace.agent.weave.ProbeCalls;
import dev.lintrace.scheduler.hook.Sites;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Weaves one method. Accesses are found and announced as the agent does it; calls, monitors,
 * allocations and loop heads are the explorer's own.
 */
final class MethodWeaver implements Opcodes {
  private static final Set<String> ACCESSORS =
      Set.of("java/lang/invoke/VarHandle", "sun/misc/Unsafe", "jdk/internal/misc/Unsafe");
  private static final Set<String> MAKING = Set.of("clone", "newInstance", "allocateInstance");

  private final MethodCode code;
  private final InsnList instructions;
  private final AccessClassifier classifier;
  private final @Nullable ClassLoader loader;
  private final ProbeCalls probes;
  private final boolean isInitializer;

  /** For each {@code new} whose constructor is still to come, whether a copy stays on the stack. */
  private final Deque<Boolean> unconstructed = new ArrayDeque<>();

  private boolean isThisUsable;
  private int line;

  MethodWeaver(MethodCode code, AccessClassifier classifier, @Nullable ClassLoader loader) {
    this.code = code;
    this.classifier = classifier;
    this.loader = loader;
    instructions = code.method.instructions;
    probes = new ProbeCalls(MethodCode.CONTROL, code.owner.name, code.version, code.control);
    isInitializer = code.method.name.equals("<clinit>");
    isThisUsable = !code.method.name.equals("<init>");
  }

  void weave() {
    AbstractInsnNode[] original = instructions.toArray();
    Map<AbstractInsnNode, List<VarInsnNode>> loops =
        isInitializer ? Map.of() : Loops.of(code.method);
    int firstLine = 0;
    for (AbstractInsnNode node : original) {
      int opcode = node.getOpcode();
      List<VarInsnNode> live = loops.isEmpty() ? null : loops.get(node);
      if (live != null && isThisUsable) {
        instructions.insertBefore(node, code.loopHead(live, site()));
      }
      if (node instanceof LineNumberNode number) {
        line = number.line;
        firstLine = firstLine == 0 ? line : firstLine;
      } else if (opcode >= IRETURN && opcode <= RETURN) {
        instructions.insertBefore(node, exit());
      } else if (opcode >= IALOAD && !isInitializer) {
        weave(node);
      }
    }
    code.extendFrames(original);
    line = firstLine;
    InsnList prologue = code.enter(loader == null);
    if (ReentrantLocks.mayReplace(code.owner.name, code.method)) {
      prologue.add(Detour.of(code));
    }
    if (isInitializer || code.is(ACC_SYNCHRONIZED)) {
      LabelNode start = new LabelNode();
      prologue.add(isInitializer ? code.tell("initializing") : code.lock(site()));
      prologue.add(start);
      code.addFinally(start, exit());
    }
    instructions.insert(prologue);
  }

  private InsnList exit() {
    InsnList exit = new InsnList();
    if (isInitializer) {
      exit.add(code.tell("initialized"));
    } else if (code.is(ACC_SYNCHRONIZED)) {
      exit.add(code.unlock(site()));
    }
    if (!code.isGenerated()) {
      exit.add(code.tell("exit"));
    }
    return exit;
  }

  private void weave(AbstractInsnNode node) {
    int opcode = node.getOpcode();
    switch (opcode) {
      case NEW -> unconstructed.push(node.getNext().getOpcode() == DUP);
      case NEWARRAY, ANEWARRAY, MULTIANEWARRAY -> instructions.insert(node, code.show("allocated"));
      case MONITORENTER, MONITOREXIT ->
          instructions.insertBefore(node, code.replaceMonitor(opcode, site()));
      case INVOKEDYNAMIC -> {
        InvokeDynamicInsnNode call = (InvokeDynamicInsnNode) node;
        if (MethodReferences.makesLambda(call) && !call.desc.startsWith("()")) {
          instructions.insert(node, code.show("allocated"));
        }
      }
      case INVOKEVIRTUAL, INVOKESPECIAL, INVOKESTATIC, INVOKEINTERFACE -> {
        MethodInsnNode call = (MethodInsnNode) node;
        if (!ACCESSORS.contains(call.owner) || !weaveAccess(call)) {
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
    Access access = classifier.classify(node);
    Instruction instruction = access == null ? null : Accesses.of(node, access);
    if (access == null || instruction == null) {
      return false;
    }
    instructions.insertBefore(node, probes.before(node, access, site(instruction)));
    instructions.insert(node, code.tell("after"));
    return true;
  }

  private void weaveCall(MethodInsnNode call) {
    MethodInsnNode substitute = Redirections.substitute(call);
    if (substitute != null) {
      instructions.insertBefore(call, code.controlAndSite(site()));
      instructions.set(call, substitute);
      return;
    }
    if (Redirections.needsSeed(call)) {
      instructions.insertBefore(call, code.controlAndSite(site()));
      instructions.insertBefore(call, Redirections.seed());
      call.desc = "(J)V";
    }
    Invocation invocation = new Invocation(call, loader);
    instructions.insertBefore(call, code.calling(call, invocation.hasReceiver(), site(invocation)));
    if (call.name.equals("<init>")) {
      afterConstructor(call);
    } else if (call.name.equals("hashCode") && call.desc.equals("()I")) {
      instructions.insert(call, code.pass("hashed", "(I)I"));
    } else if (MAKING.contains(call.name) && call.desc.endsWith(")Ljava/lang/Object;")) {
      instructions.insert(call, code.show("returned"));
    }
  }

  private void afterConstructor(MethodInsnNode call) {
    if (unconstructed.isEmpty()) {
      isThisUsable = true;
      if (code.method.name.equals("<init>")) {
        instructions.insert(call, code.showThis());
      }
    } else if (unconstructed.pop()) {
      instructions.insert(call, code.show("allocated"));
    }
  }

  private int site() {
    return Sites.add(code.place(line));
  }

  private int site(Instruction instruction) {
    return Instruction.register(instruction, code.place(line), code.isGenerated());
  }
}
