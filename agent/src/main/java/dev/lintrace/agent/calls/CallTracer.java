package dev.lintrace.agent.calls;

import dev.lintrace.agent.options.ClassSelection;
import dev.lintrace.instrument.runtime.WeakIdentityTable;
import dev.lintrace.recorder.format.SlowPath;
import dev.lintrace.recorder.write.Recording;
import java.lintrace.Call;
import java.lintrace.Hook;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of the calls that woven code reports are operations, and where they came from.
 *
 * <p>Supertypes are woven for all their instances, so each hook first asks, with one look-up,
 * whether the receiver's class is traced. Until the thread is muted, nothing here may use a class
 * that can be woven. Nothing here throws.
 */
public final class CallTracer extends Hook {
  private final WeakIdentityTable<ReceiverClass> classes = new WeakIdentityTable<>(0);
  private final WeakIdentityTable<Receiver> receivers = new WeakIdentityTable<>(6);
  private final ClassSelection selection;
  private final WovenClasses weaving;
  private final SharedRecording events;
  private final CallerFinder callers;
  private final MockDetector mocks;

  public CallTracer(
      SharedRecording events, ClassSelection selection, WovenClasses weaving, MockDetector mocks) {
    this.selection = selection;
    this.weaving = weaving;
    this.mocks = mocks;
    this.events = events;
    callers = new CallerFinder(events.recording);
  }

  /**
   * Runs the slow paths once while nothing is woven. Later they may be reached from within the
   * JDK's own linking and class loading, which they must then not need.
   */
  public void warmUp() {
    Object object = new Object();
    Receiver receiver = receiver(object, new ReceiverClass(Object.class, false, false));
    for (int i = 0; i <= Receiver.INLINE_TIMESTAMPS; i++) {
      receiver.takeTimestamp();
    }
    WovenMethod method = new WovenMethod("java.lang.Object", "hashCode", "()I", true);
    // The JDK switches to generated reflection code after 15 uses.
    for (int i = 0; i < 20; i++) {
      callers.isProgram();
      callers.site(method);
    }
    onCalling(object, ThreadState.NO_MARK);
    onEnter(object, 0);
    onEnterConstructor(0);
  }

  @Override
  protected void onCalling(@Nullable Object object, int site) {
    try {
      if (object != null && events.recording.isActive() && tracedClass(object) != null) {
        ThreadState thread = ThreadState.current();
        if (!thread.muted) {
          thread.markedReceiver = System.identityHashCode(object);
          thread.markedSite = site;
        }
      }
    } catch (Throwable e) {
      // A call without a mark is looked for on the stack.
    }
  }

  @Override
  protected Call onEnter(Object object, int method) {
    ThreadState guarded = null;
    try {
      // Once the recording has stopped, the program should run at its own speed again.
      ReceiverClass type = events.recording.isActive() ? tracedClass(object) : null;
      if (type == null) {
        return Call.IGNORED;
      }
      WovenMethod called = WovenMethod.REGISTRY.get(method);
      guarded = mute();
      if (guarded == null) {
        guarded = substituteFor(object, type, called);
      }
      return guarded == null ? Call.IGNORED : enter(object, type, called, guarded);
    } catch (Throwable e) {
      events.failure = e;
      return Call.IGNORED;
    } finally {
      if (guarded != null) {
        guarded.muted = false;
      }
    }
  }

  /**
   * The agent runs some of the program's code, such as a key's {@code hashCode} or a class loader.
   * If that changes a recorded collection, this gives the muted state that is to record it.
   */
  private @Nullable ThreadState substituteFor(
      Object object, ReceiverClass type, WovenMethod method) {
    Receiver receiver = method.changes && type.isContainer ? receivers.get(object) : null;
    if (receiver == null || receiver.id <= 0 || !events.recording.isActive()) {
      return null;
    }
    ThreadState substitute = ThreadState.current().substitute();
    if (substitute == null) {
      events.recording.abort("recording a call kept changing traced collections");
    } else {
      substitute.muted = true;
    }
    return substitute;
  }

  private Call enter(Object object, ReceiverClass type, WovenMethod method, ThreadState thread) {
    CallSite site = takeMark(object, method, thread);
    Receiver recent = thread.recentReceiver(object);
    Receiver receiver = recent != null ? recent : receiver(object, type);
    if (receiver.id == Receiver.LEFT_OUT || thread.isInside(receiver) || !events.checkActive()) {
      return Call.IGNORED;
    }
    if (receiver.constructingThread == thread) {
      // What a JDK constructor does follows from its arguments; helpers are not operations.
      if (type.isJdk || (type.isPublic && !method.isPublic)) {
        return Call.IGNORED;
      }
      receiver.calledInConstructor = true;
    }
    if (receiver.id == Receiver.UNDECIDED) {
      boolean recorded =
          !type.isJdk || (type.tracesJdkInstances && (site != null || callers.isProgram()));
      events.decide(receiver, object, recorded && !mocks.isMock(object), thread);
      if (receiver.id == Receiver.LEFT_OUT) {
        return Call.IGNORED;
      }
    }
    int siteId = site != null ? site.id(events.recording) : callers.site(method);
    return thread.nextFrame(events).open(receiver, method, siteId);
  }

  /** A mark counts once, and only for the receiver and the method that it was made for. */
  private @Nullable CallSite takeMark(Object object, WovenMethod method, ThreadState thread) {
    if (thread.markedSite == ThreadState.NO_MARK
        || thread.markedReceiver != System.identityHashCode(object)) {
      return null;
    }
    CallSite site = CallSite.REGISTRY.get(thread.markedSite);
    thread.markedSite = ThreadState.NO_MARK;
    return site.calls(method) ? site : null;
  }

  @Override
  protected void onCallingConstructor(int site) {
    try {
      ThreadState.current().markedConstructorSite = site;
    } catch (Throwable e) {
      events.constructorFailure = e;
    }
  }

  @Override
  protected int onEnterConstructor(int constructor) {
    try {
      ThreadState thread = ThreadState.current();
      int site = thread.markedConstructorSite;
      thread.markedConstructorSite = ThreadState.NO_MARK;
      boolean valid =
          site != ThreadState.NO_MARK
              && CallSite.REGISTRY.get(site).calls(WovenMethod.REGISTRY.get(constructor));
      return valid ? site : ThreadState.NO_MARK;
    } catch (Throwable e) {
      events.constructorFailure = e;
      return ThreadState.NO_MARK;
    }
  }

  @Override
  protected void onInitialized(Object object) {
    ThreadState guarded = null;
    try {
      ReceiverClass type = tracedClass(object);
      guarded = type == null ? null : mute();
      if (type != null && guarded != null) {
        receiver(object, type).constructingThread = guarded;
      }
    } catch (Throwable e) {
      events.constructorFailure = e;
    } finally {
      if (guarded != null) {
        guarded.muted = false;
      }
    }
  }

  @Override
  protected Call onExitConstructor(Object object, int constructor, int site) {
    ThreadState guarded = null;
    try {
      boolean marked = site != ThreadState.NO_MARK;
      ReceiverClass type =
          marked && CallSite.REGISTRY.get(site).isChained ? null : tracedClass(object);
      guarded = type == null ? null : mute();
      return type == null || guarded == null
          ? Call.IGNORED
          : constructed(object, type, WovenMethod.REGISTRY.get(constructor), marked, guarded);
    } catch (Throwable e) {
      events.constructorFailure = e;
      return Call.IGNORED;
    } finally {
      if (guarded != null) {
        guarded.muted = false;
      }
    }
  }

  private Call constructed(
      Object object,
      ReceiverClass type,
      WovenMethod constructor,
      boolean marked,
      ThreadState thread) {
    Receiver receiver = receiver(object, type);
    receiver.constructingThread = null;
    // Deserialization runs only a superclass's constructor, which says nothing of the contents.
    if (!constructor.declaringClass.equals(object.getClass().getName())
        || !events.checkActive()
        || (type.isJdk && !marked && !callers.isProgram())) {
      return Call.IGNORED;
    }
    // Mockito may run a constructor before it knows the object as a mock.
    events.decide(
        receiver, object, marked || !mocks.isMockitoActive() || !callers.isMockito(), thread);
    return receiver.id == Receiver.LEFT_OUT
        ? Call.IGNORED
        : thread.nextFrame(events).open(receiver, constructor, Recording.NO_SITE);
  }

  /** The thread, now muted; null if it was muted already. */
  private static @Nullable ThreadState mute() {
    ThreadState thread = ThreadState.current();
    if (thread.muted) {
      return null;
    }
    thread.muted = true;
    return thread;
  }

  private Receiver receiver(Object object, ReceiverClass type) {
    Receiver known = receivers.get(object);
    if (known != null) {
      return known;
    }
    ThreadState.current().boundaryListener.interrupted(SlowPath.LINKING);
    return receivers.add(object, new Receiver(object, type));
  }

  private @Nullable ReceiverClass tracedClass(Object object) {
    ReceiverClass type = classes.get(object.getClass());
    if (type == null) {
      type = classify(object.getClass());
    }
    return type != null && type.traced ? type : null;
  }

  private @Nullable ReceiverClass classify(Class<?> type) {
    ThreadState thread = ThreadState.current();
    if (thread.muted || thread.transforming) {
      return null;
    }
    thread.muted = true;
    try {
      thread.boundaryListener.interrupted(SlowPath.LINKING);
      boolean named = selection.namesExactly(type.getName());
      return classes.add(type, new ReceiverClass(type, weaving.prepare(type), named));
    } finally {
      thread.muted = false;
    }
  }
}
