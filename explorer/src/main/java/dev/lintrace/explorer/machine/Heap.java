package dev.lintrace.explorer.machine;

import dev.lintrace.explorer.hook.Layout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The objects of one execution: which are shared, their names, and a hash of their contents.
 *
 * <p>An object that woven code makes is confined to its thread until it is written to a shared one.
 * Then it and all that it reaches are named after the thread, the call and a count, and their slots
 * enter the hash. They stay there when unlinked, as a thread may still hold them.
 *
 * <p>Any other object is a <em>stranger</em>, and shared from the start. It is named after all that
 * the thread which met it had read, which determines it and its contents at that time; so only
 * later changes to it are hashed.
 */
final class Heap {
  /** A walk looks for confined objects this deep within strangers, which may lead anywhere. */
  private static final int FARTHEST = 4;

  final Hash hash = new Hash();

  private final IdentityTable objects = new IdentityTable();
  private final Strangers strangers;
  private Tracked[] walk = new Tracked[16];
  private int walkSize;

  Heap(Strangers strangers) {
    this.strangers = strangers;
  }

  /** The serial number of the next object. */
  int size() {
    return objects.size();
  }

  @Nullable Tracked known(Object object) {
    return objects.get(object);
  }

  /** An object of the machine's own, whose name never changes. */
  Tracked declare(Object object, long name) {
    Tracked tracked = objects.add(object);
    tracked.name = name;
    tracked.identityHash = identityHash(name);
    return tracked;
  }

  void allocated(Object object, Strand by) {
    if (objects.get(object) == null) {
      objects.add(object).confinedTo = by;
    }
  }

  /** An object that the thread is using. */
  Tracked find(Object object, Strand by) {
    by.sightings++;
    Tracked tracked = objects.get(object);
    if (tracked == null) {
      return meet(object, by.nameForStranger());
    }
    checkConfinement(tracked, by);
    return tracked;
  }

  /** An object that other threads can reach from now on. */
  Tracked share(Object object, Strand by) {
    Tracked root = find(object, by);
    walkSize = 0;
    enqueue(root, 0, by);
    long finals = 0;
    for (int i = 0; i < walkSize; i++) {
      finals += visit(walk[i], by);
    }
    for (int i = 0; i < walkSize; i++) {
      if (walk[i].stranger == null) {
        walk[i].finals = finals;
      }
    }
    return root;
  }

  /** Changes a negative slot, and says whether its value is new. */
  boolean setExtra(Tracked tracked, int slot, long value) {
    long old = tracked.extra(slot);
    tracked.setExtra(slot, value);
    if (tracked.confinedTo == null) {
      hash.replace(tracked.location(slot), old, value);
    }
    return old != value;
  }

  /** Like a real one, it is positive. */
  static int identityHash(long seed) {
    return Math.max(1, (int) (Hash.of(seed, 0) >>> 33));
  }

  private Tracked meet(Object object, long proposedName) {
    Strangers.Stranger stranger = strangers.meet(object, proposedName);
    Tracked tracked = objects.add(object);
    tracked.stranger = stranger;
    tracked.name = stranger.name;
    return tracked;
  }

  private void checkConfinement(Tracked tracked, Strand by) {
    if (tracked.confinedTo != null && tracked.confinedTo != by) {
      throw by.giveUp(
          "a "
              + Tracked.simpleName(tracked.object.getClass())
              + " has reached another thread through code that is not woven");
    }
  }

  private void enqueue(Tracked tracked, int distance, Strand by) {
    Strangers.Stranger stranger = tracked.stranger;
    if (tracked.confinedTo != null) {
      checkConfinement(tracked, by);
      name(tracked, by);
    } else if (stranger != null && !stranger.isWalked && distance < FARTHEST) {
      stranger.isWalked = true;
      tracked.distance = distance + 1;
    } else {
      return;
    }
    if (walkSize == walk.length) {
      walk = Arrays.copyOf(walk, 2 * walkSize);
    }
    walk[walkSize++] = tracked;
  }

  private void name(Tracked tracked, Strand by) {
    Shape shape = Shape.of(tracked.object);
    long birth = by.nextBirth();
    long kind = (long) shape.number << Integer.SIZE | shape.layout.size(tracked.object);
    if (tracked.identityHash == 0) {
      tracked.identityHash = identityHash(birth);
    }
    tracked.name = Hash.of(Hash.of(birth, kind), tracked.identityHash);
    tracked.confinedTo = null;
    if (shape.hidesState) {
      tracked.setExtra(Tracked.HIDDEN, Hash.of(by.chain.high, birth));
    }
    for (int slot = Tracked.HIDDEN; tracked.hasExtras() && slot < 0; slot++) {
      hash.add(tracked.location(slot), tracked.extra(slot));
    }
    by.loops.changed(tracked);
  }

  /** Shares what the object refers to, and answers with a hash of its final fields. */
  private long visit(Tracked tracked, Strand by) {
    Object object = tracked.object;
    Shape shape = Shape.of(object);
    Layout layout = shape.layout;
    boolean isStranger = tracked.stranger != null;
    long finals = isStranger ? 0 : tracked.extra(Tracked.HIDDEN);
    for (int slot = 0, size = layout.size(object); slot < size; slot++) {
      Shape.Role role = shape.role(slot);
      long value = 0;
      long beyond = 0;
      if (role != Shape.Role.IGNORED && layout.isReference(slot)) {
        Object reference = layout.reference(object, slot);
        if (reference != null) {
          Tracked child = objects.get(reference);
          if (child == null) {
            child = meet(reference, Hash.of(by.nameForStranger(), tracked.location(slot)));
          }
          enqueue(child, tracked.distance, by);
          value = child.name;
          beyond = child.finals;
        }
      } else if (role != Shape.Role.IGNORED && !isStranger) {
        value = layout.bits(object, slot);
      }
      if (value != 0 && !isStranger && role != Shape.Role.HIDDEN) {
        hash.add(tracked.location(slot), value);
        finals += role == Shape.Role.FINAL ? Hash.of(tracked.location(slot), value + beyond) : 0;
      }
    }
    return finals;
  }
}
