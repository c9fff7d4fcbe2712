package dev.lintrace.scheduler.controller;

import dev.lintrace.instrument.runtime.FieldLayout;
import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.concurrent.atomic.AtomicInteger;

/** How {@link HeapTracker} traverses and hashes the objects of one class. */
final class ObjectShape {
  /** What a slot adds to a state. */
  enum Role {
    MUTABLE,
    /** Its reads are not reported, so whoever has the object knows its value. */
    FINAL,
    /** Of a class that is not woven. It may lead to other objects, but its value is not hashed. */
    HIDDEN,
    IGNORED
  }

  private static final Class<?>[] LEAVES = {
    String.class, Class.class, Thread.class, ThreadGroup.class, ClassLoader.class, Module.class
  };
  private static final AtomicInteger COUNT = new AtomicInteger();
  private static final ClassValue<ObjectShape> SHAPES =
      new ClassValue<>() {
        @Override
        protected ObjectShape computeValue(Class<?> type) {
          return new ObjectShape(type);
        }
      };

  final int number = COUNT.incrementAndGet();
  final FieldLayout layout;

  /** Whether an object has state that is not hashed slot by slot. */
  final boolean hidesState;

  private final Role[] roles;

  private ObjectShape(Class<?> type) {
    boolean isLeaf = isLeaf(type);
    layout = FieldLayout.ofInstances(isLeaf ? Object.class : type);
    roles = new Role[type.isArray() ? 0 : layout.size(type)];
    boolean hides = isLeaf;
    for (int slot = 0; slot < roles.length; slot++) {
      roles[slot] = roleOf(layout.field(slot));
      hides |= roles[slot] == Role.HIDDEN || roles[slot] == Role.IGNORED;
    }
    hidesState = hides;
  }

  static ObjectShape of(Object object) {
    return SHAPES.get(object.getClass());
  }

  Role role(int slot) {
    return layout.isArray() ? Role.MUTABLE : roles[slot];
  }

  /** Whether a walk ends here: it holds no object of the program, or leads to the whole JVM. */
  private static boolean isLeaf(Class<?> type) {
    for (Class<?> leaf : LEAVES) {
      if (leaf.isAssignableFrom(type)) {
        return true;
      }
    }
    String name = type.getName();
    return name.startsWith("java.lang.invoke.")
        || name.startsWith("java.lang.reflect.")
        || lacksFieldTypes(type);
  }

  private static boolean lacksFieldTypes(Class<?> type) {
    try {
      FieldLayout.ofInstances(type);
      return false;
    } catch (NoClassDefFoundError e) {
      return true;
    }
  }

  private static Role roleOf(Field field) {
    Class<?> owner = field.getDeclaringClass();
    if (!owner.getModule().isNamed() || owner.getName().startsWith("java.util.")) {
      return Modifier.isFinal(field.getModifiers()) ? Role.FINAL : Role.MUTABLE;
    }
    boolean belongsToCollector = owner == Reference.class && !field.getName().equals("referent");
    boolean isBacktrace = owner == Throwable.class && !field.getName().equals("cause");
    return field.getType().isPrimitive() || belongsToCollector || isBacktrace
        ? Role.IGNORED
        : Role.HIDDEN;
  }
}
