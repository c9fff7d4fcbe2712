package dev.lintrace.agent.weave;

import dev.lintrace.agent.accesses.Effect;
import dev.lintrace.agent.accesses.Target;
import dev.lintrace.agent.weave.Access.Operands;
import dev.lintrace.agent.weave.Access.Outcome;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Calls on variable handles, {@code Unsafe}, atomics and updaters, which name methods alike. */
final class AtomicCalls {
  static final String PACKAGE = "java.util.concurrent.atomic.Atomic";
  private static final Set<String> ACCESS_MODES = accessModes();

  /** For each class, its methods' names and descriptors, and whether they cannot be overridden. */
  private static final Map<String, Map<String, Boolean>> ATOMICS =
      methodsOf(
          """
          Boolean Integer Long Reference IntegerArray LongArray ReferenceArray
          IntegerFieldUpdater LongFieldUpdater ReferenceFieldUpdater
          """);

  private static final Set<String> HOLDERS =
      Set.of(
          "Boolean", "Integer", "Long", "Reference", "IntegerArray", "LongArray", "ReferenceArray");

  private AtomicCalls() {}

  static boolean isAtomic(String binaryName) {
    return binaryName.startsWith(PACKAGE)
        && HOLDERS.contains(binaryName.substring(PACKAGE.length()));
  }

  /** Whether a field with this descriptor can be a keeper, in the sense of {@link Confinement}. */
  static boolean canKeep(String descriptor) {
    return descriptor.startsWith("[") || isAtomic(Type.getType(descriptor).getClassName());
  }

  /** Null if the call is none of these. The types are the receiver's and all its supertypes. */
  static @Nullable Access classify(
      Set<String> types, String name, String descriptor, Predicate<String> isProbed) {
    Effect effect = effect(name);
    if (effect == Effect.NONE) {
      return null;
    } else if (types.contains("java.lang.invoke.VarHandle")) {
      return ACCESS_MODES.contains(name) ? onHandle(effect, name, descriptor) : null;
    } else if (types.contains("sun.misc.Unsafe") || types.contains("jdk.internal.misc.Unsafe")) {
      return descriptor.startsWith("(Ljava/lang/Object;J") && !name.endsWith("Memory")
          ? access(Target.UNSAFE, effect, Operands.SUBJECT_TARGET_POSITION, name, descriptor)
          : null;
    }
    for (String type : types) {
      Boolean isFinal = ATOMICS.getOrDefault(type, Map.of()).get(name.concat(descriptor));
      // One that is woven reports for itself.
      if (isFinal != null && !isProbed.test(type)) {
        return onAtomic(type, isFinal, effect, name, descriptor);
      }
    }
    return null;
  }

  /** Whether one of the types is an atomic or an updater. */
  static boolean includesOne(Set<String> types) {
    return !Collections.disjoint(types, ATOMICS.keySet());
  }

  private static Access onAtomic(
      String type, boolean isFinal, Effect effect, String name, String descriptor) {
    boolean isUpdater = type.endsWith("Updater");
    boolean runsProgram = descriptor.contains("Ljava/util/function/") || !(isFinal || isUpdater);
    Effect interval = effect == Effect.READ ? Effect.READING : Effect.WRITING;
    Effect timed = runsProgram ? interval : effect;
    if (isUpdater) {
      return access(Target.UPDATER, timed, Operands.SUBJECT_TARGET, name, descriptor);
    }
    return type.endsWith("Array")
        ? access(Target.ELEMENT, timed, Operands.SUBJECT_POSITION, name, descriptor)
        : access(Target.OBJECT, timed, Operands.SUBJECT, name, descriptor);
  }

  /** The arguments are the coordinates, and then as many values as the mode takes. */
  private static @Nullable Access onHandle(Effect effect, String name, String descriptor) {
    Type[] arguments = Type.getArgumentTypes(descriptor);
    int values = effect == Effect.READ ? 0 : compares(name) ? 2 : 1;
    int coordinates = arguments.length - values;
    Operands operands;
    if (coordinates == 0) {
      operands = Operands.SUBJECT;
    } else if (coordinates < 0 || HookCalls.isPrimitive(arguments[0])) {
      return null;
    } else if (coordinates == 1) {
      operands = Operands.SUBJECT_TARGET;
    } else if (coordinates == 2 && arguments[1].getSort() <= Type.INT) {
      operands = Operands.SUBJECT_TARGET_POSITION;
    } else {
      return null;
    }
    return access(Target.VAR_HANDLE, effect, operands, name, descriptor);
  }

  private static Access access(
      Target target, Effect effect, Operands operands, String name, String descriptor) {
    Type result = Type.getReturnType(descriptor);
    Type[] arguments = Type.getArgumentTypes(descriptor);
    Outcome outcome = Outcome.ALWAYS;
    if (name.startsWith("compareAndExchange")) {
      Type expected = arguments[arguments.length - 2];
      boolean bothReferences = Math.min(result.getSort(), expected.getSort()) >= Type.ARRAY;
      outcome = bothReferences || result.equals(expected) ? Outcome.AS_EXPECTED : Outcome.ALWAYS;
    } else if (compares(name) && result.getSort() == Type.BOOLEAN) {
      outcome = Outcome.NONZERO;
    }
    return new Access(target, effect, operands, outcome, null);
  }

  private static boolean compares(String name) {
    return name.startsWith("compareAnd") || name.startsWith("weakCompareAnd");
  }

  private static Effect effect(String name) {
    if (compares(name)
        || name.startsWith("getAnd")
        || name.endsWith("AndGet")
        || name.startsWith("set")
        || name.startsWith("put")
        || name.equals("lazySet")) {
      return Effect.WRITE;
    }
    return name.startsWith("get") || name.endsWith("Value") ? Effect.READ : Effect.NONE;
  }

  private static Set<String> accessModes() {
    Set<String> names = new HashSet<>();
    for (VarHandle.AccessMode mode : VarHandle.AccessMode.values()) {
      names.add(mode.methodName());
    }
    return names;
  }

  private static Map<String, Map<String, Boolean>> methodsOf(String suffixes) {
    Map<String, Map<String, Boolean>> classes = new HashMap<>();
    for (String suffix : suffixes.strip().split("\\s+", -1)) {
      Map<String, Boolean> methods = new HashMap<>();
      try {
        for (Method method : Class.forName(PACKAGE.concat(suffix)).getDeclaredMethods()) {
          String signature = method.getName().concat(Type.getMethodDescriptor(method));
          methods.put(signature, Modifier.isFinal(method.getModifiers()));
        }
      } catch (ClassNotFoundException e) {
        throw new LinkageError("the JDK lacks an atomic", e);
      }
      classes.put(PACKAGE.concat(suffix), methods);
    }
    return classes;
  }
}
