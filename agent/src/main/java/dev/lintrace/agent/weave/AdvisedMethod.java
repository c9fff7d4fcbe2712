package dev.lintrace.agent.weave;

import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.method.ParameterDescription;
import net.bytebuddy.description.type.TypeDescription;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A method as Byte Buddy needs it, made from its descriptor alone. So weaving reads no other class,
 * and works where the types in a signature are missing.
 */
final class AdvisedMethod extends MethodDescription.Latent {
  /** What the hook knows the method by. */
  final int number;

  AdvisedMethod(TypeDescription owner, int access, String name, String descriptor, int number) {
    super(
        owner,
        name,
        access,
        List.of(),
        describe(Type.getReturnType(descriptor)).asGenericType(),
        parameters(descriptor),
        List.of(),
        List.of(),
        null,
        null);
    this.number = number;
  }

  private static List<ParameterDescription.Token> parameters(String descriptor) {
    List<ParameterDescription.Token> parameters = new ArrayList<>();
    for (Type type : Type.getArgumentTypes(descriptor)) {
      parameters.add(new ParameterDescription.Token(describe(type).asGenericType()));
    }
    return parameters;
  }

  static TypeDescription describe(Type type) {
    return switch (type.getSort()) {
      case Type.VOID -> TypeDescription.ForLoadedType.of(void.class);
      case Type.BOOLEAN -> TypeDescription.ForLoadedType.of(boolean.class);
      case Type.BYTE -> TypeDescription.ForLoadedType.of(byte.class);
      case Type.SHORT -> TypeDescription.ForLoadedType.of(short.class);
      case Type.CHAR -> TypeDescription.ForLoadedType.of(char.class);
      case Type.INT -> TypeDescription.ForLoadedType.of(int.class);
      case Type.LONG -> TypeDescription.ForLoadedType.of(long.class);
      case Type.FLOAT -> TypeDescription.ForLoadedType.of(float.class);
      case Type.DOUBLE -> TypeDescription.ForLoadedType.of(double.class);
      case Type.ARRAY ->
          TypeDescription.ArrayProjection.of(describe(type.getElementType()), type.getDimensions());
      default -> new TypeDescription.Latent(type.getClassName(), Opcodes.ACC_PUBLIC, null);
    };
  }
}
