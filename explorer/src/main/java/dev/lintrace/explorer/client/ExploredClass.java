package dev.lintrace.explorer.client;

import static java.util.stream.Collectors.joining;

import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.history.TracedClass;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The explored class, and the choice among its overloads. Nothing here runs its methods. */
public final class ExploredClass {
  /** No method takes a call, or several do equally well. */
  static final class Mismatch extends Exception {
    private static final long serialVersionUID = 1;

    Mismatch(String cause) {
      super(cause, null, false, false);
    }
  }

  private final Class<?> type;
  private final GenericTypeResolver generics;
  private final Set<Class<?>> supertypes = new LinkedHashSet<>();
  private final Map<String, Map<List<Class<?>>, Executable>> members = new TreeMap<>();
  private final Map<ClientCall, BoundCall> bindings = new HashMap<>();

  ExploredClass(Class<?> type) {
    this.type = type;
    generics = new GenericTypeResolver(type);
    addSupertypes(type);
    Stream.of(type.getDeclaredConstructors())
        .filter(constructor -> !constructor.isSynthetic())
        .forEach(constructor -> add(ClientCall.NEW, constructor));
    // Superclasses come before interfaces, and of two with the same parameters the first stays.
    for (Class<?> owner : supertypes) {
      Method[] declared = owner.getDeclaredMethods();
      for (Method method : declared) {
        if (isCallable(method, declared)) {
          add(method.getName(), method);
        }
      }
    }
  }

  /** Loads the class, without initializing it. */
  public static ExploredClass load(String name, ClassLoader loader) throws BadInputException {
    try {
      Class<?> type = find(name, loader);
      if (Modifier.isAbstract(type.getModifiers()) || type.isEnum()) {
        throw new BadInputException(
            "--class " + name + ": cannot be instantiated; name a concrete class");
      }
      return new ExploredClass(type);
    } catch (ClassNotFoundException e) {
      throw new BadInputException(
          "--class " + name + ": not on the class path; give its full name, and --classpath", e);
    } catch (LinkageError | TypeNotPresentException e) {
      String cause = e.toString().lines().findFirst().orElse("");
      throw new BadInputException("--class " + name + ": cannot be loaded: " + cause, e);
    }
  }

  /** Takes {@code Outer.Inner} for {@code Outer$Inner} too. */
  private static Class<?> find(String name, ClassLoader loader) throws ClassNotFoundException {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException e) {
      int dot = name.lastIndexOf('.');
      if (dot < 0) {
        throw e;
      }
      return find(name.substring(0, dot) + "$" + name.substring(dot + 1), loader);
    }
  }

  public TracedClass traced() {
    return new TracedClass(
        type.getName(), Set.copyOf(supertypes.stream().skip(1).map(Class::getName).toList()));
  }

  Class<?> type() {
    return type;
  }

  /** The names of its methods, sorted. */
  List<String> methodNames() {
    return members.keySet().stream().filter(name -> !name.equals(ClientCall.NEW)).toList();
  }

  /** The methods of a name, or for {@code new} the constructors, in a fixed order. */
  List<Executable> overloads(String name) {
    return members.getOrDefault(name, Map.of()).values().stream()
        .sorted(Comparator.comparing(Executable::getParameterCount).thenComparing(this::signature))
        .toList();
  }

  List<Class<?>> parameters(Executable member) {
    return Stream.of(generics.parameters(member)).<Class<?>>map(generics::raw).toList();
  }

  /** Such as {@code put(long, Object)}. */
  String signature(Executable member) {
    String name = member instanceof Method ? member.getName() : ClientCall.NEW;
    return parameters(member).stream()
        .map(Class::getSimpleName)
        .collect(joining(", ", name + "(", ")"));
  }

  boolean takes(ClientCall call) {
    try {
      bind(call);
      return true;
    } catch (Mismatch e) {
      return false;
    }
  }

  BoundCall bind(ClientCall call) throws Mismatch {
    BoundCall known = bindings.get(call);
    if (known == null) {
      known = choose(call);
      bindings.put(call, known);
    }
    return known;
  }

  private BoundCall choose(ClientCall call) throws Mismatch {
    List<Executable> overloads = overloads(call.name());
    if (overloads.isEmpty()) {
      String what = call.constructs() ? "constructor" : "method " + call.name();
      throw new Mismatch(type.getName() + " has no " + what + " that can be called" + hint(call));
    }
    Map<Executable, BoundArgument[]> best = new LinkedHashMap<>();
    int least = Integer.MAX_VALUE;
    for (Executable member : overloads) {
      BoundArgument[] arguments = convert(call, member);
      if (arguments != null) {
        int cost = Stream.of(arguments).mapToInt(BoundArgument::cost).sum();
        if (cost < least) {
          least = cost;
          best.clear();
        }
        if (cost == least) {
          best.put(member, arguments);
        }
      }
    }
    if (best.isEmpty()) {
      throw new Mismatch(call + " fits none of " + signatures(overloads));
    }
    for (Map.Entry<Executable, BoundArgument[]> one : best.entrySet()) {
      if (best.keySet().stream().allMatch(other -> isAsSpecific(one.getKey(), other))) {
        return new BoundCall(call, one.getKey(), one.getValue());
      }
    }
    throw new Mismatch(call + " is ambiguous: it fits " + signatures(List.copyOf(best.keySet())));
  }

  String signatures(List<Executable> overloads) {
    return overloads.stream().map(this::signature).collect(joining(", "));
  }

  private String hint(ClientCall call) {
    List<String> own =
        methodNames().stream()
            .filter(name -> overloads(name).get(0).getDeclaringClass() != Object.class)
            .sorted(Comparator.comparing(name -> -sharedLetters(name, call.name())))
            .limit(5)
            .toList();
    return call.constructs() || own.isEmpty() ? "" : "; it has " + String.join(", ", own);
  }

  private static int sharedLetters(String name, String wanted) {
    int shared = (int) wanted.chars().filter(letter -> name.indexOf(letter) >= 0).count();
    return 2 * shared - Math.abs(name.length() - wanted.length());
  }

  private boolean isAsSpecific(Executable member, Executable other) {
    List<Class<?>> own = parameters(member);
    List<Class<?>> theirs = parameters(other);
    for (int i = 0; i < own.size(); i++) {
      if (!theirs.get(i).isAssignableFrom(own.get(i))) {
        return false;
      }
    }
    return true;
  }

  private BoundArgument @Nullable [] convert(ClientCall call, Executable member) {
    Type[] types = generics.parameters(member);
    if (types.length != call.args().size()) {
      return null;
    }
    List<BoundArgument> arguments = new ArrayList<>();
    for (int i = 0; i < types.length; i++) {
      BoundArgument argument = BoundArgument.of(call.args().get(i), types[i], generics);
      if (argument == null) {
        return null;
      }
      arguments.add(argument);
    }
    return arguments.toArray(BoundArgument[]::new);
  }

  private void add(String name, Executable member) {
    // The JDK is opened to the explorer, but a client may call only what a program can.
    Class<?> owner = member.getDeclaringClass();
    boolean hidden = owner.getModule().isNamed() && !Modifier.isPublic(member.getModifiers());
    if (!hidden && member.trySetAccessible()) {
      members.computeIfAbsent(name, n -> new HashMap<>()).putIfAbsent(parameters(member), member);
    }
  }

  /** A bridge counts only where it makes an inherited method public. */
  private static boolean isCallable(Method method, Method[] siblings) {
    if (Modifier.isStatic(method.getModifiers()) || Modifier.isPrivate(method.getModifiers())) {
      return false;
    }
    if (!method.isBridge()) {
      return !method.isSynthetic();
    }
    return method.getDeclaringClass().getModule().isNamed()
        && Stream.of(siblings)
            .noneMatch(
                other ->
                    !other.isBridge()
                        && other.getName().equals(method.getName())
                        && other.getParameterCount() == method.getParameterCount());
  }

  private void addSupertypes(@Nullable Class<?> next) {
    if (next != null && supertypes.add(next)) {
      addSupertypes(next.getSuperclass());
      for (Class<?> implemented : next.getInterfaces()) {
        addSupertypes(implemented);
      }
    }
  }
}
