package dev.lintrace.scheduler.weave;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.runtime.FieldLayout;
import dev.lintrace.scheduler.boot.BlockingHooks;
import dev.lintrace.scheduler.hook.Hooks;
import dev.lintrace.scheduler.hook.Sites;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Writes down what woven code reports, a line for each event. */
final class Transcript implements Hooks, BlockingHooks {
  final List<String> lines = new ArrayList<>();

  private final Set<Object> allocated = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Object> held = new ArrayList<>();
  private final List<String> locals = new ArrayList<>();
  private Supplier<String> open;

  @Override
  public void access(Object owner, FieldLayout layout, int slot, AccessKind access, int site) {
    if (open != null) {
      lines.add("UNFINISHED ACCESS");
    }
    String name = layout.isArray() ? "[" + slot + "]" : layout.field(slot).getName();
    boolean updates = access != AccessKind.READ && access != AccessKind.WRITE;
    String verb = updates ? "update" : access.name().toLowerCase(Locale.ROOT);
    open =
        () -> {
          Object value =
              layout.isReference(slot) ? layout.reference(owner, slot) : layout.bits(owner, slot);
          return verb + " " + name + "=" + show(value);
        };
  }

  @Override
  public void accessed() {
    lines.add(open.get());
    open = null;
  }

  @Override
  public void allocated(Object object) {
    if (allocated.add(object)) {
      lines.add("new " + (object.getClass().isHidden() ? "lambda" : kind(object)));
    }
  }

  @Override
  public void monitorEnter(Object monitor, int site) {
    held.add(monitor);
    lines.add(onMonitor("enter", monitor));
  }

  @Override
  public void monitorExit(Object monitor, int site) {
    held.removeIf(other -> other == monitor);
    lines.add(onMonitor("exit", monitor));
  }

  @Override
  public boolean holdsLock(Object monitor) {
    return held.stream().anyMatch(other -> other == monitor);
  }

  @Override
  public BlockingHooks blocking() {
    return this;
  }

  @Override
  public void await(Object monitor, long nanos, int site) {
    lines.add(onMonitor("wait " + nanos, monitor));
  }

  @Override
  public void signal(Object monitor, boolean all, int site) {
    lines.add(onMonitor(all ? "notifyAll" : "notify", monitor));
  }

  @Override
  public void park(long nanos, int site) {
    lines.add("park " + nanos);
  }

  @Override
  public void unpark(Thread thread, int site) {
    lines.add("unpark");
  }

  @Override
  public void sleep(long nanos, int site) {
    lines.add("sleep " + nanos);
  }

  @Override
  public void interrupt(Thread thread, int site) {
    lines.add("interrupt");
  }

  @Override
  public boolean isInterrupted(Thread thread, boolean clears, int site) {
    lines.add(clears ? "interrupted" : "isInterrupted");
    return false;
  }

  @Override
  public int identityHash(Object object, int site) {
    return 42;
  }

  @Override
  public long clock(int site) {
    return 7_000_000;
  }

  @Override
  public void random(int site) {
    lines.add(Sites.isJdk(site) ? "the JDK draws" : "draw");
  }

  @Override
  public void local(long bits) {
    locals.add(show(bits));
  }

  @Override
  public void local(Object value) {
    locals.add(show(value));
  }

  @Override
  public void loopHead(int site, int depth, long activation) {
    Collections.sort(locals);
    lines.add("loop " + locals);
    locals.clear();
  }

  @Override
  public void opaque(Object only, String callee, int site) {
    lines.add("opaque " + callee + (only == null ? "" : " on " + kind(only)));
  }

  @Override
  public void exposed(Object object) {
    lines.add("expose " + kind(object));
  }

  @Override
  public void opaqueReturned() {
    lines.add("returned");
  }

  @Override
  public void unsupported(String what, int site) {
    String stack =
        ((ControlledThread) Thread.currentThread())
            .stack(site).stream()
                .map(place -> place.getMethodName())
                .collect(Collectors.joining(" < "));
    lines.add(what + " in " + stack);
  }

  private static String onMonitor(String verb, Object monitor) {
    return verb + " " + kind(monitor) + (Thread.holdsLock(monitor) ? " REALLY HELD" : "");
  }

  private static String show(Object value) {
    boolean isPlain = value == null || value instanceof Number || value instanceof String;
    return isPlain ? String.valueOf(value) : kind(value);
  }

  private static String kind(Object object) {
    String name = object.getClass().getTypeName();
    return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1);
  }
}
