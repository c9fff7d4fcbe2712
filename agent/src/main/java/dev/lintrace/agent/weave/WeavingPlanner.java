package dev.lintrace.agent.weave;

import dev.lintrace.agent.calls.ThreadState;
import dev.lintrace.agent.identity.LoadedClasses;
import dev.lintrace.agent.options.AccessOptions;
import dev.lintrace.agent.options.AgentOptions;
import dev.lintrace.agent.options.ClassPattern;
import dev.lintrace.agent.options.ClassSelection;
import dev.lintrace.instrument.bytecode.AccessClassifier;
import dev.lintrace.instrument.bytecode.ClassHierarchy;
import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/**
 * Decides what to weave into each class. Traced classes and their supertypes are advised: their
 * methods report each call. Call sites are marked in the program's classes wherever the receiver's
 * static type is known to be one of those.
 */
final class WeavingPlanner {
  /** Marked as a guess while the supertypes of the traced classes are not all known. */
  private static final Set<String> USUAL_INTERFACES =
      Set.of(
          "java.util.Collection",
          "java.util.Queue",
          "java.util.Deque",
          "java.util.Set",
          "java.util.NavigableSet",
          "java.util.Map",
          "java.util.NavigableMap",
          "java.util.concurrent.BlockingQueue",
          "java.util.concurrent.BlockingDeque",
          "java.util.concurrent.TransferQueue",
          "java.util.concurrent.ConcurrentMap",
          "java.util.concurrent.ConcurrentNavigableMap");

  private final ClassSelection selection;
  private final AccessOptions accesses;
  private final Predicate<String> isProbed = this::probes;
  private final Set<String> advised = ConcurrentHashMap.newKeySet();
  private final boolean isGuessing;

  final ExposedFields exposedFields;

  /** The consumer is told the class and the name of each exposed field. */
  WeavingPlanner(AgentOptions options, BiConsumer<String, String> exposed) {
    exposedFields = new ExposedFields(isProbed, exposed);
    accesses = options.accesses();
    selection = options.selection();
    ClassHierarchy classPath = new ClassHierarchy(ClassLoader.getSystemClassLoader());
    boolean allKnown = true;
    for (ClassPattern pattern : selection.trace()) {
      allKnown &= pattern.isExact() && selectUnloaded(pattern.text(), classPath);
    }
    isGuessing = !allKnown;
  }

  /** Whether a loaded class is traced; if so, it and its supertypes are advised from now on. */
  boolean select(Class<?> type) {
    return !LoadedClasses.isAgent(type.getClassLoader())
        && !type.isArray()
        && select(type.getName(), LoadedClasses.supertypeNames(type));
  }

  boolean advises(String name) {
    return advised.contains(name);
  }

  /** Whether a class's accesses are woven: it, or one around it, is advised or asked for. */
  boolean probes(String name) {
    if (!accesses.areWoven() || ClassSelection.isOffLimits(name) || selection.excludes(name)) {
      return false;
    }
    for (int end = name.length(); end > 0; end = name.lastIndexOf('$', end - 1)) {
      String outer = name.substring(0, end);
      if (advises(outer) || isAskedFor(outer)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the options alone say that a class's accesses are woven. */
  boolean isAskedFor(String name) {
    return selection.matches(name) || ClassSelection.anyMatches(accesses.within(), name);
  }

  /**
   * Plans for a class that is being defined or redefined.
   *
   * @param muted whether the thread was muted when it came to the transformer
   */
  WeavingPlan plan(ClassReader type, Module module, boolean muted) {
    String name = ClassHierarchy.binaryName(type.getClassName());
    ClassLoader loader = module.getClassLoader();
    ClassHierarchy classes = muted ? new ClassHierarchy(loader) : new UnmutedHierarchy(loader);
    classes.addSupertypes(type);
    select(name, classes.supertypes(name));
    boolean isJdk = LoadedClasses.isJdk(module);
    boolean marks = !isJdk && !selection.excludes(name);
    Set<String> marked = marks ? markedOwners(type, classes) : Set.of();
    WeavingPlan callsAlone = new WeavingPlan(isJdk, advises(name), marked, null, null);
    if (!probes(name) && (isJdk || !accesses.values())) {
      return callsAlone;
    }
    classes.addFields(type);
    FieldReachAnalysis values = null;
    if (accesses.values()) {
      values =
          new FieldReachAnalysis(
              type, classes, exposedFields, other -> selectUnloaded(other, classes));
      if (isJdk) {
        // Its methods are recorded only when watched code calls them, and most of the JDK's
        // classes are loaded before the agent.
        values.exposeOwnFields();
      } else {
        values.analyze();
      }
      if (!values.needsWeaving()) {
        return callsAlone;
      } else if (selection.excludes(name)) {
        values.leaveUnwoven();
        return callsAlone;
      }
    }
    AccessClassifier classifier = new AccessClassifier(classes, isProbed);
    return new WeavingPlan(isJdk, advises(name), marked, classifier, values);
  }

  private boolean select(String name, Collection<String> supertypes) {
    if (!selection.traces(name, supertypes)) {
      return false;
    }
    for (String supertype : supertypes) {
      if (!ClassSelection.isOffLimits(supertype)) {
        advised.add(supertype);
      }
    }
    advised.add(name);
    return true;
  }

  /** Selects a class before it is loaded, and says whether its class file was found. */
  private boolean selectUnloaded(String name, ClassHierarchy classes) {
    Set<String> supertypes = classes.supertypes(name);
    select(name, supertypes);
    return !supertypes.isEmpty();
  }

  private Set<String> markedOwners(ClassReader type, ClassHierarchy classes) {
    Set<String> owners = ConstantPool.calledTypes(type);
    for (String owner : owners) {
      String name = ClassHierarchy.binaryName(owner);
      if (selection.matches(name)) {
        selectUnloaded(name, classes);
      }
    }
    Set<String> marked = new HashSet<>();
    for (String owner : owners) {
      String name = ClassHierarchy.binaryName(owner);
      if (advises(name) || (isGuessing && USUAL_INTERFACES.contains(name))) {
        marked.add(owner);
      }
    }
    return marked;
  }

  /** A loader is the program's code, and what it does to traced objects must be recorded. */
  private static final class UnmutedHierarchy extends ClassHierarchy {
    UnmutedHierarchy(@Nullable ClassLoader loader) {
      super(loader);
    }

    @Override
    protected byte @Nullable [] read(String resource) throws IOException {
      ThreadState thread = ThreadState.current();
      thread.muted = false;
      try {
        return super.read(resource);
      } finally {
        thread.muted = true;
      }
    }
  }
}
