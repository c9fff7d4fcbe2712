package dev.lintrace.checker.trace.event;

/**
 * A stream that is held in the heap, and filled as a sink. The row of a call has its receiver as
 * the owner, its method as the slot and its timestamp as the value.
 */
public final class StoredEvents extends EventTable implements EventStream, EventSink {
  private static final long serialVersionUID = 1;

  private final EventNames names;

  /** It can be serialized if the names can. */
  public StoredEvents(EventNames names) {
    this.names = names;
  }

  public static StoredEvents copyOf(EventStream source) {
    StoredEvents copy = new StoredEvents(source.names());
    source.replay(copy);
    return copy;
  }

  @Override
  public void begin(int thread, long object, long timestamp, int method, int place) {
    append(thread, EventKind.BEGIN, AccessMode.NONE, object, method, place, timestamp, 0);
  }

  @Override
  public void end(int thread) {
    append(thread, EventKind.END, AccessMode.NONE, 0, 0, 0, 0, 0);
  }

  @Override
  public void access(int thread, EventKind kind, AccessMode mode, long owner, int slot, int place) {
    append(thread, kind, mode, owner, slot, place, 0, 0);
  }

  @Override
  public void replay(EventSink sink) {
    for (int at = 0; at < size(); at++) {
      switch (kind(at)) {
        case BEGIN -> sink.begin(thread(at), owner(at), value(at), slot(at), place(at));
        case END -> sink.end(thread(at));
        default -> sink.access(thread(at), kind(at), mode(at), owner(at), slot(at), place(at));
      }
    }
  }

  @Override
  public EventNames names() {
    return names;
  }
}
