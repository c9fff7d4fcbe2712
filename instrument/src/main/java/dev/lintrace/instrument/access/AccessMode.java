package dev.lintrace.instrument.access;

/** How an access is ordered with the thread's other accesses, in {@code VarHandle}'s terms. */
public enum AccessMode {
  PLAIN("Plain"),
  OPAQUE("Opaque"),
  ACQUIRE("Acquire"),
  RELEASE("Release"),
  VOLATILE("Volatile");

  /** How the name of a method that asks for this mode ends. */
  public final String suffix;

  AccessMode(String suffix) {
    this.suffix = suffix;
  }
}
