package dev.lintrace.recorder;

import dev.lintrace.recorder.format.IdEquality;
import dev.lintrace.recorder.read.TraceValue;
import dev.lintrace.recorder.write.EventWriter;
import dev.lintrace.recorder.write.Recording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A seeded row of events of every kind, with what a reader must make of each. */
final class EventScript {
  private final Random random;
  private final EventWriter out;
  private final List<List<Object>> written = new ArrayList<>();

  /** The seed is the thread's name, so a trace tells what it should hold. */
  EventScript(Recording recording, int seed) {
    random = new Random(seed);
    out = recording.newWriter(Integer.toString(seed));
  }

  /** The first events of a seed, as {@link TraceTranscript} lists them. */
  static List<List<Object>> expected(int seed, int count) {
    return new EventScript(Stopped.RECORDING, seed).write(count).written;
  }

  EventScript write(int count) {
    for (int i = 0; i < count; i++) {
      written.add(next());
    }
    return this;
  }

  /** Writes an event without remembering it. */
  List<Object> next() {
    long object = number();
    long timestamp = number();
    int id = random.nextInt(1000);
    List<Object> event =
        switch (random.nextInt(8)) {
          case 0 -> {
            out.object(object, id);
            yield TraceTranscript.event("object", object, id);
          }
          case 1 -> {
            out.beginConstructed(object, id);
            yield TraceTranscript.event("constructed", object, id, values(0));
          }
          case 2 -> {
            out.beginCall(object, timestamp, id, id / 2);
            yield TraceTranscript.event("call", object, timestamp, id, id / 2, values(0));
          }
          case 3 -> {
            out.beginReturn(object, timestamp);
            yield TraceTranscript.event("returned", object, timestamp, value(0));
          }
          case 4 -> {
            out.beginReturn(object, timestamp);
            yield TraceTranscript.event("returnedVoid", object, timestamp);
          }
          case 5 -> {
            out.threw(object, timestamp, id);
            yield TraceTranscript.event("threw", object, timestamp, id);
          }
          case 6 -> {
            out.beginCallback(object);
            yield TraceTranscript.event("callback", object, values(0), value(0));
          }
          default -> {
            out.beginFailedCallback(object, id);
            yield TraceTranscript.event("callbackThrew", object, values(0), id);
          }
        };
    out.commit();
    return event;
  }

  private long number() {
    return random.nextLong() >> random.nextInt(Long.SIZE);
  }

  private List<Object> values(int depth) {
    return IntStream.range(0, random.nextInt(4)).mapToObj(i -> value(depth)).toList();
  }

  private Object value(int depth) {
    long bits = number();
    return switch (random.nextInt(depth < 3 ? 14 : 12)) {
      case 0 -> put(null, out::putNull);
      case 1 -> put(bits < 0, () -> out.putBoolean(bits < 0));
      case 2 -> put((byte) bits, () -> out.putByte((byte) bits));
      case 3 -> put((short) bits, () -> out.putShort((short) bits));
      case 4 -> put((char) bits, () -> out.putChar((char) bits));
      case 5 -> put((int) bits, () -> out.putInt((int) bits));
      case 6 -> put(bits, () -> out.putLong(bits));
      case 7 -> put(bits / 3f, () -> out.putFloat(bits / 3f));
      case 8 -> {
        double value = Double.longBitsToDouble(bits);
        yield put(value, () -> out.putDouble(value));
      }
      case 9 -> text();
      case 10 -> put(new TraceValue.EnumRef((char) bits), () -> out.putEnum((char) bits));
      case 11 -> {
        IdEquality idEquality = IdEquality.values()[random.nextInt(IdEquality.values().length)];
        yield put(
            new TraceValue.OpaqueRef(bits, 7, idEquality),
            () -> out.putOpaque(bits, 7, idEquality));
      }
      default -> snapshot(depth + 1);
    };
  }

  private static Object put(Object value, Runnable write) {
    write.run();
    return value;
  }

  /** Any chars, lone surrogates too; some texts need several frames. */
  private String text() {
    StringBuilder text = new StringBuilder();
    random
        .ints(random.nextInt(random.nextInt(4) == 0 ? 300 : 8))
        .forEach(c -> text.append((char) c));
    out.putString(text.toString());
    return text.toString();
  }

  private TraceValue.Snapshot snapshot(int depth) {
    int size = random.nextInt(4);
    boolean ownOrder = random.nextBoolean();
    boolean map = random.nextBoolean();
    if (map) {
      out.putEntries(size, ownOrder);
    } else {
      out.putElements(size, ownOrder);
    }
    List<Object> elements = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      elements.add(map ? Arrays.asList(value(depth), value(depth)) : value(depth));
    }
    return new TraceValue.Snapshot(elements, ownOrder);
  }

  /** Takes events and writes nothing. */
  private static final class Stopped {
    static final Recording RECORDING = Recording.start(Path.of("target", "stopped"), 1 << 16);

    static {
      RECORDING.stop();
    }
  }
}
