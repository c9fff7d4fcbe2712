package dev.lintrace.explorer.client;

import dev.lintrace.checker.trace.history.CollectionContents;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A call with the method or constructor that it means. */
public final class BoundCall {
  private final ClientCall call;
  private final Executable member;
  private final BoundArgument[] arguments;
  private final dev.lintrace.checker.trace.history.Method recorded;
  private final List<@Nullable Object> recordedArgs = new ArrayList<>();

  BoundCall(ClientCall call, Executable member, BoundArgument[] arguments) {
    this.call = call;
    this.member = member;
    this.arguments = arguments;
    Class<?>[] types = member.getParameterTypes();
    recorded =
        new dev.lintrace.checker.trace.history.Method(
            call.constructs() ? "<init>" : call.name(),
            MethodType.methodType(resultType(), types).toMethodDescriptorString());
    for (int i = 0; i < types.length; i++) {
      recordedArgs.add(asRecorded(ResultValues.of(arguments[i].value().get()), types[i]));
    }
  }

  /** The method as a trace would name it. */
  public dev.lintrace.checker.trace.history.Method recorded() {
    return recorded;
  }

  /** The arguments as a trace would hold them. */
  public List<@Nullable Object> recordedArgs() {
    return recordedArgs;
  }

  /** {@code void} for a constructor. */
  Class<?> resultType() {
    return member instanceof Method method ? method.getReturnType() : void.class;
  }

  Executable member() {
    return member;
  }

  /** Throws what the method throws. A constructor takes no receiver. */
  @Nullable Object invoke(@Nullable Object receiver) throws Throwable {
    @Nullable Object[] args = BoundArgument.values(arguments);
    try {
      return member instanceof Method method
          ? method.invoke(receiver, args)
          : ((Constructor<?>) member).newInstance(args);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }

  @Override
  public String toString() {
    return call.toString();
  }

  /** A collection that is passed as such is its contents; one passed as an object is an element. */
  private static @Nullable Object asRecorded(@Nullable Object value, Class<?> parameter) {
    if (value instanceof List<?> list && Iterable.class.isAssignableFrom(parameter)) {
      return new CollectionContents(new ArrayList<>(list), false);
    }
    if (value instanceof Map<?, ?> map && Map.class.isAssignableFrom(parameter)) {
      List<@Nullable Object> pairs = new ArrayList<>();
      map.forEach((key, held) -> pairs.add(Arrays.asList(key, held)));
      return new CollectionContents(pairs, false);
    }
    return value;
  }
}
