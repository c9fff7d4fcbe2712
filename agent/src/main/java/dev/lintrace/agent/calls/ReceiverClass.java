package dev.lintrace.agent.calls;

import dev.lintrace.agent.identity.LoadedClasses;
import dev.lintrace.instrument.runtime.WeakIdentityTable;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.WeakHashMap;

/** The class of an object that woven code has run on. */
final class ReceiverClass extends WeakIdentityTable.Entry {
  /** How an object's keys and values get their ids. */
  enum Comparison {
    EQUALS,
    /** By {@code equals}, as long as {@code compareTo} agrees with it. */
    ORDER,
    /** By identity, since calling {@code equals} or keeping the values would disturb the object. */
    IDENTITY,
    /** By identity, because that is how the object compares them. */
    IDENTITY_ALONE
  }

  final boolean traced;
  final boolean isJdk;
  final boolean isPublic;
  final boolean isContainer;
  final Comparison comparison;

  /**
   * Whether an instance that the JDK made is traced if the program is the first to call it. That
   * takes in factories' results; a nested class must be named, so that views stay out.
   */
  final boolean tracesJdkInstances;

  ReceiverClass(Class<?> type, boolean traced, boolean namedExactly) {
    super(type);
    this.traced = traced;
    isJdk = LoadedClasses.isJdk(type.getModule());
    isPublic = Modifier.isPublic(type.getModifiers());
    isContainer = Map.class.isAssignableFrom(type) || Collection.class.isAssignableFrom(type);
    comparison = comparison(type);
    tracesJdkInstances = namedExactly || type.getName().indexOf('$') < 0;
  }

  private static Comparison comparison(Class<?> type) {
    if (IdentityHashMap.class.isAssignableFrom(type)) {
      return Comparison.IDENTITY_ALONE;
    }
    if (SortedMap.class.isAssignableFrom(type) || SortedSet.class.isAssignableFrom(type)) {
      return Comparison.ORDER;
    }
    boolean keyed = Map.class.isAssignableFrom(type) || Set.class.isAssignableFrom(type);
    return keyed && !WeakHashMap.class.isAssignableFrom(type)
        ? Comparison.EQUALS
        : Comparison.IDENTITY;
  }
}
