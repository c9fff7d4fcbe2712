package dev.lintrace.agent.weave;

import dev.lintrace.instrument.bytecode.ControlFlow;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.BasicVerifier;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.Interpreter;

/**
 * Verifies woven code before the JVM does, which gives a class that is loading no second try.
 *
 * <p>It follows JVMS 4.10 for stack heights, the kinds of values, uninitialized objects and stack
 * map frames. All initialized references count as one type: weaving changes no value's class, and
 * telling them apart would load classes.
 */
final class WovenCodeVerifier extends BasicVerifier {
  private static final BasicValue UNINITIALIZED_THIS = uninitialized("this");

  private final MethodNode method;
  private final Map<FrameNode, State> declared = new HashMap<>();

  private WovenCodeVerifier(MethodNode method) {
    super(Opcodes.ASM9);
    this.method = method;
  }

  /** Throws a {@link VerifyError} that names the first method at fault. */
  static void verify(byte[] classFile) {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, ClassReader.EXPAND_FRAMES | ClassReader.SKIP_DEBUG);
    for (MethodNode method : type.methods) {
      try {
        if (method.instructions.size() > 0) {
          new WovenCodeVerifier(method).verify(type);
        }
      } catch (AnalyzerException | IndexOutOfBoundsException e) {
        throw new VerifyError(method.name + method.desc + " once woven: " + e.getMessage());
      }
    }
  }

  private void verify(ClassNode type) throws AnalyzerException {
    // Up to Java 6, the JVM infers the types where frames are missing or wrong.
    if ((type.version & 0xFFFF) >= Opcodes.V1_7) {
      checkFrames();
      return;
    }
    new Analyzer<>(this) {
      @Override
      protected Frame<BasicValue> newFrame(int locals, int stack) {
        return new State(locals, stack);
      }

      @Override
      protected Frame<BasicValue> newFrame(Frame<? extends BasicValue> frame) {
        return new State(frame.getLocals(), frame.getMaxStackSize()).init(frame);
      }
    }.analyze(type.name, method);
  }

  private void checkFrames() throws AnalyzerException {
    State state = entry();
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof FrameNode frame) {
        if (state != null) {
          flow(state, frame, true);
        }
        state = new State(method.maxLocals, method.maxStack);
        state.init(declaredAt(frame));
      } else if (node.getOpcode() >= 0) {
        if (state == null) {
          throw new AnalyzerException(node, "no frame after a jump");
        }
        state = step(state, node);
      }
    }
    require(state == null, "control runs off the end");
  }

  /** The state for the next instruction; null if control does not go on to it. */
  private @Nullable State step(State state, AbstractInsnNode node) throws AnalyzerException {
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      if (index(block.start) <= index(node) && index(node) < index(block.end)) {
        flow(state, block.handler, false);
      }
    }
    state.execute(node, this);
    for (LabelNode target : ControlFlow.jumpTargets(node)) {
      flow(state, target, true);
    }
    return ControlFlow.fallsThrough(node) ? state : null;
  }

  private void flow(State from, AbstractInsnNode target, boolean keepsStack)
      throws AnalyzerException {
    State to = declaredAt(target);
    for (int i = 0; i < to.getLocals(); i++) {
      require(fits(from.getLocal(i), to.getLocal(i)), "a variable does not fit its frame");
    }
    require(!from.awaitsSuper() || to.awaitsSuper(), "a frame drops the uninitialized this");
    require(to.getStackSize() == (keepsStack ? from.getStackSize() : 1), "stack heights differ");
    for (int i = 0; keepsStack && i < to.getStackSize(); i++) {
      require(fits(from.getStack(i), to.getStack(i)), "an operand does not fit its frame");
    }
  }

  private static boolean fits(BasicValue value, BasicValue expected) {
    return expected.getType() == null || expected.equals(value);
  }

  private State entry() {
    State state = new State(method.maxLocals, method.maxStack);
    int slot = 0;
    if ((method.access & Opcodes.ACC_STATIC) == 0) {
      state.setLocal(slot++, newParameterValue(true, 0, Type.getType(Object.class)));
    }
    for (Type parameter : Type.getArgumentTypes(method.desc)) {
      state.setLocal(slot, newValue(parameter));
      slot += parameter.getSize();
    }
    state.setReturn(newValue(Type.getReturnType(method.desc)));
    return state;
  }

  private State declaredAt(AbstractInsnNode target) throws AnalyzerException {
    AbstractInsnNode node = target;
    while (node instanceof LabelNode) {
      node = node.getNext();
    }
    if (!(node instanceof FrameNode frame)) {
      throw new AnalyzerException(target, "no frame where a jump lands");
    }
    State state = declared.get(frame);
    if (state == null) {
      state = new State(method.maxLocals, method.maxStack);
      int slot = 0;
      for (Object local : frame.local) {
        BasicValue value = valueOf(local);
        state.setLocal(slot, value);
        slot += value.getSize();
      }
      for (Object operand : frame.stack) {
        state.push(valueOf(operand));
      }
      state.setReturn(newValue(Type.getReturnType(method.desc)));
      declared.put(frame, state);
    }
    return state;
  }

  private BasicValue valueOf(Object frameType) {
    if (frameType instanceof LabelNode label) {
      AbstractInsnNode creation = label;
      while (creation.getOpcode() < 0) {
        creation = creation.getNext();
      }
      return createdBy(creation);
    }
    // These are the tags of verification_type_info, in JVMS 4.7.4.
    return switch (frameType instanceof Integer tag ? tag : -1) {
      case 0 -> BasicValue.UNINITIALIZED_VALUE;
      case 1 -> BasicValue.INT_VALUE;
      case 2 -> BasicValue.FLOAT_VALUE;
      case 3 -> BasicValue.DOUBLE_VALUE;
      case 4 -> BasicValue.LONG_VALUE;
      case 6 -> UNINITIALIZED_THIS;
      default -> BasicValue.REFERENCE_VALUE;
    };
  }

  @Override
  public BasicValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
    return local == 0 && method.name.equals("<init>") ? UNINITIALIZED_THIS : newValue(type);
  }

  @Override
  public BasicValue newOperation(AbstractInsnNode node) throws AnalyzerException {
    return node.getOpcode() == Opcodes.NEW ? createdBy(node) : super.newOperation(node);
  }

  private BasicValue createdBy(AbstractInsnNode creation) {
    return uninitialized(Integer.toString(index(creation)));
  }

  private static BasicValue uninitialized(String origin) {
    return new BasicValue(Type.getObjectType("uninitialized ".concat(origin)));
  }

  private int index(AbstractInsnNode node) {
    return method.instructions.indexOf(node);
  }

  private static void require(boolean holds, String otherwise) throws AnalyzerException {
    if (!holds) {
      throw new AnalyzerException(null, otherwise);
    }
  }

  /** A frame that knows what a constructor's call does to an uninitialized object. */
  private static final class State extends Frame<BasicValue> {
    State(int locals, int stack) {
      super(locals, stack);
      for (int i = 0; i < locals; i++) {
        setLocal(i, BasicValue.UNINITIALIZED_VALUE);
      }
    }

    boolean awaitsSuper() {
      for (int i = 0; i < getLocals(); i++) {
        if (UNINITIALIZED_THIS.equals(getLocal(i))) {
          return true;
        }
      }
      return false;
    }

    @Override
    public void execute(AbstractInsnNode node, Interpreter<BasicValue> interpreter)
        throws AnalyzerException {
      if (node instanceof MethodInsnNode call && call.name.equals("<init>")) {
        initialize(getStack(getStackSize() - 1 - Type.getArgumentCount(call.desc)));
      } else if (node.getOpcode() == Opcodes.PUTFIELD
          && UNINITIALIZED_THIS.equals(getStack(getStackSize() - 2))) {
        setStack(getStackSize() - 2, BasicValue.REFERENCE_VALUE);
      }
      super.execute(node, interpreter);
    }

    private void initialize(BasicValue object) throws AnalyzerException {
      require(
          object.isReference() && !object.equals(BasicValue.REFERENCE_VALUE),
          "a constructor is called on what is not a new object");
      for (int i = 0; i < getLocals(); i++) {
        if (object.equals(getLocal(i))) {
          setLocal(i, BasicValue.REFERENCE_VALUE);
        }
      }
      for (int i = 0; i < getStackSize(); i++) {
        if (object.equals(getStack(i))) {
          setStack(i, BasicValue.REFERENCE_VALUE);
        }
      }
    }
  }
}
