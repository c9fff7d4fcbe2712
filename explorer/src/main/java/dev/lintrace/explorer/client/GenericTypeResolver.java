package dev.lintrace.explorer.client;

import java.lang.reflect.Executable;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The types that a class has given to the type parameters of its supertypes. */
final class GenericTypeResolver {
  /** The methods of collections and maps that declare {@code Object} for an element or a key. */
  private static final Set<String> LOOK_UPS =
      Set.of("contains", "containsKey", "get", "getOrDefault", "remove", "indexOf", "lastIndexOf");

  private final Class<?> type;
  private final Map<Type, Type> given = new HashMap<>();

  GenericTypeResolver(Class<?> type) {
    this.type = type;
    collect(type);
  }

  /** Each parameter's type, such that {@code contains(1)} on a set of longs asks for a long. */
  Type[] parameters(Executable member) {
    // The array that reflection gives may be one of classes.
    Type[] types = List.of(member.getGenericParameterTypes()).toArray(new Type[0]);
    if (types.length != member.getParameterCount()) {
      return member.getParameterTypes();
    }
    Class<?> family = Map.class.isAssignableFrom(type) ? Map.class : Collection.class;
    if (family.isAssignableFrom(type) && LOOK_UPS.contains(member.getName())) {
      Type[] elements = family.getTypeParameters();
      for (int i = 0; i < Math.min(types.length, elements.length); i++) {
        types[i] = types[i].equals(Object.class) ? elements[i] : types[i];
      }
    }
    return types;
  }

  Class<?> raw(Type generic) {
    if (generic instanceof ParameterizedType applied) {
      return (Class<?>) applied.getRawType();
    }
    if (generic instanceof GenericArrayType array) {
      return raw(array.getGenericComponentType()).arrayType();
    }
    if (generic instanceof WildcardType wildcard) {
      return raw(wildcard.getUpperBounds()[0]);
    }
    if (generic instanceof TypeVariable<?> variable) {
      return raw(given.getOrDefault(variable, variable.getBounds()[0]));
    }
    return (Class<?>) generic;
  }

  /** A type argument, such as the element type of a list; {@code Object} if there is none. */
  Type argument(Type generic, int index) {
    if (given.containsKey(generic)) {
      return argument(given.get(generic), index);
    }
    return generic instanceof ParameterizedType applied
            && index < applied.getActualTypeArguments().length
        ? applied.getActualTypeArguments()[index]
        : Object.class;
  }

  private void collect(@Nullable Type supertype) {
    if (supertype == null) {
      return;
    }
    Class<?> raw = raw(supertype);
    if (supertype instanceof ParameterizedType applied) {
      Type[] variables = raw.getTypeParameters();
      for (int i = 0; i < variables.length; i++) {
        Type argument = applied.getActualTypeArguments()[i];
        // An inner class may pass on a variable of the outer class that it extends.
        if (!argument.equals(variables[i])) {
          given.putIfAbsent(variables[i], argument);
        }
      }
    }
    collect(raw.getGenericSuperclass());
    for (Type implemented : raw.getGenericInterfaces()) {
      collect(implemented);
    }
  }
}
