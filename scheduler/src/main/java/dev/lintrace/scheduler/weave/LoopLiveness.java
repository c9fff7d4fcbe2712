package dev.lintrace.scheduler.weave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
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
  private final InsnList code;
  private final AbstractInsnNode[] nodes;
  private final Map<AbstractInsnNode, List<VarInsnNode>> heads = new LinkedHashMap<>();

  /** The predecessors of each instruction, as linked lists in arrays; edge 0 ends a list. */
  private final int[] firstEdge;

  private int[] nextEdge = new int[64];
  private int[] edgeSource = new int[64];
  private int edges;

  private LoopLiveness(MethodNode method) {
    code = method.instructions;
    nodes = code.toArray();
    firstEdge = new int[nodes.length];
  }

  /** For the first instruction of each loop, a load of each live variable. */
  static Map<AbstractInsnNode, List<VarInsnNode>> of(MethodNode method) {
    LoopLiveness loops = new LoopLiveness(method);
    if (!loops.findJumps() || loops.heads.isEmpty()) {
      return Map.of();
    }
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      for (int i = loops.code.indexOf(block.start); i < loops.code.indexOf(block.end); i++) {
        loops.addEdge(i, loops.code.indexOf(block.handler));
      }
    }
    loops.findLive(method.maxLocals);
    return loops.heads;
  }

  /** False if the method has a subroutine. */
  private boolean findJumps() {
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i].getOpcode() == JSR) {
        return false;
      } else if (nodes[i] instanceof JumpInsnNode jump) {
        addJump(i, jump.label);
      } else if (nodes[i] instanceof TableSwitchInsnNode table) {
        addSwitch(i, table.labels, table.dflt);
      } else if (nodes[i] instanceof LookupSwitchInsnNode lookup) {
        addSwitch(i, lookup.labels, lookup.dflt);
      }
    }
    return true;
  }

  private void addSwitch(int from, List<LabelNode> cases, LabelNode otherwise) {
    addJump(from, otherwise);
    for (LabelNode label : cases) {
      addJump(from, label);
    }
  }

  private void addJump(int from, LabelNode label) {
    int to = code.indexOf(label);
    addEdge(from, to);
    if (to > from) {
      return;
    }
    for (; nodes[to].getOpcode() < 0; to++) {
      if (nodes[to] instanceof FrameNode frame && !isPlain(frame)) {
        return;
      }
    }
    heads.put(nodes[to], new ArrayList<>());
  }

  private static boolean isPlain(FrameNode frame) {
    for (Object type : frame.local) {
      if (type instanceof LabelNode || UNINITIALIZED_THIS.equals(type)) {
        return false;
      }
    }
    return frame.stack.isEmpty();
  }

  private void addEdge(int from, int to) {
    if (++edges == nextEdge.length) {
      nextEdge = Arrays.copyOf(nextEdge, 2 * edges);
      edgeSource = Arrays.copyOf(edgeSource, 2 * edges);
    }
    edgeSource[edges] = from;
    nextEdge[edges] = firstEdge[to];
    firstEdge[to] = edges;
  }

  /** Walks back from each read of a variable, as far as its writes. */
  private void findLive(int variables) {
    boolean[][] live = new boolean[variables][nodes.length];
    int[] work = new int[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      int opcode = nodes[i].getOpcode();
      if (nodes[i] instanceof IincInsnNode increment) {
        spread(i, ILOAD, increment.var, live[increment.var], work);
      } else if (nodes[i] instanceof VarInsnNode load && opcode <= ALOAD) {
        spread(i, opcode, load.var, live[load.var], work);
      }
    }
  }

  private void spread(int read, int opcode, int variable, boolean[] live, int[] work) {
    int count = visit(read, variable, live, work, 0);
    while (count > 0) {
      int at = work[--count];
      if (at > 0 && fallsThrough(nodes[at - 1].getOpcode())) {
        count = visit(at - 1, variable, live, work, count);
      }
      for (int edge = firstEdge[at]; edge != 0; edge = nextEdge[edge]) {
        count = visit(edgeSource[edge], variable, live, work, count);
      }
      // A head follows a label.
      List<VarInsnNode> loads =
          at > 0 && nodes[at - 1].getOpcode() < 0 ? heads.get(nodes[at]) : null;
      if (loads != null) {
        loads.add(new VarInsnNode(opcode, variable));
      }
    }
  }

  private int visit(int at, int variable, boolean[] live, int[] work, int count) {
    if (live[at]
        || (nodes[at] instanceof VarInsnNode store
            && store.getOpcode() >= ISTORE
            && store.var == variable)) {
      return count;
    }
    live[at] = true;
    work[count] = at;
    return count + 1;
  }

  private static boolean fallsThrough(int opcode) {
    return opcode != ATHROW && (opcode < GOTO || opcode > RETURN);
  }
}
