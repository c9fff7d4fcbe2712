package dev.lintrace.scheduler.weave;

/**
 * The method that a call reaches, and how the scheduler treats the call.
 *
 * @param text what the kind needs: an interned signature, a name for the user, or a reason
 */
record ResolvedCall(Kind kind, String text) {
  /** Touches nothing that threads share, or is the program's and reports for itself. */
  static final ResolvedCall SILENT = new ResolvedCall(Kind.SILENT, "");

  enum Kind {
    SILENT,
    /** A woven method of the JDK, which reports only if it is told that it is expected. */
    JDK,
    /** A lambda of the JDK, whose body is woven and has some other name. */
    JDK_LAMBDA,
    /** One that may also be a reference to a method that is not woven. */
    JDK_FUNCTION,
    IDENTITY_HASH,
    CLONE,
    /** Returns a new object. */
    ALLOCATION,
    RANDOM,
    /** Reads the real clock, which cannot be replaced there. */
    CLOCK,
    OPAQUE,
    OPAQUE_ON_RECEIVER,
    OPAQUE_ON_THREAD,
    /** Reads a field or an element by reflection, which no probe sees. */
    UNSEEN_READ,
    UNSUPPORTED
  }
}
