package dev.lintrace.scheduler.controller;

import dev.lintrace.instrument.bytecode.ClassHierarchy;
import dev.lintrace.scheduler.hook.Sites;
import dev.lintrace.scheduler.schedule.Footprint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a thread is about to do, and whether it can. Each thread has one, which it fills anew. */
final class PendingStep {
  enum Kind {
    CALL,
    RETURN,
    /** On a confined object. */
    INVISIBLE,
    READ,
    WRITE,
    ACQUIRE,
    /** Leaves a wait set. */
    WAKE,
    /** Leaves the queue of a condition. */
    SIGNALLED,
    PARK,
    /** The head of a loop that repeats itself and reads nothing shared. */
    NEVER
  }

  Kind kind = Kind.CALL;
  int site = Sites.CLIENT;
  TrackedObject owner;
  int slot;

  /** Whether a wait may time out. */
  boolean isTimed;

  /** Whether an interrupt ends the wait for a lock or a signal. It holds for one step. */
  boolean isInterruptible;

  private final int thread;
  private final TrackedObject self;

  /** Whether the step begins an iteration of a loop whose last iteration changed nothing. */
  private boolean spins;

  private @Nullable ReadSet watched;

  PendingStep(int thread, TrackedObject self) {
    this.thread = thread;
    this.self = self;
    owner = self;
  }

  /** Disables the step for as long as these slots hold the same values. */
  void spinOn(@Nullable ReadSet reads) {
    spins = true;
    watched = reads;
  }

  void taken(Footprint lastFootprint) {
    isInterruptible = false;
    if (spins) {
      ReadSet.addTo(lastFootprint, watched);
      spins = false;
      watched = null;
    }
  }

  boolean isEnabled() {
    if (spins && ReadSet.areCurrent(watched, null)) {
      return false;
    }
    return switch (kind) {
      case CALL, RETURN, INVISIBLE, READ, WRITE -> true;
      case ACQUIRE -> owner.holder() < 0 || isInterrupted();
      case SIGNALLED ->
          isTimed || isInterrupted() || !ConditionQueue.has(owner.extra(slot), thread);
      case WAKE -> endsAnyway() || owner.waitSet().hasNotificationFor(thread);
      case PARK -> endsAnyway() || self.extra(TrackedObject.PERMIT) != 0;
      case NEVER -> false;
    };
  }

  Footprint addTo(Footprint footprint) {
    ReadSet.addTo(footprint, watched);
    long location = owner.location(slot);
    if (isInterruptible) {
      footprint.read(self.location(TrackedObject.INTERRUPTED));
    }
    return switch (kind) {
      case CALL -> footprint.beginCall();
      case RETURN -> footprint.endCall();
      case INVISIBLE, NEVER -> footprint;
      case READ -> footprint.read(location);
      case WRITE, ACQUIRE, SIGNALLED -> footprint.write(location);
      case WAKE, PARK -> footprint.write(location).read(self.location(TrackedObject.INTERRUPTED));
    };
  }

  /** Only spinning is hashed: the rest of the step follows from the thread's local hash. */
  void addTo(IncrementalHash hash) {
    if (spins) {
      hash.fold(1);
      ReadSet.addTo(hash, watched);
    }
  }

  /** The thread that keeps a blocked step from being taken, or -1. */
  int holder() {
    return kind == Kind.ACQUIRE ? owner.holder() : -1;
  }

  /**
   * Words that follow "waits for".
   *
   * @param named the objects that have been given a number, to which this one's may be added
   */
  String waitsFor(List<TrackedObject> named) {
    if (holder() >= 0) {
      return TrackedObject.isLock(owner.object)
          ? "ReentrantLock" + number(named)
          : "the monitor of " + ownerName(named);
    } else if (kind == Kind.SIGNALLED) {
      return "a signal on a Condition";
    } else if (spins) {
      return "a write that ends its loop";
    }
    return kind == Kind.WAKE ? "a notification on " + ownerName(named) : "a thread to unpark it";
  }

  private String ownerName(List<TrackedObject> named) {
    return ClassHierarchy.simpleName(owner.object.getClass()) + number(named);
  }

  private String number(List<TrackedObject> named) {
    if (!named.contains(owner)) {
      named.add(owner);
    }
    return "#" + (named.indexOf(owner) + 1);
  }

  private boolean isInterrupted() {
    return isInterruptible && self.extra(TrackedObject.INTERRUPTED) != 0;
  }

  private boolean endsAnyway() {
    return isTimed || self.extra(TrackedObject.INTERRUPTED) != 0;
  }
}
