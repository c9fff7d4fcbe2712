package dev.lintrace.recorder.format;

/** What a note is about, and the texts that it holds. A trace stores the constant's name. */
public enum NoteKind {
  /** An agent option: its key and its value. */
  OPTION,
  /** The agent's version. */
  AGENT,
  /** The JVM's version. */
  JVM,
  /** The program's main class or jar, with its arguments. */
  COMMAND,
  /** The name of a class that was woven. */
  WOVEN,
  /** The name of a class that could not be woven, and the cause. */
  NOT_WOVEN,
  /** The name of a class whose memory accesses alone could not be woven, and the cause. */
  ACCESSES_NOT_WOVEN,
  /** A field that unwoven code can write, in any object: its declaring class, then its name. */
  EXPOSED_FIELD,
  /** A pattern that matched nothing, then the names of the nearest loaded classes. */
  UNMATCHED,
  /** Anything else that the user should be told, as one sentence. */
  WARNING
}
