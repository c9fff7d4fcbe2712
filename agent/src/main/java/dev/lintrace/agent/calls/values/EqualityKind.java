package dev.lintrace.agent.calls.values;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** How the instances of a class can be compared. */
enum EqualityKind {
  /** The class has no {@code equals} of its own. */
  IDENTITY,
  /** By {@code equals}, and an instance can never change. */
  IMMUTABLE,
  /** By {@code equals}, whose answer may change. */
  MUTABLE,
  /** Not at all: {@code equals} or {@code hashCode} takes a lock, or could not be examined. */
  UNSAFE;

  static boolean isOwn(Class<?> type) {
    try {
      return type.getMethod("equals", Object.class).getDeclaringClass() != Object.class;
    } catch (NoSuchMethodException | LinkageError e) {
      return true;
    }
  }

  /** The class that declares a comparable class's {@code compareTo}; null if that may lock. */
  static @Nullable Class<?> orderFamily(Class<?> type) {
    try {
      for (Method method : type.getMethods()) {
        if (method.getName().equals("compareTo") && locks(method)) {
          return null;
        }
      }
      return type.getMethod("compareTo", Object.class).getDeclaringClass();
    } catch (NoSuchMethodException | IOException | RuntimeException | LinkageError e) {
      return null;
    }
  }

  static EqualityKind of(Class<?> type) {
    try {
      if (!isOwn(type)) {
        return IDENTITY;
      }
      if (locks(type.getMethod("equals", Object.class)) || locks(type.getMethod("hashCode"))) {
        return UNSAFE;
      }
      return isImmutable(type, new HashSet<>()) ? IMMUTABLE : MUTABLE;
    } catch (NoSuchMethodException | IOException | RuntimeException | LinkageError e) {
      return UNSAFE;
    }
  }

  private static boolean isImmutable(Class<?> type, Set<Class<?>> visited) {
    if (type.isPrimitive() || type.isEnum() || ValueEncoder.isInline(type) || !visited.add(type)) {
      return true;
    }
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && !isConstant(field, visited)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isConstant(Field field, Set<Class<?>> visited) {
    Class<?> type = field.getType();
    return Modifier.isFinal(field.getModifiers())
        && !type.isArray()
        && (type.isEnum() || Modifier.isFinal(type.getModifiers()))
        && isImmutable(type, visited);
  }

  /** Whether the method's own body locks. What it calls is not followed. */
  private static boolean locks(Method method) throws IOException {
    if (Modifier.isSynchronized(method.getModifiers())) {
      return true;
    }
    Class<?> owner = method.getDeclaringClass();
    try (InputStream in = owner.getResourceAsStream("/" + Type.getInternalName(owner) + ".class")) {
      if (in == null) {
        return false;
      }
      ClassNode code = new ClassNode();
      new ClassReader(in).accept(code, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      for (MethodNode body : code.methods) {
        if (body.name.equals(method.getName())
            && body.desc.equals(Type.getMethodDescriptor(method))) {
          return locks(body);
        }
      }
      return false;
    }
  }

  private static boolean locks(MethodNode body) {
    for (AbstractInsnNode node : body.instructions) {
      if (node.getOpcode() == Opcodes.MONITORENTER
          || (node instanceof MethodInsnNode call
              && call.owner.startsWith("java/util/concurrent/locks/"))) {
        return true;
      }
    }
    return false;
  }
}
