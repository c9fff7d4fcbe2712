package dev.lintrace.e2e.targets;

import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Uses collections that the JDK also uses for itself, to load classes and link lambdas. */
public final class JdkCalls {
  public static void main(String[] args) throws Exception {
    map();
    deque();
    new ConcurrentSkipListMap<>(new TreeMap<>(String.CASE_INSENSITIVE_ORDER));
    indirectly();
    blocking();
  }

  private static void map() {
    Map<String, Integer> map = new ConcurrentHashMap<>(Map.of("a", 1));
    map.put("b", 2); // = put(b, 2) null
    map.getOrDefault("c", 3); // = getOrDefault(c, 3) 3
    map.merge("a", 5, Integer::sum); // = merge(a, 5, fn) {1, 5: 6} 6
    map.compute("b", (key, old) -> null); // = compute(b, fn) {b, 2: null} null
    map.computeIfAbsent("a", key -> 0); // = computeIfAbsent(a, fn) 6
    map.putAll(Map.of("d", 4)); // = putAll([[d, 4]]) void
    map.computeIfAbsent("e", key -> map.get("d")); // = computeIfAbsent(e, fn) {e: 4} 4; get(d) 4
    try {
      map.compute("a", JdkCalls::fail); // = compute(a, fn) {a, 6: !Error} !Error
    } catch (Error expected) {
      map.get("a"); // = get(a) 6
    }
  }

  private static Integer fail(String key, Integer old) {
    throw new Error();
  }

  private static void deque() {
    Deque<Integer> deque = new ConcurrentLinkedDeque<>(List.of(1, 2));
    deque.pop(); // = pop() 1
    deque.addAll(List.of(3, 4)); // = addAll([3, 4]) true
    deque.containsAll(List.of()); // = containsAll(ListN#1~) true
    try {
      deque.add(null); // = add(null) !NullPointerException
    } catch (NullPointerException expected) {
      deque.peekLast(); // = peekLast() 4
    }
  }

  private static void indirectly() throws Exception {
    Supplier<Queue<Integer>> factory = ConcurrentLinkedDeque::new;
    Queue<Integer> queue = factory.get();
    Supplier<Integer> poll = queue::poll;
    poll.get(); // = poll() null
    Queue.class.getMethod("offer", Object.class).invoke(queue, 1); // = offer(1) true
    Runnable last = () -> queue.peek(); // = peek() 1
    Runtime.getRuntime().addShutdownHook(new Thread(last));
  }

  private static void blocking() throws InterruptedException {
    BlockingDeque<Integer> deque = new LinkedBlockingDeque<>(1);
    deque.poll(0, TimeUnit.SECONDS); // = poll(0L, SECONDS) null
    Thread taker = new Thread(() -> waitForever(deque));
    taker.setDaemon(true);
    taker.start();
    while (!isWaitingInTake(taker)) {
      Thread.yield();
    }
  }

  private static void waitForever(BlockingDeque<Integer> deque) {
    try {
      deque.take(); // = take()
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static boolean isWaitingInTake(Thread thread) {
    for (StackTraceElement frame : thread.getStackTrace()) {
      if (frame.getMethodName().equals("await")) {
        return true;
      }
    }
    return false;
  }
}
