package dev.lintrace.recorder.read;

import dev.lintrace.recorder.format.DamageException;
import dev.lintrace.recorder.format.Frames;
import dev.lintrace.recorder.format.NoteKind;
import java.io.ByteArrayOutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the frames of each stream, in order, into visitor calls and catalog entries. */
final class EventDecoder {
  /** A stream with an odd number holds one definition. */
  private static final int NO_THREAD = 0;

  /** What one stream's next frame is read against. */
  static final class Context {
    private final int thread;
    private long object;
    private long ticket;
    private @Nullable ByteArrayOutputStream parts;

    Context(long stream) {
      thread = stream % 2 == 0 ? (int) (stream / 2) : NO_THREAD;
    }
  }

  private final TraceVisitor visitor;
  private final Catalog catalog = new Catalog();
  private final Cursor in = new Cursor();
  private boolean eventLost;
  private long waits;

  EventDecoder(TraceVisitor visitor) {
    this.visitor = visitor;
  }

  Catalog catalog() {
    return catalog;
  }

  /** Whether the writer said that it had dropped an event. */
  boolean eventLost() {
    return eventLost;
  }

  long waits() {
    return waits;
  }

  void frame(Context context, byte[] bytes, int from, int to) throws DamageException {
    int kindByte = bytes[from + Frames.KIND_OFFSET] & 0xFF;
    int kind = kindByte & ~Frames.WAITED;
    if (kind != kindByte) {
      waits++;
      if (context.thread != NO_THREAD) {
        visitor.waited(context.thread);
      }
    }
    int body = from + Frames.BODY_OFFSET;
    if (kind >= Frames.FIRST_PART && kind <= Frames.LAST_PART) {
      part(context, kind, bytes, body, to);
    } else {
      in.over(bytes, body, to);
      event(context, kind);
    }
  }

  /** A first part also discards those of an event that the writer abandoned. */
  private void part(Context context, int kind, byte[] bytes, int from, int to)
      throws DamageException {
    if (kind == Frames.FIRST_PART) {
      context.parts = new ByteArrayOutputStream();
    }
    ByteArrayOutputStream parts = context.parts;
    if (parts == null || from == to) {
      throw new DamageException("a part of an event is missing");
    }
    parts.write(bytes, from, to - from);
    if (kind == Frames.LAST_PART) {
      context.parts = null;
      byte[] whole = parts.toByteArray();
      in.over(whole, 1, whole.length);
      event(context, whole[0]);
    }
  }

  private void event(Context context, int kind) throws DamageException {
    if (kind >= Frames.OBJECT && kind <= Frames.FAILED_CALLBACK) {
      context.object += in.signed();
      objectEvent(context, kind);
    } else if (kind < Frames.FIRST_OPTIONAL) {
      definition(context, kind);
    }
  }

  private void objectEvent(Context context, int kind) throws DamageException {
    int thread = context.thread;
    long object = context.object;
    switch (kind) {
      case Frames.OBJECT -> visitor.object(thread, object, in.id());
      case Frames.CONSTRUCTED -> visitor.constructed(thread, object, in.id(), in.values());
      case Frames.CALL ->
          visitor.call(thread, object, ticket(context), in.id(), in.id(), in.values());
      case Frames.RETURN -> {
        long ticket = ticket(context);
        if (in.hasMore()) {
          visitor.returned(thread, object, ticket, in.value());
        } else {
          visitor.returnedVoid(thread, object, ticket);
        }
      }
      case Frames.THROW -> visitor.threw(thread, object, ticket(context), in.id());
      case Frames.CALLBACK -> {
        List<@Nullable Object> values = in.values();
        if (values.isEmpty()) {
          throw new DamageException("a callback has no result");
        }
        Object result = values.remove(values.size() - 1);
        visitor.callback(thread, object, values, result);
      }
      default -> {
        int exceptionClass = in.id();
        visitor.callbackThrew(thread, object, in.values(), exceptionClass);
      }
    }
  }

  private long ticket(Context context) throws DamageException {
    context.ticket += in.signed();
    return context.ticket;
  }

  private void definition(Context context, int kind) throws DamageException {
    switch (kind) {
      case Frames.THREAD -> catalog.threadNames.put(context.thread, in.text());
      case Frames.CLASS ->
          catalog.classes.put(in.id(), new Catalog.ClassDef(in.text(), in.texts()));
      case Frames.METHOD ->
          catalog.methods.put(in.id(), new Catalog.MethodDef(in.text(), in.text(), in.text()));
      case Frames.SITE -> catalog.sites.put(in.id(), site());
      case Frames.ENUM_CONSTANT ->
          catalog.enumConstants.put(in.id(), new Catalog.EnumDef(in.text(), in.text(), in.id()));
      case Frames.UNRELIABLE -> catalog.unreliable.add(in.unsigned());
      case Frames.NOTE -> note(in.text(), in.texts());
      case Frames.LOST -> eventLost = true;
      default -> throw new DamageException("an event has the unknown kind " + kind);
    }
  }

  private Catalog.SiteDef site() throws DamageException {
    String className = in.text();
    String method = in.text();
    int line = (int) in.signed();
    return new Catalog.SiteDef(className, method, in.hasMore() ? in.text() : null, line);
  }

  /** Notes of a kind that a later version added are skipped. */
  private void note(String name, List<String> texts) {
    for (NoteKind kind : NoteKind.values()) {
      if (kind.name().equals(name)) {
        catalog.notes.add(new Catalog.Note(kind, texts));
      }
    }
  }
}
