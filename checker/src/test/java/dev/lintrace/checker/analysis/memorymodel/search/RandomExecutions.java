package dev.lintrace.checker.analysis.memorymodel.search;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryExecution;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Small executions near the borders of the models: runs of a sloppy machine, some then spoiled. */
final class RandomExecutions {
  private final Random random;
  private final MemoryExecution out = new MemoryExecution();
  private final List<Store> buffered = new ArrayList<>();
  private final long[] memory;
  private final int values;
  private final boolean lies;
  private long unique;
  private long rank;

  private record Store(int thread, int location, long value) {}

  private RandomExecutions(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    memory = new long[random.nextInt(8) == 0 ? 1 + 2 * random.nextInt(2) : 2];
    values = new int[] {2, 3, 0, 0}[random.nextInt(4)];
    lies = random.nextInt(2) == 0;
  }

  /** Few runs need a buffer at all, so one seed in three draws until one does. */
  static MemoryExecution of(long seed) {
    for (long draw = seed << 20; ; draw++) {
      RandomExecutions source = new RandomExecutions(draw);
      MemoryExecution execution = source.run();
      if (seed % 3 > 0 || source.needsBuffers(execution)) {
        return execution;
      }
    }
  }

  private boolean needsBuffers(MemoryExecution execution) {
    return !lies
        && !new ConsistencyCheck(execution, MemoryModel.SC, Budget.unlimited().meter()).holds();
  }

  private MemoryExecution run() {
    int threads = 2 + random.nextInt(2);
    int plainness = 10 + 30 * random.nextInt(2);
    for (int step = 6 + random.nextInt(9); step > 0; step--) {
      int thread = random.nextInt(threads);
      int location = random.nextInt(memory.length);
      switch (random.nextInt(plainness)) {
        case 0 -> out.fence(drained(thread));
        case 1 -> out.add(thread, EventKind.STORE_FENCE, MemoryExecution.NOWHERE, 0, 0);
        case 2 -> out.syncPoint(drained(thread), rank += random.nextInt(4) == 0 ? 0 : 1);
        case 3, 4 -> compareAndSet(thread, location);
        default -> access(thread, location);
      }
      if (!buffered.isEmpty() && random.nextInt(4) == 0) {
        flush(buffered.get(random.nextInt(buffered.size())));
      }
    }
    while (!buffered.isEmpty()) {
      flush(buffered.get(random.nextInt(buffered.size())));
    }
    for (int location = 0; location < memory.length; location++) {
      if (random.nextInt(4) > 0) {
        out.initial(location, 0);
      }
      if (random.nextBoolean()) {
        out.last(location, spoiled(memory[location]));
      }
    }
    return out;
  }

  private void access(int thread, int location) {
    if (random.nextBoolean()) {
      Store store = new Store(thread, location, fresh());
      out.write(thread, location, store.value);
      buffered.add(store);
    } else {
      Store own = null;
      for (Store store : buffered) {
        own = store.thread == thread && store.location == location ? store : own;
      }
      out.read(thread, location, spoiled(own == null ? memory[location] : own.value));
    }
  }

  private void compareAndSet(int thread, int location) {
    List.copyOf(buffered).stream()
        .filter(store -> store.thread == thread && store.location == location)
        .forEach(this::flush);
    long expected = random.nextBoolean() ? memory[location] : any();
    if (expected == spoiled(memory[location])) {
      memory[location] = fresh();
      out.update(thread, location, expected, memory[location]);
    } else {
      out.add(thread, EventKind.FAILED_CAS, location, expected, 0);
    }
  }

  private int drained(int thread) {
    List.copyOf(buffered).stream().filter(store -> store.thread == thread).forEach(this::flush);
    return thread;
  }

  /** Flushes the oldest store in the buffer of this one. */
  private void flush(Store like) {
    for (int at = 0; ; at++) {
      if (buffered.get(at).thread == like.thread && buffered.get(at).location == like.location) {
        memory[like.location] = buffered.remove(at).value;
        return;
      }
    }
  }

  private long fresh() {
    return values == 0 ? ++unique : any();
  }

  private long any() {
    return random.nextInt(values == 0 ? (int) unique + 1 : values);
  }

  private long spoiled(long value) {
    return lies && random.nextInt(3) == 0 ? any() : value;
  }
}
