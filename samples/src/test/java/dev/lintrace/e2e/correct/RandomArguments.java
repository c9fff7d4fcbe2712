package dev.lintrace.e2e.correct;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Arguments of any type, drawn from so few values that calls meet on them. */
record RandomArguments(Random random, Object target) {
  private record Due(int rank) implements Delayed {
    @Override
    public long getDelay(TimeUnit unit) {
      return -1;
    }

    @Override
    public int compareTo(Delayed other) {
      return Integer.compare(rank, ((Due) other).rank);
    }
  }

  Object[] of(Method method) {
    Object[] args = Stream.of(method.getParameterTypes()).map(this::of).toArray();
    boolean parallel = target instanceof ConcurrentHashMap && args.length > 1;
    if (parallel && args[0] instanceof Long) {
      args[0] = Long.MAX_VALUE; // The threshold that keeps the work on the calling thread.
    }
    return args;
  }

  private Object of(Class<?> type) {
    int small = random.nextInt(3);
    return switch (type.getSimpleName()) {
      case "void" -> null;
      case "boolean" -> random.nextBoolean();
      case "int" -> small;
      case "long" -> Long.valueOf(small);
      case "double" -> Double.valueOf(small);
      case "TimeUnit" -> TimeUnit.MICROSECONDS;
      case "Object", "Delayed" -> random.nextInt(25) == 0 ? null : element();
      case "Collection" -> new ArrayList<>(List.of(element(), element()));
      case "Map" -> Map.of(element(), element());
      case "Comparator" -> Comparator.reverseOrder();
      case "IntFunction" -> (IntFunction<Object[]>) Object[]::new;
      default -> type.isArray() ? Array.newInstance(type.getComponentType(), 1) : function(type);
    };
  }

  private Object element() {
    return target instanceof DelayQueue ? new Due(random.nextInt(4)) : random.nextInt(4);
  }

  private Object function(Class<?> type) {
    return Proxy.newProxyInstance(
        getClass().getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, args) -> {
          if (method.getDeclaringClass() == Object.class) {
            return method.invoke(type, args);
          }
          if (random.nextInt(25) == 0) {
            throw new ArithmeticException("the caller's function fails");
          }
          return of(method.getReturnType());
        });
  }
}
