package dev.lintrace.samples;

/** A sorted list under one lock. Narrowed, a method searches before it takes the lock. */
public class CoarseListSet extends SortedList {
  private final Narrowing narrowing;

  CoarseListSet(Narrowing narrowing) {
    this.narrowing = narrowing;
  }

  @Override
  public boolean add(int key) {
    synchronized (narrowing.inAdd(this)) {
      Window at = find(key); // gap opens
      if (at.after().key == key) {
        return false;
      }
      synchronized (this) { // gap closes
        at.before().next = new Node(key, at.after());
      }
      return true;
    }
  }

  @Override
  public boolean remove(int key) {
    synchronized (narrowing.inRemove(this)) {
      Window at = find(key); // gap opens
      if (at.after().key != key) {
        return false;
      }
      synchronized (this) { // gap closes
        at.before().next = at.after().next;
      }
      return true;
    }
  }

  @Override
  public synchronized boolean contains(int key) {
    return find(key).after().key == key;
  }
}
