package dev.lintrace.agent.weave;

import dev.lintrace.agent.accesses.Effect;
import dev.lintrace.agent.accesses.Semantics;
import dev.lintrace.agent.accesses.Semantics.Operation;
import dev.lintrace.agent.accesses.Target;
import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.TypeCode;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Adds to an access what it does with values, and in which mode. */
final class ValueAccesses {
  /** In the order of the instructions that load and store elements. */
  private static final String ELEMENTS = "IJFDLBCS";

  private static final Set<String> FENCING =
      Set.of("java/lang/invoke/VarHandle", "sun/misc/Unsafe", "jdk/internal/misc/Unsafe");

  private ValueAccesses() {}

  /** An access whose values cannot be told, such as a call on a collection, stays as it is. */
  static Access refine(AbstractInsnNode node, Access access, Hierarchy.Search classes) {
    Operation simple = access.effect() == Effect.READ ? Operation.READ : Operation.WRITE;
    if (node instanceof FieldInsnNode field) {
      boolean isVolatile =
          classes.field(Hierarchy.binaryName(field.owner), field.name).isVolatile();
      ModeCode mode = isVolatile ? ModeCode.VOLATILE : ModeCode.PLAIN;
      return access.with(new Semantics(simple, mode, typeOf(field.desc.charAt(0))));
    } else if (node instanceof MethodInsnNode call) {
      return call(call, access, classes);
    }
    return access.target() == Target.ELEMENT
        ? access.with(new Semantics(simple, ModeCode.PLAIN, typeOf(element(node.getOpcode()))))
        : access;
  }

  /** The first letter of the descriptor of what the instruction loads or stores. */
  static char element(int opcode) {
    return ELEMENTS.charAt(opcode - (opcode < Opcodes.IASTORE ? Opcodes.IALOAD : Opcodes.IASTORE));
  }

  /** How many of a call's last arguments are values. */
  static int valueCount(MethodInsnNode call, Operation operation) {
    return switch (operation) {
      case NONE, READ, APPLY, FENCE -> 0;
      case COMPARE_AND_SET, WEAK_COMPARE_AND_SET, COMPARE_AND_EXCHANGE -> 2;
      default -> step(call) == 0 ? 1 : 0;
    };
  }

  /** What a call adds without being given it; zero for all but increments and decrements. */
  static int step(MethodInsnNode call) {
    if (call.name.contains("ncrement")) {
      return 1;
    }
    return call.name.contains("ecrement") ? -1 : 0;
  }

  static TypeCode typeOf(char descriptorLetter) {
    return switch (descriptorLetter) {
      case 'Z' -> TypeCode.BOOLEAN;
      case 'B' -> TypeCode.BYTE;
      case 'S' -> TypeCode.SHORT;
      case 'C' -> TypeCode.CHAR;
      case 'I' -> TypeCode.INT;
      case 'J' -> TypeCode.LONG;
      case 'F' -> TypeCode.FLOAT;
      case 'D' -> TypeCode.DOUBLE;
      default -> TypeCode.REFERENCE;
    };
  }

  private static Access call(MethodInsnNode call, Access access, Hierarchy.Search classes) {
    if (call.name.endsWith("Fence") && FENCING.contains(call.owner)) {
      return access.with(new Semantics(Operation.FENCE, fence(call.name), TypeCode.NONE));
    } else if (call.getOpcode() == Opcodes.INVOKESTATIC || call.owner.startsWith("[")) {
      return access.effect() == Effect.WRITE
          ? access.with(new Semantics(Operation.WRITE, ModeCode.PLAIN, valueType(call)))
          : access;
    }
    return switch (access.target()) {
      case VAR_HANDLE ->
          access.with(new Semantics(operation(call), mode(call.name, false), TypeCode.NONE));
      case UNSAFE -> onUnsafe(call, access);
      case OBJECT, ELEMENT, UPDATER -> onAtomic(call, access, classes);
      default -> access;
    };
  }

  private static Access onUnsafe(MethodInsnNode call, Access access) {
    if (call.name.endsWith("Unaligned") || call.name.endsWith("Address")) {
      return access;
    }
    return access.with(new Semantics(operation(call), mode(call.name, false), valueType(call)));
  }

  private static Access onAtomic(MethodInsnNode call, Access access, Hierarchy.Search classes) {
    Set<String> types = classes.lineage(Hierarchy.binaryName(call.owner));
    boolean converts =
        call.name.endsWith("Value")
            && !(call.name.equals("intValue") && types.contains(AtomicCalls.PACKAGE + "Integer"))
            && !(call.name.equals("longValue") && types.contains(AtomicCalls.PACKAGE + "Long"));
    if (converts || !AtomicCalls.includesOne(types)) {
      return access;
    }
    return access.with(new Semantics(operation(call), mode(call.name, true), valueType(call)));
  }

  private static Operation operation(MethodInsnNode call) {
    String name = call.name;
    if (call.desc.contains("Operator;)") && !FENCING.contains(call.owner)) {
      return Operation.APPLY;
    } else if (name.startsWith("compareAndExchange")) {
      return Operation.COMPARE_AND_EXCHANGE;
    } else if (name.startsWith("compareAnd")) {
      return Operation.COMPARE_AND_SET;
    } else if (name.startsWith("weakCompareAnd")) {
      return Operation.WEAK_COMPARE_AND_SET;
    } else if (name.startsWith("getAnd")) {
      return afterGet(name.substring("getAnd".length()));
    } else if (name.endsWith("AndGet")) {
      return Operation.ADD_AND_GET;
    }
    return name.startsWith("get") || name.endsWith("Value") ? Operation.READ : Operation.WRITE;
  }

  private static Operation afterGet(String name) {
    if (name.startsWith("Set")) {
      return Operation.GET_AND_SET;
    } else if (name.startsWith("BitwiseOr")) {
      return Operation.GET_AND_OR;
    } else if (name.startsWith("BitwiseAnd")) {
      return Operation.GET_AND_AND;
    }
    return name.startsWith("BitwiseXor") ? Operation.GET_AND_XOR : Operation.GET_AND_ADD;
  }

  /**
   * An atomic's get and set are volatile and its bare weak compare-and-set plain, unlike others.
   */
  private static ModeCode mode(String name, boolean onAtomic) {
    if (name.endsWith("Plain") || (onAtomic && name.equals("weakCompareAndSet"))) {
      return ModeCode.PLAIN;
    } else if (name.endsWith("Opaque")) {
      return ModeCode.OPAQUE;
    } else if (name.endsWith("Acquire")) {
      return ModeCode.ACQUIRE;
    } else if (name.endsWith("Release")
        || name.equals("lazySet")
        || name.startsWith("putOrdered")) {
      return ModeCode.RELEASE;
    }
    return onAtomic || name.endsWith("Volatile") || name.contains("And")
        ? ModeCode.VOLATILE
        : ModeCode.PLAIN;
  }

  private static ModeCode fence(String name) {
    if (name.equals("fullFence")) {
      return ModeCode.VOLATILE;
    }
    return name.startsWith("load") || name.startsWith("acquire")
        ? ModeCode.ACQUIRE
        : ModeCode.RELEASE;
  }

  /** That of the last argument, if that is a value, and else that of the result. */
  private static TypeCode valueType(MethodInsnNode call) {
    Type[] arguments = Type.getArgumentTypes(call.desc);
    Type type =
        valueCount(call, operation(call)) > 0
            ? arguments[arguments.length - 1]
            : Type.getReturnType(call.desc);
    return typeOf(type.getDescriptor().charAt(0));
  }
}
