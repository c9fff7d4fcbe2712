package dev.lintrace.e2e.trees;

import java.lang.reflect.Field;

/** Looks into a {@code SnapTreeMap}, by reflection. */
public final class SnapTrees {
  private static final Field MANAGER = field("SnapTreeMap", "holderRef");
  private static final Field EPOCH = field("CopyOnWriteManager", "_active");
  private static final Field HOLDER = field("CopyOnWriteManager$COWEpoch", "value");
  private static final Field KEY = field("SnapTreeMap$Node", "key");
  private static final Field LEFT = field("SnapTreeMap$Node", "left");
  private static final Field RIGHT = field("SnapTreeMap$Node", "right");

  private SnapTrees() {}

  /** The calls that give an empty map this shape. */
  public static String setup(TreeShape shape) {
    return String.join("; ", shape.keys().stream().map("put(%1$d, %1$d)"::formatted).toList());
  }

  /** With the nodes of removed keys that still route searches. */
  public static TreeShape shapeOf(Object map) throws IllegalAccessException {
    return below(RIGHT.get(HOLDER.get(EPOCH.get(MANAGER.get(map)))));
  }

  /** Throws where it is not, so that the report shows the tree. */
  public static boolean isBalanced(Object map) throws IllegalAccessException {
    TreeShape shape = shapeOf(map);
    if (!TreeShape.isBalanced(shape)) {
      throw new IllegalStateException("the tree is " + shape);
    }
    return true;
  }

  private static TreeShape below(Object node) throws IllegalAccessException {
    return node == null
        ? null
        : new TreeShape(below(LEFT.get(node)), (Integer) KEY.get(node), below(RIGHT.get(node)));
  }

  private static Field field(String type, String name) {
    try {
      Field field = Class.forName("edu.stanford.ppl.concurrent." + type).getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this is not SnapTree 0.1", e);
    }
  }
}
