package dev.lintrace.e2e.correct;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.stream.BaseStream;
import java.util.stream.Stream;

/**
 * Calls all the public methods of the JDK's thread-safe classes at random, from one to four
 * threads. Its arguments are a seed and the number of rounds for each class.
 */
public final class RandomJdkCalls {
  private record Kind(Class<?> api, Supplier<Object> fresh) {}

  private static final int CALLS_A_THREAD = 6;
  private static final Set<String> STAPLES =
      Set.of("add", "offer", "put", "poll", "remove", "get", "set");

  private static final List<Kind> KINDS =
      List.of(
          own(ConcurrentHashMap::new),
          own(ConcurrentSkipListMap::new),
          own(ConcurrentSkipListSet::new),
          own(ConcurrentLinkedQueue::new),
          own(ConcurrentLinkedDeque::new),
          own(() -> new ArrayBlockingQueue<>(4)),
          own(LinkedBlockingQueue::new),
          own(() -> new LinkedBlockingDeque<>(4)),
          own(LinkedTransferQueue::new),
          own(PriorityBlockingQueue::new),
          own(SynchronousQueue::new),
          own(DelayQueue::new),
          own(CopyOnWriteArrayList::new),
          own(CopyOnWriteArraySet::new),
          new Kind(Set.class, ConcurrentHashMap::newKeySet),
          own(Hashtable::new),
          own(Vector::new),
          own(AtomicBoolean::new),
          own(AtomicInteger::new),
          own(AtomicLong::new),
          own(AtomicReference::new),
          own(() -> new AtomicIntegerArray(3)),
          own(() -> new AtomicLongArray(3)),
          own(() -> new AtomicReferenceArray<>(3)),
          own(() -> new AtomicStampedReference<>(0, 0)),
          own(() -> new AtomicMarkableReference<>(0, false)),
          own(LongAdder::new),
          own(DoubleAdder::new),
          new Kind(Map.class, () -> Collections.synchronizedMap(new HashMap<>())),
          new Kind(Set.class, () -> Collections.synchronizedSet(new HashSet<>())),
          new Kind(List.class, () -> Collections.synchronizedList(new ArrayList<>())),
          new Kind(NavigableMap.class, () -> Collections.synchronizedNavigableMap(new TreeMap<>())),
          new Kind(NavigableSet.class, () -> Collections.synchronizedNavigableSet(new TreeSet<>())),
          new Kind(Set.class, () -> Collections.newSetFromMap(new ConcurrentHashMap<>())),
          new Kind(Queue.class, () -> Collections.asLifoQueue(new LinkedBlockingDeque<>())));

  private RandomJdkCalls() {}

  private static Kind own(Supplier<Object> fresh) {
    return new Kind(fresh.get().getClass(), fresh);
  }

  public static List<String> classes() {
    return KINDS.stream().map(kind -> kind.fresh.get().getClass().getName()).toList();
  }

  public static void main(String[] args) throws Exception {
    Random random = new Random(Long.parseLong(args[0]));
    for (Kind kind : KINDS) {
      List<Method> all =
          Stream.of(kind.api.getMethods())
              .filter(method -> !Modifier.isStatic(method.getModifiers()))
              .filter(method -> method.getDeclaringClass() != Object.class)
              .sorted(Comparator.comparing(Method::toString))
              .toList();
      List<Method> staples = all.stream().filter(m -> STAPLES.contains(m.getName())).toList();
      for (int round = 0; round < Integer.parseInt(args[1]); round++) {
        // Few methods a round, or one undecidable method would hide all the others.
        List<Method> few = List.of(all.get(round % all.size()), pick(all, random));
        play(kind.fresh.get(), few, staples.isEmpty() ? all : staples, random);
      }
    }
  }

  private static void play(Object target, List<Method> few, List<Method> staples, Random random)
      throws Exception {
    long seed = random.nextLong();
    RoundThreads.playWithInterrupts(
        1 + random.nextInt(4),
        thread -> {
          Random own = new Random(new SplittableRandom(seed + thread).nextLong());
          for (int i = 0; i < CALLS_A_THREAD; i++) {
            call(target, pick(own.nextBoolean() ? few : staples, own), own);
          }
        });
  }

  private static void call(Object target, Method method, Random random) throws Exception {
    Object[] args = new RandomArguments(random, target).of(method);
    try {
      use(method.invoke(target, args), random);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
    }
  }

  /** Reads through a view, and now and then writes through it. */
  private static void use(Object result, Random random) {
    try {
      if (result instanceof Map<?, ?> map) {
        use(map.keySet(), random);
      } else if (result instanceof Collection<?> view) {
        use(view.iterator(), random);
      } else if (result instanceof BaseStream<?, ?> stream) {
        use(stream.iterator(), random);
      } else if (result instanceof Iterator<?> iterator && iterator.hasNext()) {
        iterator.next();
        if (random.nextInt(4) == 0) {
          iterator.remove();
        }
      }
    } catch (RuntimeException refused) {
      // The view is read-only, or fails fast beside a writer.
    }
  }

  private static Method pick(List<Method> methods, Random random) {
    return methods.get(random.nextInt(methods.size()));
  }
}
