package dev.lintrace.instrument.jdk;

/** What a method of the JDK does, beyond any access to a location that its operands name. */
public enum JdkBehavior {
  /** Nothing is known: only its code can tell. */
  ORDINARY,
  /** Accesses nothing that threads share and change. */
  PURE,
  /** Writes neither its receiver nor an array that it is given, and lets neither escape. */
  READ_ONLY,
  /** Reads the arrays of primitives that it is given, several elements at once. */
  READS_IN_BULK,
  /** Reaches memory in a way that probes in its code could not follow. */
  OPAQUE,
  /** Accesses only the hidden state of its receiver. */
  RECEIVER_ONLY,
  /** Accesses only state of the calling thread. */
  THREAD_LOCAL,
  /** A constructor that leaves every field zero, and does not let the object escape. */
  EMPTY_CONSTRUCTOR,
  /** Returns a new object, and runs no constructor. */
  ALLOCATES,
  CLONES,
  IDENTITY_HASH,
  READS_CLOCK,
  /** Draws from a generator that the program has not seeded. */
  RANDOM,
  /** Makes a generator with a seed that differs from run to run. */
  RANDOM_SEED,
  /** Reads a field or an element by reflection. */
  REFLECTIVE_READ,
  REFLECTIVE_WRITE,
  /** Returns a method handle that reads a field. */
  MAKES_GETTER,
  MAKES_SETTER,
  /** Waits on or signals the monitor of its receiver. */
  USES_MONITOR,
  /** Waits inside the JVM or the kernel. */
  SUSPENDS,
  /** May wait for another thread, in code of its own. */
  BLOCKS,
  STARTS_THREAD,
  /** Joins, wakes or interrupts a thread, or asks the JVM about one. */
  THREAD_CONTROL,
  /** Ends the JVM after its shutdown hooks. */
  EXITS,
  /** Ends the JVM at once. */
  HALTS,
  COLLECTS_GARBAGE
}
