package dev.lintrace.agent.weave;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.access.AccessMode;
import dev.lintrace.instrument.access.DeclaredField;
import dev.lintrace.instrument.access.LocationKind;
import dev.lintrace.instrument.access.MemoryAccess;
import dev.lintrace.instrument.jdk.JdkBehavior;
import dev.lintrace.instrument.jdk.JdkMethods;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Adds to one method's woven accesses the code that passes their values to the probe. */
final class AccessValueWeaver {
  private final FieldReachAnalysis owner;
  private final MethodNode method;
  private final ValueProbeEmitter probes;
  private final Set<AbstractInsnNode> allocations = new HashSet<>();

  /** Whether the method reports a new {@code this}, and so needs a probe even with no access. */
  boolean reportsNewThis;

  AccessValueWeaver(FieldReachAnalysis owner, MethodNode method, int version, int probe) {
    this.owner = owner;
    this.method = method;
    probes = new ValueProbeEmitter(owner.internalName, version, probe);
  }

  /**
   * Decides which accesses are woven, and exposes what the others can write.
   *
   * @param body the instructions that can be woven
   */
  void selectAccesses(
      List<AbstractInsnNode> body, Map<AbstractInsnNode, MemoryAccess> accesses, boolean isJdk) {
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof FieldInsnNode field) {
        exposeIfUnseen(field, accesses.containsKey(node));
      } else if (node instanceof MethodInsnNode call
          && FieldReachAnalysis.isHandle(call.owner)
          && !accesses.containsKey(node)) {
        // It comes before a constructor's super(...), where there is no probe yet.
        owner.exposeWithinReach();
      }
    }
    EscapeAnalysis escapes = new EscapeAnalysis(owner, method, accesses);
    for (DeclaredField field : escapes.escaping) {
      owner.expose(field);
    }
    for (AbstractInsnNode node : body) {
      MemoryAccess access = accesses.get(node);
      DeclaredField holder = escapes.confined.get(node);
      if (holder != null && !isJdk) {
        allocations.add(node);
        accesses.put(node, confinedTo(holder));
      } else if (access != null && owner.isUnwatched && !writesWatched(node, access, escapes)) {
        accesses.remove(node);
      }
    }
    reportsNewThis =
        !isJdk && !owner.isUnwatched && !body.isEmpty() && followsEmptyConstructor(body.get(0));
  }

  InsnList prologue() {
    return reportsNewThis ? probes.freshThis() : new InsnList();
  }

  /** Goes between the announcement and the instruction. */
  InsnList before(AbstractInsnNode node, MemoryAccess access) {
    Type initial = initialValue(node);
    return initial != null ? probes.saveInitial(initial) : probes.operands(node, access);
  }

  /** Goes right after the instruction. The function numbers a further site at the same place. */
  InsnList after(
      AbstractInsnNode node, MemoryAccess access, int site, ToIntFunction<MemoryAccess> sites) {
    if (!allocations.contains(node)) {
      return access.kind() == AccessKind.FENCE ? probes.fence(site) : probes.result(node, access);
    }
    boolean copiesArray = node instanceof MethodInsnNode call && call.desc.startsWith("([");
    InsnList code = probes.confined(site, !copiesArray);
    Type initial = initialValue(node);
    if (initial != null) {
      MemoryAccess write = MemoryAccess.of(AccessKind.WRITE, LocationKind.ATOMIC, initial);
      code.add(probes.initialWrite(initial, sites.applyAsInt(write)));
    }
    return code;
  }

  /** Unwoven code writes the field if its class is not watched, or if this instruction does. */
  private void exposeIfUnseen(FieldInsnNode field, boolean isWoven) {
    DeclaredField watched = owner.watched(field);
    if (watched == null) {
      if (isWoven && !owner.isUnwatched) {
        owner.expose(owner.declared(field));
      }
    } else if (!isWoven && !watched.isFinal() && FieldReachAnalysis.isStore(field)) {
      owner.expose(watched);
    }
  }

  private boolean writesWatched(
      AbstractInsnNode node, MemoryAccess access, EscapeAnalysis escapes) {
    if (!access.hasValues() || access.kind() == AccessKind.READ) {
      return false;
    } else if (node instanceof FieldInsnNode field) {
      return owner.watched(field) != null;
    }
    return escapes.writes.contains(node)
        || (access.location().isIndirect() && owner.mayWriteThroughHandles());
  }

  /** Whether the instruction follows a call of a superclass's constructor that writes nothing. */
  private boolean followsEmptyConstructor(AbstractInsnNode first) {
    return method.name.equals("<init>")
        && first.getPrevious() instanceof MethodInsnNode call
        && JdkMethods.rule(call).behavior() == JdkBehavior.EMPTY_CONSTRUCTOR;
  }

  /** The type of the value that a confined atomic is constructed with, if it is given one. */
  private @Nullable Type initialValue(AbstractInsnNode node) {
    return allocations.contains(node)
            && node instanceof MethodInsnNode call
            && !call.owner.endsWith("Array")
            && Type.getArgumentCount(call.desc) == 1
        ? Type.getArgumentTypes(call.desc)[0]
        : null;
  }

  private static MemoryAccess confinedTo(DeclaredField holder) {
    return new MemoryAccess(
        AccessKind.CALL, LocationKind.NONE, AccessMode.PLAIN, holder, null, false);
  }
}
