package dev.lintrace.agent.weave;

import dev.lintrace.agent.accesses.AccessSite;
import dev.lintrace.agent.calls.CallSite;
import dev.lintrace.instrument.access.MemoryAccess;
import dev.lintrace.instrument.bytecode.AccessClassifier;
import dev.lintrace.instrument.bytecode.ClassHierarchy;
import dev.lintrace.instrument.bytecode.CoverageToolCode;
import dev.lintrace.instrument.bytecode.StackMapFrames;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Weaves the memory accesses of one method, plain and volatile alike: it puts a probe call before
 * and after each instruction that {@link AccessClassifier} takes for one. The method gets a probe
 * on entry and keeps it in a new variable. Every exception, caught or not, passes code that unlocks
 * the probe's stripes. A constructor is woven from its {@code super(...)} on, where {@code this}
 * becomes usable.
 */
final class MemoryAccessWeaver {
  private final String className;
  private final @Nullable String file;
  private final WeavingPlan plan;
  private final MethodNode method;
  private final TraceProbeEmitter probes;
  private final ExceptionHandlers handlers;
  private final @Nullable AccessValueWeaver values;
  private final Map<AbstractInsnNode, Integer> lines = new HashMap<>();
  private final Map<AbstractInsnNode, MemoryAccess> accesses = new LinkedHashMap<>();
  private final Map<AbstractInsnNode, LabelNode> monitorBlocks = new HashMap<>();

  MemoryAccessWeaver(
      String owner, @Nullable String file, int version, WeavingPlan plan, MethodNode method) {
    className = ClassHierarchy.binaryName(owner);
    this.file = file;
    this.plan = plan;
    this.method = method;
    int probe = method.maxLocals;
    probes = new TraceProbeEmitter(owner, version, probe);
    handlers = new ExceptionHandlers(method);
    FieldReachAnalysis ofClass = plan.values();
    values = ofClass == null ? null : new AccessValueWeaver(ofClass, method, version, probe);
  }

  /**
   * Whether methods of this name are woven. A class is initialized under a lock of the JVM's, so
   * only the values that its initializer writes matter.
   */
  static boolean weaves(String methodName, WeavingPlan plan) {
    return methodName.equals("<clinit>")
        ? plan.values() != null && !plan.isJdk()
        : !CoverageToolCode.isNamed(methodName);
  }

  void weave() {
    List<AbstractInsnNode> all = List.of(method.instructions.toArray());
    int first = method.name.equals("<init>") ? afterChainedCall(all) : 0;
    List<AbstractInsnNode> body = all.subList(first, all.size());
    noteLines(all);
    classify(body, CoverageToolCode.hits(all));
    if (values != null) {
      values.selectAccesses(body, accesses, plan.isJdk());
    }
    boolean reportsNewThis = values != null && values.reportsNewThis;
    if (body.isEmpty() || (accesses.isEmpty() && !isSynchronized() && !reportsNewThis)) {
      return;
    }
    LabelNode start = new LabelNode();
    LabelNode end = new LabelNode();
    method.instructions.insertBefore(body.get(0), prologue(start));
    method.instructions.add(end);
    for (AbstractInsnNode node : body) {
      MemoryAccess access = accesses.get(node);
      if (access != null) {
        weave(node, access);
      } else if (node instanceof FrameNode frame) {
        frame.local = probes.withProbe(frame.local);
      } else if (node.getOpcode() >= Opcodes.IRETURN && node.getOpcode() <= Opcodes.RETURN) {
        method.instructions.insertBefore(node, exit(node));
      }
    }
    for (LabelNode handler : handlers.labels) {
      if (all.indexOf(handler) >= first) {
        weaveHandler(handler);
      }
    }
    InsnList thrown = probes.caught();
    thrown.add(exit(firstLine()));
    probes.addFinally(method, start, end, thrown);
    StackMapFrames.relabelAllocations(method);
    method.maxLocals = probes.variablesUsed();
  }

  private void noteLines(List<AbstractInsnNode> all) {
    int line = 0;
    for (AbstractInsnNode node : all) {
      if (node instanceof LineNumberNode number) {
        line = number.line;
      }
      lines.put(node, line);
    }
  }

  private void classify(List<AbstractInsnNode> body, Set<AbstractInsnNode> skipped) {
    AccessClassifier classifier = Objects.requireNonNull(plan.accesses());
    for (AbstractInsnNode node : body) {
      MemoryAccess access = skipped.contains(node) ? null : classifier.classify(node);
      if (node.getOpcode() == Opcodes.MONITORENTER) {
        LabelNode block = handlers.blockAfter(node);
        if (block == null) {
          continue;
        }
        monitorBlocks.put(node, block);
      }
      if (access != null && (node.getOpcode() != Opcodes.MONITOREXIT || handlers.protects(node))) {
        accesses.put(node, access);
      }
    }
  }

  private void weave(AbstractInsnNode node, MemoryAccess access) {
    int site = site(node, access);
    method.instructions.insertBefore(node, probes.before(node, access, site));
    InsnList after = probes.after(node, access, values != null);
    if (values != null) {
      method.instructions.insertBefore(node, values.before(node, access));
      after.insert(values.after(node, access, site, other -> site(node, other)));
    }
    LabelNode block = monitorBlocks.get(node);
    if (block == null) {
      method.instructions.insert(node, after);
    } else {
      handlers.addAfter(node, block, after);
    }
  }

  private void weaveHandler(LabelNode handler) {
    InsnList code = probes.caught();
    AbstractInsnNode exit = handlers.monitorExits.get(handler);
    if (exit != null && !plan.isUnwatched()) {
      int site = site(exit, MemoryAccess.MONITOR_EXIT);
      code.add(probes.releasing(ExceptionHandlers.monitorVariable(exit), site));
    }
    handlers.addAt(handler, code);
  }

  private InsnList prologue(LabelNode start) {
    String signature = method.name.startsWith("lambda$") ? "" : method.name.concat(method.desc);
    InsnList code = probes.enter(plan.isJdk() ? signature : null, plan.isUnwatched());
    code.add(start);
    if (values != null) {
      code.add(values.prologue());
    }
    if (isSynchronized()) {
      int site = site(firstLine(), MemoryAccess.MONITOR_ENTER);
      code.add(probes.holding((method.access & Opcodes.ACC_STATIC) != 0, site));
    }
    return code;
  }

  private InsnList exit(AbstractInsnNode at) {
    return probes.exit(isSynchronized() ? site(at, MemoryAccess.MONITOR_EXIT) : 0);
  }

  private int site(AbstractInsnNode node, MemoryAccess access) {
    int line = lines.getOrDefault(node, 0);
    CallSite.Place source = new CallSite.Place(className, method.name, file, line);
    String callee =
        node instanceof MethodInsnNode call ? call.name.concat(call.desc).intern() : null;
    boolean generated =
        (method.access & Opcodes.ACC_BRIDGE) != 0 || method.name.startsWith("access$");
    return AccessSite.REGISTRY.add(new AccessSite(access, callee, source, generated));
  }

  private AbstractInsnNode firstLine() {
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof LineNumberNode) {
        return node;
      }
    }
    return method.instructions.getFirst();
  }

  private boolean isSynchronized() {
    return (method.access & Opcodes.ACC_SYNCHRONIZED) != 0 && !plan.isUnwatched();
  }

  /** The index after a constructor's one chained call; the end if control can cross that point. */
  private int afterChainedCall(List<AbstractInsnNode> all) {
    int uninitialized = 0;
    int chained = -1;
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).getOpcode() == Opcodes.NEW) {
        uninitialized++;
      } else if (all.get(i) instanceof MethodInsnNode call && call.name.equals("<init>")) {
        if (uninitialized > 0) {
          uninitialized--;
        } else if (chained >= 0) {
          return all.size();
        } else {
          chained = i;
        }
      }
    }
    return chained < 0 || isCrossed(all, chained) ? all.size() : chained + 1;
  }

  private boolean isCrossed(List<AbstractInsnNode> all, int point) {
    InsnList code = method.instructions;
    for (int i = 0; i < all.size(); i++) {
      AbstractInsnNode node = all.get(i);
      if ((node instanceof JumpInsnNode jump && (i < point) != (code.indexOf(jump.label) < point))
          || (i > point
              && node instanceof FrameNode frame
              && frame.local.contains(Opcodes.UNINITIALIZED_THIS))) {
        return true;
      }
    }
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      if ((code.indexOf(block.start) < point) != (code.indexOf(block.handler) < point)) {
        return true;
      }
    }
    return false;
  }
}
