package dev.lintrace.checker.analysis.linearizability.replay;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for an object of which the trace has only a number. It can be stored and returned; a
 * call that looks into it is stopped.
 *
 * @param number counts from 0 in each history, so that histories can share their replays
 * @param interfaces the parameter types as which the object was passed
 * @param exact whether objects with different numbers are known to be unequal
 */
record ArgumentProxy(int number, Set<Class<?>> interfaces, boolean exact)
    implements InvocationHandler {
  static final String LOOKED_INTO = "looks into an argument that cannot be rebuilt from the trace";

  /** Marks a proxy. Public, since proxies are defined by another class loader. */
  public interface Marked {}

  static ArgumentProxy of(Marked proxy) {
    return (ArgumentProxy) Proxy.getInvocationHandler(proxy);
  }

  Object newProxy(ClassLoader loader) {
    Set<Class<?>> all = new LinkedHashSet<>(interfaces);
    all.add(Marked.class);
    all.add(Comparable.class); // So that the JDK's sorted collections are noticed too.
    return Proxy.newProxyInstance(loader, all.toArray(Class<?>[]::new), this);
  }

  boolean standsFor(String type) {
    return interfaces.stream().anyMatch(known -> known.getName().equals(type));
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Each of these has one proxy.
  public Object invoke(Object proxy, Method method, @Nullable Object[] args) {
    boolean ofObject = method.getDeclaringClass() == Object.class;
    if (ofObject && method.getName().equals("equals") && (exact || proxy == args[0])) {
      return proxy == args[0];
    }
    if (!(ofObject && exact && method.getName().equals("hashCode"))) {
      SandboxHooks.refuse(LOOKED_INTO);
    }
    SandboxHooks.dependOn("the hash of an argument that cannot be rebuilt");
    return number;
  }
}
