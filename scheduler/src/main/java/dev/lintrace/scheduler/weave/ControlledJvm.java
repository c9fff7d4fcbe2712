package dev.lintrace.scheduler.weave;

import dev.lintrace.scheduler.boot.Control;
import java.lang.instrument.Instrumentation;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives each woven method its control: a frame on a controlled thread, and else the idle one. */
public final class ControlledJvm extends Control {
  private ControlledJvm() {}

  /** Makes this JVM one in which threads can be controlled. The boot classes must be defined. */
  public static void start(Instrumentation instrumentation) {
    Set<Module> boot = Set.of(Control.class.getModule());
    instrumentation.redefineModule(
        Object.class.getModule(), boot, Map.of(), Map.of(), Set.of(), Map.of());
    CallResolver.install(instrumentation);
    install(new ControlledJvm());
  }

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
