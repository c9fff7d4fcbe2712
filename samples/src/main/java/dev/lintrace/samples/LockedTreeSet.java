package dev.lintrace.samples;

import org.jspecify.annotations.Nullable;

/**
 * A search tree with a lock a node. Searches take no lock, and a removed key's node stays to guide
 * them. A writer locks the node where its search ended, and looks at it. Narrowed, it looks first.
 */
public class LockedTreeSet implements IntSet {
  private enum Standing {
    PRESENT,
    ABSENT,
    FURTHER_DOWN
  }

  private static final class Node {
    final int key;
    volatile boolean present = true;
    volatile @Nullable Node left;
    volatile @Nullable Node right;

    Node(int key) {
      this.key = key;
    }

    @Nullable Node towards(int other) {
      if (other == key) {
        return null;
      }
      return other < key ? left : right;
    }

    Standing standingOf(int other) {
      if (other == key) {
        return present ? Standing.PRESENT : Standing.ABSENT;
      }
      return towards(other) == null ? Standing.ABSENT : Standing.FURTHER_DOWN;
    }

    void insert(int other) {
      if (other == key) {
        present = true;
      } else if (other < key) {
        left = new Node(other);
      } else {
        right = new Node(other);
      }
    }
  }

  private final Node root = new Node(Integer.MAX_VALUE);
  private final Narrowing narrowing;

  LockedTreeSet(Narrowing narrowing) {
    this.narrowing = narrowing;
  }

  @Override
  public boolean add(int key) {
    while (true) {
      Node node = closest(key);
      synchronized (narrowing.inAdd(node)) {
        Standing standing = node.standingOf(key); // gap opens
        if (standing == Standing.PRESENT) {
          return false;
        }
        if (standing == Standing.ABSENT) {
          synchronized (node) { // gap closes
            node.insert(key);
          }
          return true;
        }
      }
    }
  }

  @Override
  public boolean remove(int key) {
    Node node = closest(key);
    synchronized (narrowing.inRemove(node)) {
      if (node.key != key || !node.present) { // gap opens
        return false;
      }
      synchronized (node) { // gap closes
        node.present = false;
      }
      return true;
    }
  }

  @Override
  public boolean contains(int key) {
    Node node = closest(key);
    return node.key == key && node.present;
  }

  private Node closest(int key) {
    Node node = root;
    for (Node child = node.towards(key); child != null; child = node.towards(key)) {
      node = child;
    }
    return node;
  }
}
