package dev.lintrace.instrument.bytecode;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** Where control can go after an instruction, exceptions aside. */
public final class ControlFlow implements Opcodes {
  private ControlFlow() {}

  public static List<LabelNode> jumpTargets(AbstractInsnNode node) {
    if (node instanceof TableSwitchInsnNode table) {
      return with(table.labels, table.dflt);
    } else if (node instanceof LookupSwitchInsnNode lookup) {
      return with(lookup.labels, lookup.dflt);
    }
    return node instanceof JumpInsnNode jump ? List.of(jump.label) : List.of();
  }

  public static boolean fallsThrough(AbstractInsnNode node) {
    int opcode = node.getOpcode();
    return opcode != ATHROW && (opcode < GOTO || opcode > RETURN);
  }

  private static List<LabelNode> with(List<LabelNode> cases, LabelNode otherwise) {
    List<LabelNode> all = new ArrayList<>(cases);
    all.add(otherwise);
    return all;
  }
}
