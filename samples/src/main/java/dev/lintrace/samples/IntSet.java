package dev.lintrace.samples;

/** A set of numbers between, but without, the least and the greatest {@code int}. */
interface IntSet {
  boolean add(int key);

  boolean remove(int key);

  boolean contains(int key);
}
