package dev.lintrace.agent.weave;

import dev.lintrace.agent.calls.WovenMethod;
import dev.lintrace.instrument.bytecode.OperandStack;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lintrace.Call;
import java.lintrace.Hook;
import java.util.Set;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.scaffold.TypeInitializer;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.implementation.auxiliary.AuxiliaryType;
import net.bytebuddy.implementation.bytecode.StackManipulation;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import net.bytebuddy.pool.TypePool;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The code that Byte Buddy puts around methods and constructors. */
final class CallAdvice {
  static final int READER_FLAGS = ClassReader.EXPAND_FRAMES;
  static final int WRITER_FLAGS = ClassWriter.COMPUTE_MAXS;

  private static final String HOOK = "java/lintrace/Hook";
  private static final String CALL = "java/lintrace/Call";
  private static final String FUNCTIONS = "java/util/function/";
  private static final Set<String> WATCHED =
      Set.of("Function", "BiFunction", "Consumer", "BiConsumer", "Predicate");

  private final Advice methods;
  private final Advice constructors;

  CallAdvice() {
    Advice.WithCustomMapping mapping =
        Advice.withCustomMapping()
            .bind(
                MethodNumber.class,
                new Binding((code, method, slots) -> code.visitLdcInsn(method.number)))
            .bind(WithArguments.class, new Binding(CallAdvice::withArguments))
            .bind(Result.class, new Binding(CallAdvice::result))
            .bind(ResultBits.class, new Binding(CallAdvice::resultBits));
    methods = mapping.to(AroundMethod.class);
    constructors = mapping.to(AroundConstructor.class);
  }

  MethodVisitor wrap(AdvisedMethod method, int classVersion, MethodVisitor next) {
    TypeDescription owner = method.getDeclaringType();
    ClassFileVersion version = ClassFileVersion.ofMinorMajor(classVersion);
    Implementation.Context context =
        Implementation.Context.Disabled.Factory.INSTANCE.make(
            owner,
            new AuxiliaryType.NamingStrategy.Suffixing("unused"),
            TypeInitializer.None.INSTANCE,
            version,
            version,
            version.isAtLeast(ClassFileVersion.JAVA_V6)
                ? Implementation.Context.FrameGeneration.EXPAND
                : Implementation.Context.FrameGeneration.DISABLED);
    return (method.isConstructor() ? constructors : methods)
        .wrap(owner, method, next, context, TypePool.Empty.INSTANCE, WRITER_FLAGS, READER_FLAGS);
  }

  static final class AroundMethod {
    private AroundMethod() {}

    @Advice.OnMethodEnter
    static Call enter(@WithArguments Call call) {
      return call.begin();
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(
        @Advice.Enter Call call,
        @Result Object result,
        @ResultBits long bits,
        @Advice.Thrown Throwable thrown) {
      call.end(result, bits, thrown);
    }
  }

  static final class AroundConstructor {
    private AroundConstructor() {}

    @Advice.OnMethodEnter
    static int enter(@MethodNumber int constructor) {
      return Hook.enterConstructor(constructor);
    }

    @Advice.OnMethodExit
    static void exit(@WithArguments Call call) {
      call.constructed();
    }
  }

  /** The method's number. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.PARAMETER)
  @interface MethodNumber {}

  /** Reading this parameter asks the hook for a call, and passes it each argument. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.PARAMETER)
  @interface WithArguments {}

  /** The result if it is a reference, else null. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.PARAMETER)
  @interface Result {}

  /** The result's bits if it is a primitive, else 0. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.PARAMETER)
  @interface ResultBits {}

  private static void withArguments(
      MethodVisitor code, AdvisedMethod method, Advice.ArgumentHandler slots) {
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitLdcInsn(method.number);
    if (method.isConstructor()) {
      code.visitVarInsn(Opcodes.ILOAD, slots.enter());
      hook(code, "exitConstructor", "(Ljava/lang/Object;II)L" + CALL + ";");
    } else {
      hook(code, "enter", "(Ljava/lang/Object;I)L" + CALL + ";");
    }
    int offset = 1;
    for (Type type : Type.getArgumentTypes(method.getDescriptor())) {
      code.visitVarInsn(type.getOpcode(Opcodes.ILOAD), slots.argument(offset));
      if (OperandStack.isPrimitive(type)) {
        OperandStack.toBits(code, type);
        call(code, "argument", "(J)L" + CALL + ";");
      } else {
        call(code, "argument", "(Ljava/lang/Object;)L" + CALL + ";");
      }
      watch(code, method.getInternalName(), type, slots.argument(offset));
      offset += type.getSize();
    }
  }

  /** Lets the call replace the function in a local variable. Stack: call, before and after. */
  private static void watch(MethodVisitor code, String methodName, Type type, int variable) {
    String name = type.getInternalName();
    if (WovenMethod.callsBack(methodName)
        && name.startsWith(FUNCTIONS)
        && WATCHED.contains(name.substring(FUNCTIONS.length()))) {
      code.visitInsn(Opcodes.DUP);
      code.visitVarInsn(Opcodes.ALOAD, variable);
      code.visitLdcInsn(name.substring(FUNCTIONS.length()));
      call(code, "watch", "(Ljava/lang/Object;Ljava/lang/String;)Ljava/lang/Object;");
      code.visitTypeInsn(Opcodes.CHECKCAST, name);
      code.visitVarInsn(Opcodes.ASTORE, variable);
    }
  }

  static void hook(MethodVisitor code, String name, String descriptor) {
    code.visitMethodInsn(Opcodes.INVOKESTATIC, HOOK, name, descriptor, false);
  }

  private static void call(MethodVisitor code, String name, String descriptor) {
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, CALL, name, descriptor, false);
  }

  private static void result(
      MethodVisitor code, AdvisedMethod method, Advice.ArgumentHandler slots) {
    if (method.getReturnType().isPrimitive()) {
      code.visitInsn(Opcodes.ACONST_NULL);
    } else {
      code.visitVarInsn(Opcodes.ALOAD, slots.returned());
    }
  }

  private static void resultBits(
      MethodVisitor code, AdvisedMethod method, Advice.ArgumentHandler slots) {
    Type type = Type.getReturnType(method.getDescriptor());
    if (OperandStack.isPrimitive(type)) {
      code.visitVarInsn(type.getOpcode(Opcodes.ILOAD), slots.returned());
      OperandStack.toBits(code, type);
    } else {
      code.visitInsn(Opcodes.LCONST_0);
    }
  }

  private interface Emitter {
    void emit(MethodVisitor code, AdvisedMethod method, Advice.ArgumentHandler slots);
  }

  /** Makes an advice's parameter stand for the instructions that compute it. */
  private record Binding(Emitter emitter) implements Advice.OffsetMapping {
    @Override
    public Advice.OffsetMapping.Target resolve(
        TypeDescription owner,
        MethodDescription method,
        Assigner assigner,
        Advice.ArgumentHandler slots,
        Sort sort) {
      return new Advice.OffsetMapping.Target.ForStackManipulation(
          new StackManipulation.AbstractBase() {
            @Override
            public Size apply(MethodVisitor code, Implementation.Context context) {
              emitter.emit(code, (AdvisedMethod) method, slots);
              return Size.ZERO; // The class writer computes the stack's size.
            }
          });
    }
  }
}
