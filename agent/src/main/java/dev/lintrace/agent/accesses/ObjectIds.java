package dev.lintrace.agent.accesses;

import dev.lintrace.instrument.runtime.WeakIdentityTable;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Exact numbers, from 1, for the objects whose slots are accessed. */
final class ObjectIds {
  /** A thread's last timestamp. Others read it only once the thread has ended. */
  static final class Clock {
    long now;
  }

  static final class Owner extends WeakIdentityTable.Entry {
    final long id;

    /** Set only for a thread that has recorded an access. */
    volatile @Nullable Clock clock;

    private Owner(Object object, long id) {
      super(object);
      this.id = id;
    }
  }

  private final WeakIdentityTable<Owner> table = new WeakIdentityTable<>(6);
  private final AtomicLong lastId = new AtomicLong();

  Owner of(Object object) {
    Owner known = table.get(object);
    return known != null ? known : table.add(object, new Owner(object, lastId.incrementAndGet()));
  }
}
