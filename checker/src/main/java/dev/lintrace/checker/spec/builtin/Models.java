package dev.lintrace.checker.spec.builtin;

import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.keyed.BagModel;
import dev.lintrace.checker.spec.keyed.KvModel;
import dev.lintrace.checker.spec.keyed.MapModel;
import dev.lintrace.checker.spec.keyed.MultiRegisterModel;
import dev.lintrace.checker.spec.keyed.SetModel;
import dev.lintrace.checker.spec.quorum.QuorumModel;
import dev.lintrace.checker.spec.register.CounterModel;
import dev.lintrace.checker.spec.register.MutexModel;
import dev.lintrace.checker.spec.register.RegisterModel;
import dev.lintrace.checker.spec.sequence.PriorityQueueModel;
import dev.lintrace.checker.spec.sequence.SequenceModel;
import dev.lintrace.checker.spec.snapshot.SnapshotModel;
import dev.lintrace.checker.trace.history.TracedClass;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The built-in models by name, and the interfaces that suggest them. */
public final class Models {
  private static final Map<String, Function<ModelContext, Model<?>>> BY_NAME =
      new LinkedHashMap<>();

  static {
    BY_NAME.put("queue", SequenceModel::queue);
    BY_NAME.put("stack", SequenceModel::stack);
    BY_NAME.put("deque", SequenceModel::deque);
    BY_NAME.put("set", SetModel::new);
    BY_NAME.put("map", MapModel::new);
    BY_NAME.put("priority-queue", PriorityQueueModel::new);
    BY_NAME.put("bag", BagModel::new);
    BY_NAME.put("register", RegisterModel::new);
    BY_NAME.put("counter", CounterModel::new);
    BY_NAME.put("mutex", MutexModel::new);
    BY_NAME.put("kv", context -> new KvModel());
    BY_NAME.put("multi-register", context -> new MultiRegisterModel());
    BY_NAME.put("snapshot", SnapshotModel::new);
    BY_NAME.put("quorum-tree", context -> QuorumModel.tree());
    BY_NAME.put("quorum-log", context -> QuorumModel.log());
  }

  /** The first that a class implements wins. */
  private static final List<Map.Entry<String, String>> BY_SUPERTYPE =
      List.of(
          Map.entry("java.util.Map", "map"),
          Map.entry("com.google.common.collect.Multiset", "bag"),
          Map.entry("java.util.Deque", "deque"),
          Map.entry("java.util.Collections$AsLIFOQueue", "stack"),
          Map.entry("java.util.PriorityQueue", "priority-queue"),
          Map.entry("java.util.concurrent.PriorityBlockingQueue", "priority-queue"),
          Map.entry("java.util.Queue", "queue"),
          Map.entry("java.util.Set", "set"));

  /** Not for their subclasses, most of which extend them only to save a field. */
  private static final Map<String, String> BY_CLASS =
      Map.of(
          "java.util.concurrent.atomic.AtomicBoolean", "register",
          "java.util.concurrent.atomic.AtomicReference", "register",
          "java.util.concurrent.atomic.AtomicInteger", "counter",
          "java.util.concurrent.atomic.AtomicLong", "counter",
          "java.util.concurrent.atomic.LongAdder", "counter",
          "java.util.concurrent.locks.ReentrantLock", "mutex");

  private Models() {}

  public static List<String> names() {
    return List.copyOf(BY_NAME.keySet());
  }

  public static Model<?> named(String name, ModelContext context) {
    Function<ModelContext, Model<?>> model = BY_NAME.get(name);
    if (model == null) {
      throw new IllegalArgumentException("no model is named " + name);
    }
    return model.apply(context);
  }

  /** The name of the model that the class's interfaces suggest, if any. */
  public static @Nullable String guess(TracedClass type) {
    for (Map.Entry<String, String> rule : BY_SUPERTYPE) {
      if (type.is(rule.getKey())) {
        return rule.getValue();
      }
    }
    return BY_CLASS.get(type.name());
  }
}
