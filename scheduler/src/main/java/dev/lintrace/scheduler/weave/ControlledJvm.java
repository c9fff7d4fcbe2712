package dev.lintrace.scheduler.weave;

import dev.lintrace.scheduler.boot.Control;
import dev.lintrace.scheduler.hook.ControlledThread;
import java.lang.instrument.Instrumentation;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes this JVM one in which threads can be controlled. The boot classes must be defined. */
public final class ControlledJvm {
  private final ClassWeaver weaver = new ClassWeaver();
  private final List<ProgramLoader> loaders = new ArrayList<>();

  public ControlledJvm(Instrumentation instrumentation) {
    Set<Module> boot = Set.of(Control.class.getModule());
    instrumentation.redefineModule(
        Object.class.getModule(), boot, Map.of(), Map.of(), Set.of(), Map.of());
    Source source = new Source(new CallResolver(instrumentation, weaver));
    Control.install(source);
    ControlledThread.install(source);
  }

  /** A loader that weaves the classes on a path, and sees no others but the JDK's. */
  public ClassLoader loader(URL[] classPath) {
    ProgramLoader loader = new ProgramLoader(classPath, weaver);
    loaders.add(loader);
    return loader;
  }

  /** A line for each class of the program that could not be woven. */
  public List<String> unwoven() {
    List<String> lines = new ArrayList<>();
    for (ProgramLoader loader : loaders) {
      lines.addAll(loader.unwoven());
    }
    return lines;
  }

  private static final class Source extends Control implements Supplier<ControlledThread.Frames> {
    private final CallResolver resolver;

    Source(CallResolver resolver) {
      this.resolver = resolver;
    }

    @Override
    public ControlledThread.Frames get() {
      return new FrameStack(resolver);
    }

    @Override
    protected Control open(boolean isGenerated) {
      return Thread.currentThread() instanceof ControlledThread thread
          ? ((FrameStack) thread.frames()).open(isGenerated)
          : IDLE;
    }

    @Override
    protected Control openJdk(@Nullable Object receiver, String signature, boolean isGenerated) {
      return Thread.currentThread() instanceof ControlledThread thread
          ? ((FrameStack) thread.frames()).openJdk(receiver, signature, isGenerated)
          : IDLE;
    }
  }
}
