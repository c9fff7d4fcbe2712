package dev.lintrace.junit.internal;

import java.lang.invoke.MethodType;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;

/**
 * Where a class has several serializable references to one method, javac reads them all back as the
 * first, which casts its argument. That would look like a broken invariant.
 */
public final class SerializedMethodReferences {
  private SerializedMethodReferences() {}

  /** False if the invariant, once read back, would refuse an object of this class. */
  public static boolean survives(Object invariant, Class<?> explored) {
    ClassLoader loader = invariant.getClass().getClassLoader();
    try {
      SerializedLambda written = serializedForm(invariant);
      Method reader =
          Class.forName(written.getCapturingClass().replace('/', '.'), false, loader)
              .getDeclaredMethod("$deserializeLambda$", SerializedLambda.class);
      reader.setAccessible(true);
      String read = serializedForm(reader.invoke(null, written)).getInstantiatedMethodType();
      return MethodType.fromMethodDescriptorString(read, loader)
          .parameterType(0)
          .isAssignableFrom(explored);
    } catch (ReflectiveOperationException
        | InaccessibleObjectException
        | ClassCastException noLambdaOrClosed) {
      return true;
    }
  }

  private static SerializedLambda serializedForm(Object lambda)
      throws ReflectiveOperationException {
    Method writer = lambda.getClass().getDeclaredMethod("writeReplace");
    writer.setAccessible(true);
    return (SerializedLambda) writer.invoke(lambda);
  }
}
