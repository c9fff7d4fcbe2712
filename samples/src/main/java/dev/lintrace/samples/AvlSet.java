package dev.lintrace.samples;

import org.jspecify.annotations.Nullable;

/**
 * An AVL tree with relaxed balance. A call changes the keys in one locked step, and then rebalances
 * the path to the root a node at a time, letting other calls in between. So the tree is balanced
 * only while no call is running.
 *
 * <p>{@link Racy} can stay unbalanced even then. Its answers are always right, so only an invariant
 * can show that.
 */
public class AvlSet implements IntSet {

  /** Measures a node before it takes the lock, and may so put back a height that is out of date. */
  public static final class Racy extends AvlSet {
    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized") // That is the fault.
    @Nullable Node mend(Node node) {
      int height = node.measure(); // The gap opens.
      synchronized (this) {
        return settle(node, height); // The gap closes.
      }
    }
  }

  static final class Node {
    int key;
    int height = 1;
    boolean removed;
    @Nullable Node parent;
    @Nullable Node left;
    @Nullable Node right;

    Node(int key) {
      this.key = key;
    }

    @Nullable Node child(boolean onLeft) {
      return onLeft ? left : right;
    }

    void adopt(boolean onLeft, @Nullable Node child) {
      if (onLeft) {
        left = child;
      } else {
        right = child;
      }
      if (child != null) {
        child.parent = this;
      }
    }

    int heightOf(boolean onLeft) {
      Node child = child(onLeft);
      return child == null ? 0 : child.height;
    }

    int measure() {
      return 1 + Math.max(heightOf(true), heightOf(false));
    }

    void giveWayTo(@Nullable Node other) {
      if (parent != null) {
        parent.adopt(parent.left == this, other);
      }
    }
  }

  /** The root is its left child. */
  private final Node top = new Node(Integer.MAX_VALUE);

  @Override
  public synchronized boolean contains(int key) {
    return find(key).key == key;
  }

  @Override
  public boolean add(int key) {
    Node parent;
    synchronized (this) {
      parent = find(key);
      if (parent.key == key) {
        return false;
      }
      parent.adopt(key < parent.key, new Node(key));
    }
    mendFrom(parent);
    return true;
  }

  @Override
  public boolean remove(int key) {
    Node parent;
    synchronized (this) {
      Node node = find(key);
      if (node.key != key) {
        return false;
      }
      Node spare = node;
      if (node.left != null) {
        for (Node next = node.right; next != null; next = next.left) {
          spare = next;
        }
      }
      node.key = spare.key;
      spare.removed = true;
      spare.giveWayTo(spare.child(spare.left != null));
      parent = spare.parent;
    }
    mendFrom(parent);
    return true;
  }

  /**
   * Whether no node's two subtrees differ in height by more than one. It trusts no stored height.
   */
  public static boolean isBalanced(AvlSet set) {
    return balancedHeight(set.top.left) >= 0;
  }

  /** Negative if the subtree is not balanced. */
  private static int balancedHeight(@Nullable Node node) {
    if (node == null) {
      return 0;
    }
    int left = balancedHeight(node.left);
    int right = balancedHeight(node.right);
    return left < 0 || right < 0 || Math.abs(left - right) > 1 ? -1 : 1 + Math.max(left, right);
  }

  /** The key's node, or else the one under which it belongs. */
  private Node find(int key) {
    Node node = top;
    for (Node next = top.left; next != null && node.key != key; next = node.child(key < node.key)) {
      node = next;
    }
    return node;
  }

  private void mendFrom(@Nullable Node changed) {
    Node node = changed;
    while (node != null && node != top) {
      node = mend(node);
    }
  }

  /** Rebalances one node, and gives the next. */
  synchronized @Nullable Node mend(Node node) {
    return settle(node, node.measure());
  }

  /** Whoever removed a node rebalances the path above it. */
  static @Nullable Node settle(Node node, int height) {
    if (node.removed) {
      return null;
    }
    Node parent = node.parent;
    node.height = height;
    rebalance(node);
    return parent;
  }

  /** Calls that overlap can tilt a node by more than one rotation makes up for. */
  private static void rebalance(Node node) {
    int tilt = node.heightOf(true) - node.heightOf(false);
    boolean left = tilt > 0;
    Node taller = node.child(left);
    if (Math.abs(tilt) > 1 && taller != null) {
      Node inner = taller.child(!left);
      if (inner != null && inner.height > taller.heightOf(left)) {
        raise(inner, taller);
        raise(inner, node);
        refit(taller, node, inner);
      } else {
        raise(taller, node);
        refit(node, taller);
      }
    }
  }

  private static void raise(Node child, Node parent) {
    boolean left = parent.left == child;
    parent.giveWayTo(child);
    parent.adopt(left, child.child(!left));
    child.adopt(!left, parent);
  }

  private static void refit(Node... lowestFirst) {
    for (Node node : lowestFirst) {
      node.height = node.measure();
      rebalance(node);
    }
  }
}
