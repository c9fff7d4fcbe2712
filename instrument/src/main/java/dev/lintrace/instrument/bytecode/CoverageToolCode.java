package dev.lintrace.instrument.bytecode;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Recognizes the code that JaCoCo and IntelliJ add to measure coverage. It is never woven: all
 * threads write its arrays, so all calls would conflict.
 */
public final class CoverageToolCode {
  private static final Set<String> NAMES = Set.of("$jacocoData", "$jacocoInit", "__$hits$__");

  private CoverageToolCode() {}

  /** Whether a field, method or constant of this name is a coverage tool's. */
  public static boolean isNamed(String name) {
    return NAMES.contains(name);
  }

  /** The instructions of a method that read or write the array of hits. */
  public static Set<AbstractInsnNode> hits(List<AbstractInsnNode> method) {
    Set<AbstractInsnNode> hits = new HashSet<>();
    int variable = -1;
    for (AbstractInsnNode node : method) {
      if (node.getOpcode() == Opcodes.ASTORE
          && node instanceof VarInsnNode store
          && loadsArray(node.getPrevious())) {
        variable = store.var;
      } else if (variable >= 0 && isHit(node, variable)) {
        hits.add(node);
      }
    }
    return hits;
  }

  private static boolean loadsArray(AbstractInsnNode node) {
    AbstractInsnNode source = node.getOpcode() == Opcodes.CHECKCAST ? node.getPrevious() : node;
    return (source instanceof MethodInsnNode call && isNamed(call.name))
        || (source instanceof FieldInsnNode field && isNamed(field.name))
        || (source instanceof LdcInsnNode load
            && load.cst instanceof ConstantDynamic constant
            && isNamed(constant.getName()));
  }

  /** A coverage tool marks a hit in an array, with a few plain instructions after it loads that. */
  private static boolean isHit(AbstractInsnNode node, int variable) {
    int distance =
        switch (node.getOpcode()) {
          case Opcodes.BASTORE -> 3;
          case Opcodes.IALOAD -> node.getPrevious().getOpcode() == Opcodes.DUP2 ? 3 : 0;
          case Opcodes.IASTORE -> node.getPrevious().getOpcode() == Opcodes.IADD ? 6 : 3;
          default -> 0;
        };
    AbstractInsnNode array = node;
    for (int i = 0; i < distance && array != null; i++) {
      array = array.getPrevious();
    }
    return array instanceof VarInsnNode load && load.var == variable;
  }
}
