package dev.lintrace.instrument.runtime;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * A concurrent table from objects, by identity, to entries that do not keep them alive.
 *
 * <p>A look-up takes no lock, allocates nothing and calls no class that can be woven, so it is safe
 * on a thread that is not muted. An entry is its own weak reference, so a new object costs one
 * allocation. There is no reference queue: a stripe drops its dead entries when it is half full.
 */
public final class WeakIdentityTable<E extends WeakIdentityTable.Entry> {
  private static final int MIN_SLOTS = 8;

  /** What is known of one object. Only final and volatile fields are safe to add. */
  public static class Entry extends WeakReference<Object> {
    private final int hash;

    protected Entry(Object key) {
      super(key);
      hash = System.identityHashCode(key);
    }
  }

  private final Stripe[] stripes;
  private final int stripeBits;

  /** A table to which {@code 2^stripeBits} threads can add at once. */
  public WeakIdentityTable(int stripeBits) {
    this.stripeBits = stripeBits;
    stripes = new Stripe[1 << stripeBits];
    for (int i = 0; i < stripes.length; i++) {
      stripes[i] = new Stripe();
    }
  }

  /** May miss an entry that another thread is adding; {@link #add} never does. */
  @SuppressWarnings("unchecked")
  public @Nullable E get(Object key) {
    int hash = System.identityHashCode(key);
    return (E) find(stripes[hash & (stripes.length - 1)].slots, key, hash);
  }

  /** Adds the key's entry unless it has one, and returns the one that it has now. */
  @SuppressWarnings("unchecked")
  public E add(Object key, E entry) {
    int hash = System.identityHashCode(key);
    Stripe stripe = stripes[hash & (stripes.length - 1)];
    synchronized (stripe) {
      Entry present = find(stripe.slots, key, hash);
      if (present != null) {
        return (E) present;
      }
      if (2 * stripe.used >= stripe.slots.length) {
        rebuild(stripe);
      }
      place(stripe.slots, entry);
      stripe.used++;
      return entry;
    }
  }

  private @Nullable Entry find(@Nullable Entry[] slots, Object key, int hash) {
    int mask = slots.length - 1;
    for (int i = (hash >>> stripeBits) & mask; ; i = (i + 1) & mask) {
      Entry entry = slots[i];
      if (entry == null || (entry.hash == hash && entry.refersTo(key))) {
        return entry;
      }
    }
  }

  private void place(@Nullable Entry[] slots, Entry entry) {
    int mask = slots.length - 1;
    int i = (entry.hash >>> stripeBits) & mask;
    while (slots[i] != null) {
      i = (i + 1) & mask;
    }
    slots[i] = entry;
  }

  private void rebuild(Stripe stripe) {
    int alive = 0;
    for (Entry entry : stripe.slots) {
      if (entry != null && !entry.refersTo(null)) {
        alive++;
      }
    }
    @Nullable Entry[] slots = new Entry[Math.max(MIN_SLOTS, Integer.highestOneBit(alive * 3) * 2)];
    for (Entry entry : stripe.slots) {
      if (entry != null && !entry.refersTo(null)) {
        place(slots, entry);
      }
    }
    stripe.used = alive;
    stripe.slots = slots;
  }

  private static final class Stripe {
    volatile @Nullable Entry[] slots = new Entry[MIN_SLOTS];
    int used;
  }
}
