package dev.lintrace.checker.result;

import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * How the objects of one class were held to one model.
 *
 * @param className null in a history file
 * @param methods the algorithms that were used
 * @param checked how many calls were held to the model
 * @param overlapping how many calls ran while another did
 * @param leftOut the other calls: for each method, with the reason in brackets, how many
 */
public record Coverage(
    @Nullable String className,
    String model,
    SortedSet<String> methods,
    long objects,
    long checked,
    long overlapping,
    SortedMap<String, Long> leftOut) {}
