package dev.lintrace.agent.calls;

import dev.lintrace.agent.identity.LoadedClasses;
import dev.lintrace.recorder.write.Recording;
import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.lintrace.Hook;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a woven method's caller on the stack, where no mark tells. It takes microseconds. */
final class CallerFinder {
  /** After so many, a method's unmarked calls go without a site, so that races are not hidden. */
  private static final int MAX_WALKS_FOR_A_METHOD = 20_000;

  private static final int MAX_FRAMES = 16;

  private final StackWalker walker =
      StackWalker.getInstance(Set.of(Option.RETAIN_CLASS_REFERENCE, Option.SHOW_HIDDEN_FRAMES));
  private final Map<CallSite.Place, Integer> sites = new ConcurrentHashMap<>();
  private final Recording recording;

  CallerFinder(Recording recording) {
    this.recording = recording;
  }

  /** Whether the program made the call itself, if only by reflection or a method reference. */
  boolean isProgram() {
    Class<?> caller = caller();
    return caller != null && LoadedClasses.isProgram(caller);
  }

  boolean isMockito() {
    Class<?> caller = caller();
    return caller != null && caller.getName().startsWith(MockDetector.PACKAGE);
  }

  private @Nullable Class<?> caller() {
    return walker.walk(
        stack -> {
          for (Iterator<StackFrame> frames = callers(stack); frames.hasNext(); ) {
            Class<?> caller = frames.next().getDeclaringClass();
            if (!isReflection(caller.getName())) {
              return caller;
            }
          }
          return null;
        });
  }

  /** The site of the program's nearest line that led to the call, if any. */
  int site(WovenMethod method) {
    if (method.stackWalks >= MAX_WALKS_FOR_A_METHOD) {
      return Recording.NO_SITE;
    }
    method.stackWalks++;
    return walker.walk(this::nearestSite);
  }

  private int nearestSite(Stream<StackFrame> stack) {
    Iterator<StackFrame> frames = callers(stack);
    for (int i = 0; i < MAX_FRAMES && frames.hasNext(); i++) {
      StackFrame frame = frames.next();
      Class<?> caller = frame.getDeclaringClass();
      if (LoadedClasses.isProgram(caller)
          && !caller.isHidden()
          && !isReflection(caller.getName())) {
        int line = Math.max(0, frame.getLineNumber());
        return define(
            new CallSite.Place(caller.getName(), frame.getMethodName(), frame.getFileName(), line));
      }
    }
    return Recording.NO_SITE;
  }

  private int define(CallSite.Place place) {
    Integer known = sites.get(place);
    if (known == null) {
      known = place.define(recording);
      sites.put(place, known);
    }
    return known;
  }

  /** The frames below the woven method, which is the one that called the hook. */
  private static Iterator<StackFrame> callers(Stream<StackFrame> stack) {
    Iterator<StackFrame> frames = stack.iterator();
    boolean atHook = false;
    while (!atHook && frames.hasNext()) {
      atHook = frames.next().getDeclaringClass() == Hook.class;
    }
    if (frames.hasNext()) {
      frames.next();
    }
    return frames;
  }

  /** Only the classes that pass a call on: their neighbours keep caches of their own. */
  private static boolean isReflection(String className) {
    return className.equals("java.lang.reflect.Method")
        || className.equals("java.lang.reflect.Constructor")
        || className.equals("java.lang.invoke.MethodHandle")
        || className.startsWith("java.lang.invoke.LambdaForm$")
        || (className.startsWith("java.lang.invoke.") && className.endsWith("$Holder"))
        || (className.startsWith("jdk.internal.reflect.") && className.contains("Accessor"));
  }
}
