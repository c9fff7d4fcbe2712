package dev.lintrace.checker.trace.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps a failure to write away from the reader, which would take it for a failure to read. */
final class DeferredFailure<T> implements Consumer<T> {
  private final Consumer<T> writer;
  private @Nullable IOException failure;

  DeferredFailure(Consumer<T> writer) {
    this.writer = writer;
  }

  @Override
  public void accept(T item) {
    try {
      if (failure == null) {
        writer.accept(item);
      }
    } catch (UncheckedIOException e) {
      failure = e.getCause();
    }
  }

  void rethrow() throws IOException {
    if (failure != null) {
      throw failure;
    }
  }
}
