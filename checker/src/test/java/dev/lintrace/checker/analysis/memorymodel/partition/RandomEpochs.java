package dev.lintrace.checker.analysis.memorymodel.partition;

import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EpochEvent;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.FencedEpoch;
import dev.lintrace.checker.trace.event.MemoryLocation;
import dev.lintrace.checker.trace.event.ValueType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** Epochs as a machine with store buffers ran them, with a few values spoiled now and then. */
final class RandomEpochs {
  final List<FencedEpoch> epochs = new ArrayList<>();
  final boolean[] fresh;

  private final class Processor {
    final List<EpochEvent> buffer = new ArrayList<>();
    List<EpochEvent> done;
    long begin;
    int left;

    void flush(int index) {
      EpochEvent store = buffer.remove(index);
      memory[store.location().slot()] = store.written();
    }

    void drain() {
      while (!buffer.isEmpty()) {
        flush(0);
      }
    }

    /** The oldest store to some location, whatever waits for other locations. */
    void flushAny() {
      MemoryLocation at = buffer.get(random.nextInt(buffer.size())).location();
      flush(buffer.stream().map(EpochEvent::location).toList().indexOf(at));
    }

    long load(MemoryLocation at) {
      long value = memory[at.slot()];
      for (EpochEvent store : buffer) {
        value = store.location().equals(at) ? store.written() : value;
      }
      return random.nextDouble() < spoiling ? random.nextInt(values) : value;
    }
  }

  private final Random random;
  private final long[] memory;
  private final int values;
  private final double spoiling;
  private long timestamp;

  RandomEpochs(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    values = 2 + random.nextInt(3);
    spoiling = random.nextInt(3) * 0.1;
    memory = new long[1 + random.nextInt(3)];
    fresh = new boolean[memory.length];
    for (int slot = 0; slot < memory.length; slot++) {
      fresh[slot] = random.nextBoolean();
      memory[slot] = fresh[slot] ? 0 : random.nextInt(values);
    }
    List<Processor> threads = new ArrayList<>();
    for (int count = 2 + random.nextInt(3); count > 0; count--) {
      threads.add(new Processor());
    }
    for (int round = 1 + random.nextInt(4); round > 0; round--) {
      playRound(threads, 1 + random.nextInt(5));
    }
    epochs.sort(Comparator.comparingLong(FencedEpoch::begin));
  }

  static EpochEvent event(EventKind kind, MemoryLocation at, long value, long written) {
    return new EpochEvent(kind, AccessMode.PLAIN, at, 0, ValueType.INTEGER, value, written);
  }

  private void playRound(List<Processor> threads, int toBegin) {
    while (toBegin > 0 || threads.stream().anyMatch(thread -> thread.done != null)) {
      int number = random.nextInt(threads.size());
      Processor thread = threads.get(number);
      if (thread.done == null) {
        if (toBegin > 0) {
          toBegin--;
          thread.done = new ArrayList<>();
          thread.begin = ++timestamp;
          thread.left = 1 + random.nextInt(3);
        }
      } else if (!thread.buffer.isEmpty() && random.nextInt(5) == 0) {
        thread.flushAny();
      } else if (thread.left-- > 0) {
        thread.done.add(step(thread));
      } else {
        thread.drain();
        epochs.add(new FencedEpoch(number, thread.begin, ++timestamp, thread.done, 0, 0));
        thread.done = null;
      }
    }
  }

  private EpochEvent step(Processor thread) {
    MemoryLocation at = new MemoryLocation(1, random.nextInt(memory.length));
    long value = random.nextInt(values);
    int choice = random.nextInt(20);
    if (choice < 9) {
      return event(EventKind.READ, at, thread.load(at), 0);
    }
    if (choice < 16) {
      thread.buffer.add(event(EventKind.WRITE, at, value, value));
      return thread.buffer.get(thread.buffer.size() - 1);
    }
    thread.drain();
    if (choice == 16) {
      return event(random.nextBoolean() ? EventKind.FENCE : EventKind.STORE_FENCE, null, 0, 0);
    }
    long expected = random.nextInt(values);
    if (thread.load(at) != expected) {
      return event(EventKind.FAILED_CAS, at, expected, 0);
    }
    memory[at.slot()] = value;
    return event(EventKind.UPDATE, at, expected, value);
  }
}
