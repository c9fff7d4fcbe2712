package dev.lintrace.samples;

/** What the list sets share. Keys rise along every link, so even a faulty set has no loop. */
abstract class SortedList implements IntSet {
  static final class Node {
    final int key;
    volatile Node next;

    /** The end of a list. */
    Node() {
      key = Integer.MAX_VALUE;
      next = this;
    }

    Node(int key, Node next) {
      this.key = key;
      this.next = next;
    }
  }

  /** The last node below a key, and the one that followed it. */
  record Window(Node before, Node after) {}

  private final Node head = new Node(Integer.MIN_VALUE, new Node());

  final Window find(int key) {
    Node before = head;
    Node after = before.next;
    while (after.key < key) {
      before = after;
      after = before.next;
    }
    return new Window(before, after);
  }
}
