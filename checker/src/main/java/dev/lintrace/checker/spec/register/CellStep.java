package dev.lintrace.checker.spec.register;

import dev.lintrace.checker.spec.Marker;
import dev.lintrace.checker.spec.Role;
import dev.lintrace.checker.spec.Step;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The steps of registers and counters. A value that is stored may be {@link Marker#UNKNOWN}. */
sealed interface CellStep extends Step<Cell> {
  @Override
  default @Nullable List<@Nullable Object> contents(Cell cell) {
    return cell.value() == Marker.UNKNOWN ? null : Collections.singletonList(cell.value());
  }

  /** Stores a value. */
  record Write(@Nullable Object value) implements CellStep {
    @Override
    public void apply(Cell cell, Consumer<Cell> next) {
      next.accept(new Cell(value));
    }

    @Override
    public @Nullable List<@Nullable Object> elements() {
      return value == Marker.UNKNOWN ? null : Collections.singletonList(value);
    }

    @Override
    public @Nullable Role role() {
      return value == Marker.UNKNOWN ? null : new Role.Write(value);
    }
  }

  /** Sees this value. */
  record Read(@Nullable Object value) implements CellStep {
    @Override
    public void apply(Cell cell, Consumer<Cell> next) {
      if (cell.mayHold(value)) {
        next.accept(new Cell(value));
      }
    }

    @Override
    public boolean onlyReads() {
      return true;
    }

    @Override
    public List<@Nullable Object> elements() {
      return Collections.singletonList(value);
    }

    @Override
    public Role role() {
      return new Role.Read(value);
    }
  }

  /** Sees any value but this one. */
  record Differs(@Nullable Object value) implements CellStep {
    @Override
    public void apply(Cell cell, Consumer<Cell> next) {
      if (!Objects.equals(cell.value(), value)) {
        next.accept(cell);
      }
    }

    @Override
    public boolean onlyReads() {
      return true;
    }
  }

  /** Finds one value and stores another. */
  record Swap(@Nullable Object old, @Nullable Object value) implements CellStep {
    @Override
    public void apply(Cell cell, Consumer<Cell> next) {
      if (cell.mayHold(old)) {
        next.accept(new Cell(value));
      }
    }

    @Override
    public @Nullable List<@Nullable Object> elements() {
      return value == Marker.UNKNOWN ? null : Arrays.asList(old, value);
    }

    @Override
    public @Nullable Role role() {
      return value == Marker.UNKNOWN ? null : new Role.Swap(old, value);
    }
  }

  /** A compare-and-set whose result is not known. */
  record TrySwap(@Nullable Object old, @Nullable Object value, boolean pending)
      implements CellStep {
    @Override
    public void apply(Cell cell, Consumer<Cell> next) {
      next.accept(Objects.equals(cell.value(), old) ? new Cell(value) : cell);
    }

    /** A pending one that failed can be said not to have happened. */
    @Override
    public @Nullable List<@Nullable Object> elements() {
      return pending ? Arrays.asList(old, value) : null;
    }
  }

  /** Adds to a counter, which overflows as an int or as a long. */
  record Add(long delta, boolean asInt) implements CellStep {
    @Override
    public void apply(Cell cell, Consumer<Cell> next) {
      next.accept(cell.value() instanceof Long count ? new Cell(after(count)) : cell);
    }

    long after(long count) {
      return asInt ? (int) (count + delta) : count + delta;
    }

    long before(long count) {
      return asInt ? (int) (count - delta) : count - delta;
    }
  }
}
