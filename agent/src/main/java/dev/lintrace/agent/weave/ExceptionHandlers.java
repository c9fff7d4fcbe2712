package dev.lintrace.agent.weave;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * A method's exception handlers, and how code can be added around them.
 *
 * <p>The JIT compiles a method only if whatever can throw while a monitor is held has a handler
 * that leaves the monitor. That handler also covers itself, so a call inside it could throw for
 * ever. Code for such a handler goes into a trampoline, which catches first and then throws on to
 * it.
 */
final class ExceptionHandlers {
  private final MethodNode method;
  private final Map<AbstractInsnNode, Integer> order = new HashMap<>();

  /** For each handler that only leaves a monitor, the instruction that does. */
  final Map<LabelNode, AbstractInsnNode> monitorExits = new HashMap<>();

  final Set<LabelNode> labels = new LinkedHashSet<>();
  private final Set<LabelNode> selfCovering = new LinkedHashSet<>();
  private final List<TryCatchBlockNode> monitorBlocks = new ArrayList<>();

  /** Create it before adding any code. */
  ExceptionHandlers(MethodNode method) {
    this.method = method;
    for (AbstractInsnNode node : method.instructions) {
      order.put(node, order.size());
    }
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      labels.add(block.handler);
      AbstractInsnNode exit = block.type == null ? monitorExitAt(block.handler) : null;
      if (exit != null) {
        monitorExits.put(block.handler, exit);
        monitorBlocks.add(new TryCatchBlockNode(block.start, block.end, block.handler, null));
      }
      if (block.type == null && covers(block, block.handler)) {
        selfCovering.add(block.handler);
      }
    }
  }

  /** The variable that holds the monitor which the instruction leaves; negative if none does. */
  static int monitorVariable(AbstractInsnNode exit) {
    return exit.getPrevious() instanceof VarInsnNode load && load.getOpcode() == Opcodes.ALOAD
        ? load.var
        : -1;
  }

  /** Whether a call can be put before a {@code monitorexit}. Ask before adding any code. */
  boolean protects(AbstractInsnNode exit) {
    for (TryCatchBlockNode block : monitorBlocks) {
      AbstractInsnNode own = monitorExits.get(block.handler);
      if (own != null && covers(block, exit) && monitorVariable(own) == monitorVariable(exit)) {
        return !monitorExits.containsValue(exit);
      }
    }
    return false;
  }

  /** Where the protected block after a {@code monitorenter} starts. Ask before adding any code. */
  @Nullable LabelNode blockAfter(AbstractInsnNode enter) {
    for (AbstractInsnNode node = enter.getNext();
        node != null && node.getOpcode() <= Opcodes.NOP;
        node = node.getNext()) {
      for (TryCatchBlockNode block : monitorBlocks) {
        if (block.start == node) {
          return block.start;
        }
      }
    }
    return null;
  }

  /**
   * Adds code after a {@code monitorenter}: inside its block, yet outside a loop that starts it.
   */
  void addAfter(AbstractInsnNode enter, LabelNode blockStart, InsnList code) {
    LabelNode start = new LabelNode();
    order.put(start, position(blockStart));
    code.insert(start);
    method.instructions.insert(enter, code);
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      if (block.start == blockStart) {
        block.start = start;
      }
    }
  }

  /** Has the code run first whenever the handler catches. Trampolines go to the method's end. */
  void addAt(LabelNode handler, InsnList code) {
    if (selfCovering.contains(handler) || monitorExits.containsKey(handler)) {
      addTrampoline(handler, code);
      return;
    }
    AbstractInsnNode first = handler;
    while (first.getOpcode() < 0) {
      first = first.getNext();
    }
    method.instructions.insertBefore(first, code);
  }

  private void addTrampoline(LabelNode handler, InsnList code) {
    LabelNode start = new LabelNode();
    LabelNode end = new LabelNode();
    List<TryCatchBlockNode> blocks = new ArrayList<>();
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      if (block.handler == handler && !covers(block, handler)) {
        block.handler = start;
      } else if (block.handler == handler && block.start != handler) {
        blocks.add(new TryCatchBlockNode(block.start, handler, start, block.type));
        block.start = handler;
      }
      blocks.add(block);
    }
    blocks.add(new TryCatchBlockNode(start, end, handler, null));
    method.tryCatchBlocks = blocks;
    method.instructions.add(start);
    for (AbstractInsnNode node = handler; node.getOpcode() < 0; node = node.getNext()) {
      if (node instanceof FrameNode frame) {
        Object[] locals = frame.local.toArray();
        method.visitFrame(Opcodes.F_NEW, locals.length, locals, 1, frame.stack.toArray());
      }
    }
    method.instructions.add(code);
    method.instructions.add(new InsnNode(Opcodes.ATHROW));
    method.instructions.add(end);
  }

  private boolean covers(TryCatchBlockNode block, AbstractInsnNode node) {
    return position(block.start) <= position(node) && position(node) < position(block.end);
  }

  private int position(AbstractInsnNode node) {
    return order.getOrDefault(node, Integer.MAX_VALUE);
  }

  private static @Nullable AbstractInsnNode monitorExitAt(LabelNode handler) {
    AbstractInsnNode node = handler;
    while (node.getOpcode() <= Opcodes.NOP || node.getOpcode() == Opcodes.ASTORE) {
      node = node.getNext();
    }
    AbstractInsnNode next = node.getNext();
    return node.getOpcode() == Opcodes.ALOAD && next.getOpcode() == Opcodes.MONITOREXIT
        ? next
        : null;
  }
}
