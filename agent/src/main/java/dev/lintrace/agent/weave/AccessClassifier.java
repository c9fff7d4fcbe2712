package dev.lintrace.agent.weave;

import dev.lintrace.agent.accesses.AccessSite.FieldName;
import dev.lintrace.agent.accesses.Effect;
import dev.lintrace.agent.accesses.Target;
import dev.lintrace.agent.weave.Access.Operands;
import dev.lintrace.agent.weave.Access.Outcome;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells what the instructions of one class do to memory. */
public final class AccessClassifier {
  static final Access MONITOR_ENTER = new Access(Target.MONITOR, Effect.ACQUIRE, Operands.SUBJECT);
  static final Access MONITOR_EXIT = new Access(Target.MONITOR, Effect.RELEASE, Operands.SUBJECT);

  private final Hierarchy.Search classes;
  private final Predicate<String> isProbed;

  /** The predicate says, by binary name, whether a class's own accesses are woven. */
  public AccessClassifier(Hierarchy.Search classes, Predicate<String> isProbed) {
    this.classes = classes;
    this.isProbed = isProbed;
  }

  /** Null if the instruction is neither an access nor a call. */
  public @Nullable Access classify(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof FieldInsnNode field) {
      return field(field);
    } else if (instruction instanceof MethodInsnNode call) {
      return Coverage.isNamed(call.name) ? null : call(call);
    } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
      return new Access(Target.ELEMENT, Effect.READ, Operands.SUBJECT_POSITION);
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      return new Access(Target.ELEMENT, Effect.WRITE, Operands.SUBJECT_POSITION);
    }
    return switch (opcode) {
      case Opcodes.MONITORENTER -> MONITOR_ENTER;
      case Opcodes.MONITOREXIT -> MONITOR_EXIT;
      case Opcodes.INVOKEDYNAMIC -> Access.PLAIN_CALL;
      default -> null;
    };
  }

  private @Nullable Access field(FieldInsnNode field) {
    Hierarchy.Declared declared = classes.field(Hierarchy.binaryName(field.owner), field.name);
    if (declared.isFinal() || Coverage.isNamed(field.name)) {
      return null;
    }
    int opcode = field.getOpcode();
    boolean isStatic = opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC;
    return new Access(
        isStatic ? Target.STATIC_FIELD : Target.FIELD,
        opcode == Opcodes.GETSTATIC || opcode == Opcodes.GETFIELD ? Effect.READ : Effect.WRITE,
        isStatic ? Operands.CLASS : Operands.SUBJECT,
        Outcome.ALWAYS,
        new FieldName(declared.className(), field.name));
  }

  private Access call(MethodInsnNode call) {
    String owner = Hierarchy.binaryName(call.owner);
    Access access = null;
    if (call.getOpcode() == Opcodes.INVOKESTATIC || owner.startsWith("[")) {
      access = LibraryCalls.onArrays(owner, call.name, call.desc);
    } else if (!call.name.equals("<init>")) {
      Set<String> types = classes.lineage(owner);
      access = AtomicCalls.classify(types, call.name, call.desc, isProbed);
      if (access == null) {
        access = LibraryCalls.onObjects(types, call.name, call.desc);
      }
    }
    return access == null ? Access.PLAIN_CALL : access;
  }
}
