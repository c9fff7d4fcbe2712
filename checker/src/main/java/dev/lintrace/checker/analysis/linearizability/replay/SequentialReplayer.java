package dev.lintrace.checker.analysis.linearizability.replay;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.history.EnumConstant;
import dev.lintrace.checker.trace.history.Outcome;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds out what one class does on one thread, and remembers it for all the class's objects. Each
 * call is made on two objects in the same state, which shows whether it is deterministic. Used
 * within a {@link Sandbox}; what cannot be replayed throws {@link Budget.Exhausted}.
 */
public final class SequentialReplayer {
  /** The JDK's classes are not instrumented, so only those with no outside effects are run. */
  private static final Pattern HARMLESS_IN_JDK =
      Pattern.compile(
          "java\\.util\\.(concurrent\\.(atomic\\.|locks\\.)?)?"
              + "(?!Timer|Formatter|Scanner|ForkJoin|Submission|\\w*Executor)[A-Z][\\w$]*");

  private static final long BUDGET_BYTES_PER_CACHED_CELL = 256;
  private static final long CELLS_PER_ENTRY = 16;

  /** Outside a sandbox, a search needed an effect that is not known yet. */
  public static final class Uncached extends RuntimeException {
    private static final long serialVersionUID = 1;

    Uncached() {
      super(null, null, false, false);
    }
  }

  /** What a call does. The outcome is pending if it blocks, and the state then stays. */
  record Effect(Outcome outcome, ReplayState after) {}

  /** A result that no value of a history describes. */
  record OpaqueResult(String className, boolean isReceiver) {}

  private record Key(@Nullable ReplayState state, ReplayCall call) {}

  private record Run(@Nullable Object object, Outcome outcome) {}

  private final String className;
  private final SandboxClassLoader loader;
  private final ArgumentBuilder arguments;
  private final Map<dev.lintrace.checker.trace.history.Method, Executable> targets =
      new ConcurrentHashMap<>();
  private final Map<Key, List<Effect>> effects = new ConcurrentHashMap<>();
  private final AtomicLong cachedCells = new AtomicLong();
  private volatile @Nullable String influence;
  private boolean searchedForWrites;
  private @Nullable String outsideWrite;

  public SequentialReplayer(String className, URL[] classPath) {
    this.className = className;
    loader = new SandboxClassLoader(classPath);
    arguments = new ArgumentBuilder(loader);
  }

  /** What the class was seen to depend on besides its calls, such as "the clock"; or null. */
  @Nullable String influence() {
    return influence;
  }

  /** How the program can change an object without calling it; null if no way is found. */
  synchronized @Nullable String outsideWrite() {
    if (!searchedForWrites) {
      try {
        outsideWrite = ExternalWriteScanner.find(loader.loadClass(className), loader.getURLs());
      } catch (ClassNotFoundException | LinkageError e) {
        throw cannotReplay(e);
      }
      searchedForWrites = true;
    }
    return outsideWrite;
  }

  Executable resolve(dev.lintrace.checker.trace.history.Method method) {
    return targets.computeIfAbsent(method, this::find);
  }

  /** The effects of a call, or with no state of a constructor. */
  List<Effect> effects(@Nullable ReplayState state, ReplayCall call, Budget budget) {
    Key key = new Key(state, call);
    List<Effect> known = effects.get(key);
    if (known == null) {
      if (!(Thread.currentThread() instanceof SandboxThread)) {
        throw new Uncached();
      }
      try {
        Thread.currentThread().setContextClassLoader(loader);
        known = discover(state, call, budget);
      } catch (ReflectiveOperationException | LinkageError | IllegalArgumentException e) {
        throw cannotReplay(e);
      }
      ReplayState after = known.get(0).after;
      long cells = CELLS_PER_ENTRY + (after.image == null ? 0 : after.image.cells());
      if (cachedCells.addAndGet(cells) > budget.bytes() / BUDGET_BYTES_PER_CACHED_CELL) {
        cachedCells.set(0);
        effects.clear();
      }
      effects.put(key, known);
    }
    return known;
  }

  private List<Effect> discover(@Nullable ReplayState state, ReplayCall call, Budget budget)
      throws ReflectiveOperationException {
    Effect usual = effect(state, call, false, budget);
    Class<?>[] types = call.target().getParameterTypes();
    if (state == null
        || IntStream.range(0, types.length)
            .noneMatch(i -> ArgumentBuilder.mayBeEqualCopy(call.args().get(i), types[i]))) {
      return List.of(usual);
    }
    // The trace does not say whether equal strings or boxes were the same object; == could tell.
    Effect apart = effect(state, call, true, budget);
    boolean alike =
        apart.outcome.equals(usual.outcome)
            && (apart.after.image == null || apart.after.equals(usual.after));
    return alike ? List.of(usual) : List.of(usual, apart);
  }

  private Effect effect(@Nullable ReplayState state, ReplayCall call, boolean apart, Budget budget)
      throws ReflectiveOperationException {
    budget.check();
    Run first = invoke(restore(state, budget), call, apart);
    Run second = invoke(restore(state, budget), call, apart);
    if (!first.outcome.equals(second.outcome)) {
      String cause = influence == null ? "" : ", as it depends on " + influence;
      throw new Budget.Exhausted(
          call.target().getName() + " answers differently in two equal replays" + cause);
    }
    if (state != null && first.outcome.equals(Outcome.PENDING)) {
      return new Effect(first.outcome, state);
    }
    if (first.object == null || second.object == null) {
      throw new Budget.Exhausted("the constructor of " + className + " fails when it is replayed");
    }
    ObjectImage image = ObjectImageBuilder.image(first.object, second.object, this::dependOn);
    return new Effect(first.outcome, new ReplayState(image, state, call));
  }

  /**
   * Copies the nearest state that can be copied, or else constructs, and repeats the later calls.
   */
  private @Nullable Object restore(@Nullable ReplayState state, Budget budget)
      throws ReflectiveOperationException {
    Deque<ReplayCall> calls = new ArrayDeque<>();
    ReplayState start = state;
    for (; start != null && start.cause != null; start = start.before) {
      calls.addFirst(start.cause);
    }
    Object object = start == null || start.image == null ? null : start.image.newCopy();
    for (ReplayCall earlier : calls) {
      budget.check();
      object = invoke(object, earlier, false).object;
    }
    return object;
  }

  private Run invoke(@Nullable Object object, ReplayCall call, boolean apart)
      throws ReflectiveOperationException {
    SandboxThread worker = SandboxThread.current();
    SandboxThread.RunningCall runningCall = worker.enter(call.target().getName());
    Run run;
    try {
      run = perform(object, call, apart);
    } catch (InvocationTargetException e) {
      Throwable thrown = e.getTargetException();
      boolean causedByReplay =
          thrown instanceof LinkageError
              || thrown instanceof VirtualMachineError
              || String.valueOf(thrown instanceof ClassCastException ? thrown.getMessage() : "")
                  .contains("$Proxy");
      if (causedByReplay && runningCall.refusal == null) {
        throw cannotReplay(thrown);
      }
      run = new Run(object, new Outcome.Threw(thrown.getClass().getName()));
    } catch (Error inInitializer) {
      throw runningCall.refusal == null
          ? cannotReplay(inInitializer)
          : new Budget.Exhausted(runningCall.refusal);
    } finally {
      worker.leave();
    }
    if (runningCall.refusal != null) {
      throw new Budget.Exhausted(runningCall.refusal);
    }
    if (runningCall.influence != null) {
      dependOn(runningCall.influence);
    }
    return runningCall.blocked ? new Run(object, Outcome.PENDING) : run;
  }

  private Run perform(@Nullable Object object, ReplayCall call, boolean apart)
      throws ReflectiveOperationException {
    Class<?>[] types = call.target().getParameterTypes();
    @Nullable Object[] args = new Object[types.length];
    for (int i = 0; i < args.length; i++) {
      args[i] = arguments.build(call.args().get(i), types[i], apart);
    }
    if (call.target() instanceof Constructor<?> constructor) {
      return new Run(constructor.newInstance(args), Outcome.DONE);
    }
    Object result = ((Method) call.target()).invoke(object, args);
    return new Run(object, new Outcome.Returned(describe(result, object)));
  }

  @SuppressWarnings({"ReferenceEquality", "EnumOrdinal"}) // As the agent records them.
  private static @Nullable Object describe(@Nullable Object result, @Nullable Object receiver) {
    if (result == null || ObjectImage.isValue(result)) {
      return result;
    }
    if (result instanceof Enum<?> value) {
      return new EnumConstant(value.getDeclaringClass().getName(), value.name(), value.ordinal());
    }
    if (result instanceof ArgumentProxy.Marked proxy) {
      return ArgumentProxy.of(proxy);
    }
    return new OpaqueResult(result.getClass().getName(), result == receiver);
  }

  private void dependOn(String cause) {
    if (influence == null) {
      influence = cause;
    }
  }

  private Executable find(dev.lintrace.checker.trace.history.Method method) {
    try {
      Class<?> type = loader.loadClass(className);
      if (type.getModule().isNamed() && !HARMLESS_IN_JDK.matcher(className).matches()) {
        throw new Budget.Exhausted(className + " may reach outside itself, so it is not replayed");
      }
      for (Executable candidate : members(type, method.name().equals("<init>"))) {
        Class<?> result = candidate instanceof Method m ? m.getReturnType() : void.class;
        if ((candidate instanceof Constructor || candidate.getName().equals(method.name()))
            && MethodType.methodType(result, candidate.getParameterTypes())
                .toMethodDescriptorString()
                .equals(method.descriptor())
            && candidate.trySetAccessible()) {
          return candidate;
        }
      }
      throw new Budget.Exhausted(
          "the class path's %s has no %s%s to call"
              .formatted(className, method.name(), method.descriptor()));
    } catch (ClassNotFoundException e) {
      throw new Budget.Exhausted(className + " is not on the class path; give it with --classpath");
    } catch (LinkageError e) {
      throw cannotReplay(e);
    }
  }

  private static List<Executable> members(Class<?> type, boolean constructors) {
    if (constructors) {
      return List.of(type.getDeclaredConstructors());
    }
    List<Executable> methods = new ArrayList<>(List.of(type.getMethods()));
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      methods.addAll(List.of(owner.getDeclaredMethods()));
    }
    return methods;
  }

  private Budget.Exhausted cannotReplay(Throwable cause) {
    return new Budget.Exhausted(className + " cannot be replayed: " + cause);
  }
}
