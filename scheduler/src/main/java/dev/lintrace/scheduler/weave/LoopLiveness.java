package dev.lintrace.scheduler.weave;

import dev.lintrace.instrument.bytecode.ControlFlow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Live-variable analysis at the heads of a method's loops. The live variables are those that some
 * path reads before it writes them. The read also gives the type, so old class files need no
 * frames.
 *
 * <p>A head whose state cannot be reported in full is left out: one with operands on the stack or
 * an object under construction, and any in a method with subroutines.
 */
final class LoopLiveness implements Opcodes {
  /** A variable has a bit for each instruction that can load it. */
  private static final int LOADS = ALOAD - ILOAD + 1;

  private LoopLiveness() {}

  /** For the first instruction of each loop, a load of each live variable. */
  static Map<AbstractInsnNode, List<VarInsnNode>> of(MethodNode method) {
    InsnList code = method.instructions;
    Map<AbstractInsnNode, List<VarInsnNode>> heads = new HashMap<>();
    for (AbstractInsnNode node : code) {
      if (node.getOpcode() == JSR) {
        return Map.of();
      }
      for (LabelNode target : ControlFlow.jumpTargets(node)) {
        AbstractInsnNode head = code.indexOf(target) < code.indexOf(node) ? head(target) : null;
        if (head != null) {
          heads.put(head, new ArrayList<>());
        }
      }
    }
    BitSet[] live = heads.isEmpty() ? new BitSet[0] : solve(method);
    for (Map.Entry<AbstractInsnNode, List<VarInsnNode>> head : heads.entrySet()) {
      BitSet bits = live[code.indexOf(head.getKey())];
      for (int bit = bits.nextSetBit(0); bit >= 0; bit = bits.nextSetBit(bit + 1)) {
        head.getValue().add(new VarInsnNode(ILOAD + bit % LOADS, bit / LOADS));
      }
    }
    return heads;
  }

  /** The instruction at a label; null if its frame has more than initialized variables. */
  private static @Nullable AbstractInsnNode head(LabelNode label) {
    AbstractInsnNode node = label;
    for (; node.getOpcode() < 0; node = node.getNext()) {
      if (node instanceof FrameNode frame && !isPlain(frame)) {
        return null;
      }
    }
    return node;
  }

  private static boolean isPlain(FrameNode frame) {
    for (Object type : frame.local) {
      if (type instanceof LabelNode || UNINITIALIZED_THIS.equals(type)) {
        return false;
      }
    }
    return frame.stack.isEmpty();
  }

  /** What is live before each instruction. It sweeps backwards until nothing changes. */
  private static BitSet[] solve(MethodNode method) {
    InsnList code = method.instructions;
    BitSet[] live = new BitSet[code.size() + 1];
    Arrays.fill(live, new BitSet());
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = code.size() - 1; i >= 0; i--) {
        AbstractInsnNode node = code.get(i);
        BitSet bits = ControlFlow.fallsThrough(node) ? (BitSet) live[i + 1].clone() : new BitSet();
        for (LabelNode target : ControlFlow.jumpTargets(node)) {
          bits.or(live[code.indexOf(target)]);
        }
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
          if (code.indexOf(block.start) <= i && i < code.indexOf(block.end)) {
            bits.or(live[code.indexOf(block.handler)]);
          }
        }
        if (node instanceof IincInsnNode increment) {
          bits.set(LOADS * increment.var);
        } else if (node instanceof VarInsnNode load && node.getOpcode() <= ALOAD) {
          bits.set(LOADS * load.var + node.getOpcode() - ILOAD);
        } else if (node instanceof VarInsnNode store) {
          bits.clear(LOADS * store.var, LOADS * (store.var + 1));
        }
        changed |= !bits.equals(live[i]);
        live[i] = bits;
      }
    }
    return live;
  }
}
