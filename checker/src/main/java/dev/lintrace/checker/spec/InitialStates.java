package dev.lintrace.checker.spec;

import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.EnumConstant;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.TracedClass;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Derives an object's initial state from how it was made. */
public final class InitialStates {
  private InitialStates() {}

  /**
   * The first state, or null if it is not known and the model has no state for that.
   *
   * @throws IllegalArgumentException if given contents do not suit the model
   */
  public static <S> @Nullable S state(
      Model<S> model, @Nullable TracedClass type, ObjectOrigin origin) {
    if (origin instanceof ObjectOrigin.Given given) {
      return model.stateOf(given.contents());
    }
    if (origin instanceof ObjectOrigin.Constructed made) {
      S own = model.constructed(made);
      return own != null ? own : constructed(model, type, made);
    }
    return origin instanceof ObjectOrigin.Empty ? model.empty() : model.anything();
  }

  private static <S> @Nullable S constructed(
      Model<S> model, @Nullable TracedClass type, ObjectOrigin.Constructed made) {
    String descriptor = String.valueOf(made.constructor().descriptor());
    List<@Nullable Object> args = made.args();
    if (!descriptor.contains("Ljava/lang/Object;")
        && args.stream().allMatch(InitialStates::isSetting)) {
      return model.empty();
    }
    // Only the JDK's classes are known to copy the collection that they are given, in its order.
    boolean copies = type != null && type.name().startsWith("java.") && !type.name().contains("$");
    if (copies
        && !args.isEmpty()
        && args.get(args.size() - 1) instanceof CollectionContents contents) {
      try {
        return model.stateOf(contents.elements());
      } catch (IllegalArgumentException unsuitable) {
        return model.anything();
      }
    }
    return model.anything();
  }

  /** Whether a constructor's argument is a capacity, a flag or the like, and brings no contents. */
  private static boolean isSetting(@Nullable Object arg) {
    return arg == null
        || arg instanceof Number
        || arg instanceof Boolean
        || arg instanceof EnumConstant
        || (arg instanceof CollectionContents contents && contents.elements().isEmpty());
  }
}
