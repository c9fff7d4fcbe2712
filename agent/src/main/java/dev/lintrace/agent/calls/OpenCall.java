package dev.lintrace.agent.calls;

import dev.lintrace.agent.calls.values.CollectionSnapshot;
import dev.lintrace.agent.calls.values.ValueEncoder;
import dev.lintrace.recorder.format.SlowPath;
import dev.lintrace.recorder.write.EventWriter;
import java.lintrace.Call;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Records one call, and is then used for the next at the same depth of its thread. Arguments are
 * resolved before the first timestamp and the result after the second, to keep the interval tight.
 */
final class OpenCall extends Call {
  private final ThreadState thread;
  private final int depth;
  private final SharedRecording events;

  @SuppressWarnings("NullAway.Init") // Set by open.
  private Receiver receiver;

  @SuppressWarnings("NullAway.Init")
  private WovenMethod method;

  private int site;
  private int count;

  /** Whether any argument may stand for something other than itself. */
  private boolean unresolved;

  private @Nullable Object[] references = new Object[4];
  private long[] primitives = new long[4];
  private @Nullable Object key;
  private @Nullable Object resolvedKey;

  /** Counts this frame's uses, so that a function that outlives its call can tell. */
  private long use;

  /** Whether the caller's function is running, whose calls are operations of their own. */
  boolean inCallback;

  OpenCall(ThreadState thread, int depth, SharedRecording events) {
    this.thread = thread;
    this.depth = depth;
    this.events = events;
  }

  OpenCall open(Receiver target, WovenMethod called, int siteId) {
    if (called.parameters.length > references.length) {
      references = new Object[called.parameters.length];
      primitives = new long[called.parameters.length];
    }
    // To store a reference in an old object can cost a fence, in the collector's barrier.
    if (receiver != target) {
      receiver = target;
    }
    if (method != called) {
      method = called;
    }
    site = siteId;
    count = 0;
    unresolved = false;
    inCallback = false;
    use++;
    return this;
  }

  /** The receiver of this frame's latest use, if that is the object. */
  @Nullable Receiver receiverIf(Object object) {
    return receiver != null && receiver.refersTo(object) ? receiver : null;
  }

  boolean isOn(Receiver other) {
    return receiver == other;
  }

  /** Whether the given use of this frame is an open call of the current thread. */
  boolean isOpen(long earlierUse) {
    return Thread.currentThread() == thread.owner
        && use == earlierUse
        && thread.depth == depth + 1
        && !thread.muted
        && !inCallback;
  }

  @Override
  public Call argument(@Nullable Object value) {
    references[count++] = value;
    unresolved |= value != null && !receiver.needsNoResolving(value);
    return this;
  }

  @Override
  public Call argument(long bits) {
    primitives[count++] = bits;
    return this;
  }

  @Override
  public @Nullable Object watch(@Nullable Object function, String type) {
    return function != null && receiver.type.isContainer
        ? new CallbackWrapper(this, use).wrap(function, type)
        : function;
  }

  @Override
  public Call begin() {
    thread.muted = true;
    try {
      thread.beforeTimestamp(depth);
      key = method.inserts ? references[0] : null;
      resolveArguments();
      resolvedKey = method.inserts ? references[0] : null;
      EventWriter writer = thread.writer(events.recording);
      int methodId = method.id(events.recording);
      events.tests.beforeCall(thread, writer);
      writer.beginCall(receiver.id, receiver.takeTimestamp(), methodId, site);
      commitWithArguments(writer);
      thread.depth = depth + 1;
      return this;
    } catch (Throwable e) {
      events.failure = e;
      return IGNORED;
    } finally {
      thread.muted = false;
    }
  }

  @Override
  public void end(@Nullable Object result, long resultBits, @Nullable Throwable thrown) {
    thread.muted = true;
    try {
      thread.beforeTimestamp(depth);
      long timestamp = receiver.takeTimestamp();
      thread.depth = depth;
      if (events.checkActive()) {
        EventWriter writer = thread.writer(events.recording);
        if (thrown != null) {
          writer.threw(receiver.id, timestamp, events.values.classId(thrown.getClass()));
        } else {
          returned(timestamp, result, resultBits, writer);
        }
      }
    } catch (Throwable e) {
      events.failure = e;
    } finally {
      key = null;
      resolvedKey = null;
      thread.muted = false;
    }
  }

  private void returned(long timestamp, @Nullable Object result, long bits, EventWriter writer) {
    boolean isReference = method.result == WovenMethod.REFERENCE;
    if (isReference ? result == null : bits != 0) {
      ValueEncoder.inserted(key, resolvedKey);
    }
    CollectionSnapshot contents = contentsOf(result);
    Object resolved = contents != null ? contents : resolve(result, false);
    writer.beginReturn(receiver.id, timestamp);
    if (isReference) {
      ValueEncoder.write(resolved, writer);
    } else if (method.result != WovenMethod.VOID) {
      ValueEncoder.write(method.result, bits, writer);
    }
    writer.commit();
  }

  private @Nullable CollectionSnapshot contentsOf(@Nullable Object result) {
    if (method.findsEntry) {
      return CollectionSnapshot.ofEntry(
          result, part -> receiver.resolve(part, false, events.values));
    }
    return method.scans ? CollectionSnapshot.ofSlots(result, events.values::byIdentity) : null;
  }

  @Override
  public void constructed() {
    thread.muted = true;
    try {
      thread.boundaryListener.interrupted(SlowPath.NESTED_CALL);
      if (receiver.calledInConstructor && takesContents()) {
        // Its recorded calls may have added these contents, which would then count twice.
        Arrays.fill(references, null);
        return;
      }
      resolveArguments();
      EventWriter writer = thread.writer(events.recording);
      events.tests.beforeConstruction(thread, writer);
      writer.beginConstructed(receiver.id, method.id(events.recording));
      commitWithArguments(writer);
    } catch (Throwable e) {
      events.failure = e;
    } finally {
      thread.muted = false;
    }
  }

  private boolean takesContents() {
    for (Object argument : references) {
      if (argument instanceof Iterable || argument instanceof Map) {
        return true;
      }
    }
    return false;
  }

  /** Records a run of the caller's function, which was given {@code arity} values. */
  void calledBack(
      int arity,
      @Nullable Object first,
      @Nullable Object second,
      @Nullable Object result,
      @Nullable Throwable thrown) {
    thread.muted = true;
    try {
      if (!method.computes || !events.checkActive()) {
        return;
      }
      thread.boundaryListener.interrupted(SlowPath.NESTED_CALL);
      Object resolvedFirst = resolve(first, false);
      Object resolvedSecond = resolve(second, false);
      Object resolvedResult = resolve(result, true);
      EventWriter writer = thread.writer(events.recording);
      if (thrown == null) {
        writer.beginCallback(receiver.id);
      } else {
        writer.beginFailedCallback(receiver.id, events.values.classId(thrown.getClass()));
      }
      ValueEncoder.write(resolvedFirst, writer);
      if (arity == 2) {
        ValueEncoder.write(resolvedSecond, writer);
      }
      if (thrown == null) {
        ValueEncoder.write(resolvedResult, writer);
      }
      writer.commit();
    } catch (Throwable e) {
      events.failure = e;
    } finally {
      thread.muted = false;
    }
  }

  private void resolveArguments() {
    for (int i = 0; unresolved && i < count; i++) {
      Object argument = references[i];
      if (method.parameters[i] == WovenMethod.FUNCTION) {
        references[i] = events.values.byIdentity(argument);
      } else if (argument != null) {
        CollectionSnapshot contents =
            method.copies ? CollectionSnapshot.of(argument, this::resolveContent) : null;
        references[i] = contents != null ? contents : resolve(argument, method.stores);
      }
    }
  }

  private @Nullable Object resolveContent(@Nullable Object element) {
    return receiver.resolve(element, true, events.values);
  }

  private @Nullable Object resolve(@Nullable Object value, boolean stored) {
    return method.handlesElements
        ? receiver.resolve(value, stored, events.values)
        : events.values.byIdentity(value);
  }

  private void commitWithArguments(EventWriter writer) {
    for (int i = 0; i < count; i++) {
      char type = method.parameters[i];
      if (type == WovenMethod.REFERENCE || type == WovenMethod.FUNCTION) {
        ValueEncoder.write(references[i], writer);
        references[i] = null;
      } else {
        ValueEncoder.write(type, primitives[i], writer);
      }
    }
    writer.commit();
  }
}
