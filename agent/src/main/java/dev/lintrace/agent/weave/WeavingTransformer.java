package dev.lintrace.agent.weave;

import dev.lintrace.agent.calls.ThreadState;
import dev.lintrace.agent.calls.WovenClasses;
import dev.lintrace.agent.identity.LoadedClasses;
import dev.lintrace.agent.options.AgentOptions;
import dev.lintrace.agent.options.ClassSelection;
import dev.lintrace.agent.weave.WeavingStatus.State;
import dev.lintrace.instrument.bytecode.ClassHierarchy;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.write.Recording;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lintrace.ReflectionHook;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.MethodTooLargeException;

/**
 * Weaves classes as they load. Those that were loaded before they were known to matter are woven at
 * the start, or when the first instance of a traced class appears.
 */
public final class WeavingTransformer implements ClassFileTransformer, WovenClasses {
  private final Instrumentation instrumentation;
  private final ClassRewriter rewriter;
  private final WeavingPlanner planner;
  private final WeavingStatus calls;

  /** A class whose accesses cannot be woven still has its calls recorded. */
  private final WeavingStatus accesses;

  private final boolean weavesAccesses;
  private final Set<String> searched = ConcurrentHashMap.newKeySet();

  /** The thread must be muted. */
  public WeavingTransformer(
      Instrumentation instrumentation,
      Recording recording,
      AgentOptions options,
      ClassRewriter rewriter) {
    this.instrumentation = instrumentation;
    this.rewriter = rewriter;
    planner =
        new WeavingPlanner(
            options, (name, field) -> recording.note(NoteKind.EXPOSED_FIELD, name, field));
    weavesAccesses = options.accesses().areWoven();
    calls = new WeavingStatus(recording, NoteKind.WOVEN, NoteKind.NOT_WOVEN);
    accesses = new WeavingStatus(recording, null, NoteKind.ACCESSES_NOT_WOVEN);
  }

  /** Starts weaving. The thread must be muted. */
  public void install() {
    calls.state(Object.class);
    ReflectionHook.install(planner.exposedFields);
    instrumentation.addTransformer(this, true);
    weaveLoaded();
  }

  private void weaveLoaded() {
    // Weaving may load further classes, which the JVM does not show to the transformer.
    for (List<Class<?>> unwoven = loadedButUnwoven();
        !unwoven.isEmpty();
        unwoven = loadedButUnwoven()) {
      retransform(unwoven);
    }
  }

  /** The names of the classes that weaving was tried on. */
  public Set<String> triedNames() {
    return calls.names();
  }

  private List<Class<?>> loadedButUnwoven() {
    List<Class<?>> candidates = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (!LoadedClasses.isAgent(type.getClassLoader())
          && !ClassSelection.isOffLimits(type.getName())
          && instrumentation.isModifiableClass(type)) {
        planner.select(type);
        candidates.add(type);
      }
    }
    return unwoven(candidates);
  }

  private List<Class<?>> unwoven(List<Class<?>> candidates) {
    List<Class<?>> unwoven = new ArrayList<>();
    for (Class<?> type : candidates) {
      if ((planner.advises(type.getName()) && calls.state(type) == State.UNTOUCHED)
          || (planner.probes(type.getName()) && accesses.state(type) == State.UNTOUCHED)) {
        unwoven.add(type);
      }
    }
    return unwoven;
  }

  @Override
  public boolean prepare(Class<?> type) {
    // A lambda's class is hidden, and cannot be changed.
    if (type.isHidden() || !planner.select(type)) {
      return false;
    }
    List<Class<?>> lineage = new ArrayList<>(LoadedClasses.supertypes(type));
    lineage.add(type);
    retransform(unwoven(lineage));
    if (weavesAccesses) {
      weaveNested(lineage);
    }
    for (Class<?> member : lineage) {
      if (calls.state(member) == State.FAILED) {
        String cause = "its supertype " + member.getName() + " could not be woven";
        calls.failed(type.getModule(), type.getName(), cause);
        return false;
      }
    }
    return true;
  }

  /** A nested class may have been loaded before the one around it was known to matter. */
  private void weaveNested(List<Class<?>> lineage) {
    List<String> late = new ArrayList<>();
    for (Class<?> member : lineage) {
      String name = member.getName();
      if (planner.advises(name) && !planner.isAskedFor(name) && !searched.contains(name)) {
        late.add(name);
      }
    }
    if (!late.isEmpty()) {
      weaveLoaded();
      searched.addAll(late);
    }
  }

  @Override
  public boolean probes(Class<?> type) {
    return accesses.state(type) == State.WOVEN;
  }

  /** Two threads may do this to the same class; neither goes on before the new code is in place. */
  private void retransform(List<Class<?>> types) {
    if (types.isEmpty()) {
      return;
    }
    try {
      instrumentation.retransformClasses(types.toArray(new Class<?>[0]));
      for (Class<?> type : types) {
        if (planner.advises(type.getName())) {
          calls.woven(type.getModule(), type.getName());
        }
        if (planner.probes(type.getName())) {
          accesses.woven(type.getModule(), type.getName());
        }
      }
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      for (Class<?> type : types) {
        if (types.size() > 1) {
          retransform(List.of(type));
        } else if (planner.probes(type.getName()) && accesses.state(type) != State.FAILED) {
          accesses.failed(type.getModule(), type.getName(), e.toString());
          retransform(unwoven(types));
        } else {
          calls.failed(type.getModule(), type.getName(), e.toString());
        }
      }
    }
  }

  @Override
  public byte @Nullable [] transform(
      Module module,
      @Nullable ClassLoader loader,
      @Nullable String internalName,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    if (internalName == null || LoadedClasses.isAgent(loader)) {
      return null;
    }
    String name = ClassHierarchy.binaryName(internalName);
    if (ClassSelection.isOffLimits(name)) {
      return null;
    }
    ThreadState thread = ThreadState.current();
    boolean wasMuted = thread.muted;
    thread.muted = true;
    thread.transforming = true;
    try {
      ClassReader reader = new ClassReader(classFile);
      WeavingPlan plan = planner.plan(reader, module, wasMuted);
      byte[] rewritten = withAccesses(reader, plan, module, name);
      if (rewritten == null) {
        FieldReachAnalysis values = plan.values();
        if (values != null) {
          values.leaveUnwoven();
        }
        rewritten = rewrite(reader, plan.withoutAccesses());
      } else if (redefined == null && !plan.isUnwatched()) {
        accesses.woven(module, name);
      }
      if (plan.advised() && redefined == null) {
        calls.woven(module, name);
      }
      return rewritten;
    } catch (Throwable e) {
      if (planner.advises(name)) {
        calls.failed(module, name, e.toString());
      } else if (planner.probes(name)) {
        accesses.failed(module, name, e.toString());
      }
      return null;
    } finally {
      thread.transforming = false;
      thread.muted = wasMuted;
    }
  }

  /** Null if the class is to go without its accesses. */
  private byte @Nullable [] withAccesses(
      ClassReader reader, WeavingPlan plan, Module module, String name) {
    if (plan.accesses() == null || accesses.state(module, name) == State.FAILED) {
      return null;
    }
    try {
      return rewriter.rewrite(reader, plan);
    } catch (RuntimeException | LinkageError e) {
      if (!plan.isUnwatched()) {
        accesses.failed(module, name, e.toString());
      }
      return null;
    }
  }

  private byte @Nullable [] rewrite(ClassReader reader, WeavingPlan plan) {
    try {
      return plan.changesNothing() ? null : rewriter.rewrite(reader, plan);
    } catch (MethodTooLargeException | ClassTooLargeException e) {
      return plan.advised() ? rewriter.rewrite(reader, plan.withoutMarks()) : null;
    }
  }
}
