package dev.lintrace.recorder.read;

import dev.lintrace.recorder.format.AccessKind;
import dev.lintrace.recorder.format.DamageException;
import dev.lintrace.recorder.format.Frames;
import dev.lintrace.recorder.format.NoteKind;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the frames of each stream, in order, into visitor calls and catalog entries. */
final class EventDecoder {
  /** A stream with an odd number holds one definition. */
  private static final int NO_THREAD = 0;

  private static final AccessKind[] ACCESS_KINDS = AccessKind.values();

  /** What one stream's next frame is read against. */
  static final class Context {
    private final int thread;
    private long object;
    private long ticket;
    private long stamp;
    private long owner;
    private @Nullable ByteArrayOutputStream parts;
    private @Nullable BurstDecoder bursts;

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
    } else if (kind >= Frames.ACCESS && kind < Frames.ACCESS + ACCESS_KINDS.length) {
      access(context, ACCESS_KINDS[kind - Frames.ACCESS]);
    } else if (kind >= Frames.BURST && kind <= Frames.BURST_END) {
      if (context.bursts == null) {
        context.bursts = new BurstDecoder(context.thread, visitor);
      }
      context.bursts.event(kind, in);
    } else {
      definition(context, kind);
    }
  }

  private void access(Context context, AccessKind kind) throws DamageException {
    long stamp = context.stamp + in.unsigned();
    context.owner += in.signed();
    int slot = (int) in.signed();
    int place = in.id();
    int count = in.hasMore() ? in.id() : 1;
    if (stamp < context.stamp) {
      throw new DamageException("a thread's stamps fall");
    } else if (count < 1 || (count > 1 && (slot < 0 || count > Integer.MAX_VALUE - slot))) {
      throw new DamageException("an access reaches outside any array");
    }
    context.stamp = stamp;
    visitor.access(context.thread, kind, stamp, context.owner, slot, count, place);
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
      case Frames.FIELD -> catalog.fields.put(in.id(), new Catalog.FieldDef(in.text(), in.text()));
      case Frames.PLACE -> place(in.id(), new Catalog.PlaceDef(in.id(), in.id(), in.text()));
      case Frames.TEST ->
          catalog.tests.put(in.id(), new Catalog.TestDef(in.id(), in.id() != 0, in.text()));
      case Frames.TEST_FINISHED ->
          catalog.survivorsByTest.computeIfAbsent(in.id(), test -> new HashSet<>()).addAll(ids());
      case Frames.TEST_MARK ->
          visitor.marked(context.thread, new TestMark(in.id(), in.id(), ids()));
      case Frames.EXPOSED -> visitor.exposed(in.unsigned(), (int) in.signed());
      case Frames.IDENTITY -> catalog.threadsByOwner.put(in.unsigned(), context.thread);
      default -> {
        if (kind < Frames.FIRST_OPTIONAL) {
          throw new DamageException("an event has the unknown kind " + kind);
        }
      }
    }
  }

  private List<Integer> ids() throws DamageException {
    List<Integer> ids = new ArrayList<>();
    while (in.hasMore()) {
      ids.add(in.id());
    }
    return ids;
  }

  private void place(int id, Catalog.PlaceDef place) throws DamageException {
    if (place.caller() >= id) {
      throw new DamageException("a place is defined before its caller");
    }
    catalog.places.put(id, place);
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
