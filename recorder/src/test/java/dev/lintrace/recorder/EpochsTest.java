package dev.lintrace.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.recorder.read.TraceSummary;
import dev.lintrace.recorder.read.TraceVisitor;
import dev.lintrace.recorder.write.EpochWriter;
import dev.lintrace.recorder.write.EventWriter;
import dev.lintrace.recorder.write.Recording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EpochsTest {
  @TempDir Path out;

  private final Random random = new Random(7);
  private final List<List<?>> written = new ArrayList<>();

  @Test
  void epochsComeBackAsWrittenAmongCalls() throws Exception {
    Recording recording = Recording.start(out, Recording.NO_LIMIT);
    EventWriter calls = recording.newWriter("main");
    EpochWriter epochs = calls.newEpochWriter();
    long timestamp = 0;
    for (int round = 0; round < 500; round++) {
      timestamp += 1 + random.nextInt(1000);
      epochs.begin(timestamp);
      written.add(List.of("began", timestamp));
      for (int steps = random.nextInt(6); steps > 0; steps--) {
        writeStep(epochs);
      }
      epochs.exposed(round, -round);
      written.add(List.of("exposed", (long) round, -round));
      epochs.end(++timestamp, round % 16);
      written.add(List.of("ended", timestamp, round % 16));
      calls.beginReturn(round, 3L * round);
      calls.commit();
      written.add(List.of("returned", (long) round, 3L * round));
    }
    recording.stop();

    Reader reader = new Reader();
    TraceSummary summary = TraceReader.read(TraceReader.find(out).get(0), reader);
    assertThat(summary.complete()).isTrue();
    assertThat(reader.events).isEqualTo(written);
  }

  private void writeStep(EpochWriter epochs) {
    StepCode step = any(StepCode.values());
    ModeCode mode = any(ModeCode.values());
    TypeCode type = any(TypeCode.values());
    long owner = random.nextLong() >>> (1 + random.nextInt(63));
    int slot = random.nextInt() >> random.nextInt(32);
    int place = random.nextInt(300);
    long value = step.values > 0 ? random.nextLong() >> random.nextInt(64) : 0;
    long next = step.values > 1 ? random.nextLong() : 0;
    epochs.step(step, mode, owner, slot, place, type, value, next);
    written.add(List.of(step, mode, owner, slot, place, type, value, next));
  }

  private <T> T any(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  static final class Reader implements TraceVisitor {
    final List<List<?>> events = new ArrayList<>();

    @Override
    public void epochBegan(int thread, long timestamp) {
      events.add(List.of("began", timestamp));
    }

    @Override
    @SuppressWarnings("checkstyle:ParameterNumber")
    public void step(
        int thread,
        StepCode step,
        ModeCode mode,
        long owner,
        int slot,
        int place,
        TypeCode type,
        long value,
        long written) {
      events.add(List.of(step, mode, owner, slot, place, type, value, written));
    }

    @Override
    public void epochEnded(int thread, long timestamp, int marks) {
      events.add(List.of("ended", timestamp, marks));
    }

    @Override
    public void exposed(long owner, int slot) {
      events.add(List.of("exposed", owner, slot));
    }

    @Override
    public void returnedVoid(int thread, long object, long timestamp) {
      events.add(List.of("returned", object, timestamp));
    }
  }
}
