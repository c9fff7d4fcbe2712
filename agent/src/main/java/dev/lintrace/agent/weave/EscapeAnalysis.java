package dev.lintrace.agent.weave;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.access.DeclaredField;
import dev.lintrace.instrument.access.MemoryAccess;
import dev.lintrace.instrument.jdk.JdkBehavior;
import dev.lintrace.instrument.jdk.JdkMethodRule;
import dev.lintrace.instrument.jdk.JdkMethods;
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
 * Escape analysis, within one method, of the arrays and atomics that it allocates or loads from a
 * watched field. Such an object is confined if it is stored in no field but one, its holder, and is
 * otherwise only read or written by woven code. Any other use, such as passing or returning it,
 * lets it escape to code that could write it without a record. It is a forward data-flow analysis,
 * on ASM's {@link Analyzer}, and runs only on methods that name a holder.
 */
final class EscapeAnalysis extends SourceInterpreter {
  /** What becomes of the objects that one instruction yields. */
  private static final class Flow {
    final List<AbstractInsnNode> writes = new ArrayList<>();
    @Nullable DeclaredField holder;
    @Nullable MethodInsnNode constructor;
    boolean escapes;
  }

  /** For the instruction after which a confined new object lies on the stack, its holder. */
  final Map<AbstractInsnNode, DeclaredField> confined = new HashMap<>();

  /** The woven writes to what some watched field holds. */
  final Set<AbstractInsnNode> writes = new HashSet<>();

  /** The fields whose contents escape. */
  final List<DeclaredField> escaping = new ArrayList<>();

  private final FieldReachAnalysis owner;
  private final Map<AbstractInsnNode, MemoryAccess> woven;
  private final Map<AbstractInsnNode, Flow> flows = new HashMap<>();

  /** Run it before adding any code. */
  EscapeAnalysis(
      FieldReachAnalysis owner, MethodNode method, Map<AbstractInsnNode, MemoryAccess> woven) {
    super(Opcodes.ASM9);
    this.owner = owner;
    this.woven = woven;
    boolean namesHolder = false;
    for (AbstractInsnNode node : method.instructions) {
      DeclaredField holder = holder(node);
      namesHolder |= holder != null;
      if (holder != null ? isLoad(node) : allocates(node)) {
        Flow flow = new Flow();
        flow.holder = holder;
        flows.put(node, flow);
      }
    }
    if (namesHolder) {
      follow(method);
    }
  }

  /** Whether a field with this descriptor holds an array or an atomic. */
  static boolean isContainer(String descriptor) {
    return descriptor.startsWith("[") || isAtomic(Type.getType(descriptor));
  }

  private static boolean isAtomic(Type type) {
    return JdkMethods.locationOf(type.getClassName()).isAtomic();
  }

  private void follow(MethodNode method) {
    Frame<SourceValue>[] frames;
    try {
      frames = new Analyzer<>(this).analyze(owner.internalName, method);
    } catch (AnalyzerException e) {
      throw new IllegalArgumentException(method.name.concat(" cannot be analysed"), e);
    }
    for (Map.Entry<AbstractInsnNode, Flow> entry : flows.entrySet()) {
      AbstractInsnNode origin = entry.getKey();
      Flow flow = entry.getValue();
      if (flow.holder == null) {
        continue;
      }
      writes.addAll(flow.writes);
      MethodInsnNode constructor = flow.constructor;
      if (flow.escapes) {
        if (isLoad(origin)) {
          escaping.add(flow.holder);
        }
      } else if (constructor != null) {
        Frame<SourceValue> frame = frames[method.instructions.indexOf(constructor)];
        int copy = frame.getStackSize() - Type.getArgumentCount(constructor.desc) - 2;
        if (copy >= 0 && frame.getStack(copy).insns.contains(origin)) {
          confined.put(constructor, flow.holder);
        }
      } else if (!isLoad(origin)) {
        confined.put(origin, flow.holder);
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
    DeclaredField holder = holder(node);
    MemoryAccess access = woven.get(node);
    if (holder != null) {
      flow.escapes |= flow.holder != null && !flow.holder.isSame(holder);
      flow.holder = flow.holder == null ? holder : flow.holder;
    } else if (operand == 0 && node instanceof MethodInsnNode call && call.name.equals("<init>")) {
      flow.constructor = call;
    } else if (access != null && operand == subject(access) && access.hasValues()) {
      flow.writes.add(node);
    } else {
      flow.escapes |= !onlyReads(node, operand);
    }
  }

  /** Which operand holds the location. */
  private static int subject(MemoryAccess access) {
    return switch (access.location()) {
      case ELEMENT, WHOLE_ARRAY, ARRAY_RANGE, ATOMIC, ATOMIC_ELEMENT -> 0;
      case ELEMENT_HANDLE, UNSAFE -> 1;
      default -> -1;
    };
  }

  private static boolean onlyReads(AbstractInsnNode node, int operand) {
    if (node instanceof InvokeDynamicInsnNode call) {
      return call.bsm.getOwner().equals("java/lang/invoke/StringConcatFactory");
    } else if (node instanceof MethodInsnNode call) {
      JdkMethodRule rule = JdkMethods.rule(call);
      if (call.getOpcode() == Opcodes.INVOKESTATIC) {
        return rule.behavior() == JdkBehavior.READ_ONLY
            || (operand == 0 && rule.kind() == AccessKind.COPY);
      }
      JdkBehavior inherited = JdkMethods.rule("java.lang.Object", call.name, call.desc).behavior();
      return operand == 0 && (leavesReceiver(rule.behavior()) || leavesReceiver(inherited));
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

  private static boolean leavesReceiver(JdkBehavior behavior) {
    return switch (behavior) {
      case PURE, READ_ONLY, IDENTITY_HASH, CLONES -> true;
      default -> false;
    };
  }

  private @Nullable DeclaredField holder(AbstractInsnNode node) {
    return node instanceof FieldInsnNode field && isContainer(field.desc)
        ? owner.watched(field)
        : null;
  }

  private static boolean isLoad(AbstractInsnNode node) {
    return node.getOpcode() == Opcodes.GETFIELD || node.getOpcode() == Opcodes.GETSTATIC;
  }

  private static boolean allocates(AbstractInsnNode node) {
    return switch (node.getOpcode()) {
      case Opcodes.NEWARRAY, Opcodes.ANEWARRAY -> true;
      case Opcodes.NEW -> isAtomic(Type.getObjectType(((TypeInsnNode) node).desc));
      default -> false;
    };
  }
}
