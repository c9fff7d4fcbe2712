package dev.lintrace.benchmarks;

import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryExecution;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;

/**
 * A random run of a TSO machine. It is listed thread by thread, so that the order of the listing
 * gives nothing away.
 */
final class RandomTsoExecution {
  /** As a number of values: no value is written twice. */
  static final int UNIQUE = 0;

  private static final int BUFFER_SIZE = 8;

  private final Random random;
  private final int values;
  private final long[] memory;
  private final List<Deque<Access>> buffers = new ArrayList<>();
  private final List<List<Access>> programs = new ArrayList<>();
  private long written;

  private record Access(EventKind kind, int location, long seen, long stored) {}

  RandomTsoExecution(long seed, int accesses, int threads, int locations, int values) {
    this.values = values;
    random = new Random(seed);
    memory = new long[locations];
    for (int thread = 0; thread < threads; thread++) {
      buffers.add(new ArrayDeque<>());
      programs.add(new ArrayList<>());
    }
    for (int made = 0; made < accesses; ) {
      int thread = random.nextInt(threads);
      Deque<Access> buffer = buffers.get(thread);
      if (buffer.size() == BUFFER_SIZE || (!buffer.isEmpty() && random.nextInt(3) == 0)) {
        flush(buffer);
      } else {
        programs.get(thread).add(access(buffer, random.nextInt(locations)));
        made++;
      }
    }
  }

  private Access access(Deque<Access> buffer, int location) {
    int choice = random.nextInt(16);
    if (choice < 8) {
      long seen = memory[location];
      for (Access store : buffer) {
        seen = store.location == location ? store.stored : seen;
      }
      return new Access(EventKind.READ, location, seen, 0);
    }
    long value = values == UNIQUE ? ++written : random.nextInt(values);
    if (choice < 15) {
      buffer.add(new Access(EventKind.WRITE, location, 0, value));
      return buffer.getLast();
    }
    while (!buffer.isEmpty()) {
      flush(buffer);
    }
    Access update = new Access(EventKind.UPDATE, location, memory[location], value);
    memory[location] = value;
    return update;
  }

  private void flush(Deque<Access> buffer) {
    Access store = buffer.remove();
    memory[store.location] = store.stored;
  }

  /** Halfway through, lets a thread read what it read at the same location some time before. */
  RandomTsoExecution withStaleRead() {
    List<Access> program = programs.get(0);
    int stale = program.size() / 2;
    while (program.get(stale).kind != EventKind.READ) {
      stale++;
    }
    Access read = program.get(stale);
    int later = stale + 8 * memory.length;
    program.add(later, read);
    return this;
  }

  MemoryExecution execution() {
    MemoryExecution out = new MemoryExecution();
    for (int location = 0; location < memory.length; location++) {
      out.initial(location, 0);
    }
    for (int thread = 0; thread < programs.size(); thread++) {
      for (Access access : programs.get(thread)) {
        switch (access.kind) {
          case READ -> out.read(thread, access.location, access.seen);
          case WRITE -> out.write(thread, access.location, access.stored);
          default -> out.update(thread, access.location, access.seen, access.stored);
        }
      }
    }
    return out;
  }
}
