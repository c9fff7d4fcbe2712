package dev.lintrace.scheduler.weave;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.runtime.FieldLayout;
import dev.lintrace.scheduler.boot.Control;
import dev.lintrace.scheduler.hook.Hooks;
import dev.lintrace.scheduler.hook.Sites;
import java.lang.reflect.Executable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The woven frames of one controlled thread, and whether control is on.
 *
 * <p>A method of the JDK is controlled only if a controlled frame has just announced a call of it.
 * So the collections that the JVM uses to load, link and initialize classes stay idle, as do those
 * inside code that is not woven.
 */
final class FrameStack implements AutoCloseable {
  /** What the JVM locks in place of every monitor, so that the thread never really blocks. */
  final Object privateMonitor = new Object();

  private final ControlledFrame client = new ControlledFrame(this, null);
  private final Map<Executable, CallInstruction> entries = new HashMap<>();
  private @Nullable Hooks hooks;
  private boolean isOn;
  private boolean isAccessing;
  private long activations;
  ControlledFrame top = client;
  private @Nullable String expected;
  private @Nullable Object expectedReceiver;

  void enter(Hooks newHooks, @Nullable Object receiver, @Nullable Executable callee) {
    hooks = newHooks;
    top = client;
    expected = null;
    if (callee != null) {
      CallInstruction entry = entries.get(callee);
      if (entry == null) {
        entry = CallInstruction.of(callee);
        entries.put(callee, entry);
      }
      entry.announce(this, entry.hasReceiver() ? receiver : null, null, 0);
    }
    isOn = true;
  }

  void leave() {
    if (hooks != null) {
      suspend(client);
    }
  }

  Control open(boolean isGenerated) {
    if (!isOn) {
      return Control.IDLE;
    } else if (!isGenerated) {
      top = top.callee(++activations);
    }
    return top;
  }

  @SuppressWarnings({"ReferenceEquality", "StringEquality"})
  Control openJdk(@Nullable Object receiver, String signature, boolean isGenerated) {
    if (expected != ResolvedCall.ANY_METHOD
        && (expected != signature || expectedReceiver != receiver)) {
      return Control.IDLE;
    }
    expected = null;
    return open(isGenerated);
  }

  void returnTo(ControlledFrame caller) {
    top = caller;
    expected = null;
  }

  /** Turns control off while a frame reports. An exception may have unwound the frames above it. */
  FrameStack suspend(ControlledFrame frame) {
    isOn = false;
    accessed();
    for (ControlledFrame open = top;
        open != null && open.depth >= frame.depth;
        open = open.caller) {
      if (open.isInOpaqueCall) {
        open.isInOpaqueCall = false;
        hooks().opaqueReturned();
      }
    }
    returnTo(frame);
    return this;
  }

  /** Ends a {@link #suspend}. */
  @Override
  public void close() {
    resume();
  }

  void pause() {
    isOn = false;
  }

  void resume() {
    isOn = true;
  }

  void access(Object owner, FieldLayout layout, int slot, AccessKind kind) {
    if (slot == FieldLayout.NO_SLOT) {
      unsupported("accesses memory that is not one field or element of " + layout.type().getName());
    } else if (owner instanceof ControlledThread && Sites.isJdk(top.site)) {
      // The JDK keeps a thread's generators in its fields.
      if (kind != AccessKind.READ) {
        hooks().random(top.site);
      }
    } else {
      hooks().access(owner, layout, slot, kind, top.site);
      isAccessing = true;
    }
  }

  void accessed() {
    if (isAccessing) {
      isAccessing = false;
      hooks().accessed();
    }
  }

  void call(ResolvedCall callee, @Nullable Object receiver) {
    switch (callee.behavior()) {
      // Woven callers read the arrays themselves, and call a substitute for the monitor.
      case PURE, EMPTY_CONSTRUCTOR, READS_IN_BULK, USES_MONITOR -> {}
      case IDENTITY_HASH, CLONES, ALLOCATES -> top.awaitResult(callee.behavior(), receiver);
      case RANDOM -> draw(top.site);
      case READS_CLOCK -> hooks().clock(top.site);
      case OPAQUE -> {
        expose(receiver);
        opaque(null, callee.text());
      }
      case RECEIVER_ONLY -> opaque(receiver, callee.text());
      case THREAD_LOCAL -> opaque(Thread.currentThread(), callee.text());
      case REFLECTIVE_READ -> hooks().unseenRead(callee.text(), top.site);
      default -> unsupported(callee.text());
    }
    expected = callee.entry();
    expectedReceiver = receiver;
  }

  long draw(int site) {
    hooks().random(site);
    return ((ControlledThread) Thread.currentThread()).draw();
  }

  void opaque(@Nullable Object only, String callee) {
    hooks().opaque(only, callee, top.site);
    top.isInOpaqueCall = true;
  }

  void expose(@Nullable Object object) {
    boolean wasOn = isOn;
    isOn = false;
    try {
      if (object != null) {
        hooks().exposed(object);
      }
    } finally {
      isOn = wasOn;
    }
  }

  void unsupported(String what) {
    hooks().unsupported(what, top.site);
  }

  Hooks hooks() {
    return Objects.requireNonNull(hooks);
  }
}
