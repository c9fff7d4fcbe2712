package dev.lintrace.agent.calls;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Wraps the function that was passed to a call, to see what it is given and gives back, and to tell
 * its own calls on the object from the object's inner ones. On another thread, or once the call has
 * returned, a wrapper only passes on.
 *
 * <p>The wrappers are classes because linking a lambda here, on a thread that is not muted, would
 * run woven collections of the JDK.
 */
final class CallbackWrapper {
  private final OpenCall frame;
  private final long use;

  CallbackWrapper(OpenCall frame, long use) {
    this.frame = frame;
    this.use = use;
  }

  Object wrap(Object function, String type) {
    return switch (type) {
      case "Function" -> function((Function<?, ?>) function);
      case "BiFunction" -> biFunction((BiFunction<?, ?, ?>) function);
      case "Consumer" -> consumer((Consumer<?>) function);
      case "BiConsumer" -> biConsumer((BiConsumer<?, ?>) function);
      default -> predicate((Predicate<?>) function);
    };
  }

  private <T, R> Function<T, R> function(Function<T, R> function) {
    return new Function<>() {
      @Override
      public R apply(T given) {
        if (!enter()) {
          return function.apply(given);
        }
        try {
          R result = function.apply(given);
          frame.calledBack(1, given, null, result, null);
          return result;
        } catch (Throwable thrown) {
          frame.calledBack(1, given, null, null, thrown);
          throw thrown;
        } finally {
          leave(true);
        }
      }
    };
  }

  private <T, U, R> BiFunction<T, U, R> biFunction(BiFunction<T, U, R> function) {
    return new BiFunction<>() {
      @Override
      public R apply(T first, U second) {
        if (!enter()) {
          return function.apply(first, second);
        }
        try {
          R result = function.apply(first, second);
          frame.calledBack(2, first, second, result, null);
          return result;
        } catch (Throwable thrown) {
          frame.calledBack(2, first, second, null, thrown);
          throw thrown;
        } finally {
          leave(true);
        }
      }
    };
  }

  private <T> Consumer<T> consumer(Consumer<T> function) {
    return new Consumer<>() {
      @Override
      public void accept(T given) {
        boolean entered = enter();
        try {
          function.accept(given);
        } finally {
          leave(entered);
        }
      }
    };
  }

  private <T, U> BiConsumer<T, U> biConsumer(BiConsumer<T, U> function) {
    return new BiConsumer<>() {
      @Override
      public void accept(T first, U second) {
        boolean entered = enter();
        try {
          function.accept(first, second);
        } finally {
          leave(entered);
        }
      }
    };
  }

  private <T> Predicate<T> predicate(Predicate<T> function) {
    return new Predicate<>() {
      @Override
      public boolean test(T given) {
        boolean entered = enter();
        try {
          return function.test(given);
        } finally {
          leave(entered);
        }
      }
    };
  }

  private boolean enter() {
    boolean open = frame.isOpen(use);
    if (open) {
      frame.inCallback = true;
    }
    return open;
  }

  private void leave(boolean entered) {
    if (entered) {
      frame.inCallback = false;
    }
  }
}
