package dev.lintrace.checker.trace.recorded;

import dev.lintrace.recorder.write.EventWriter;
import dev.lintrace.recorder.write.Recording;
import java.nio.file.Path;
import java.util.List;

/** Writes a real trace, event by event, as the agent would for queues of the class Ring. */
final class ScriptedTrace implements AutoCloseable {
  final Recording recording;
  final EventWriter main;
  final EventWriter worker;
  final int ring;
  final int constructor;
  final int offer;
  final int poll;
  final int site;

  ScriptedTrace(Path out) {
    recording = Recording.start(out, Recording.NO_LIMIT);
    main = recording.newWriter("main");
    worker = recording.newWriter("worker");
    ring = recording.defineClass("a.Ring", List.of("java.util.Queue", "java.util.Collection"));
    constructor = recording.defineMethod("a.Ring", "<init>", "()V");
    offer = recording.defineMethod("a.Ring", "offer", "(Ljava/lang/Object;)Z");
    poll = recording.defineMethod("a.Ring", "poll", "()Ljava/lang/Object;");
    site = recording.defineSite("a.Stress", "run", "Stress.java", 12);
  }

  void construct(long object) {
    main.object(object, ring);
    main.beginConstructed(object, constructor);
    main.commit();
  }

  void call(EventWriter thread, long object, long timestamp, int method, int... args) {
    thread.beginCall(object, timestamp, method, site);
    for (int arg : args) {
      thread.putInt(arg);
    }
    thread.commit();
  }

  void answer(EventWriter thread, long object, long timestamp, Integer result) {
    thread.beginReturn(object, timestamp);
    if (result == null) {
      thread.putNull();
    } else {
      thread.putInt(result);
    }
    thread.commit();
  }

  /** Offers a value, which two overlapping polls then take: once, or if faulty twice. */
  void round(long object, boolean faulty) {
    int value = (int) object;
    construct(object);
    call(main, object, 0, offer, value);
    main.beginReturn(object, 1);
    main.putBoolean(true);
    main.commit();
    call(main, object, 2, poll);
    call(worker, object, 3, poll);
    answer(worker, object, 4, value);
    answer(main, object, 5, faulty ? value : null);
  }

  @Override
  public void close() {
    recording.stop();
  }
}
