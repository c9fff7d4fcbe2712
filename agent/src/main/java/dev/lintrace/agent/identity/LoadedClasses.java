package dev.lintrace.agent.identity;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Whether a loaded class is the agent's, the JDK's or the program's, and what it extends. Nothing
 * here loads a class of the program.
 */
public final class LoadedClasses {
  private static final ClassLoader AGENT = LoadedClasses.class.getClassLoader();
  private static final ClassLoader PLATFORM = ClassLoader.getPlatformClassLoader();

  private LoadedClasses() {}

  /** Whether the loader is the agent's, or one that its libraries made. */
  public static boolean isAgent(@Nullable ClassLoader loader) {
    return loader != null && (loader == AGENT || loader.getParent() == AGENT);
  }

  /** Whether the module is the JDK's; those of its tools share the program's class loader. */
  public static boolean isJdk(Module module) {
    ClassLoader loader = module.getClassLoader();
    return loader == null
        || loader == PLATFORM
        || (module.getLayer() == ModuleLayer.boot() && module.getName().startsWith("jdk."));
  }

  /** Whether the class belongs to the program or one of its libraries. */
  public static boolean isProgram(Class<?> type) {
    return !isJdk(type.getModule()) && !isAgent(type.getClassLoader());
  }

  /** All superclasses and interfaces, direct or not. */
  public static Set<Class<?>> supertypes(Class<?> type) {
    Set<Class<?>> found = new LinkedHashSet<>();
    addSupertypes(type, found);
    return found;
  }

  public static List<String> supertypeNames(Class<?> type) {
    List<String> names = new ArrayList<>();
    for (Class<?> supertype : supertypes(type)) {
      names.add(supertype.getName());
    }
    return names;
  }

  private static void addSupertypes(Class<?> type, Set<Class<?>> found) {
    Class<?> superclass = type.getSuperclass();
    if (superclass != null && found.add(superclass)) {
      addSupertypes(superclass, found);
    }
    for (Class<?> implemented : type.getInterfaces()) {
      if (found.add(implemented)) {
        addSupertypes(implemented, found);
      }
    }
  }
}
