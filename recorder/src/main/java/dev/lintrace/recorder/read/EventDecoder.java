package dev.lintrace.recorder.read;

import dev.lintrace.recorder.format.AccessCode;
import dev.lintrace.recorder.format.DamageException;
import dev.lintrace.recorder.format.FrameKinds;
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

  private static final AccessCode[] ACCESS_KINDS = AccessCode.values();

  /** How far one stream has been read, and the values from which its next frame is a difference. */
  static final class StreamState {
    final long id;
    long nextFrame;
    private final int thread;
    private long object;
    private long timestamp;
    private long accessTimestamp;
    private long owner;
    private @Nullable ByteArrayOutputStream parts;
    private @Nullable EpochDecoder epochs;

    StreamState(long id) {
      this.id = id;
      thread = id % 2 == 0 ? (int) (id / 2) : NO_THREAD;
    }
  }

  private final TraceVisitor visitor;
  final TraceCatalog catalog = new TraceCatalog();
  private final EventCursor in = new EventCursor();

  /** Whether the writer said that it had dropped an event. */
  boolean eventLost;

  long waits;

  EventDecoder(TraceVisitor visitor) {
    this.visitor = visitor;
  }

  void frame(StreamState stream, byte[] bytes, int from, int to) throws DamageException {
    int kindByte = bytes[from + FrameKinds.KIND_OFFSET] & 0xFF;
    int kind = kindByte & ~FrameKinds.WAITED;
    if (kind != kindByte) {
      waits++;
      if (stream.thread != NO_THREAD) {
        visitor.waited(stream.thread);
      }
    }
    int body = from + FrameKinds.BODY_OFFSET;
    if (kind >= FrameKinds.FIRST_PART && kind <= FrameKinds.LAST_PART) {
      part(stream, kind, bytes, body, to);
    } else {
      in.over(bytes, body, to);
      event(stream, kind);
    }
  }

  /** A first part also discards those of an event that the writer abandoned. */
  private void part(StreamState stream, int kind, byte[] bytes, int from, int to)
      throws DamageException {
    if (kind == FrameKinds.FIRST_PART) {
      stream.parts = new ByteArrayOutputStream();
    }
    ByteArrayOutputStream parts = stream.parts;
    if (parts == null || from == to) {
      throw new DamageException("a part of an event is missing");
    }
    parts.write(bytes, from, to - from);
    if (kind == FrameKinds.LAST_PART) {
      stream.parts = null;
      byte[] whole = parts.toByteArray();
      in.over(whole, 1, whole.length);
      event(stream, whole[0]);
    }
  }

  private void event(StreamState stream, int kind) throws DamageException {
    if (kind >= FrameKinds.OBJECT && kind <= FrameKinds.FAILED_CALLBACK) {
      stream.object += in.signed();
      objectEvent(stream, kind);
    } else if (kind >= FrameKinds.ACCESS && kind < FrameKinds.ACCESS + ACCESS_KINDS.length) {
      access(stream, ACCESS_KINDS[kind - FrameKinds.ACCESS]);
    } else if (kind >= FrameKinds.EPOCH && kind <= FrameKinds.EPOCH_END) {
      if (stream.epochs == null) {
        stream.epochs = new EpochDecoder(stream.thread, visitor);
      }
      stream.epochs.event(kind, in);
    } else {
      definition(stream, kind);
    }
  }

  private void access(StreamState stream, AccessCode kind) throws DamageException {
    long timestamp = stream.accessTimestamp + in.unsigned();
    stream.owner += in.signed();
    int slot = (int) in.signed();
    int place = in.id();
    int count = in.hasMore() ? in.id() : 1;
    if (timestamp < stream.accessTimestamp) {
      throw new DamageException("a thread's access timestamps decrease");
    } else if (count < 1 || (count > 1 && (slot < 0 || count > Integer.MAX_VALUE - slot))) {
      throw new DamageException("an access reaches outside any array");
    }
    stream.accessTimestamp = timestamp;
    visitor.access(stream.thread, kind, timestamp, stream.owner, slot, count, place);
  }

  private void objectEvent(StreamState stream, int kind) throws DamageException {
    int thread = stream.thread;
    long object = stream.object;
    switch (kind) {
      case FrameKinds.OBJECT -> visitor.object(thread, object, in.id());
      case FrameKinds.CONSTRUCTED -> visitor.constructed(thread, object, in.id(), in.values());
      case FrameKinds.CALL ->
          visitor.call(thread, object, timestamp(stream), in.id(), in.id(), in.values());
      case FrameKinds.RETURN -> {
        long timestamp = timestamp(stream);
        if (in.hasMore()) {
          visitor.returned(thread, object, timestamp, in.value());
        } else {
          visitor.returnedVoid(thread, object, timestamp);
        }
      }
      case FrameKinds.THROW -> visitor.threw(thread, object, timestamp(stream), in.id());
      case FrameKinds.CALLBACK -> {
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

  private long timestamp(StreamState stream) throws DamageException {
    stream.timestamp += in.signed();
    return stream.timestamp;
  }

  private void definition(StreamState stream, int kind) throws DamageException {
    switch (kind) {
      case FrameKinds.THREAD -> catalog.threadNames.put(stream.thread, in.text());
      case FrameKinds.CLASS ->
          catalog.classes.put(in.id(), new TraceCatalog.ClassDef(in.text(), in.texts()));
      case FrameKinds.METHOD ->
          catalog.methods.put(in.id(), new TraceCatalog.MethodDef(in.text(), in.text(), in.text()));
      case FrameKinds.SITE -> catalog.sites.put(in.id(), site());
      case FrameKinds.ENUM_CONSTANT ->
          catalog.enumConstants.put(
              in.id(), new TraceCatalog.EnumDef(in.text(), in.text(), in.id()));
      case FrameKinds.UNRELIABLE -> catalog.unreliable.add(in.unsigned());
      case FrameKinds.NOTE -> note(in.text(), in.texts());
      case FrameKinds.LOST -> eventLost = true;
      case FrameKinds.FIELD ->
          catalog.fields.put(in.id(), new TraceCatalog.FieldDef(in.text(), in.text()));
      case FrameKinds.PLACE ->
          place(in.id(), new TraceCatalog.PlaceDef(in.id(), in.id(), in.text()));
      case FrameKinds.TEST ->
          catalog.tests.put(in.id(), new TraceCatalog.TestDef(in.id(), in.id() != 0, in.text()));
      case FrameKinds.TEST_FINISHED ->
          catalog.survivorsByTest.computeIfAbsent(in.id(), test -> new HashSet<>()).addAll(ids());
      case FrameKinds.TEST_MARK ->
          visitor.marked(stream.thread, new TestMark(in.id(), in.id(), ids()));
      case FrameKinds.EXPOSED -> visitor.exposed(in.unsigned(), (int) in.signed());
      case FrameKinds.IDENTITY -> catalog.threadsByOwner.put(in.unsigned(), stream.thread);
      default -> {
        if (kind < FrameKinds.FIRST_OPTIONAL) {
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

  private void place(int id, TraceCatalog.PlaceDef place) throws DamageException {
    if (place.caller() >= id) {
      throw new DamageException("a place is defined before its caller");
    }
    catalog.places.put(id, place);
  }

  private TraceCatalog.SiteDef site() throws DamageException {
    String className = in.text();
    String method = in.text();
    int line = (int) in.signed();
    return new TraceCatalog.SiteDef(className, method, in.hasMore() ? in.text() : null, line);
  }

  /** Notes of a kind that a later version added are skipped. */
  private void note(String name, List<String> texts) {
    for (NoteKind kind : NoteKind.values()) {
      if (kind.name().equals(name)) {
        catalog.notes.add(new TraceCatalog.Note(kind, texts));
      }
    }
  }
}
