package dev.lintrace.scheduler.weave;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** A call. It finds the method that the JVM will select, once for each class of receiver. */
final class CallInstruction extends WovenInstruction {
  private final int opcode;
  private final String owner;
  private final String name;
  private final String descriptor;
  private final @Nullable ClassLoader loader;

  private @Nullable Class<?> lastType;
  private @Nullable ResolvedCall last;
  private final Map<Class<?>, ResolvedCall> known = new HashMap<>(2);

  CallInstruction(MethodInsnNode call, @Nullable ClassLoader loader) {
    opcode = call.getOpcode();
    owner = call.owner;
    name = call.name;
    descriptor = call.desc;
    this.loader = loader;
  }

  /** The call that reflection makes. */
  static CallInstruction of(Executable callee) {
    Class<?> type = callee.getDeclaringClass();
    String owner = Type.getInternalName(type);
    if (callee instanceof Method method) {
      int opcode =
          Modifier.isStatic(method.getModifiers()) ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL;
      MethodInsnNode call =
          new MethodInsnNode(opcode, owner, method.getName(), Type.getMethodDescriptor(method));
      return new CallInstruction(call, type.getClassLoader());
    }
    String descriptor = Type.getConstructorDescriptor((Constructor<?>) callee);
    MethodInsnNode call = new MethodInsnNode(Opcodes.INVOKESPECIAL, owner, "<init>", descriptor);
    return new CallInstruction(call, type.getClassLoader());
  }

  boolean hasReceiver() {
    return opcode != Opcodes.INVOKESTATIC && !name.equals("<init>");
  }

  @Override
  void announce(FrameStack thread, @Nullable Object receiver, @Nullable Object none, long zero) {
    Class<?> type = receiver == null ? Void.class : receiver.getClass();
    ResolvedCall callee = last;
    if (callee == null || type != lastType) {
      if (receiver == null && hasReceiver()) {
        return;
      }
      callee = known.get(type);
      if (callee == null) {
        callee = resolve(type);
        known.put(type, callee);
      }
      last = callee;
      lastType = type;
    }
    thread.call(callee, receiver);
  }

  private ResolvedCall resolve(Class<?> receiver) {
    try {
      Class<?> named = Class.forName(owner.replace('/', '.'), false, loader);
      if (name.equals("<init>")) {
        return CallResolver.of(named, named, name, descriptor, false);
      }
      boolean isVirtual = opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKEINTERFACE;
      Method method = select(named);
      if (isVirtual && (method == null || !Modifier.isPrivate(method.getModifiers()))) {
        method = select(receiver);
      }
      // A method handle's methods take any descriptor, so they are not found.
      return method == null
          ? CallResolver.of(named, receiver, name, descriptor, true)
          : CallResolver.of(
              method.getDeclaringClass(),
              receiver,
              name,
              descriptor,
              Modifier.isNative(method.getModifiers()));
    } catch (ClassNotFoundException | LinkageError e) {
      String callee = owner.replace('/', '.') + "." + name;
      return ResolvedCall.unsupported("calls " + callee + ", which needs " + e);
    }
  }

  private @Nullable Method select(Class<?> start) {
    for (Class<?> type = start; type != null; type = type.getSuperclass()) {
      Method declared = among(type.getDeclaredMethods());
      if (declared != null) {
        return declared;
      }
    }
    return among(start.getMethods());
  }

  private @Nullable Method among(Method[] methods) {
    for (Method method : methods) {
      if (method.getName().equals(name)
          && !Modifier.isAbstract(method.getModifiers())
          && Type.getMethodDescriptor(method).equals(descriptor)) {
        return method;
      }
    }
    return null;
  }
}
