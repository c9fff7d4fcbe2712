package dev.lintrace.scheduler.controller;

import dev.lintrace.instrument.bytecode.ClassHierarchy;
import dev.lintrace.instrument.runtime.FieldLayout;
import dev.lintrace.instrument.runtime.WeakIdentityTable;
import java.util.Arrays;

/**
 * The objects of one execution: which are shared, their names, and a hash of their contents.
 *
 * <p>An object that woven code makes is confined to its thread until it is written to a shared one.
 * Then it and all that it reaches are named after the thread, the call and a count, and their slots
 * enter the hash. They stay there when unlinked, as a thread may still hold them.
 *
 * <p>Any other object is an <em>external object</em>, and shared from the start. It is named after
 * all that the thread which met it had read, which determines it and its contents at that time; so
 * only later changes to it are hashed.
 */
final class HeapTracker {
  /**
   * A walk looks for confined objects this deep within external objects, which may lead anywhere.
   */
  private static final int MAX_EXTERNAL_DEPTH = 4;

  final IncrementalHash hash = new IncrementalHash();

  final TrackedObjectTable objects = new TrackedObjectTable();
  private final WeakIdentityTable<ExternalObject> externalObjects;
  private TrackedObject[] walk = new TrackedObject[16];
  private int walkSize;

  HeapTracker(WeakIdentityTable<ExternalObject> externalObjects) {
    this.externalObjects = externalObjects;
  }

  /** An object of the controller's own, whose name never changes. */
  TrackedObject declare(Object object, long name) {
    TrackedObject tracked = objects.add(object);
    tracked.name = name;
    tracked.identityHash = identityHash(name);
    return tracked;
  }

  void allocated(Object object, ThreadContext by) {
    if (objects.get(object) == null) {
      objects.add(object).confinedTo = by;
    }
  }

  /** An object that the thread is using. */
  TrackedObject find(Object object, ThreadContext by) {
    by.lookups++;
    TrackedObject tracked = objects.get(object);
    if (tracked == null) {
      return register(object, by.nameForExternal());
    }
    checkConfinement(tracked, by);
    return tracked;
  }

  /** An object that other threads can reach from now on. */
  TrackedObject share(Object object, ThreadContext by) {
    TrackedObject root = find(object, by);
    walkSize = 0;
    enqueue(root, 0, by);
    long finals = 0;
    for (int i = 0; i < walkSize; i++) {
      finals += visit(walk[i], by);
    }
    for (int i = 0; i < walkSize; i++) {
      if (walk[i].external == null) {
        walk[i].finals = finals;
      }
    }
    return root;
  }

  /** Changes a negative slot, and says whether its value is new. */
  boolean setExtra(TrackedObject tracked, int slot, long value) {
    long old = tracked.extra(slot);
    tracked.setExtra(slot, value);
    if (tracked.confinedTo == null) {
      hash.replace(tracked.location(slot), old, value);
    }
    return old != value;
  }

  /** Like a real one, it is positive. */
  static int identityHash(long seed) {
    return Math.max(1, (int) (IncrementalHash.of(seed, 0) >>> 33));
  }

  private TrackedObject register(Object object, long proposedName) {
    ExternalObject external = externalObjects.get(object);
    if (external == null) {
      external = externalObjects.add(object, new ExternalObject(object, proposedName));
    }
    TrackedObject tracked = objects.add(object);
    tracked.external = external;
    tracked.name = external.name;
    return tracked;
  }

  private void checkConfinement(TrackedObject tracked, ThreadContext by) {
    if (tracked.confinedTo != null && tracked.confinedTo != by) {
      throw by.giveUp(
          "a "
              + ClassHierarchy.simpleName(tracked.object.getClass())
              + " has reached another thread through code that is not woven");
    }
  }

  private void enqueue(TrackedObject tracked, int distance, ThreadContext by) {
    ExternalObject external = tracked.external;
    if (tracked.confinedTo != null) {
      checkConfinement(tracked, by);
      name(tracked, by);
    } else if (external != null && !external.isWalked && distance < MAX_EXTERNAL_DEPTH) {
      external.isWalked = true;
      tracked.distance = distance + 1;
    } else {
      return;
    }
    if (walkSize == walk.length) {
      walk = Arrays.copyOf(walk, 2 * walkSize);
    }
    walk[walkSize++] = tracked;
  }

  private void name(TrackedObject tracked, ThreadContext by) {
    ObjectShape shape = ObjectShape.of(tracked.object);
    long objectSeed = by.nextObjectSeed();
    long kind = (long) shape.number << Integer.SIZE | shape.layout.size(tracked.object);
    if (tracked.identityHash == 0) {
      tracked.identityHash = identityHash(objectSeed);
    }
    tracked.name = IncrementalHash.of(IncrementalHash.of(objectSeed, kind), tracked.identityHash);
    tracked.confinedTo = null;
    if (shape.hidesState) {
      tracked.setExtra(TrackedObject.HIDDEN, IncrementalHash.of(by.localHash.high, objectSeed));
    }
    for (int slot = TrackedObject.HIDDEN; tracked.extras != null && slot < 0; slot++) {
      hash.add(tracked.location(slot), tracked.extra(slot));
    }
    by.loops.changed(tracked);
  }

  /** Shares what the object refers to, and returns a hash of its final fields. */
  private long visit(TrackedObject tracked, ThreadContext by) {
    Object object = tracked.object;
    ObjectShape shape = ObjectShape.of(object);
    FieldLayout layout = shape.layout;
    boolean isExternal = tracked.external != null;
    long finals = isExternal ? 0 : tracked.extra(TrackedObject.HIDDEN);
    for (int slot = 0, size = layout.size(object); slot < size; slot++) {
      ObjectShape.Role role = shape.role(slot);
      long value = 0;
      long beyond = 0;
      if (role != ObjectShape.Role.IGNORED && layout.isReference(slot)) {
        Object reference = layout.reference(object, slot);
        if (reference != null) {
          TrackedObject child = objects.get(reference);
          if (child == null) {
            child =
                register(
                    reference, IncrementalHash.of(by.nameForExternal(), tracked.location(slot)));
          }
          enqueue(child, tracked.distance, by);
          value = child.name;
          beyond = child.finals;
        }
      } else if (role != ObjectShape.Role.IGNORED && !isExternal) {
        value = layout.bits(object, slot);
      }
      if (value != 0 && !isExternal && role != ObjectShape.Role.HIDDEN) {
        hash.add(tracked.location(slot), value);
        finals +=
            role == ObjectShape.Role.FINAL
                ? IncrementalHash.of(tracked.location(slot), value + beyond)
                : 0;
      }
    }
    return finals;
  }
}
