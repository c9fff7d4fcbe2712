package dev.lintrace.e2e.coexistence;

import java.util.AbstractQueue;
import java.util.Arrays;
import java.util.Iterator;

/** A correct queue, with bridge methods, in code that a class file of any version can hold. */
public class PortableQueue extends AbstractQueue<String> {
  private final String[] items = new String[8];
  private int count;

  @Override
  public boolean offer(String item) {
    synchronized (items) {
      if (count == items.length) {
        return false;
      }
      items[count++] = item;
      return true;
    }
  }

  @Override
  public String poll() {
    synchronized (items) {
      String first = peek();
      if (first != null) {
        System.arraycopy(items, 1, items, 0, --count);
      }
      return first;
    }
  }

  @Override
  public String peek() {
    synchronized (items) {
      return count == 0 ? null : items[0];
    }
  }

  @Override
  public int size() {
    synchronized (items) {
      return count;
    }
  }

  @Override
  public Iterator<String> iterator() {
    synchronized (items) {
      return Arrays.asList(Arrays.copyOf(items, count)).iterator();
    }
  }
}
