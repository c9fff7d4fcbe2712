package dev.lintrace.samples;

/**
 * A sorted list with a lock a node. A writer searches without locks, locks what it found, and
 * searches again to see that it still holds. Narrowed, it searches again before it locks.
 */
public class OptimisticListSet extends SortedList {
  private final Narrowing narrowing;

  OptimisticListSet(Narrowing narrowing) {
    this.narrowing = narrowing;
  }

  @Override
  public boolean add(int key) {
    while (true) {
      Window at = find(key);
      synchronized (narrowing.inAdd(at.before())) {
        if (!find(key).equals(at)) { // gap opens
          continue;
        }
        if (at.after().key == key) {
          return false;
        }
        synchronized (at.before()) { // gap closes
          at.before().next = new Node(key, at.after());
        }
        return true;
      }
    }
  }

  @Override
  public boolean remove(int key) {
    while (true) {
      Window at = find(key);
      synchronized (narrowing.inRemove(at.before())) {
        if (!find(key).equals(at)) { // gap opens
          continue;
        }
        if (at.after().key != key) {
          return false;
        }
        synchronized (at.before()) { // gap closes
          synchronized (at.after()) {
            at.before().next = at.after().next;
          }
        }
        return true;
      }
    }
  }

  @Override
  public boolean contains(int key) {
    return find(key).after().key == key;
  }
}
