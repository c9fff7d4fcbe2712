package dev.lintrace.e2e.trees;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/** A binary search tree by its keys alone. The empty one is null. */
public record TreeShape(TreeShape left, int key, TreeShape right) {

  /** Every AVL tree of the keys from 1 to this one. */
  public static List<TreeShape> allBalanced(int size) {
    return allBalanced(1, size);
  }

  private static List<TreeShape> allBalanced(int least, int greatest) {
    List<TreeShape> shapes = new ArrayList<>();
    if (least > greatest) {
      shapes.add(null);
    }
    for (int key = least; key <= greatest; key++) {
      for (TreeShape left : allBalanced(least, key - 1)) {
        for (TreeShape right : allBalanced(key + 1, greatest)) {
          TreeShape shape = new TreeShape(left, key, right);
          if (isBalanced(shape)) {
            shapes.add(shape);
          }
        }
      }
    }
    return shapes;
  }

  public static boolean isBalanced(TreeShape shape) {
    return shape == null
        || (Math.abs(height(shape.left) - height(shape.right)) <= 1
            && isBalanced(shape.left)
            && isBalanced(shape.right));
  }

  private static int height(TreeShape shape) {
    return shape == null ? 0 : 1 + Math.max(height(shape.left), height(shape.right));
  }

  /** Added in this order, level by level, the keys cause no rotation. */
  public List<Integer> keys() {
    List<Integer> keys = new ArrayList<>();
    Queue<TreeShape> waiting = new ArrayDeque<>(List.of(this));
    for (TreeShape next = waiting.poll(); next != null; next = waiting.poll()) {
      keys.add(next.key);
      if (next.left != null) {
        waiting.add(next.left);
      }
      if (next.right != null) {
        waiting.add(next.right);
      }
    }
    return keys;
  }

  /** Such as {@code (1 2 (. 3 4))}. */
  @Override
  public String toString() {
    return left == null && right == null
        ? String.valueOf(key)
        : "(%s %s %s)".formatted(left == null ? "." : left, key, right == null ? "." : right);
  }
}
