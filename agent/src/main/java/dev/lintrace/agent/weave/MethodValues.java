package dev.lintrace.agent.weave;

import dev.lintrace.agent.accesses.AccessSite.FieldName;
import dev.lintrace.agent.accesses.Effect;
import dev.lintrace.agent.accesses.Semantics;
import dev.lintrace.agent.accesses.Semantics.Operation;
import dev.lintrace.agent.accesses.Target;
import dev.lintrace.agent.weave.Access.Operands;
import dev.lintrace.agent.weave.Access.Outcome;
import dev.lintrace.agent.weave.Hierarchy.Declared;
import dev.lintrace.recorder.format.ModeCode;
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

/** What recording values changes in the weaving of one method. */
final class MethodValues {
  private final ClassValues owner;
  private final MethodNode method;
  private final ValueCalls calls;
  private final Set<AbstractInsnNode> allocations = new HashSet<>();
  private boolean startsFresh;

  MethodValues(ClassValues owner, MethodNode method, int probe) {
    this.owner = owner;
    this.method = method;
    calls = new ValueCalls(probe);
  }

  /**
   * Settles which accesses are woven, and exposes what the others can write.
   *
   * @param body the instructions that can be woven
   */
  void revise(List<AbstractInsnNode> body, Map<AbstractInsnNode, Access> accesses, boolean isJdk) {
    for (Map.Entry<AbstractInsnNode, Access> entry : accesses.entrySet()) {
      entry.setValue(ValueAccesses.refine(entry.getKey(), entry.getValue(), owner.classes));
    }
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof FieldInsnNode field) {
        exposeIfUnseen(field, accesses.containsKey(node));
      } else if (node instanceof MethodInsnNode call
          && ClassValues.isHandle(call.owner)
          && !accesses.containsKey(node)) {
        // It comes before a constructor's super(...), where there is no probe yet.
        owner.exposeWithinReach();
      }
    }
    Confinement confinement = new Confinement(owner, method, accesses);
    for (Declared field : confinement.leaking) {
      owner.expose(field);
    }
    for (AbstractInsnNode node : body) {
      Access access = accesses.get(node);
      Declared keeper = confinement.kept.get(node);
      if (keeper != null && !isJdk) {
        allocations.add(node);
        accesses.put(node, keeping(keeper));
      } else if (access != null && owner.isOutsider && !writesWatched(node, access, confinement)) {
        accesses.remove(node);
      }
    }
    startsFresh = !isJdk && !owner.isOutsider && !body.isEmpty() && makesFresh(body.get(0));
  }

  /** Whether the method needs a probe even if it has no access. */
  boolean startsFresh() {
    return startsFresh;
  }

  InsnList prologue() {
    return startsFresh ? calls.freshThis() : new InsnList();
  }

  /** Goes between the announcement and the instruction. */
  InsnList before(AbstractInsnNode node, Access access) {
    Type initial = initialValue(node);
    return initial != null
        ? calls.saveInitial(initial)
        : calls.operands(node, access.semantics().operation());
  }

  /** Goes right after the instruction. The function numbers a further site at the same place. */
  InsnList after(AbstractInsnNode node, Access access, int site, ToIntFunction<Access> sites) {
    Operation operation = access.semantics().operation();
    if (!allocations.contains(node)) {
      return operation == Operation.FENCE ? calls.fence(site) : calls.result(node, operation);
    }
    boolean copiesArray = node instanceof MethodInsnNode call && call.desc.startsWith("([");
    InsnList code = calls.kept(site, !copiesArray);
    Type initial = initialValue(node);
    if (initial != null) {
      char letter = initial.getDescriptor().charAt(0);
      Semantics write =
          new Semantics(Operation.WRITE, ModeCode.PLAIN, ValueAccesses.typeOf(letter));
      Access onAtomic = new Access(Target.OBJECT, Effect.WRITE, Operands.SUBJECT).with(write);
      code.add(calls.initialWrite(initial, sites.applyAsInt(onAtomic)));
    }
    return code;
  }

  /** Unwoven code writes the field if its class is not watched, or if this instruction does. */
  private void exposeIfUnseen(FieldInsnNode field, boolean isWoven) {
    Declared watched = owner.watched(field);
    if (watched == null) {
      if (isWoven && !owner.isOutsider) {
        owner.expose(owner.declared(field));
      }
    } else if (!isWoven && !watched.isFinal() && ClassValues.isStore(field)) {
      owner.expose(watched);
    }
  }

  private boolean writesWatched(AbstractInsnNode node, Access access, Confinement confinement) {
    Operation operation = access.semantics().operation();
    if (operation == Operation.NONE || operation == Operation.READ) {
      return false;
    } else if (node instanceof FieldInsnNode field) {
      return owner.watched(field) != null;
    }
    return switch (access.target()) {
      case VAR_HANDLE, UPDATER, UNSAFE ->
          owner.mayWriteThroughHandles() || confinement.writes.contains(node);
      default -> confinement.writes.contains(node);
    };
  }

  /** Whether the instruction follows a call of a superclass's constructor that writes nothing. */
  private boolean makesFresh(AbstractInsnNode first) {
    return method.name.equals("<init>")
        && first.getPrevious() instanceof MethodInsnNode call
        && (call.owner.equals("java/lang/Object")
            || call.owner.equals("java/lang/Number")
            || (call.owner.startsWith("java/util/Abstract") && !call.owner.contains("$")));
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

  private static Access keeping(Declared keeper) {
    FieldName field = new FieldName(keeper.className(), keeper.name());
    return new Access(Target.NONE, Effect.NONE, Operands.SUBJECT, Outcome.ALWAYS, field);
  }
}
