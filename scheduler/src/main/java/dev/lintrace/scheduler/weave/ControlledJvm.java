package dev.lintrace.scheduler.weave;

import dev.lintrace.scheduler.boot.Control;
import java.lang.instrument.Instrumentation;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes this JVM one in which threads can be controlled. The boot classes must be defined. */
public final class ControlledJvm {
  private final List<ProgramLoader> loaders = new ArrayList<>();

  public ControlledJvm(Instrumentation instrumentation) {
    Set<Module> boot = Set.of(Control.class.getModule());
    instrumentation.redefineModule(
        Object.class.getModule(), boot, Map.of(), Map.of(), Set.of(), Map.of());
    CallResolver.install(instrumentation);
    Control.install(new Source());
  }

  /** A loader that weaves the classes on a path, and sees no others but the JDK's. */
  public ClassLoader loader(URL[] classPath) {
    ProgramLoader loader = new ProgramLoader(classPath);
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

  private static final class Source extends Control {
    @Override
    protected Control open(boolean isGenerated) {
      return Thread.currentThread() instanceof ControlledThread thread
          ? thread.frames.open(isGenerated)
          : IDLE;
    }

    @Override
    protected Control openJdk(@Nullable Object receiver, String signature, boolean isGenerated) {
      return Thread.currentThread() instanceof ControlledThread thread
          ? thread.frames.openJdk(receiver, signature, isGenerated)
          : IDLE;
    }
  }
}
