package dev.lintrace.agent.weave;

import dev.lintrace.agent.weave.Hierarchy.Declared;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * Follows the arrays and atomics that one method allocates or takes from a watched field. One stays
 * confined if it goes into no field but its own, its keeper, and is otherwise only read or is the
 * subject of a woven write. Anything else, such as passing or returning it, lets it leak.
 */
final class Confinement extends SourceInterpreter {
  private static final Set<String> READING_METHODS =
      Set.of(
          "clone",
          "length",
          "toString",
          "hashCode",
          "equals",
          "getClass",
          "copyOf",
          "copyOfRange",
          "stream",
          "binarySearch");

  /** What becomes of the objects that one instruction yields. */
  private static final class Flow {
    final List<AbstractInsnNode> writes = new ArrayList<>();
    @Nullable Declared keeper;
    @Nullable MethodInsnNode constructor;
    boolean leaks;
  }

  /** For the instruction after which a confined new object lies on the stack, its keeper. */
  final Map<AbstractInsnNode, Declared> kept = new HashMap<>();

  /** The woven writes to what some watched field holds. */
  final Set<AbstractInsnNode> writes = new HashSet<>();

  /** The fields whose contents leak. */
  final List<Declared> leaking = new ArrayList<>();

  private final ClassValues owner;
  private final Map<AbstractInsnNode, Access> woven;
  private final Map<AbstractInsnNode, Flow> flows = new HashMap<>();

  /** Ask before adding any code. */
  Confinement(ClassValues owner, MethodNode method, Map<AbstractInsnNode, Access> woven) {
    super(Opcodes.ASM9);
    this.owner = owner;
    this.woven = woven;
    boolean namesKeeper = false;
    for (AbstractInsnNode node : method.instructions) {
      Declared keeper = keeper(node);
      namesKeeper |= keeper != null;
      if (keeper != null ? isLoad(node) : allocates(node)) {
        Flow flow = new Flow();
        flow.keeper = keeper;
        flows.put(node, flow);
      }
    }
    if (namesKeeper) {
      follow(method);
    }
  }

  private void follow(MethodNode method) {
    Frame<SourceValue>[] frames;
    try {
      frames = new Analyzer<>(this).analyze(owner.internalName(), method);
    } catch (AnalyzerException e) {
      throw new IllegalArgumentException(method.name.concat(" cannot be analysed"), e);
    }
    for (Map.Entry<AbstractInsnNode, Flow> entry : flows.entrySet()) {
      AbstractInsnNode origin = entry.getKey();
      Flow flow = entry.getValue();
      if (flow.keeper == null) {
        continue;
      }
      writes.addAll(flow.writes);
      MethodInsnNode constructor = flow.constructor;
      if (flow.leaks) {
        if (isLoad(origin)) {
          leaking.add(flow.keeper);
        }
      } else if (constructor != null) {
        Frame<SourceValue> frame = frames[method.instructions.indexOf(constructor)];
        int copy = frame.getStackSize() - Type.getArgumentCount(constructor.desc) - 2;
        if (copy >= 0 && frame.getStack(copy).insns.contains(origin)) {
          kept.put(constructor, flow.keeper);
        }
      } else if (!isLoad(origin)) {
        kept.put(origin, flow.keeper);
      }
    }
  }

  @Override
  public SourceValue newOperation(AbstractInsnNode node) {
    return yielded(node, super.newOperation(node));
  }

  @Override
  public SourceValue copyOperation(AbstractInsnNode node, SourceValue value) {
    return value;
  }

  @Override
  public SourceValue unaryOperation(AbstractInsnNode node, SourceValue value) {
    if (node.getOpcode() == Opcodes.CHECKCAST) {
      return value;
    }
    use(node, List.of(value));
    return yielded(node, super.unaryOperation(node, value));
  }

  @Override
  public SourceValue binaryOperation(AbstractInsnNode node, SourceValue first, SourceValue second) {
    use(node, List.of(first, second));
    return yielded(node, super.binaryOperation(node, first, second));
  }

  @Override
  public SourceValue ternaryOperation(
      AbstractInsnNode node, SourceValue array, SourceValue index, SourceValue value) {
    use(node, List.of(array, index, value));
    return new SourceValue(1);
  }

  @Override
  public SourceValue naryOperation(AbstractInsnNode node, List<? extends SourceValue> values) {
    use(node, values);
    return yielded(node, super.naryOperation(node, values));
  }

  private SourceValue yielded(AbstractInsnNode node, SourceValue value) {
    return flows.containsKey(node) ? value : new SourceValue(value.size);
  }

  private void use(AbstractInsnNode node, List<? extends SourceValue> operands) {
    for (int i = 0; i < operands.size(); i++) {
      for (AbstractInsnNode origin : operands.get(i).insns) {
        Flow flow = flows.get(origin);
        if (flow != null) {
          use(node, i, flow);
        }
      }
    }
  }

  private void use(AbstractInsnNode node, int operand, Flow flow) {
    Declared keeper = keeper(node);
    Access access = woven.get(node);
    if (keeper != null) {
      flow.leaks |= flow.keeper != null && !flow.keeper.isSame(keeper);
      flow.keeper = flow.keeper == null ? keeper : flow.keeper;
    } else if (operand == 0 && node instanceof MethodInsnNode call && call.name.equals("<init>")) {
      flow.constructor = call;
    } else if (access != null && operand == subject(access) && access.hasValues()) {
      flow.writes.add(node);
    } else {
      flow.leaks |= !onlyReads(node, operand);
    }
  }

  /** Which operand holds the location. */
  private static int subject(Access access) {
    return switch (access.target()) {
      case ELEMENT, OBJECT -> 0;
      case VAR_HANDLE -> access.operands() == Access.Operands.SUBJECT_TARGET_POSITION ? 1 : -1;
      case UNSAFE -> 1;
      default -> -1;
    };
  }

  private static boolean onlyReads(AbstractInsnNode node, int operand) {
    if (node instanceof InvokeDynamicInsnNode call) {
      return call.bsm.getOwner().equals("java/lang/invoke/StringConcatFactory");
    } else if (node instanceof MethodInsnNode call) {
      if (call.getOpcode() != Opcodes.INVOKESTATIC) {
        return operand == 0 && (READING_METHODS.contains(call.name) || call.name.endsWith("Value"));
      }
      return call.owner.equals("java/util/Arrays")
          ? READING_METHODS.contains(call.name)
          : operand == 0 && call.owner.equals("java/lang/System") && call.name.equals("arraycopy");
    }
    return switch (node.getOpcode()) {
      case Opcodes.ARRAYLENGTH,
          Opcodes.INSTANCEOF,
          Opcodes.IFNULL,
          Opcodes.IFNONNULL,
          Opcodes.IF_ACMPEQ,
          Opcodes.IF_ACMPNE,
          Opcodes.MONITORENTER,
          Opcodes.MONITOREXIT ->
          true;
      default -> false;
    };
  }

  private @Nullable Declared keeper(AbstractInsnNode node) {
    return node instanceof FieldInsnNode field && AtomicCalls.canKeep(field.desc)
        ? owner.watched(field)
        : null;
  }

  private static boolean isLoad(AbstractInsnNode node) {
    return node.getOpcode() == Opcodes.GETFIELD || node.getOpcode() == Opcodes.GETSTATIC;
  }

  private static boolean allocates(AbstractInsnNode node) {
    return switch (node.getOpcode()) {
      case Opcodes.NEWARRAY, Opcodes.ANEWARRAY -> true;
      case Opcodes.NEW -> AtomicCalls.isAtomic(Hierarchy.binaryName(((TypeInsnNode) node).desc));
      default -> false;
    };
  }
}
