package dev.lintrace.benchmarks;

import java.util.concurrent.ConcurrentLinkedDeque;
import org.agrona.concurrent.ManyToOneConcurrentLinkedQueue;
import org.jctools.maps.NonBlockingHashMapLong;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.LongGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jspecify.annotations.Nullable;

/**
 * Runs Lincheck's model checker on one of the nested classes, which have the operations that {@code
 * explore} generates. It exits with 1 at the first failure, which it does not minimize. With a
 * second argument, {@code small}, it gives 100 runs each to scenarios of two calls a thread, one
 * before and one after.
 */
public final class LincheckRun {
  private LincheckRun() {}

  public static void main(String[] args) throws ClassNotFoundException {
    ModelCheckingOptions options = new ModelCheckingOptions().minimizeFailedScenario(false);
    if (args.length > 1) {
      options = options.actorsBefore(1).actorsPerThread(2).actorsAfter(1);
      options = options.iterations(100_000).invocationsPerIteration(100);
    }
    try {
      options.check(Class.forName(args[0]));
    } catch (LincheckAssertionError failure) {
      System.out.println(failure.getMessage());
      System.exit(1);
    }
  }

  /** The JDK's deque. */
  @Param(name = "value", gen = IntGen.class, conf = "1:4")
  public static final class Deque {
    private final ConcurrentLinkedDeque<Integer> deque = new ConcurrentLinkedDeque<>();

    @Operation(params = "value")
    public boolean offerFirst(int value) {
      return deque.offerFirst(value);
    }

    @Operation(params = "value")
    public boolean offerLast(int value) {
      return deque.offerLast(value);
    }

    @Operation
    public @Nullable Integer pollFirst() {
      return deque.pollFirst();
    }

    @Operation
    public @Nullable Integer pollLast() {
      return deque.pollLast();
    }

    @Operation
    public @Nullable Integer peekFirst() {
      return deque.peekFirst();
    }

    @Operation
    public @Nullable Integer peekLast() {
      return deque.peekLast();
    }

    @Operation
    public boolean isEmpty() {
      return deque.isEmpty();
    }

    @Operation(params = "value")
    public boolean remove(int value) {
      return deque.remove(value);
    }

    @Operation(params = "value")
    public boolean contains(int value) {
      return deque.contains(value);
    }
  }

  /** JCTools' map. */
  @Param(name = "key", gen = LongGen.class, conf = "1:2")
  @Param(name = "value", gen = IntGen.class, conf = "1:4")
  public static final class LongMap {
    private final NonBlockingHashMapLong<Integer> map = new NonBlockingHashMapLong<>();

    @Operation(params = {"key", "value"})
    public @Nullable Integer put(long key, int value) {
      return map.put(key, Integer.valueOf(value));
    }

    @Operation(params = {"key", "value"})
    public @Nullable Integer putIfAbsent(long key, int value) {
      return map.putIfAbsent(key, Integer.valueOf(value));
    }

    @Operation(params = "key")
    public @Nullable Integer get(long key) {
      return map.get(key);
    }

    @Operation(params = "key")
    public @Nullable Integer remove(long key) {
      return map.remove(key);
    }

    @Operation(params = {"key", "value"})
    public @Nullable Integer replace(long key, int value) {
      return map.replace(key, Integer.valueOf(value));
    }

    @Operation(params = "key")
    public boolean containsKey(long key) {
      return map.containsKey(key);
    }

    @Operation
    public boolean isEmpty() {
      return map.isEmpty();
    }
  }

  /** Agrona's queue, which has one consumer. */
  @Param(name = "value", gen = IntGen.class, conf = "1:4")
  public static final class ManyToOne {
    private final ManyToOneConcurrentLinkedQueue<Integer> queue =
        new ManyToOneConcurrentLinkedQueue<>();

    @Operation(params = "value")
    public boolean offer(int value) {
      return queue.offer(value);
    }

    @Operation(nonParallelGroup = "consumer")
    public @Nullable Integer poll() {
      return queue.poll();
    }

    @Operation(nonParallelGroup = "consumer")
    public @Nullable Integer peek() {
      return queue.peek();
    }

    @Operation
    public boolean isEmpty() {
      return queue.isEmpty();
    }
  }
}
