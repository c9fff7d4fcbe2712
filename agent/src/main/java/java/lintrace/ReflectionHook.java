package java.lintrace;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** Receives the fields that the program is about to reach by reflection. */
public abstract class ReflectionHook {
  // Set once, before any class is woven.
  @SuppressWarnings("NullAway.Init")
  private static ReflectionHook agent;

  public static void install(ReflectionHook hook) {
    agent = hook;
  }

  public static void reaching(@Nullable Field field, boolean writes) {
    if (field != null) {
      reaching(field.getDeclaringClass(), field.getName(), field.getType(), writes);
    }
  }

  /** The owner declares or inherits the field, if there is one. */
  public static void reaching(
      @Nullable Class<?> owner, @Nullable String name, @Nullable Class<?> type, boolean writes) {
    if (owner != null && name != null && type != null) {
      agent.onReaching(owner, name, type, writes);
    }
  }

  protected abstract void onReaching(Class<?> owner, String name, Class<?> type, boolean writes);
}
