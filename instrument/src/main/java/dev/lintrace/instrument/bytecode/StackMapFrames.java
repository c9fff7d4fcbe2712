package dev.lintrace.instrument.bytecode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Keeps a method's expanded stack map frames valid while code without branches is woven in. To
 * compute them anew would need the hierarchy of every class that the method names.
 */
public final class StackMapFrames implements Opcodes {
  private StackMapFrames() {}

  /** The types of a frame's variables, with one more at an index beyond them. */
  public static List<Object> withVariable(List<Object> locals, int index, Object type) {
    List<Object> all = new ArrayList<>(locals);
    int wide = Collections.frequency(locals, LONG) + Collections.frequency(locals, DOUBLE);
    all.addAll(Collections.nCopies(index - locals.size() - wide, TOP));
    all.add(type);
    return all;
  }

  /**
   * Frames name an object under construction by the label of its {@code new}. Woven code may lie
   * between the two, so this gives each such instruction a label of its own. Call it last.
   */
  public static void relabelAllocations(MethodNode method) {
    Map<LabelNode, LabelNode> moved = new HashMap<>();
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node instanceof FrameNode frame) {
        relabel(method, frame.local, moved);
        relabel(method, frame.stack, moved);
      }
    }
  }

  private static void relabel(
      MethodNode method, List<Object> types, Map<LabelNode, LabelNode> moved) {
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i) instanceof LabelNode old) {
        if (!moved.containsKey(old)) {
          AbstractInsnNode allocation = old;
          while (allocation.getOpcode() != NEW) {
            allocation = allocation.getNext();
          }
          moved.put(old, new LabelNode());
          method.instructions.insertBefore(allocation, moved.get(old));
        }
        types.set(i, moved.get(old));
      }
    }
  }
}
